import type { Hono } from "hono";
import type { Resource } from "../lib/cache/entry.ts";
import { FeedpadError } from "../lib/util/errors.ts";
import type { Source } from "../lib/sources/source.ts";
import type { RequestContext } from "./http/request-context.ts";
import { FEED_VIEW } from "./feed.ts";
import { SERVICE_PARAM } from "./site/samples/sources.ts";
import { dataRoute } from "./http/reply.ts";
import type { Service } from "../lib/service/service.ts";

/** `/sources/NAME`: a web API that the operator has named. */
export function addSourcesRoute(app: Hono, service: Service): void {
  dataRoute(app, service, "/sources/:name", (request) => {
    const source = service.sources.get(request.context.req.param("name")!);
    if (!source) throw new FeedpadError("not_found", "There is no source of that name. /openapi.json lists them.");
    const { format, pick } = source.definition;
    const resource = resourceOf(request, source);
    if (format !== "feed") return request.read(resource);
    return request.read(resource, FEED_VIEW, { limit: request.query.count("limit"), pick });
  });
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
