import type { Hono } from "hono";
import { repeatsContent } from "../../../lib/feed/repeats-content.ts";
import { itemsWithin, type View } from "../../../lib/cache/view.ts";
import { dateOf } from "../../../lib/feed/merge.ts";
import type { JsonFeed, JsonFeedItem } from "../../../lib/feed/types.ts";
import { dataRoute, type Dialect } from "../../http/reply.ts";
import type { Service } from "../../../lib/service/service.ts";
import { feedUrlIn, itemCountIn } from "../old-query.ts";
import { authorOf, escapeForOldPages, escapeUrlForOldPages } from "../old-text.ts";

export const ORDERS = ["pubDate", "author", "title"] as const;
const KNOWN = ["api_key", "count", "order_by", "order_dir"];
const DIALECT: Dialect = { errorValue: ({ message }) => ({ status: "error", message: escapeForOldPages(message) }) };

export const RSS2JSON_VIEW: View<{ count: number; order?: typeof ORDERS[number]; direction?: string }, JsonFeed> = {
  name: "rss2json",
  settle: (params, [facts]) => ({ ...params, count: itemsWithin(params.count, facts) }),
  itemsNeeded: ({ count, order }) => order ? Infinity : count,
  make: ([{ url, value: feed }], { count, order, direction }) => ({
    status: "ok",
    feed: toHead(feed, url),
    items: sorted(feed, order, direction === "asc" ? 1 : -1).slice(0, count).map((item) => toItem(feed, item)),
  }),
};

/** `/v1/api.json`, in the shape of rss2json. */
export function addRss2jsonRoute(app: Hono, service: Service): void {
  dataRoute(app, service, "/v1/api.json", (request) => {
    const resource = service.feedAt(feedUrlIn(request.query, "rss_url", (name) => KNOWN.includes(name)));
    const count = itemCountIn(request.query, "count", 10);
    const direction = request.query.choice("order_dir", ["asc", "desc"]);
    const order = request.query.choice("order_by", ORDERS) ?? (direction && "pubDate");
    return request.read(resource, RSS2JSON_VIEW, { count, order, direction });
  }, () => DIALECT);
}

/** Items that lack the key go last in either direction. */
function sorted(feed: JsonFeed, order: typeof ORDERS[number] | undefined, sign: number): JsonFeedItem[] {
  if (!order) return feed.items;
  const { compare } = new Intl.Collator("en");
  const keyOf = (item: JsonFeedItem): string =>
    (order === "author" ? authorOf(feed, item) : order === "title" ? item.title : dateOf(item)) ?? "";
  return feed.items.map((item) => ({ item, key: keyOf(item) }))
    .sort((a, b) => a.key && b.key ? sign * compare(a.key, b.key) : Number(!a.key) - Number(!b.key))
    .map(({ item }) => item);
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
  const { summary, content_html: content, attachments: [enclosure] = [] } = item;
  // Pages look for pictures in the description, so one that was the content comes back as the content's HTML.
  const isOwnSummary = summary && !repeatsContent(item);
  return {
    title: escapeForOldPages(item.title),
    pubDate: dateOf(item)?.replace("T", " ").replace("Z", "") ?? "",
    link: escapeUrlForOldPages(item.url),
    guid: /^https?:\S+$/.test(item.id) ? escapeUrlForOldPages(item.id) : escapeForOldPages(item.id),
    author: authorOf(feed, item),
    thumbnail: escapeUrlForOldPages(item.image),
    description: isOwnSummary ? escapeForOldPages(summary) : content,
    content,
    enclosure: enclosure
      ? {
        link: escapeUrlForOldPages(enclosure.url),
        type: escapeForOldPages(enclosure.mime_type),
        length: enclosure.size_in_bytes ?? 0,
        duration: enclosure.duration_in_seconds,
      }
      : {},
    categories: item.tags?.map(escapeForOldPages) ?? [],
  };
}
