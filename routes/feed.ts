import type { Hono } from "hono";
import type { Resource } from "../lib/cache/entry.ts";
import type { Refused } from "../lib/cache/reader.ts";
import { itemsWithin, type View } from "../lib/cache/view.ts";
import { mergeFeeds } from "../lib/feed/merge.ts";
import type { JsonFeed } from "../lib/feed/types.ts";
import type { Service } from "../lib/service/service.ts";
import { pickFrom } from "../lib/sources/formats.ts";
import { FeedpadError } from "../lib/util/errors.ts";
import { toFeedpadError } from "../lib/util/log.ts";
import { dataRoute } from "./http/reply.ts";

export const MAX_MERGED_FEEDS = 10;

/** A feed's first items and, with `pick`, a part of that. */
export const FEED_VIEW: View<{ limit?: number; pick?: string }, JsonFeed> = {
  name: "feed",
  settle({ limit, pick }, [facts]) {
    const count = itemsWithin(limit, facts);
    return count === facts?.itemCount && !pick ? undefined : { limit: count, pick };
  },
  itemsNeeded: ({ limit }) => limit!,
  make: ([{ value: feed }], { limit, pick }) => pickFrom({ ...feed, items: feed.items.slice(0, limit) }, pick),
};

export const MERGED_VIEW: View<{ limit?: number }, JsonFeed> = {
  name: "merged",
  settle: ({ limit = Infinity }, facts) => ({
    limit: Math.min(limit, facts.reduce((sum, each) => sum + itemsWithin(undefined, each), 0)),
  }),
  make: (inputs, { limit }, failed) => ({
    ...mergeFeeds(inputs.map(({ url, value }) => ({ url, feed: value })), limit),
    _errors: failed.length ? failed : undefined,
  }),
};

/** `/feed`: one feed, or several merged, as JSON Feed. */
export function addFeedRoute(app: Hono, service: Service): void {
  dataRoute(app, service, "/feed", (request) => {
    const urls = request.query.getAll("url");
    const limit = request.query.count("limit");
    if (!urls.some(Boolean)) {
      throw new FeedpadError(
        "bad_request",
        'The parameter "url" is required, as in /feed?url=https://blog.example/feed.xml.',
      );
    }
    if (urls.length > MAX_MERGED_FEEDS) {
      throw new FeedpadError(
        "bad_request",
        `At most ${MAX_MERGED_FEEDS} feeds can be merged. Give fewer "url" parameters.`,
      );
    }
    if (urls.length > 1) return request.read(urls.map((url) => feedOrRefusal(service, url)), MERGED_VIEW, { limit });
    return request.read(service.feedAt(urls[0]), FEED_VIEW, { limit });
  });
}

/** One of several feeds, whose bad address does not fail the others. */
export function feedOrRefusal(service: Service, url: string): Resource | Refused {
  try {
    return service.feedAt(url);
  } catch (thrown) {
    // A refused URL may hold a password, which is not for the log.
    return { error: toFeedpadError(thrown, service.log), url: url.replace(/\/\/[^/]*@/, "//") };
  }
}
