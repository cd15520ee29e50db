import { dateOf } from "../../../lib/feed/choose/order.ts";
import type { JsonFeed, JsonFeedItem } from "../../../lib/feed/types.ts";
import { type GoogleEntry, toEntry, toEnvelope, toHead } from "../google/shape.ts";
import { sortedBy } from "../old-order.ts";
import { escapeForOldPages, escapeUrlForOldPages } from "../old-text.ts";

export const ORDER_FIELDS = ["publishedDate", "title", "author", "link", "content", "contentSnippet"] as const;

/** What a page has asked of its feeds. */
export interface FeedrappOptions {
  /** How many entries of each feed. */
  count: number;
  order?: typeof ORDER_FIELDS[number];
  isAscending: boolean;
}

interface FeedrappEntry extends GoogleEntry {
  thumbnail?: string;
  enclosure?: { url: string; type: string; length: number };
}

/** feedrapp's answer: Google's, with the entries of several feeds under the title of the first. */
export function toFeedrapp(
  feeds: JsonFeed[],
  firstUrl: string,
  { count, order, isAscending }: FeedrappOptions,
): unknown {
  const all = feeds.flatMap((feed) => feed.items.slice(0, count).map((item) => toFeedrappEntry(feed, item)));
  const entries = order ? sortedBy(all, (entry) => entry[order], isAscending) : all;
  return toEnvelope({ feed: { ...toHead(feeds[0], firstUrl), entries } });
}

function toFeedrappEntry(feed: JsonFeed, item: JsonFeedItem): FeedrappEntry {
  const date = dateOf(item);
  const file = item.attachments?.[0];
  return {
    ...toEntry(feed, item),
    publishedDate: date ? new Date(date).toISOString() : "",
    thumbnail: item.image && escapeUrlForOldPages(item.image),
    enclosure: file &&
      { url: escapeUrlForOldPages(file.url), type: escapeForOldPages(file.mime_type), length: file.size_in_bytes ?? 0 },
  };
}
