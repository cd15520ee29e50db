// Which element fills which field, first choice first.
import { parseDate } from "../dates/parse-date.ts";
import { asAddress, finishFeed, nonEmpty, positiveNumber, SUMMARY_LENGTH } from "../fields.ts";
import { keepLines } from "../../html/plain-lines.ts";
import { type SafeHtml, sanitize } from "../../html/sanitize.ts";
import { guessText, htmlToSummary, htmlToText, shorten, textToHtml, unfold } from "../../html/text.ts";
import { choosePicture, gatherPictures } from "../pictures/choose-picture.ts";
import { galleryOf } from "../pictures/gallery.ts";
import type { JsonFeed, JsonFeedAttachment, JsonFeedAuthor, JsonFeedItem } from "../types.ts";
import { contentPage } from "./content-page.ts";
import type { RawFields, TextField } from "./raw-fields.ts";

const TITLE = ["title", "dc:title", "atom:title"];
const DESCRIPTION = ["description", "subtitle", "tagline", "dc:description", "itunes:summary", "itunes:subtitle"];
const SUMMARY = [
  "description",
  "summary",
  "dc:description",
  "itunes:summary",
  "atom:summary",
  "media:description",
  "itunes:subtitle",
];
const CONTENT = ["content:encoded", "content", "atom:content", "xhtml:body"];
const LINK = ["link", "permalink", "atom:link", "other-format"];
const ID = ["guid", "id", "rdf:about", "atom:id"];
const ADDRESS_AS_ID = ["id", "rdf:about"];
const PUBLISHED = ["pubdate", "published", "issued", "dcterms:issued", "dc:date", "atom:published", "created"];
const MODIFIED = ["updated", "modified", "dcterms:modified", "atom:updated"];
const AUTHOR = ["author", "managingeditor", "dc:creator", "itunes:author", "atom:author", "dc:author"];
const LANGUAGE = ["language", "dc:language", "xml:lang"];
const ICON = ["image", "logo", "itunes:image"];

/** The feed that a channel's fields and its items make. */
export function toFeed(channel: RawFields, items: JsonFeedItem[], url: string | undefined): JsonFeed {
  return finishFeed({
    title: toTitle(first(channel.texts, TITLE)) ?? "",
    home_page_url: first(channel.values, LINK),
    feed_url: url ?? channel.values.get("self"),
    description: toText(first(channel.texts, DESCRIPTION)),
    icon: first(channel.values, ICON),
    favicon: channel.values.get("icon"),
    authors: pickAuthors(channel),
    language: first(channel.values, LANGUAGE),
    items,
  });
}

/** The item that raw fields make. Its id is empty where the feed gave none. */
export function toItem(raw: RawFields, channel: RawFields, feedUrl: string | undefined): JsonFeedItem {
  const { values, texts } = raw;
  const url = first(values, LINK) ?? asAddress(first(values, ADDRESS_AS_ID));
  const page = contentPage(raw, url, channel.values.get("link"), feedUrl);
  const summary = first(texts, SUMMARY);
  const content = first(texts, CONTENT) ?? summary;
  const isAlsoContent = summary?.value === content?.value;
  const safe = toHtml(content, page);
  const title = toTitle(first(texts, TITLE));
  const words = (!isAlsoContent && toText(summary)) || toText(content, SUMMARY_LENGTH);
  const files = pickAttachments(raw);
  const hasMarkup = !isAlsoContent && summary?.type !== "text" && summary?.value.includes("<");
  const safeSummary = hasMarkup ? toHtml(summary, page) : undefined;
  const contents = safeSummary ? [safe, safeSummary] : [safe];
  // An `<image>` may hold only a link to the post.
  const pictures = raw.pictures.filter((picture) => picture.source !== "vendor" || picture.url !== url);
  const image = choosePicture(gatherPictures(pictures, files, contents));
  const attachments = withGallery(files, raw);
  const published = firstDate(values, PUBLISHED);
  const modified = firstDate(values, MODIFIED);
  const authors = pickAuthors(raw);
  const language = first(values, LANGUAGE);

  // Member by member, which is several times faster than `compact`, and this runs for every item.
  const item = { id: first(values, ID) ?? "" } as JsonFeedItem;
  if (url) item.url = url;
  if (title) item.title = title;
  if (words) item.summary = words;
  if (safeSummary?.html.includes("<")) item._summary_html = safeSummary.html;
  item.content_html = safe.html;
  if (image) item.image = image;
  if (published) item.date_published = published;
  if (modified) item.date_modified = modified;
  if (authors) item.authors = authors;
  if (raw.tags.length) item.tags = [...new Set(raw.tags)];
  if (language) item.language = language;
  if (attachments) item.attachments = attachments;
  return item;
}

function first<T>(found: Map<string, T>, keys: string[]): T | undefined {
  if (found.size === 0) return;
  for (const key of keys) {
    const value = found.get(key);
    if (value) return value;
  }
}

function firstDate(values: Map<string, string>, keys: string[]): string | undefined {
  for (const key of keys) {
    const value = values.get(key);
    const date = value && parseDate(value);
    if (date) return date;
  }
}

function toTitle(field: TextField | undefined): string | undefined {
  if (!field) return;
  const { type, value } = field;
  return (type === "guess" ? guessText(value) : type === "html" ? htmlToText(value) : unfold(value)) || undefined;
}

function toText(field: TextField | undefined, maxLength = Infinity): string | undefined {
  if (!field) return;
  return (field.type === "text" ? shorten(field.value, maxLength) : htmlToSummary(field.value, maxLength)) || undefined;
}

function toHtml(field: TextField | undefined, page: string | undefined): SafeHtml {
  if (!field || field.type === "text") return { html: field ? textToHtml(field.value) : "", images: [] };
  const safe = sanitize(field.value, field.base.orAt(page));
  if (field.type === "guess") safe.html = keepLines(safe.html, field.value);
  return safe;
}

/** A bare e-mail address stands only where no element gives a name. */
function pickAuthors({ authors }: RawFields): JsonFeedAuthor[] | undefined {
  if (authors.length < 2) return authors[0] && [authors[0].author];
  const named = nonEmpty(authors.filter(({ author }) => !/^[^\s@]+@[^\s@]+$/.test(author.name ?? ""))) ?? authors;
  const best = AUTHOR.find((key) => named.some((entry) => entry.key === key));
  return authors.filter(({ key }) => key === best).map(({ author }) => author);
}

function pickAttachments({ enclosures, media, values }: RawFields): JsonFeedAttachment[] | undefined {
  const attachments = nonEmpty(enclosures) ?? nonEmpty(media);
  const clock = values.get("itunes:duration")?.split(":", 3);
  const seconds = positiveNumber(clock?.reduce((sum, part) => sum * 60 + Number(part), 0));
  const playable = seconds ? attachments?.find(({ mime_type }) => !mime_type.startsWith("image/")) : undefined;
  if (playable) playable.duration_in_seconds ??= seconds;
  return attachments;
}

function withGallery(files: JsonFeedAttachment[] | undefined, raw: RawFields): JsonFeedAttachment[] | undefined {
  const gallery = galleryOf(raw.gallery);
  if (!files || !gallery.length) return files ?? nonEmpty(gallery);
  const attached = new Set(files.map(({ url }) => url));
  return [...files, ...gallery.filter(({ url }) => !attached.has(url))];
}
