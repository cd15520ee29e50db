import type { Hono } from "hono";
import type { Resource } from "../lib/cache/entry.ts";
import { FeedpadError } from "../lib/util/errors.ts";
import type { Source } from "../lib/sources/source.ts";
import type { RequestContext } from "./http/request-context.ts";
import { readChosen } from "./feed.ts";
import { choiceOf } from "./feed-query.ts";
import { FEED_VIEW } from "./feed-views.ts";
import { SERVICE_PARAM } from "./site/samples/sources.ts";
import { dataRoute } from "./http/reply.ts";
import type { Service } from "../lib/service/service.ts";

/** `/sources/NAME`: a web API that the operator has named. */
export function addSourcesRoute(app: Hono, service: Service): void {
  dataRoute(app, service, "/sources/:name", (request) => {
    const source = sourceNamed(service, request.context.req.param("name")!);
    const { format, pick } = source.definition;
    checkAs(request, source);
    const subject = resourceOf(request, source);
    if (format !== "feed") return request.read(subject);
    return readChosen(request, FEED_VIEW, pick, { subject, choice: choiceOf(request, source.params) });
  });
}

export function sourceNamed(service: Service, name: string): Source {
  const source = service.sources.get(name);
  if (!source) throw new FeedpadError("not_found", "There is no source of that name. /openapi.json lists them.");
  return source;
}

/** Callers trust the `content_html` of an answer to `as=feed`, so not even a source's own `as` gets around this. */
function checkAs({ query }: RequestContext, { name, definition, params }: Source): void {
  for (const value of query.getAll("as")) {
    const asked = value.trim().toLowerCase();
    if (asked === "feed" && definition.format !== "feed") {
      const message = `The source "${name}" is no feed, so its HTML is not sanitised. Ask without the parameter "as".`;
      throw new FeedpadError("bad_request", message);
    }
    if (asked && asked !== "feed" && !params.some((param) => param.name === "as")) {
      throw new FeedpadError("bad_request", 'The parameter "as" must be feed.');
    }
  }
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
