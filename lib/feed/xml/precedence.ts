// Which element fills which field, first choice first.
import { isTimedMidnight, parsePostDate } from "../dates/parse-date.ts";
import { asAddress, finishFeed, nonEmpty, SUMMARY_LENGTH } from "../fields.ts";
import { keepLines } from "../../html/plain-lines.ts";
import { type SafeHtml, sanitize } from "../../html/sanitize.ts";
import { guessText, htmlToSummary, htmlToText, textToHtml, unfold } from "../../html/text.ts";
import { mendMojibake } from "../../xml/mojibake.ts";
import { choosePicture, gatherPictures } from "../pictures/choose-picture.ts";
import { addShowArt } from "../pictures/show-art.ts";
import type { Post } from "../summary/post.ts";
import { summarizeHtml, summarizeText } from "../summary/summarize.ts";
import { readWarning } from "../summary/warning.ts";
import type { JsonFeed, JsonFeedAuthor, JsonFeedItem } from "../types.ts";
import { contentPage } from "./content-page.ts";
import { namedPictures, pickAttachments, withGallery } from "./item-media.ts";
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
const EPISODE_SUMMARY = ["itunes:summary", "itunes:subtitle"];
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
  addShowArt(items, channel.values.get("itunes:image"));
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
  const home = channel.values.get("link");
  const page = contentPage(raw, url, home, feedUrl);
  const summary = first(texts, SUMMARY);
  const content = first(texts, CONTENT) ?? summary ?? texts.get("picture-description");
  const isAlsoContent = !summary || summary.value === content?.value;
  const safe = toHtml(content, page);
  const title = toTitle(first(texts, TITLE));
  const otherUrls = [values.get("permalink"), values.get("feedburner:origlink"), values.get("comments")];
  const post = { title, url, home, otherUrls, source: values.get("source") ?? channel.texts.get("title")?.value };
  const warning = content && content.type !== "text" ? readWarning(content.value, post) : undefined;
  const ownWords = isAlsoContent ? undefined : summarize(summary, post);
  const files = pickAttachments(raw);
  const hasMarkup = !isAlsoContent && summary.type !== "text" && summary.value.includes("<");
  const safeSummary = hasMarkup ? toHtml(summary, page) : undefined;
  const contents = safeSummary ? [safe, safeSummary] : [safe];
  const image = choosePicture(gatherPictures(namedPictures(raw, url), files, contents));
  const words = warning?.line ?? ownWords ?? summarize(content, post, SUMMARY_LENGTH) ??
    summarize(first(texts, EPISODE_SUMMARY), post, SUMMARY_LENGTH) ?? (title ? undefined : image?.alt);
  const attachments = withGallery(files, raw);
  const published = firstDate(values, PUBLISHED);
  const modified = firstDate(values, MODIFIED);
  const authors = pickAuthors(raw);
  const language = first(values, LANGUAGE);

  // The members are set one by one, which is several times faster than `compact`. This runs for every item.
  const item = { id: first(values, ID) ?? "" } as JsonFeedItem;
  if (url) item.url = url;
  if (title) item.title = title;
  if (words) item.summary = words;
  if (safeSummary?.html.includes("<") && (ownWords || safeSummary.images.length)) item._summary_html = safeSummary.html;
  item.content_html = safe.html;
  if (image) item.image = image.url;
  if (image?.alt) item._image_alt = image.alt;
  if (warning || (raw.isAdult ?? channel.isAdult)) item._sensitive = true;
  if (warning) item._warning = warning.words;
  if (warning?.hiddenSummary) item._hidden_summary = warning.hiddenSummary;
  if (published) item.date_published = published;
  if (modified) item.date_modified = modified;
  if (isTimed(published ?? modified, values)) item._timed = true;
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
    const date = value && parsePostDate(value);
    if (date) return date;
  }
}

function isTimed(date: string | undefined, values: Map<string, string>): boolean {
  return Boolean(date?.endsWith("T00:00:00Z")) &&
    [...PUBLISHED, ...MODIFIED].map((key) => values.get(key))
      .some((text) => isTimedMidnight(date, text) && parsePostDate(text) === date);
}

function toTitle(field: TextField | undefined): string | undefined {
  if (!field) return;
  const { type, value } = field;
  if (type === "guess") return guessText(value) || undefined;
  return mendMojibake(type === "html" ? htmlToText(value) : unfold(value)) || undefined;
}

function toText(field: TextField | undefined): string | undefined {
  return field && (mendMojibake(field.type === "text" ? field.value : htmlToSummary(field.value)) || undefined);
}

function summarize(field: TextField | undefined, post: Post, maxLength?: number): string | undefined {
  return field && (field.type === "text" ? summarizeText : summarizeHtml)(field.value, post, maxLength);
}

function toHtml(field: TextField | undefined, page: string | undefined): SafeHtml {
  if (!field || field.type === "text") return { html: field ? textToHtml(field.value) : "", images: [] };
  const safe = sanitize(field.value, field.base.orAt(page));
  if (field.type === "guess") safe.html = keepLines(safe.html, field.value);
  return safe;
}

/**
 * The authors from the preferred element. An element with only an e-mail address is used only if no other gives a name.
 */
function pickAuthors({ authors }: RawFields): JsonFeedAuthor[] | undefined {
  if (authors.length < 2) return authors[0] && [authors[0].author];
  const named = nonEmpty(authors.filter(({ author }) => !/^[^\s@]+@[^\s@]+$/.test(author.name ?? ""))) ?? authors;
  const best = AUTHOR.find((key) => named.some((entry) => entry.key === key));
  return authors.filter(({ key }) => key === best).map(({ author }) => author);
}
