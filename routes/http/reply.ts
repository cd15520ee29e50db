// The one place that builds data responses: JSONP or CORS JSON, their headers, and errors.
import type { Context, Hono } from "hono";
import type { CacheStatus, Failed } from "../../lib/cache/cache.ts";
import type { ErrorData } from "../../lib/util/error-data.ts";
import { ERROR_STATUS, FeedpadError } from "../../lib/util/errors.ts";
import { isCallbackName } from "../../lib/jsonp/callback-name.ts";
import { stringifyJson } from "../../lib/jsonp/json.ts";
import { padding, paddingAmong } from "../../lib/jsonp/wrap.ts";
import { toFeedpadError } from "../../lib/util/log.ts";
import type { Answer, Outcome } from "./answer.ts";
import { RequestContext } from "./request-context.ts";
import { decode, type Query } from "./query.ts";
import { sendBytes } from "./send-bytes.ts";
import type { Service } from "../../lib/service/service.ts";

/** How a route differs from feedpad's own way of answering, to pass for another service. */
export interface Dialect {
  /** The function to call where the query names none. */
  defaultCallback?: string;
  /** The value that stands for an error. */
  errorValue?(error: ErrorData, status: number): unknown;
  /** The HTTP status of an error that goes to no callback. */
  errorStatus?: number;
  /** A call's arguments before and after the value. */
  otherArguments?(error?: ErrorData): [before: unknown[], after: unknown[]] | undefined;
}

const METHODS = "GET, HEAD, OPTIONS";
const OWN_DIALECT: Dialect = {};
const NO_PADDING = ["", ""];

/** The handler of a route that answers GET, HEAD and OPTIONS, as JSONP where a callback is named and else as JSON. */
export function dataHandler(
  service: Service,
  path: string,
  handle: (request: RequestContext) => Outcome,
  dialectOf?: (query: Query) => Dialect,
): (context: Context) => Response | Promise<Response> {
  return (context) => {
    const { method } = context.req;
    if (method === "OPTIONS") return preflight();
    service.counters.requests++;
    const request = new RequestContext(context, service, path);
    const dialect = dialectOf?.(request.query) ?? OWN_DIALECT;
    let callback: string | undefined;
    const reply = (result: Answer | Failed): Response =>
      "error" in result
        ? sendError(request, result, callback, dialect)
        : sendAnswer(request, result, callback, dialect);
    const replyToThrown = (thrown: unknown): Response =>
      reply({ ok: false, error: toFeedpadError(thrown, service.log) });
    try {
      callback = callbackOf(request.query, dialect);
      if (method !== "GET" && method !== "HEAD") throw new FeedpadError("bad_request", `Use one of ${METHODS}.`);
      request.query.checkLength();
      const outcome = handle(request);
      return outcome instanceof Promise ? outcome.then(reply).catch(replyToThrown) : reply(outcome);
    } catch (thrown) {
      return replyToThrown(thrown);
    }
  };
}

/** Adds such a route to an app. */
export function dataRoute(app: Hono, ...route: Parameters<typeof dataHandler>): void {
  app.all(route[1], dataHandler(...route));
}

/** The function that a query names, unless any name in it is bad. */
export function callbackIn(query: Query): { name?: string; isBad?: boolean } {
  let name: string | undefined;
  for (const [param, raw] of query.pairs) {
    if (!raw || (param !== "callback" && param !== "jsoncallback")) continue;
    const value = decode(raw);
    // jQuery 4 sends the `?` of `callback=?` as it is, and expects JSON.
    if (value === "?") continue;
    if (!isCallbackName(value)) return { isBad: true };
    name ??= value;
  }
  return { name };
}

function callbackOf(query: Query, dialect: Dialect): string | undefined {
  const { name, isBad } = callbackIn(query);
  if (!isBad) return name ?? dialect.defaultCallback;
  const message = "The callback must be a function's name, such as show or app.feeds[0]: ASCII identifiers joined " +
    "by dots, at most 128 characters, and not a reserved word.";
  throw new FeedpadError("bad_callback", message);
}

function sendAnswer(
  request: RequestContext,
  { payload, freshMs, status }: Answer,
  callback: string | undefined,
  dialect: Dialect,
): Response {
  const headers = headersOf(callback, status, cacheControl(freshMs, request.service.settings.stale));
  const [prefix, suffix] = paddingOf(callback, dialect.otherArguments?.());
  return sendBytes(request.context.req.raw, callback ? payload.argument : payload.json, prefix, suffix, headers);
}

function sendError(
  request: RequestContext,
  { error, status: cacheStatus }: Failed,
  callback: string | undefined,
  dialect: Dialect,
): Response {
  const { code, message, retryAfter } = error;
  const status = ERROR_STATUS[code];
  request.service.counters.errors++;
  request.service.log("error", { path: request.context.req.path.slice(0, 200), code, message });
  const value = dialect.errorValue ? dialect.errorValue(error, status) : { error: { code, message, status } };
  const headers = headersOf(callback, cacheStatus, "no-store");
  if (retryAfter) headers["retry-after"] = String(retryAfter);
  const [prefix, suffix] = paddingOf(callback, dialect.otherArguments?.(error));
  // A script that comes with any status but 200 never runs.
  return new Response(prefix + stringifyJson(value) + suffix, {
    status: callback ? 200 : dialect.errorStatus ?? status,
    headers,
  });
}

function paddingOf(callback: string | undefined, others: [unknown[], unknown[]] | undefined): string[] {
  return !callback ? NO_PADDING : others ? paddingAmong(callback, ...others) : padding(callback);
}

function headersOf(
  callback: string | undefined,
  status: CacheStatus | undefined,
  cacheControl: string,
): Record<string, string> {
  const headers: Record<string, string> = {
    "content-type": callback ? "text/javascript; charset=utf-8" : "application/json; charset=utf-8",
    "x-content-type-options": "nosniff",
    "cross-origin-resource-policy": "cross-origin",
    "access-control-allow-origin": "*",
    "cache-control": cacheControl,
  };
  if (status) headers["cache-status"] = status === "hit" ? "feedpad; hit" : `feedpad; fwd=${status}`;
  if (!callback) headers["access-control-expose-headers"] = "Cache-Status, ETag, Retry-After";
  return headers;
}

function cacheControl(freshMs: number | undefined, staleSeconds: number): string {
  if (freshMs === undefined) return "no-store";
  const fresh = Math.ceil(freshMs / 1000);
  const stale = Math.floor(staleSeconds);
  // A browser shows its stale copy before it revalidates, so that window is short; the one for outages is not.
  return `public, max-age=${fresh}, s-maxage=${fresh}, stale-while-revalidate=${
    Math.min(stale, 60)
  }, stale-if-error=${stale}`;
}

function preflight(): Response {
  return new Response(null, {
    status: 204,
    headers: {
      allow: METHODS,
      "access-control-allow-origin": "*",
      "access-control-allow-methods": METHODS,
      "access-control-allow-headers": "*",
      "access-control-max-age": "86400",
    },
  });
}
