import { finishFeed } from "./fields.ts";
import { shorten } from "../html/text.ts";
import type { JsonFeed, JsonFeedItem } from "./types.ts";

/** A feed's title is repeated in each of its items. */
const MAX_SOURCE_TITLE = 300;

/** The date to show or sort an item by. */
export function dateOf(item: JsonFeedItem): string | undefined {
  return item.date_published ?? item.date_modified;
}

/** One feed of all the items, newest first and undated last, each naming its feed in `_source`. */
export function mergeFeeds(feeds: { url: string; feed: JsonFeed }[], limit: number | undefined): JsonFeed {
  const titles = feeds.map(({ feed }) => shorten(feed.title, MAX_SOURCE_TITLE));
  const items = feeds.flatMap(({ url, feed }, i) => {
    const _source = { title: titles[i], url };
    return feed.items.map((item) => Object.assign(item, { _source }));
  });
  // Ids are settled before sorting and cutting, so that they depend on neither.
  const merged = finishFeed({ title: titles.filter(Boolean).join(", "), items });
  merged.items = items.sort((a, b) => compare(dateOf(b) ?? "", dateOf(a) ?? "")).slice(0, limit);
  return merged;
}

function compare(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
