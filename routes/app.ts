import { type Context, Hono, type MiddlewareHandler } from "hono";
import { FeedpadError } from "../lib/util/errors.ts";
import { addScriptRoutes } from "./scripts.ts";
import { addFeedrappRoutes } from "./compat/feedrapp/route.ts";
import { addFlickrRoutes } from "./compat/flickr/route.ts";
import { addGoogleFeedRoutes } from "./compat/google/route.ts";
import { addRss2jsonRoutes } from "./compat/rss2json/route.ts";
import { addFeedRoute } from "./feed.ts";
import { addXmlFeedRoutes } from "./feed-xml.ts";
import { addHealthRoute } from "./health.ts";
import { addOpenApiRoute } from "./openapi/route.ts";
import { addOwnerRoutes } from "./owner/routes.ts";
import { addSavedRoutes } from "./saved/routes.ts";
import { addEmbedRoute } from "./embed/route.ts";
import { addPages } from "./site/routes.ts";
import { dataHandler } from "./http/reply.ts";
import type { Host } from "../lib/service/host.ts";
import { createService, type Service } from "../lib/service/service.ts";
import type { ServiceOptions } from "../lib/service/settings.ts";
import { sampleSources } from "./site/samples/sources.ts";
import { addSourcesRoute } from "./sources.ts";
import { VIEWS } from "./views.ts";

const ANY_PATH = "/:unknown{.+}";

/** The service that these routes need, on a host. */
export function serviceOn(host: Host, options: ServiceOptions): Service {
  return createService(host, options, { views: VIEWS, samples: sampleSources });
}

/** Every route of a service. There is no middleware: a request that matches one handler is answered without a promise. */
export function buildApp(service: Service): Hono {
  const app = new Hono();
  addFeedRoute(app, service);
  addXmlFeedRoutes(app, service);
  addSourcesRoute(app, service);
  addRss2jsonRoutes(app, service);
  addGoogleFeedRoutes(app, service);
  addFlickrRoutes(app, service);
  addFeedrappRoutes(app, service);
  addOwnerRoutes(app, service);
  addSavedRoutes(app, service);
  addHealthRoute(app, service);
  addOpenApiRoute(app, service);
  addScriptRoutes(app);
  addEmbedRoute(app, service);
  addPages(app, service);
  const notFound = dataHandler(service, "/", () => {
    throw new FeedpadError("not_found", "There is no such route. /openapi.json lists them.");
  });
  // A mounted app loses its `notFound`. Only an app that mounts this one reads `routes`, so no hit of ours is slowed.
  app.routes.push({ ...app.routes[0], method: "ALL", path: ANY_PATH, handler: lastResort(notFound) });
  return app.notFound(notFound);
}

/** Answers only what the mounting app has no answer for either, and only under a path that is ours. */
function lastResort(notFound: (context: Context) => Response | Promise<Response>): MiddlewareHandler {
  return async (context, next) => {
    // The helpers of `hono/route` would fail where the mounting app has a copy of Hono of its own.
    const { routePath, routeIndex, matchedRoutes } = context.req;
    if (routePath === ANY_PATH || routeIndex < matchedRoutes.length - 1) return await next();
    return notFound(context);
  };
}
