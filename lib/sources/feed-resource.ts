import type { Admit, Entry, FeedFacts, Loaded, Resource } from "../cache/entry.ts";
import { jsonPayload, type Payload } from "../cache/payload.ts";
import { discoverFeed } from "../feed/discover.ts";
import { notAFeed, readFeed } from "../feed/parse-feed.ts";
import type { ReadFeed } from "../feed/types.ts";
import { type RawDocument, textOf } from "../upstream/document.ts";
import { checkUrl, type Guard } from "../upstream/guard.ts";
import type { FetchUpstream } from "../upstream/upstream.ts";
import { type ErrorData, fromErrorData, toErrorData } from "../util/error-data.ts";
import { FeedpadError } from "../util/errors.ts";
import type { Job, JobRunner } from "../util/jobs.ts";

/** The `Accept` list for a feed. */
export const FEED_TYPES = "application/rss+xml, application/atom+xml, application/feed+json, application/xml";

/** What a resource at a caller's address needs from the service. */
export interface FeedContext {
  fetch: FetchUpstream;
  jobs: JobRunner;
  guard: Guard;
  ttlMs: number;
}

/** A feed, or why the document is none and where it says that one is. */
type FeedOrPage = { ok: true; payload: Payload; facts: FeedFacts } | { ok: false; error: ErrorData; link?: string };

export const READ_FEED: Job<RawDocument, FeedOrPage> = {
  name: "read feed",
  run(document, maxBytes) {
    const text = textOf(document, maxBytes);
    const read = readFeed(text, document.url);
    if (!read) return { ok: false, error: toErrorData(notAFeed(text)), link: discoverFeed(text, document.url) };
    return { ok: true, payload: jsonPayload(read.feed, { maxBytes, isFeed: true }), facts: factsOf(read) };
  },
};

/** The feed at a caller's URL, or the one that the page there links to. */
export function feedResource(url: URL, { fetch, jobs, guard, ttlMs }: FeedContext): Resource {
  checkUrl(url, guard);
  async function load(previous: Entry | undefined, admit: Admit): Promise<Loaded | undefined> {
    const shared = { guard, accept: FEED_TYPES, validators: previous?.validators, startedAt: performance.now() };
    for (let target = url, isDiscovered = false;; isDiscovered = true) {
      const read = await fetch({ ...shared, url: target, label: target.href }, async ({ document, validators }) => ({
        ...await jobs.run(READ_FEED, document.bytes.length, () => document),
        validators,
      }));
      if (!read) return;
      if (read.ok) {
        checkWhole(read.facts, previous);
        const facts = { ...read.facts, isDiscovered, feedUrl: isDiscovered ? target.href : undefined };
        return { payload: read.payload, validators: read.validators, facts };
      }
      // Where a feed used to be, a page is an error page, and the feed that it links to is another one.
      const mayDiscover = !isDiscovered && (!previous || previous.facts?.isDiscovered);
      if (!mayDiscover || !read.link) throw fromErrorData(read.error);
      target = new URL(read.link);
      await admit();
    }
  }
  // An instance that may not reach a private host must not be given what another one read there.
  const key = `${guard.mayBePrivate(url) ? "private-feed" : "feed"} ${url.href}`;
  return { key, recipe: ["feed", url.href], url: url.href, ttlMs, load };
}

/** What to remember of a feed. */
export function factsOf({ feed, format, complete }: ReadFeed): FeedFacts {
  return { format, itemCount: feed.items.length, isComplete: complete, isDiscovered: false };
}

/** Refuses a feed that stops short, where it would replace a whole one. */
export function checkWhole(facts: FeedFacts | undefined, previous: Entry | undefined): void {
  if (facts && !facts.isComplete && previous?.facts?.isComplete) {
    throw new FeedpadError("upstream_error", "The upstream's feed stops before its end. Try again later.");
  }
}
