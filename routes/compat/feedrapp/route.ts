import type { Hono } from "hono";
import { itemsWithin, type View } from "../../../lib/cache/view.ts";
import type { JsonFeed } from "../../../lib/feed/types.ts";
import { withEvents } from "../../../lib/items/events.ts";
import { resourceOrRefusal } from "../../../lib/items/items-query.ts";
import type { Service } from "../../../lib/service/service.ts";
import { FeedpadError } from "../../../lib/util/errors.ts";
import { MAX_MERGED_FEEDS } from "../../feed-query.ts";
import { decode, type Query } from "../../http/query.ts";
import { dataHandler, dataRoute, type Dialect, type RouteResult } from "../../http/reply.ts";
import type { RequestContext } from "../../http/request-context.ts";
import { repeatWithSlash } from "../../http/root.ts";
import { feedUrlIn, itemCountIn } from "../old-query.ts";
import { escapeForOldPages } from "../old-text.ts";
import { type FeedrappOptions, ORDER_FIELDS, toFeedrapp } from "./shape.ts";

export const FEEDRAPP_PATH = "/api";
const KNOWN = ["num", "order", "support", "version", "key", "encoding"];

const DIALECT: Dialect = {
  errorStatus: 200,
  errorValue: ({ message }) => ({
    responseStatus: 400,
    responseDetails: { message: escapeForOldPages(message) },
    responseData: { feed: null },
  }),
};

export const FEEDRAPP_VIEW: View<FeedrappOptions, JsonFeed> = withEvents({
  name: "feedrapp",
  normalize: (params, facts) => ({
    ...params,
    count: Math.max(...facts.map((each) => itemsWithin(params.count, each))),
  }),
  itemsNeeded: ({ count }) => count,
  make: (inputs, params) => toFeedrapp(inputs.map(({ value }) => value), inputs[0].url, params),
});

/** feedrapp's routes. Its plugins ask at the root, which without `q` is left to the routes that are added later. */
export function addFeedrappRoutes(app: Hono, service: Service): void {
  dataRoute(app, service, FEEDRAPP_PATH, load, () => DIALECT);
  const atRoot = dataHandler(service, "/", load, () => DIALECT);
  app.all("/", (context, next) => context.req.query("q") === undefined ? next() : atRoot(context));
  repeatWithSlash(app);
}

function load(request: RequestContext): RouteResult {
  const { query } = request;
  const urls = feedUrlsIn(query);
  if (urls.length > MAX_MERGED_FEEDS) {
    throw new FeedpadError("bad_request", `At most ${MAX_MERGED_FEEDS} feeds can be merged. Give fewer URLs in "q".`);
  }
  const order = query.get("order") ?? "";
  return request.read(urls.map((url) => resourceOrRefusal(url, (address) => request.feedAt(address))), FEEDRAPP_VIEW, {
    count: itemCountIn(query, "num", 4),
    // An unknown field is no error. feedrapp ignored it and kept the feeds' order, so working pages may send one.
    order: ORDER_FIELDS.find((field) => field === order.replace(/^-/, "")),
    isAscending: !order.startsWith("-"),
  });
}

/**
 * Splits `q` into URLs. If the URLs were percent-encoded, every bare comma separates two. Otherwise a comma does so
 * only before `http://` or `https://`, and any other is part of a URL.
 */
function feedUrlsIn(query: Query): string[] {
  const list = feedUrlIn(query, "q", (name) => KNOWN.includes(name));
  const raw = query.pairs.find(([name, raw]) => name === "q" && raw)![1]!;
  const parts = /[/?]/.test(raw) ? [list] : raw.split(",").map(decode);
  return parts.flatMap((part) => part.split(/, ?(?=https?:\/\/)/i));
}
