/**
 * The feedpad service as a Hono app, to serve or to mount under a path of another app.
 *
 * @module
 */
import type { Hono } from "hono";
import { buildApp } from "../../routes/app.ts";
import { createService } from "../../lib/service/service.ts";
import type { AppOptions } from "../../lib/service/settings.ts";

export type { ParamDefinition, SourceDefinition } from "../../lib/sources/definition.ts";
export type { AppOptions } from "../../lib/service/settings.ts";

/**
 * Hono documents its own class; this name keeps the documentation lint from asking us to.
 *
 * @ignore
 */
type HonoApp = Hono;

/**
 * Makes the service, as a `Hono` app. It reads no environment and no file.
 *
 * @throws {Error} If an option or a source is wrong. The message names it.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Hono } from "hono";
 * import { createApp } from "@feedpad/feedpad/server";
 *
 * const site = new Hono().route("/pad", createApp({ allow: ["blog.example"], ttl: 600 }));
 * const health = await (await site.request("/pad/health")).json();
 * assertEquals(health.status, "ok");
 * ```
 */
export function createApp(options: AppOptions = {}): HonoApp {
  return buildApp(createService(options));
}
