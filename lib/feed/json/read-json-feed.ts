import { checkItemCount } from "../../util/limits.ts";
import { asRecord, type UnknownRecord } from "../../util/as-record.ts";
import { cleanText } from "../../xml/charset.ts";
import { trim } from "../../xml/trim.ts";
import { BaseUrl } from "../../html/base-url.ts";
import { parseDate } from "../dates/parse-date.ts";
import { asAddress, compact, finishFeed, nonEmpty, SUMMARY_LENGTH, toAttachment } from "../fields.ts";
import { sanitize } from "../../html/sanitize.ts";
import { htmlToSummary, shorten, textToHtml } from "../../html/text.ts";
import { type Candidate, choosePicture, gatherPictures } from "../pictures/choose-picture.ts";
import { parseBrokenJson } from "./repair.ts";
import type { JsonFeedAttachment, JsonFeedAuthor, JsonFeedItem, ReadFeed } from "../types.ts";

/** Reads JSON Feed 1 or 1.1. Every field is checked and rebuilt, and unknown ones are left behind. */
export function readJsonFeed(json: string, documentBase: BaseUrl): ReadFeed | undefined {
  const { value, complete } = parseBrokenJson(json);
  const source = asRecord(value);
  if (!isJsonFeed(source)) return;
  const base = documentBase.href ? documentBase : BaseUrl.of(text(source.feed_url ?? source.home_page_url));
  const items = list(source.items);
  checkItemCount(items.length);
  const feed = finishFeed({
    title: text(source.title) ?? "",
    home_page_url: base.resolve(text(source.home_page_url)),
    feed_url: documentBase.href ?? base.resolve(text(source.feed_url)),
    description: text(source.description),
    icon: base.resolve(text(source.icon)),
    favicon: base.resolve(text(source.favicon)),
    authors: readAuthors(source, base),
    language: text(source.language),
    items: items.map((item) => readItem(asRecord(item), base)),
  });
  return { feed, format: "json", complete };
}

/** Many APIs have `items`, so without the version it takes a key that only JSON Feed has. */
function isJsonFeed({ version, items, feed_url, home_page_url }: UnknownRecord): boolean {
  return /jsonfeed\.org/.test(text(version) ?? "") || (Array.isArray(items) && Boolean(feed_url ?? home_page_url));
}

function readItem(item: UnknownRecord, base: BaseUrl): JsonFeedItem {
  const plain = text(item.content_text);
  const url = base.resolve(text(item.url)) ?? asAddress(text(item.id));
  const html = typeof item.content_html === "string" ? item.content_html : "";
  const content = sanitize(html, base.orAt(url));
  const summary = text(item.summary);
  const attachments = list(item.attachments).flatMap((attachment) => readAttachment(asRecord(attachment), base));
  const [image, banner] = [base.resolve(text(item.image)), base.resolve(text(item.banner_image))];
  const pictures: Candidate[] = image ? [{ source: "named", url: image }] : [];
  if (banner) pictures.push({ source: "cover", url: banner });
  return compact({
    id: text(item.id) ?? "",
    url,
    external_url: base.resolve(text(item.external_url)),
    title: text(item.title),
    summary: summary && summary !== plain
      ? summary
      : (plain ? shorten(plain, SUMMARY_LENGTH) : text(htmlToSummary(html, SUMMARY_LENGTH))),
    content_html: content.html || textToHtml(plain ?? ""),
    content_text: plain,
    image: choosePicture(gatherPictures(pictures, attachments, [content])),
    banner_image: banner,
    date_published: parseDate(text(item.date_published)),
    date_modified: parseDate(text(item.date_modified)),
    authors: readAuthors(item, base),
    tags: nonEmpty(list(item.tags).flatMap((tag) => text(tag) ?? [])),
    language: text(item.language),
    attachments: nonEmpty(attachments),
  });
}

function readAuthors({ authors, author }: UnknownRecord, base: BaseUrl): JsonFeedAuthor[] | undefined {
  return nonEmpty((nonEmpty(list(authors)) ?? list(author)).flatMap((entry) => {
    const { name = entry, url, avatar } = asRecord(entry);
    const found = compact({ name: text(name), url: base.resolve(text(url)), avatar: base.resolve(text(avatar)) });
    return Object.keys(found).length ? [found] : [];
  }));
}

function readAttachment(attachment: UnknownRecord, base: BaseUrl): JsonFeedAttachment[] {
  const url = base.resolve(text(attachment.url));
  const { mime_type, title, size_in_bytes: size, duration_in_seconds: duration } = attachment;
  return url ? [toAttachment(url, { type: text(mime_type), title: text(title), size, duration })] : [];
}

function list(value: unknown): unknown[] {
  return Array.isArray(value) ? value : value === undefined || value === null ? [] : [value];
}

function text(value: unknown): string | undefined {
  if (typeof value === "number") return String(value);
  return (typeof value === "string" && trim(cleanText(value))) || undefined;
}
