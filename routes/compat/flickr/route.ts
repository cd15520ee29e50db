import type { Hono } from "hono";
import { FeedpadError } from "../../../lib/util/errors.ts";
import type { JsonFeed } from "../../../lib/feed/types.ts";
import { FLICKR_PARAMS } from "../../../lib/sources/flickr.ts";
import type { Source } from "../../../lib/sources/source.ts";
import { answerWith, type Outcome, viewOf } from "../../http/answer.ts";
import type { RequestContext } from "../../http/request-context.ts";
import type { Query } from "../../http/query.ts";
import { dataRoute, type Dialect } from "../../http/reply.ts";
import type { Service } from "../../../lib/service/service.ts";
import { resourceOf } from "../../sources.ts";
import { flickrFromFeed, flickrFromJson } from "./shape.ts";
import { feedUrlIn } from "../old-query.ts";
import { escapeForOldPages } from "../old-text.ts";

export const FLICKR_PATH = "/services/feeds/photos_public.gne";
const KNOWN = [...FLICKR_PARAMS, "nojsoncallback"];

/** Flickr's public photo feed: its own through the source `flickr`, or with `url=` any feed that has pictures. */
export function addFlickrRoute(app: Hono, service: Service): void {
  dataRoute(app, service, FLICKR_PATH, (request) => {
    const { query } = request;
    if (query.get("url")) {
      const url = feedUrlIn(query, "url", (name, raw) => KNOWN.includes(name) || (name === "format" && raw === "json"));
      return answerWith(
        request,
        service.feedAt(url).resource,
        (entry) => viewOf(request, entry, "photos", (feed: JsonFeed) => flickrFromFeed(feed, false)),
      );
    }
    if (!/^(json)?$/i.test(query.get("format") ?? "")) {
      throw new FeedpadError("bad_request", "Only format=json is offered.");
    }
    return answerAsFlickr(request, service.sources.get("flickr")!);
  }, dialectOf);
}

/** Answers with a source in Flickr's shape, whether it gives a feed or that shape already. */
export function answerAsFlickr(request: RequestContext, source: Source): Outcome {
  return answerWith(
    request,
    resourceOf(request, source),
    (entry) =>
      source.definition.format === "feed"
        ? viewOf(request, entry, "flickr feed", (feed: JsonFeed) => flickrFromFeed(feed, true))
        : viewOf(request, entry, "flickr json", flickrFromJson),
  );
}

function dialectOf(query: Query): Dialect {
  const hasPlaceholder = [...query.getAll("jsoncallback"), ...query.getAll("callback")].includes("?");
  const wantsJson = hasPlaceholder || !/^(0|false|)$/.test(query.get("nojsoncallback") ?? "");
  return {
    defaultCallback: wantsJson ? undefined : "jsonFlickrFeed",
    // `items` keeps a page that does not look for errors from throwing.
    errorValue: ({ message }, status) => ({
      stat: "fail",
      code: status,
      message: escapeForOldPages(message),
      items: [],
    }),
  };
}
