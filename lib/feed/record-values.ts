// How the values of a table's row or an API's record become the members of an item. Neither says which are HTML.
import type { BaseUrl } from "../html/base-url.ts";
import { sanitize } from "../html/sanitize.ts";
import { htmlToSummary, shorten, textToHtml } from "../html/text.ts";
import { nonEmpty, SUMMARY_LENGTH } from "./fields.ts";
import { choosePicture, gatherPictures } from "./pictures/choose-picture.ts";
import { sharedPictureAt } from "./pictures/shared-picture.ts";

/** A closing tag, or one that needs none. `a < b` and `Ann <ann@example.org>` are text. */
const MARKUP = /<\/[a-z][a-z\d]{0,20}>|<(?:br|hr|img|p|li)[\s/>]/i;
const ABSOLUTE_URL = /^https?:\/\//i;
const FILE_NAME = /\.(?:avif|gif|jpe?g|png|svg|webp|html?|php|pdf|mp[34])(?:[?#]|$)/i;
const BEFORE_ADDRESS = /[\s,;|]{1,9}(?=https?:\/\/|www\.)/i;
const BARE_HOST = /^(?:[\p{L}\d-]{1,63}\.){1,9}\p{L}{2,63}(?::\d+)?(?=[/?#]|$)/u;

/** Safe HTML, and what it gives an item that names no summary or picture. */
export interface RecordContent {
  html: string;
  summary: string;
  picture?: string;
}

/** Tells HTML from plain text. */
export function hasMarkup(text: string): boolean {
  return text.includes("<") && MARKUP.test(text);
}

/** Content from a value that is mostly plain text, but may be HTML. `page` is the item's own link. */
export function readDescription(text: string, base: BaseUrl, page: string | undefined): RecordContent {
  return hasMarkup(text)
    ? readHtml(text, base, page)
    : { html: textToHtml(text), summary: shorten(text, SUMMARY_LENGTH) };
}

/** Content from HTML. `page` is the item's own link. */
export function readHtml(html: string, base: BaseUrl, page: string | undefined): RecordContent {
  const safe = sanitize(html, base.orAt(page || undefined));
  const picture = safe.images.length || safe.still ? choosePicture(gatherPictures([], undefined, [safe])) : undefined;
  return { html: safe.html, summary: htmlToSummary(html, SUMMARY_LENGTH), picture: picture?.url };
}

/** An address as people type it, perhaps without `https://`. Words such as "n/a" or "soon" are no relative link. */
export function readLink(text: string, base: BaseUrl): string | undefined {
  if (ABSOLUTE_URL.test(text)) return base.resolve(text);
  if (text.startsWith("//")) return base.resolve(`https:${text}`);
  const host = BARE_HOST.exec(text)?.[0];
  if (host && !FILE_NAME.test(host)) return base.resolve(`https://${text}`);
  return /^\.{0,2}\//.test(text) || FILE_NAME.test(text) ? base.resolve(text) : undefined;
}

/** The first of the pictures whose addresses a value has. */
export function readPicture(text: string, base: BaseUrl): string | undefined {
  // Words may stand before the first, as in "Photo: https://…".
  const [first, second = ""] = text.split(BEFORE_ADDRESS, 2);
  const link = readLink(first, base) ?? readLink(second, base);
  return link && sharedPictureAt(link);
}

/** The tags in text that has commas, semicolons or line breaks between them. */
export function readTags(text: string): string[] | undefined {
  if (!/[,;\n]/.test(text)) return text ? [text] : undefined;
  return nonEmpty([...new Set(text.split(/[,;\n]/).map((tag) => tag.trim()).filter(Boolean))]);
}

/** Sets a member whose name comes from outside, where assigning to `__proto__` would lose it. */
export function setMember<Value>(record: Record<string, Value>, name: string, value: Value): void {
  if (name !== "__proto__") record[name] = value;
  else Object.defineProperty(record, name, { value, enumerable: true, writable: true, configurable: true });
}
