import { guessType } from "../../../lib/feed/media-types.ts";
import { dateOf } from "../../../lib/feed/choose/order.ts";
import type { JsonFeed, JsonFeedItem } from "../../../lib/feed/types.ts";
import { sortedBy } from "../old-order.ts";
import {
  authorOf,
  descriptionOf,
  escapeForOldPages,
  escapeForTemplates,
  escapeUrlForOldPages,
  guidOf,
} from "../old-text.ts";

export const ORDERS = ["pubDate", "author", "title"] as const;

/** What a page has asked of a feed. */
export interface Rss2jsonOptions {
  count: number;
  order?: typeof ORDERS[number];
  isAscending: boolean;
}

/** rss2json's answer. */
export function toRss2json(feed: JsonFeed, url: string, { count, order, isAscending }: Rss2jsonOptions): unknown {
  const keyOf = (item: JsonFeedItem): string | undefined =>
    order === "author" ? authorOf(feed, item) : order === "title" ? item.title : dateOf(item);
  const items = order ? sortedBy(feed.items, keyOf, isAscending) : feed.items;
  return { status: "ok", feed: toHead(feed, url), items: items.slice(0, count).map((item) => toItem(feed, item)) };
}

function toHead(feed: JsonFeed, url: string): Record<string, string> {
  return {
    url: escapeUrlForOldPages(url),
    title: escapeForOldPages(feed.title),
    link: escapeUrlForOldPages(feed.home_page_url),
    author: authorOf(feed),
    description: escapeForOldPages(feed.description),
    image: escapeUrlForOldPages(feed.icon ?? feed.favicon),
  };
}

function toItem(feed: JsonFeed, item: JsonFeedItem): Record<string, unknown> {
  return {
    title: escapeForOldPages(item.title),
    pubDate: dateOf(item)?.replace("T", " ").replace("Z", "") ?? "",
    link: escapeUrlForOldPages(item.url),
    guid: guidOf(item),
    author: authorOf(feed, item),
    thumbnail: escapeUrlForOldPages(item.image),
    description: descriptionOf(item),
    content: escapeForTemplates(item.content_html),
    enclosure: enclosureOf(item),
    categories: item.tags?.map((tag) => escapeForOldPages(tag)) ?? [],
  };
}

/**
 * An item's `enclosure`, which in rss2json also holds its Media RSS picture. Each page reads the picture from just one
 * of `link`, `thumbnail` and `image`.
 */
function enclosureOf({ image, attachments: [file] = [] }: JsonFeedItem): Record<string, unknown> {
  const picture = image && escapeUrlForOldPages(image);
  if (!file) return image ? { link: picture, type: guessType(image) ?? "image/jpeg", thumbnail: picture } : {};
  return {
    link: escapeUrlForOldPages(file.url),
    type: escapeForOldPages(file.mime_type),
    length: file.size_in_bytes ?? 0,
    duration: file.duration_in_seconds,
    thumbnail: picture,
    image: file.mime_type.startsWith("image/") ? undefined : picture,
  };
}
