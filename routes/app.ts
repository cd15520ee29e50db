import { Hono } from "hono";
import { FeedpadError } from "../lib/util/errors.ts";
import { addScriptRoutes } from "./scripts.ts";
import { addFlickrRoute } from "./compat/flickr/route.ts";
import { addGoogleFeedRoutes } from "./compat/google/route.ts";
import { addRss2jsonRoute } from "./compat/rss2json/route.ts";
import { addFeedRoute } from "./feed.ts";
import { addHealthRoute } from "./health.ts";
import { addOpenApiRoute } from "./openapi/route.ts";
import { addPages } from "./site/routes.ts";
import { dataHandler } from "./http/reply.ts";
import type { Host } from "../lib/service/host.ts";
import { createService, type Service } from "../lib/service/service.ts";
import type { ServiceOptions } from "../lib/service/settings.ts";
import { RateLimiter } from "./http/rate-limiter.ts";
import { sampleSources } from "./site/samples/sources.ts";
import { addSourcesRoute } from "./sources.ts";

/** The service that these routes need, on a host. */
export function serviceOn(host: Host, options: ServiceOptions): Service {
  return createService(host, options, {
    samples: sampleSources,
    limitRate: (perMinute, now) => new RateLimiter(perMinute, now),
  });
}

/** Every route of a service. There is no middleware: a request that matches one handler is answered without a promise. */
export function buildApp(service: Service): Hono {
  const app = new Hono();
  addFeedRoute(app, service);
  addSourcesRoute(app, service);
  addRss2jsonRoute(app, service);
  addGoogleFeedRoutes(app, service);
  addFlickrRoute(app, service);
  addHealthRoute(app, service);
  addOpenApiRoute(app, service);
  addScriptRoutes(app);
  addPages(app, service);
  return app.notFound(dataHandler(service, "/", () => {
    throw new FeedpadError("not_found", "There is no such route. /openapi.json lists them.");
  }));
}
