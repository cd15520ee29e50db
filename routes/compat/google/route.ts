import type { Hono } from "hono";
import { jsonPayload } from "../../../lib/cache/payload.ts";
import type { Service } from "../../../lib/service/service.ts";
import { FeedpadError } from "../../../lib/util/errors.ts";
import { callbackIn } from "../../http/callback.ts";
import type { Query } from "../../http/query.ts";
import { dataRoute, type Dialect, type RouteResult } from "../../http/reply.ts";
import type { RequestContext } from "../../http/request-context.ts";
import { feedUrlIn, itemCountIn } from "../old-query.ts";
import { escapeForOldPages } from "../old-text.ts";
import { addGoogleScriptRoutes } from "./scripts.ts";
import { GOOGLE_LOOKUP_VIEW, GOOGLE_VIEW, isOutput, toLookup } from "./views.ts";

export const GOOGLE_LOAD_PATHS = ["/ajax/services/feed/load", "/uds/Gfeeds"];
export const GOOGLE_LOOKUP_PATHS = ["/ajax/services/feed/lookup", "/uds/GlookupFeed"];
const FIND_PATHS = ["/ajax/services/feed/find", "/uds/GfindFeeds"];
const KNOWN = ["v", "num", "context", "key", "scoring", "userip", "hl"];
const MAX_CONTEXT_LENGTH = 1024;

const ENVELOPE: Dialect = {
  errorStatus: 200,
  errorValue: ({ message }) => ({
    responseData: null,
    responseDetails: escapeForOldPages(message),
    responseStatus: 400,
  }),
};

/** The Google Feed API's routes. */
export function addGoogleFeedRoutes(app: Hono, service: Service): void {
  addGoogleScriptRoutes(app);
  for (const path of GOOGLE_LOAD_PATHS) dataRoute(app, service, path, load, dialectOf);
  for (const path of GOOGLE_LOOKUP_PATHS) dataRoute(app, service, path, lookUp, dialectOf);
  for (const path of FIND_PATHS) {
    dataRoute(app, service, path, () => {
      throw new FeedpadError("not_found", "Searching for feeds is not offered. Look one up by its site's URL.");
    }, dialectOf);
  }
}

/** With a context, the envelope's members become the callback's arguments. */
function dialectOf(query: Query): Dialect {
  const context = query.get("context");
  if (context === undefined || context.length > MAX_CONTEXT_LENGTH || !callbackIn(query).name) return ENVELOPE;
  return {
    errorValue: () => null,
    otherArguments: (error) => [[context], error ? [400, escapeForOldPages(error.message), 400] : [200, null, 200]],
  };
}

function load(request: RequestContext): RouteResult {
  const { query } = request;
  const { url, hasEnvelope } = readQuery(query);
  const output = query.getAll("output").findLast(isOutput) ?? "json";
  return request.read(request.feedAt(url), GOOGLE_VIEW, { count: itemCountIn(query, "num", 4), output, hasEnvelope });
}

async function lookUp(request: RequestContext): Promise<Awaited<RouteResult>> {
  const { url, hasEnvelope } = readQuery(request.query);
  const params = { query: url, hasEnvelope };
  const result = await request.read(request.feedAt(url), GOOGLE_LOOKUP_VIEW, params);
  // A page without a feed gives a successful answer with no URL. Only other failures, such as an unreachable page, are
  // errors.
  if (result.ok || result.error.code !== "not_a_feed") return result;
  return { ok: true, payload: jsonPayload(toLookup(undefined, params)), status: result.status };
}

function readQuery(query: Query): { url: string; hasEnvelope: boolean } {
  if ((query.get("context")?.length ?? 0) > MAX_CONTEXT_LENGTH) {
    throw new FeedpadError("bad_request", `The parameter context must be at most ${MAX_CONTEXT_LENGTH} characters.`);
  }
  // `output=rss` is part of many a feed's own URL.
  const url = feedUrlIn(query, "q", (name, raw) => KNOWN.includes(name) || (name === "output" && isOutput(raw)));
  return { url, hasEnvelope: dialectOf(query) === ENVELOPE };
}
