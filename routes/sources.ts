import type { Hono } from "hono";
import type { Resource } from "../lib/cache/entry.ts";
import { FeedpadError } from "../lib/util/errors.ts";
import type { Source } from "../lib/sources/source.ts";
import type { RequestContext } from "./http/request-context.ts";
import { readChosen } from "./feed.ts";
import { choiceOf } from "./feed-query.ts";
import { FEED_VIEW } from "./feed-views.ts";
import { SERVICE_PARAM } from "./site/samples/sources.ts";
import { dataRoute, type RouteResult } from "./http/reply.ts";
import type { Service } from "../lib/service/service.ts";

/** `/sources/NAME`: a web API that the operator has named. */
export function addSourcesRoute(app: Hono, service: Service): void {
  const sourceOf = ({ context }: RequestContext): Source => sourceNamed(service, context.req.param("name")!);
  dataRoute(app, service, "/sources/:name", (request) => readSource(request, sourceOf(request)));
  // Callers trust this route's `content_html`. A parameter would not do, since an older instance would ignore it.
  dataRoute(app, service, "/sources/:name/feed", (request) => {
    const source = sourceOf(request);
    if (source.definition.format === "feed") return readSource(request, source);
    const message = `The source "${source.name}" is no feed, so its HTML is not sanitised. Leave out the last /feed.`;
    throw new FeedpadError("not_found", message);
  });
}

function readSource(request: RequestContext, source: Source): RouteResult {
  const { format, pick } = source.definition;
  const subject = resourceOf(request, source);
  if (format !== "feed") return request.read(subject);
  return readChosen(request, FEED_VIEW, pick, { subject, choice: choiceOf(request, source.params) });
}

export function sourceNamed(service: Service, name: string): Source {
  const source = service.sources.get(name);
  if (!source) throw new FeedpadError("not_found", "There is no source of that name. /openapi.json lists them.");
  return source;
}

/** A source with the query's parameters, or with `values` where it has them. */
export function resourceOf(request: RequestContext, source: Source, values: Map<string, string> = new Map()): Resource {
  return source.resource((name) =>
    name === SERVICE_PARAM && source.isSample ? ownAddress(request) : values.get(name) ?? request.query.get(name)
  );
}

/** Behind a proxy that strips a path and does not say so, only the page knows that path. The host stays our own. */
function ownAddress({ query, serviceUrl }: RequestContext): string {
  const given = URL.parse(query.get(SERVICE_PARAM) ?? "");
  const isOwn = given?.host === new URL(serviceUrl).host && /^https?:$/.test(given.protocol);
  return isOwn ? given.origin + given.pathname.replace(/\/$/, "") : serviceUrl;
}
