/**
 * The feedpad service as a Hono app, to serve or to mount under a path of another app.
 *
 * @module
 */
import type { Hono } from "hono";
import type { StoreContext } from "../../lib/cache/store.ts";
import type { ServiceOptions } from "../../lib/service/settings.ts";
import { buildApp, serviceOn } from "../../routes/app.ts";
import { fileRepository } from "../data-file.ts";
import { denoHost } from "./host.ts";
import { kvRepository } from "./kv/repository.ts";
import { KvStore } from "./kv/store.ts";

export type { WidgetDefinition } from "../../lib/saved/widget.ts";
export type { ServiceOptions } from "../../lib/service/settings.ts";
export type { ParamDefinition, SourceDefinition } from "../../lib/sources/named/definition.ts";

/** Options of `createApp`. */
export interface AppOptions extends ServiceOptions {
  /** An open store to share answers through. Without it they are kept in memory alone. */
  kv?: Deno.Kv;
  /** Where to keep the saved widgets: a file's path, or an open database that lasts. Without it, saving is refused. */
  data?: string | Deno.Kv;
}

/**
 * Hono documents its own class; this name keeps the documentation lint from asking us to.
 *
 * @ignore
 */
type HonoApp = Hono;

/**
 * Makes the service, as a `Hono` app. It reads no environment, and no file but `data`.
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
  const { kv, data, ...others } = options;
  const repository = typeof data === "string" ? fileRepository(data) : data && kvRepository(() => data);
  const openStore = kv && ((context: StoreContext) => new KvStore(() => kv, context));
  // The process belongs to the caller, who decides when it ends.
  return buildApp(serviceOn({ ...denoHost(() => {}), openStore, repository }, others));
}
