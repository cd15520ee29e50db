import type { Entry, FeedFacts } from "../cache/entry.ts";
import { jsonPayload, type Payload } from "../cache/payload.ts";
import { findCandidates } from "../feed/discovery/candidates.ts";
import type { Candidate } from "../feed/discovery/types.ts";
import { notAFeed, readFeed } from "../feed/parse-feed.ts";
import type { ReadFeed } from "../feed/types.ts";
import { type RawDocument, textOf } from "../upstream/document.ts";
import { type ErrorData, toErrorData } from "../util/error-data.ts";
import { FeedpadError } from "../util/errors.ts";
import type { Job } from "../util/jobs.ts";

/** The `Accept` list for a feed. */
export const FEED_TYPES = "application/rss+xml, application/atom+xml, application/feed+json, application/xml";

/** A feed, or why the document is none and where one may be. */
type FeedOrPage =
  | { ok: true; payload: Payload; facts: FeedFacts }
  | { ok: false; error: ErrorData; candidates: Candidate[] };

/** Makes the copy of a feed at a caller's address. */
export const READ_FEED: Job<RawDocument, FeedOrPage> = {
  name: "read feed",
  run(document, maxBytes) {
    const text = textOf(document, maxBytes);
    const read = readFeed(text, document.url);
    if (!read) return { ok: false, error: toErrorData(notAFeed(text)), candidates: findCandidates(text, document.url) };
    return { ok: true, payload: jsonPayload(read.feed, { maxBytes, isFeed: true }), facts: factsOf(read) };
  },
};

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
