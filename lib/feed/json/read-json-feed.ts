import { checkItemCount } from "../../util/limits.ts";
import { asRecord, type UnknownRecord } from "../../util/as-record.ts";
import { cleanText } from "../../xml/charset.ts";
import { mendMojibake } from "../../xml/mojibake.ts";
import { trim } from "../../xml/trim.ts";
import { BaseUrl } from "../../html/base-url.ts";
import { isTimedMidnight, parsePostDate } from "../dates/parse-date.ts";
import { asAddress, compact, finishFeed, nonEmpty, SUMMARY_LENGTH, toAttachment } from "../fields.ts";
import { sanitize } from "../../html/sanitize.ts";
import { textToHtml } from "../../html/text.ts";
import { choosePicture, gatherPictures, type PictureCandidate } from "../pictures/choose-picture.ts";
import { addShowArt } from "../pictures/show-art.ts";
import { summarizeHtml, summarizeText } from "../summary/summarize.ts";
import { readWarning } from "../summary/warning.ts";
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
  const home = base.resolve(text(source.home_page_url));
  const feed = finishFeed({
    title: words(source.title) ?? "",
    home_page_url: home,
    feed_url: documentBase.href ?? base.resolve(text(source.feed_url)),
    description: words(source.description),
    icon: base.resolve(text(source.icon)),
    favicon: base.resolve(text(source.favicon)),
    authors: readAuthors(source, base),
    language: text(source.language),
    items: items.map((item) => readItem(asRecord(item), base, home)),
  });
  addShowArt(feed.items, feed.icon);
  return { feed, format: "json", complete };
}

/** Many APIs have `items`, so without the version it takes a key that only JSON Feed has. */
function isJsonFeed({ version, items, feed_url, home_page_url }: UnknownRecord): boolean {
  return /jsonfeed\.org/.test(text(version) ?? "") || (Array.isArray(items) && Boolean(feed_url ?? home_page_url));
}

function readItem(item: UnknownRecord, base: BaseUrl, home: string | undefined): JsonFeedItem {
  const plain = text(item.content_text);
  const url = base.resolve(text(item.url)) ?? asAddress(text(item.id));
  const html = typeof item.content_html === "string" ? item.content_html : "";
  const content = sanitize(html, base.orAt(url));
  const title = words(item.title);
  const post = { title, url, home };
  const summary = text(item.summary);
  const warning = readWarning(html, post);
  const attachments = list(item.attachments).flatMap((attachment) => readAttachment(asRecord(attachment), base));
  const [image, banner] = [base.resolve(text(item.image)), base.resolve(text(item.banner_image))];
  const pictures: PictureCandidate[] = image ? [{ source: "named", url: image, alt: text(item._image_alt) }] : [];
  if (banner) pictures.push({ source: "cover", url: banner });
  const picture = choosePicture(gatherPictures(pictures, attachments, [content]));
  return compact({
    id: text(item.id) ?? "",
    url,
    external_url: base.resolve(text(item.external_url)),
    title,
    summary: warning?.line ?? (summary && summary !== plain ? summarizeText(summary, post) : undefined) ??
      (plain ? summarizeText(plain, post, SUMMARY_LENGTH) : text(summarizeHtml(html, post, SUMMARY_LENGTH))) ??
      (title ? undefined : picture?.alt),
    content_html: content.html || textToHtml(plain ?? ""),
    content_text: plain,
    image: picture?.url,
    _image_alt: picture?.alt,
    _sensitive: warning || item._sensitive === true ? true : undefined,
    _warning: warning?.words,
    _hidden_summary: warning?.hiddenSummary,
    banner_image: banner,
    date_published: parsePostDate(text(item.date_published)),
    date_modified: parsePostDate(text(item.date_modified)),
    _timed: isTimed(item) || undefined,
    authors: readAuthors(item, base),
    tags: nonEmpty(list(item.tags).flatMap((tag) => words(tag) ?? [])),
    language: text(item.language),
    attachments: nonEmpty(attachments),
  });
}

function isTimed({ date_published, date_modified, _timed }: UnknownRecord): boolean {
  const written = text(date_published) ?? text(date_modified);
  return _timed === true || isTimedMidnight(parsePostDate(written), written);
}

function readAuthors({ authors, author }: UnknownRecord, base: BaseUrl): JsonFeedAuthor[] | undefined {
  return nonEmpty((nonEmpty(list(authors)) ?? list(author)).flatMap((entry) => {
    const { name = entry, url, avatar } = asRecord(entry);
    const found = compact({ name: words(name), url: base.resolve(text(url)), avatar: base.resolve(text(avatar)) });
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

/** A text that people read, rather than an id or an address. */
function words(value: unknown): string | undefined {
  const written = text(value);
  return written && mendMojibake(written);
}

function text(value: unknown): string | undefined {
  if (typeof value === "number") return String(value);
  return (typeof value === "string" && trim(cleanText(value))) || undefined;
}
