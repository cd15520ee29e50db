// The one place that builds data responses: JSONP or CORS JSON, their headers, and errors.
import type { Context, Hono } from "hono";
import type { Failed } from "../../lib/cache/cache.ts";
import type { Found } from "../../lib/cache/reader.ts";
import type { ReadyBytes } from "../../lib/cache/ready-bytes.ts";
import { stringifyJson } from "../../lib/jsonp/json.ts";
import { padding, paddingAmong } from "../../lib/jsonp/wrap.ts";
import type { Service } from "../../lib/service/service.ts";
import { type ErrorData, ownersMessage } from "../../lib/util/error-data.ts";
import { ERROR_STATUS, FeedpadError } from "../../lib/util/errors.ts";
import { toFeedpadError } from "../../lib/util/log.ts";
import { callbackOf } from "./callback.ts";
import { cacheControl, headersOf } from "./headers.ts";
import type { Query } from "./query.ts";
import { RequestContext } from "./request-context.ts";
import { send, sendBytes } from "./send-bytes.ts";

/** What a data route has to say. Without `freshMs`, nobody may cache it. */
export type Answer = Omit<Found, "freshMs"> & {
  freshMs?: number;
  /** A browser may not show it once it is stale, not even while it asks again. */
  mustBeFresh?: boolean;
  /** Code to send before and after the value, which is then a JavaScript expression. */
  around?: [before: ReadyBytes, after: ReadyBytes];
};

/** Its `dialect` replaces the route's, where that depends on what was read. */
type Outcome = (Answer | Failed) & { dialect?: Dialect };

/** A hit is answered without a promise, which is faster. */
export type RouteResult = Outcome | Promise<Outcome>;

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
  /** The route gives a document, which takes no callback. Its errors are JSON, unless it has a document for them. */
  document?: { headers: Record<string, string>; errorText?(error: ErrorData): string };
}

const METHODS = "GET, HEAD, OPTIONS";
const OWN_DIALECT: Dialect = {};
const NO_PADDING = ["", ""];

/** The handler of a route that answers GET, HEAD and OPTIONS, as JSONP where a callback is named and else as JSON. */
export function dataHandler(
  service: Service,
  path: string,
  handle: (request: RequestContext) => RouteResult,
  dialectOf?: (query: Query) => Dialect,
): (context: Context) => Response | Promise<Response> {
  return (context) => {
    const { method } = context.req;
    if (method === "OPTIONS") return preflight(context.req.raw, service.settings.trustProxy > 0);
    service.counters.requests++;
    const request = new RequestContext(context, service, path);
    const dialect = dialectOf?.(request.query) ?? OWN_DIALECT;
    let callback: string | undefined;
    const reply = (result: Outcome): Response =>
      result.ok
        ? sendAnswer(request, result, callback, result.dialect ?? dialect)
        : sendError(request, result, callback, result.dialect ?? dialect);
    const replyToThrown = (thrown: unknown): Response =>
      reply({ ok: false, error: toFeedpadError(thrown, service.log) });
    try {
      if (!dialect.document) callback = callbackOf(request.query) ?? dialect.defaultCallback;
      if (method !== "GET" && method !== "HEAD") throw new FeedpadError("bad_request", `Use one of ${METHODS}.`);
      request.query.checkLength();
      const result = handle(request);
      return result instanceof Promise ? result.then(reply).catch(replyToThrown) : reply(result);
    } catch (thrown) {
      return replyToThrown(thrown);
    }
  };
}

/** Adds such a route to an app. */
export function dataRoute(app: Hono, ...route: Parameters<typeof dataHandler>): void {
  app.all(route[1], dataHandler(...route));
}

function sendAnswer(
  request: RequestContext,
  { payload, freshMs, status, isPersonal, mustBeFresh, around }: Answer,
  callback: string | undefined,
  dialect: Dialect,
): Response {
  const caching = request.isOwner
    ? "private, no-store"
    : cacheControl(freshMs, request.service.settings.stale, isPersonal, mustBeFresh);
  const headers = headersOf(callback, status, caching);
  const [prefix, suffix] = paddingOf(callback, dialect.otherArguments?.());
  const value = (callback || around) && payload.argument || payload.body;
  const bodies = around ? [around[0], value, around[1]] : [value];
  if (dialect.document) addDocumentHeaders(request, headers, dialect.document.headers);
  return sendBytes(request.context.req.raw, { bodies, prefix, suffix }, headers, request.service.host.allocate);
}

function sendError(
  request: RequestContext,
  { error: failure, status: cacheStatus }: Failed,
  callback: string | undefined,
  dialect: Dialect,
): Response {
  const { code, retryAfter } = failure;
  const message = request.isOwner ? ownersMessage(failure) : failure.message;
  const error = { code, message, retryAfter };
  const status = ERROR_STATUS[code];
  request.service.counters.errors++;
  request.service.log("error", { path: request.context.req.path.slice(0, 200), code, message });
  const value = dialect.errorValue ? dialect.errorValue(error, status) : { error: { code, message, status } };
  const headers = headersOf(callback, cacheStatus, "no-store");
  if (retryAfter) headers["retry-after"] = String(retryAfter);
  const [prefix, suffix] = paddingOf(callback, dialect.otherArguments?.(error));
  const text = dialect.document?.errorText?.(error);
  if (text) addDocumentHeaders(request, headers, dialect.document!.headers);
  // A script that comes with any status but 200 never runs.
  const httpStatus = callback ? 200 : dialect.errorStatus ?? status;
  return send(request.context.req.raw, text ?? prefix + stringifyJson(value) + suffix, httpStatus, headers);
}

/**
 * A framed page that reloads, or follows its own link, names itself as the Referer, and would pass for one of the
 * service's own. So a page that was asked for by a site outside `origins` is told to send none.
 */
function addDocumentHeaders(
  request: RequestContext,
  headers: Record<string, string>,
  own: Record<string, string>,
): void {
  Object.assign(headers, own);
  if (request.service.origins.isEmpty || !own["content-type"].startsWith("text/html")) return;
  headers["cache-control"] = headers["cache-control"].replace("public", "private");
  if (!request.isFromAllowedPage()) headers["referrer-policy"] = "no-referrer";
}

function paddingOf(callback: string | undefined, others: [unknown[], unknown[]] | undefined): string[] {
  return !callback ? NO_PADDING : others ? paddingAmong(callback, ...others) : padding(callback);
}

/** A page may send any header but those that a proxy in front is believed in. */
function preflight({ headers }: Request, trustsProxy: boolean): Response {
  const asked = headers.get("access-control-request-headers")?.split(",") ?? [];
  const allowed = trustsProxy ? asked.filter((name) => !/^\s*x-forwarded-/i.test(name)).join(",") : "*";
  return new Response(null, {
    status: 204,
    headers: {
      allow: METHODS,
      "access-control-allow-origin": "*",
      "access-control-allow-methods": METHODS,
      "access-control-allow-headers": allowed,
      vary: "Access-Control-Request-Headers",
      "access-control-max-age": "86400",
    },
  });
}
