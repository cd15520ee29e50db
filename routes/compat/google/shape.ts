import { guessType } from "../../../lib/feed/media-types.ts";
import { dateOf } from "../../../lib/feed/choose/order.ts";
import type { JsonFeed, JsonFeedItem } from "../../../lib/feed/types.ts";
import { htmlToText, shorten } from "../../../lib/html/text.ts";
import { authorOf, escapeForOldPages, escapeForTemplates, escapeUrlForOldPages } from "../old-text.ts";

/** What an entry of Google's shares with one of feedrapp's. */
export interface GoogleEntry {
  title: string;
  link: string;
  author: string;
  publishedDate: string;
  contentSnippet: string;
  content: string;
  categories: string[];
}

const SNIPPET_LENGTH = 120;
/**
 * An item's picture is repeated in each of its files. Only this many get it, so that many files cannot multiply the
 * answer's size.
 */
const MAX_FILES_WITH_THUMBNAIL = 10;

/** The answer around `responseData`. */
export function toEnvelope(responseData: unknown): Record<string, unknown> {
  return { responseData, responseDetails: null, responseStatus: 200 };
}

/** Google's `feed`. */
export function toGoogleFeed(feed: JsonFeed, url: string, type: string): Record<string, unknown> {
  const entries = feed.items.map((item) => {
    const contents = mediaOf(item);
    return { ...toEntry(feed, item), mediaGroups: contents.length ? [{ contents }] : undefined };
  });
  return { ...toHead(feed, url), type, entries };
}

/** What a feed says of itself. */
export function toHead(feed: JsonFeed, url: string): Record<string, string> {
  return {
    feedUrl: escapeUrlForOldPages(url),
    title: escapeForOldPages(feed.title),
    link: escapeUrlForOldPages(feed.home_page_url),
    author: authorOf(feed),
    description: escapeForOldPages(feed.description),
  };
}

/** An entry, without its media. */
export function toEntry(feed: JsonFeed, item: JsonFeedItem): GoogleEntry {
  const date = dateOf(item);
  return {
    title: escapeForOldPages(item.title),
    link: escapeUrlForOldPages(item.url),
    author: authorOf(feed, item),
    publishedDate: date ? new Date(date).toUTCString().replace("GMT", "+0000") : "",
    contentSnippet: snippetOf(item),
    content: escapeForTemplates(item.content_html),
    categories: item.tags?.map((tag) => escapeForOldPages(tag)) ?? [],
  };
}

/** An item's `contentSnippet`. Its entities count towards its length, and none is cut in half. */
function snippetOf({ content_html, summary = "" }: JsonFeedItem): string {
  const escaped = escapeForOldPages(htmlToText(content_html, SNIPPET_LENGTH) || shorten(summary, SNIPPET_LENGTH));
  return escaped.length > SNIPPET_LENGTH ? shorten(escaped, SNIPPET_LENGTH).replace(/&#?\w*…$/, "…") : escaped;
}

function mediaOf({ image, attachments = [] }: JsonFeedItem): Record<string, unknown>[] {
  const thumbnails = image ? [{ url: escapeUrlForOldPages(image) }] : [];
  const files = attachments.map(({ url, mime_type }) => ({ url, type: mime_type }));
  if (image && !files.some(({ url }) => url === image)) {
    files.push({ url: image, type: guessType(image) ?? "image/jpeg" });
  }
  return files.map(({ url, type }, index) => ({
    url: escapeUrlForOldPages(url),
    type: escapeForOldPages(type),
    medium: escapeForOldPages(type.split("/", 1)[0]),
    thumbnails: index < MAX_FILES_WITH_THUMBNAIL ? thumbnails : [],
  }));
}
