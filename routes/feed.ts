import type { Hono } from "hono";
import type { ReadResult } from "../lib/cache/reader.ts";
import type { Service } from "../lib/service/service.ts";
import { withPagePictures } from "./feed-pictures.ts";
import { type FeedQuery, feedQueryOf } from "./feed-query.ts";
import { type ChosenView, FEED_VIEW } from "./feed-views.ts";
import { RecentHits } from "./http/recent-hits.ts";
import { dataRoute } from "./http/reply.ts";
import type { RequestContext } from "./http/request-context.ts";

/** Items drop out of `since=7d` as time passes, however long the feed itself is fresh. */
const SINCE_FRESH_MS = 300_000;

/** `/feed`: one feed, or several merged, as JSON Feed. */
export function addFeedRoute(app: Hono, service: Service): void {
  const recent = new RecentHits(service);
  dataRoute(app, service, "/feed", (request) => {
    const result = readChosen(request, FEED_VIEW, undefined);
    recent.note(request, result);
    return result;
  });
  // A repeated hit is known by its whole URL, so it needs no routing either.
  const { fetch } = app;
  app.fetch = (request, ...rest) => recent.repeat(request) ?? fetch(request, ...rest);
}

/** Reads the feeds that a request names, and gives a view of the items that it chooses, in that `form`. */
export function readChosen<Form>(
  request: RequestContext,
  view: ChosenView<Form>,
  form: Form,
  { subject, choice }: FeedQuery = feedQueryOf(request),
): ReadResult | Promise<ReadResult> {
  const params = { choice, isMerge: Array.isArray(subject), form };
  const plain = request.read(subject, view, params);
  if (!choice.since && !choice.pagePictures) return plain;
  return Promise.resolve(plain).then(async (result) => {
    if (!result.ok) return result;
    const answer = choice.pagePictures ? await withPagePictures(request, result, { subject, view, params }) : result;
    return choice.since ? { ...answer, freshMs: Math.min(answer.freshMs, SINCE_FRESH_MS) } : answer;
  });
}
