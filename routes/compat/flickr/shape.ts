import { BaseUrl } from "../../../lib/html/base-url.ts";
import { parseDate } from "../../../lib/feed/dates/parse-date.ts";
import { sanitize } from "../../../lib/html/sanitize.ts";
import { dateOf } from "../../../lib/feed/choose/order.ts";
import type { JsonFeed, JsonFeedItem } from "../../../lib/feed/types.ts";
import { asRecord } from "../../../lib/util/as-record.ts";
import { authorOf, escapeForOldPages, escapeForTemplates, escapeUrlForOldPages } from "../old-text.ts";

/** One picture, as Flickr's feed gives it. */
export interface FlickrPhoto {
  title: string;
  link: string;
  media: { m: string };
  date_taken: string;
  description: string;
  published: string;
  author: string;
  author_id: string;
  tags: string;
}

/** Flickr's feed. */
export interface FlickrFeed {
  title: string;
  link: string;
  description: string;
  modified: string;
  generator: string;
  items: FlickrPhoto[];
}

const SMALL_PHOTO = /<img src="([^"]*_m\.(?:jpg|png|gif))"/;
const AUTHOR = /^nobody@flickr\.com \("(.*)"\)$/s;

/** Any feed's pictures. Items without one are left out, since every client reads `media.m`. */
export function flickrFromFeed(feed: JsonFeed, isFromFlickr: boolean): FlickrFeed {
  return {
    title: escapeForOldPages(feed.title),
    link: escapeUrlForOldPages(feed.home_page_url),
    description: escapeForOldPages(feed.description),
    modified: feed.items.map((item) => item.date_modified ?? dateOf(item) ?? "").sort().at(-1) ?? "",
    generator: "feedpad",
    items: feed.items.filter((item) => item.image).map((item) => toPhoto(feed, item, isFromFlickr)),
  };
}

function toPhoto(feed: JsonFeed, item: JsonFeedItem, isFromFlickr: boolean): FlickrPhoto {
  // Flickr's Atom feed encloses the large picture. Clients make the other sizes from the name of the small one.
  const isFlickr = isFromFlickr || /^https?:\/\/[\w.]*flickr\.com\//.test(item.image!);
  const small = isFlickr ? SMALL_PHOTO.exec(item.content_html)?.[1].replaceAll("&amp;", "&") : undefined;
  return {
    title: escapeForOldPages(item.title),
    link: escapeUrlForOldPages(item.url),
    media: { m: escapeUrlForOldPages(small ?? item.image) },
    date_taken: dateOf(item) ?? "",
    description: escapeForTemplates(item.content_html),
    published: dateOf(item) ?? "",
    author: toAuthor(authorOf(feed, item)),
    author_id: /\/(\d+@N\d+)\b/.exec(`${item.authors?.[0].url} ${item.url}`)?.[1] ?? "",
    tags: escapeForOldPages(item.tags?.map((tag) => tag.replace(/\s+/g, "")).join(" ")),
  };
}

/** Flickr's own JSON, rebuilt so that nothing in it can run in the page. */
export function flickrFromJson(data: unknown): FlickrFeed {
  const feed = asRecord(data);
  const base = BaseUrl.of(text(feed.link));
  const url = (value: unknown): string => escapeUrlForOldPages(base.resolve(text(value)));
  // Flickr's dates keep their own offsets.
  const date = (value: unknown): string => parseDate(text(value)) ? escapeForOldPages(text(value)) : "";
  const photos = (Array.isArray(feed.items) ? feed.items : []).map(asRecord).map((item) => ({
    title: escapeForOldPages(text(item.title)),
    link: url(item.link),
    media: { m: url(asRecord(item.media).m) },
    date_taken: date(item.date_taken),
    description: escapeForTemplates(sanitize(text(item.description), base).html),
    published: date(item.published),
    author: escapeAuthor(text(item.author)),
    author_id: escapeForOldPages(text(item.author_id)),
    tags: escapeForOldPages(text(item.tags)),
  }));
  return {
    title: escapeForOldPages(text(feed.title)),
    link: url(feed.link),
    description: escapeForOldPages(text(feed.description)),
    modified: date(feed.modified),
    generator: escapeForOldPages(text(feed.generator)),
    items: photos,
  };
}

function escapeAuthor(author: string): string {
  const name = AUTHOR.exec(author)?.[1];
  return name === undefined ? escapeForOldPages(author) : toAuthor(escapeForOldPages(name));
}

/**
 * Writes an author in Flickr's form, from which pages take the name between the quotes. If a page puts the whole text
 * in an attribute, the first quote ends that attribute. So in a name that holds `=`, the characters that could set
 * another attribute are escaped.
 */
function toAuthor(escapedName: string): string {
  const name = escapedName.includes("=")
    ? escapedName.replace(/[=\s/]/g, (character) => `&#${character.charCodeAt(0)};`)
    : escapedName;
  return `nobody@flickr.com ("${name}")`;
}

function text(value: unknown): string {
  return typeof value === "string" || typeof value === "number" ? String(value) : "";
}
