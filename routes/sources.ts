import type { Hono } from "hono";
import { FEED_VIEW } from "../lib/items/views.ts";
import type { Service } from "../lib/service/service.ts";
import type { Source } from "../lib/sources/named/source.ts";
import { FeedpadError } from "../lib/util/errors.ts";
import { choiceOf } from "./feed-query.ts";
import { dataRoute, type RouteResult } from "./http/reply.ts";
import type { RequestContext } from "./http/request-context.ts";

/** `/sources/NAME`: a web API that the operator has named. */
export function addSourcesRoute(app: Hono, service: Service): void {
  const sourceOf = ({ context }: RequestContext): Source => service.catalog.source(context.req.param("name")!);
  dataRoute(app, service, "/sources/:name", (request) => readSource(request, sourceOf(request)));
  // Callers trust this route's `content_html`. A parameter would not do, since an older instance would ignore it.
  dataRoute(app, service, "/sources/:name/feed", (request) => {
    const source = sourceOf(request);
    if (source.givesItems) return readSource(request, source);
    const message = `The source "${source.name}" is no feed, so its HTML is not sanitised. Leave out the last /feed.`;
    throw new FeedpadError("not_found", message);
  });
}

function readSource(request: RequestContext, source: Source): RouteResult {
  const subject = request.resourceOf(source);
  if (!source.givesItems) return request.read(subject);
  const choice = choiceOf(request, request.query, source.params);
  return request.readItems({ subject, choice }, FEED_VIEW, source.definition.pick);
}
