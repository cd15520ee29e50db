import type { Hono } from "hono";
import { dataRoute } from "../http/reply.ts";
import type { Service } from "../../lib/service/service.ts";
import { openApiDocument } from "./document.ts";

const FRESH_MS = 300_000;

/** `/openapi.json`. */
export function addOpenApiRoute(app: Hono, service: Service): void {
  dataRoute(app, service, "/openapi.json", () => ({
    payload: service.cache.view("openapi", () => openApiDocument(service.sources.values())),
    freshMs: FRESH_MS,
  }));
}
