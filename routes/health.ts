import type { Hono } from "hono";
import { jsonPayload } from "../lib/cache/payload.ts";
import { dataRoute } from "./http/reply.ts";
import type { Service } from "../lib/service/service.ts";

/** `/health`: which store is in use, and this instance's counters. */
export function addHealthRoute(app: Hono, service: Service): void {
  dataRoute(app, service, "/health", () => ({ ok: true, payload: jsonPayload(service.health()) }));
}
