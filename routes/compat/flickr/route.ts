import type { Hono } from "hono";
import type { View } from "../../../lib/cache/view.ts";
import { FeedpadError } from "../../../lib/util/errors.ts";
import type { JsonFeed } from "../../../lib/feed/types.ts";
import { FLICKR_FEEDS } from "../../../lib/sources/named/flickr.ts";
import type { Source } from "../../../lib/sources/named/source.ts";
import type { RequestContext } from "../../http/request-context.ts";
import type { Query } from "../../http/query.ts";
import { dataRoute, type Dialect, type RouteResult } from "../../http/reply.ts";
import type { Service } from "../../../lib/service/service.ts";
import { flickrFromFeed, flickrFromJson } from "./shape.ts";
import { feedUrlIn } from "../old-query.ts";
import { escapeForOldPages } from "../old-text.ts";

/** Each of Flickr's feeds, by its path. */
export const FLICKR_PATHS = new Map(FLICKR_FEEDS.map((feed) => [`/services/feeds/${feed}.gne`, feed]));
/**
 * The parameters that still count as Flickr's beside `url`. Any others are taken as part of that URL, if it was left
 * unencoded.
 */
const KNOWN = ["id", "ids", "tags", "tagmode", "lang", "nojsoncallback"];

/** Flickr's shape, from any feed, from Flickr's own feed or from its JSON. */
export const FLICKR_VIEW: View<"any feed" | "feed" | "json", JsonFeed> = {
  name: "flickr",
  make: ([{ value }], from) => from === "json" ? flickrFromJson(value) : flickrFromFeed(value, from === "feed"),
};

/** Flickr's photo feeds: its own through the source `flickr`, or with `url=` any feed that has pictures. */
export function addFlickrRoutes(app: Hono, service: Service): void {
  for (const [path, feed] of FLICKR_PATHS) dataRoute(app, service, path, (request) => load(request, feed), dialectOf);
}

/** Answers with a source in Flickr's shape, whether it gives a feed or that shape already. */
export function answerAsFlickr(request: RequestContext, source: Source, values?: Map<string, string>): RouteResult {
  const from = source.givesItems ? "feed" : "json";
  return request.read(request.resourceOf(source, values), FLICKR_VIEW, from);
}

function load(request: RequestContext, feed: string): RouteResult {
  const { query, service } = request;
  if (query.get("url")) {
    const url = feedUrlIn(query, "url", (name, raw) => KNOWN.includes(name) || (name === "format" && raw === "json"));
    return request.read(request.feedAt(url), FLICKR_VIEW, "any feed");
  }
  if (!/^(json)?$/i.test(query.get("format") ?? "")) {
    throw new FeedpadError("bad_request", "Only format=json is offered.");
  }
  return answerAsFlickr(request, service.catalog.source("flickr"), new Map([["feed", feed]]));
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
