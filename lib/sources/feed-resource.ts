import type { Entry, Loaded, Resource } from "../cache/entry.ts";
import { Payload } from "../cache/payload.ts";
import { FeedpadError } from "../util/errors.ts";
import { discoverFeed } from "../feed/discover.ts";
import { notAFeed, readFeed } from "../feed/parse-feed.ts";
import type { ReadFeed } from "../feed/types.ts";
import { decodeText } from "../xml/charset.ts";
import { checkUrl, type Guard } from "../upstream/guard.ts";
import type { FetchUpstream } from "../upstream/upstream.ts";

/** The `Accept` list for a feed. */
export const FEED_TYPES = "application/rss+xml, application/atom+xml, application/feed+json, application/xml";

/** The feed at a caller's URL, or the one that the page there links to. */
export function feedResource(url: URL, ttlMs: number, guard: Guard, fetchUpstream: FetchUpstream): Resource {
  checkUrl(url, guard);
  async function load(previous: Entry | undefined): Promise<Loaded | undefined> {
    const shared = { guard, accept: FEED_TYPES, validators: previous?.validators, startedAt: performance.now() };
    for (let target = url, isDiscovered = false;; isDiscovered = true) {
      const fetched = await fetchUpstream({ ...shared, url: target, label: target.href });
      if (!fetched) return;
      const text = decodeText(fetched.bytes, fetched.contentType);
      const read = readFeed(text, fetched.url.href);
      if (read) {
        const facts = { ...factsOf(read, previous), isDiscovered };
        return { payload: Payload.of(read.feed), validators: fetched.validators, facts };
      }
      // Where a feed used to be, a page is an error page, and the feed that it links to is another one.
      const mayDiscover = !isDiscovered && (!previous || previous.facts?.isDiscovered);
      const link = mayDiscover && discoverFeed(text, fetched.url.href);
      if (!link) throw notAFeed(text);
      target = new URL(link);
    }
  }
  // An instance that may not reach a private host must not be given what another one read there.
  return { key: `${guard.mayBePrivate(url) ? "private-feed" : "feed"} ${url.href}`, ttlMs, load };
}

/** What to remember of a feed. One that stops short is refused where it would replace a whole one. */
export function factsOf(
  { feed, format, complete }: ReadFeed,
  previous: Entry | undefined,
): NonNullable<Entry["facts"]> {
  if (!complete && previous?.facts?.isComplete) {
    throw new FeedpadError("upstream_error", "The upstream's feed stops before its end. Try again later.");
  }
  return { format, itemCount: feed.items.length, isComplete: complete, isDiscovered: false };
}
