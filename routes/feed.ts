import type { Hono } from "hono";
import type { CacheResult, Failed } from "../lib/cache/cache.ts";
import type { Entry } from "../lib/cache/entry.ts";
import type { Payload } from "../lib/cache/payload.ts";
import { digestOf } from "../lib/util/digest.ts";
import { FeedpadError } from "../lib/util/errors.ts";
import { mergeFeeds } from "../lib/feed/merge.ts";
import type { JsonFeed } from "../lib/feed/types.ts";
import { MAX_BODY_BYTES } from "../lib/util/limits.ts";
import { toFeedpadError } from "../lib/util/log.ts";
import { pickFrom } from "../lib/sources/formats.ts";
import { type Answer, answerWith, itemsWithin, type Outcome, viewOf } from "./http/answer.ts";
import type { RequestContext } from "./http/request-context.ts";
import { dataRoute } from "./http/reply.ts";
import type { Service } from "../lib/service/service.ts";

export const MAX_MERGED_FEEDS = 10;
/** Merged feeds are all in memory at once. */
const MAX_MERGED_BYTES = 2 * MAX_BODY_BYTES;
/** An answer that lacks a feed is soon asked for again. */
const PARTIAL_FRESH_MS = 5000;

type Part = (CacheResult) & { url: string };

/** `/feed`: one feed, or several merged, as JSON Feed. */
export function addFeedRoute(app: Hono, service: Service): void {
  dataRoute(app, service, "/feed", (request): Outcome => {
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
    if (urls.length > 1) return answerMerged(request, urls, limit);
    return answerWith(request, service.feedAt(urls[0]).resource, (entry) => limited(request, entry, limit));
  });
}

/** A feed's first items and, with `pick`, a part of that. */
export function limited(request: RequestContext, entry: Entry, limit: number | undefined, pick?: string): Payload {
  const count = itemsWithin(limit, entry);
  if (count === entry.facts?.itemCount && !pick) return entry.payload;
  const name = `limit ${count} ${pick ?? ""}`;
  return viewOf(
    request,
    entry,
    name,
    (feed: JsonFeed) => pickFrom({ ...feed, items: feed.items.slice(0, count) }, pick),
  );
}

async function answerMerged(
  request: RequestContext,
  urls: string[],
  limit: number | undefined,
): Promise<Answer | Failed> {
  const looked = await Promise.all(urls.map((url) => lookUpPart(request, url)));
  const parts = withinSize([...new Map(looked.map((part) => [part.url, part])).values()]);
  const found = parts.filter((part) => "entry" in part);
  const failed = parts.filter((part) => "error" in part);
  const status = parts.find(({ status }) => status && status !== "hit")?.status ?? "hit";
  if (!found.length) return { ok: false, error: failed[0].error, status };

  const errors = failed.map(({ url, error }) => ({ url, code: error.code, message: error.message }));
  for (const error of errors) request.service.log("error", { path: "/feed", ...error });
  const count = Math.min(limit ?? Infinity, found.reduce((sum, { entry }) => sum + itemsWithin(undefined, entry), 0));
  const inputs = JSON.stringify([found.map(({ url, entry }) => [url, entry.payload.json.digest]), errors, count]);
  const payload = request.service.cache.view(`merge ${digestOf(inputs)}`, () => ({
    ...mergeFeeds(found.map(({ url, entry }) => ({ url, feed: entry.payload.parse() })), count),
    _errors: errors.length ? errors : undefined,
  }));
  const freshMs = Math.min(...found.map((part) => part.freshMs), errors.length ? PARTIAL_FRESH_MS : Infinity);
  return { payload, freshMs, status };
}

async function lookUpPart(request: RequestContext, url: string): Promise<Part> {
  try {
    const { href, resource } = request.service.feedAt(url);
    return { ...await request.lookUp(resource), url: href };
  } catch (thrown) {
    // A refused URL may hold a password, which is not for the log.
    return {
      ok: false,
      error: toFeedpadError(thrown, request.service.log),
      url: url.replace(/\/\/[^/]*@/, "//"),
    };
  }
}

function withinSize(parts: Part[]): Part[] {
  let bytes = 0;
  return parts.map((part) => {
    const size = "entry" in part ? part.entry.payload.json.plain.length : 0;
    if (bytes + size > MAX_MERGED_BYTES) {
      const error = new FeedpadError("too_large", "These feeds are too large to merge. Ask for this one on its own.");
      return { ok: false, url: part.url, error, status: part.status };
    }
    bytes += size;
    return part;
  });
}
