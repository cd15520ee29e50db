import { shorten } from "../html/text.ts";
import { areEvents, sortItems } from "./choose/order.ts";
import { finishFeed, nonEmpty } from "./fields.ts";
import type { JsonFeed, JsonFeedAuthor, JsonFeedItem } from "./types.ts";

// What a feed says of itself is repeated in each of its items, so it is kept short.
const MAX_SOURCE_TITLE = 300;
const MAX_AUTHORS_JSON = 1000;
const MAX_LANGUAGE = 35;

/** One feed of all the items, each naming its feed in `_source`: newest first, or soonest first if all are events. */
export function mergeFeeds(feeds: { url: string; feed: JsonFeed }[]): JsonFeed {
  const titles = feeds.map(({ feed }) => shorten(feed.title, MAX_SOURCE_TITLE));
  const items = feeds.flatMap(({ url, feed }, i) => itemsOf(feed, { title: titles[i], url }));
  // Ids are settled before sorting and choosing, so that they depend on neither.
  const merged = finishFeed({ title: titles.filter(Boolean).join(", "), _columns: sharedColumns(feeds), items });
  merged.items = sortItems(items, areEvents(items) ? "soonest" : "newest");
  return feeds.every(({ feed }) => feed._calendar) ? { _calendar: true, ...merged } : merged;
}

/** One feed whose items each name it in `_source`, as those of a merge do. */
export function withSource(url: string, feed: JsonFeed): JsonFeed {
  const _source = { title: shorten(feed.title, MAX_SOURCE_TITLE), url };
  return { ...feed, items: feed.items.map((item) => ({ ...item, _source })) };
}

/** A merge is a table only if all its feeds are. It has every column of theirs. */
function sharedColumns(feeds: { feed: JsonFeed }[]): string[] | undefined {
  if (feeds.every(({ feed }) => feed._columns)) {
    return nonEmpty([...new Set(feeds.flatMap(({ feed }) => feed._columns!))]);
  }
}

/** A feed's authors and language hold for its items, and would be lost with the feed's own fields. */
function itemsOf(feed: JsonFeed, _source: JsonFeedItem["_source"]): JsonFeedItem[] {
  const authors = firstAuthors(feed.authors ?? []);
  const language = feed.language && feed.language.length <= MAX_LANGUAGE ? feed.language : undefined;
  return feed.items.map((item) => ({
    ...item,
    ...authors && !item.authors && { authors },
    ...language && !item.language && { language },
    _source,
  }));
}

function firstAuthors(authors: JsonFeedAuthor[]): JsonFeedAuthor[] | undefined {
  let length = 0;
  return nonEmpty(authors.filter((author) => (length += JSON.stringify(author).length) <= MAX_AUTHORS_JSON));
}
