import type { Hono } from "hono";
import type { Resource } from "../lib/cache/entry.ts";
import { FeedpadError } from "../lib/util/errors.ts";
import type { Source } from "../lib/sources/source.ts";
import { answerWith } from "./http/answer.ts";
import type { RequestContext } from "./http/request-context.ts";
import { limited } from "./feed.ts";
import { isSample, SERVICE_PARAM } from "./site/samples/sources.ts";
import { dataRoute } from "./http/reply.ts";
import type { Service } from "../lib/service/service.ts";

/** `/sources/NAME`: a web API that the operator has named. */
export function addSourcesRoute(app: Hono, service: Service): void {
  dataRoute(app, service, "/sources/:name", (request) => {
    const source = service.sources.get(request.context.req.param("name")!);
    if (!source) throw new FeedpadError("not_found", "There is no source of that name. /openapi.json lists them.");
    const { format, pick } = source.definition;
    const limit = format === "feed" ? request.query.count("limit") : undefined;
    return answerWith(
      request,
      resourceOf(request, source),
      (entry) => format === "feed" ? limited(request, entry, limit, pick) : entry.payload,
    );
  });
}

/** A source with the query's parameters, or with `values` where it has them. */
export function resourceOf(request: RequestContext, source: Source, values: Map<string, string> = new Map()): Resource {
  return source.resource((name) =>
    values.get(name) ??
      (request.query.get(name) || (name === SERVICE_PARAM && isSample(source) ? request.serviceUrl : undefined))
  );
}
