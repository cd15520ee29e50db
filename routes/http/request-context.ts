import type { Context } from "hono";
import type { CacheResult } from "../../lib/cache/cache.ts";
import type { Resource } from "../../lib/cache/entry.ts";
import { FeedpadError } from "../../lib/util/errors.ts";
import { clientOf } from "../../lib/upstream/address.ts";
import { Query } from "./query.ts";
import type { Service } from "../../lib/service/service.ts";

/** One request: what it asks for, who asks, and at which address. */
export class RequestContext {
  readonly context: Context;
  readonly service: Service;
  readonly query: Query;
  /** The route's own path, to which the app's mount path is the rest. */
  readonly #route: string;

  constructor(context: Context, service: Service, route: string) {
    this.context = context;
    this.service = service;
    this.query = new Query(context.req.url);
    this.#route = route;
  }

  header(name: string): string | null {
    return this.context.req.raw.headers.get(name);
  }

  /** Gets a resource through the cache, calling upstream only if this asker may. */
  lookUp(resource: Resource): CacheResult | Promise<CacheResult> {
    return this.service.cache.get(resource, () => this.#admit());
  }

  /** The path that the app is mounted under: empty, or like `/pad`. */
  get mountPath(): string {
    const segments = new URL(this.context.req.url).pathname.replace(/\/$/, "").split("/");
    const ownSegments = this.#route.split("/").filter(Boolean).length;
    return segments.slice(0, segments.length - ownSegments).join("/");
  }

  /** The app's address as the caller sees it, without a last slash. */
  get serviceUrl(): string {
    const { protocol, host, origin } = new URL(this.context.req.url);
    const [scheme, name, prefix] = ["proto", "host", "prefix"].map((part) => this.#forwarded(part));
    const outside = `${scheme === "https" ? "https:" : protocol}//${name ?? host}${prefix ?? ""}`;
    return (URL.parse(outside)?.href ?? origin).replace(/\/$/, "") + this.mountPath;
  }

  #admit(): void {
    const { origins, rateLimiter } = this.service;
    if (!origins.isEmpty) {
      const page = URL.parse(this.header("origin") ?? "") ?? URL.parse(this.header("referer") ?? "");
      if (!page || !(origins.has(page) || page.host === new URL(this.serviceUrl).host)) {
        const message = "This service fetches only for its owner's sites, told by Origin or Referer. " +
          "Its owner can add yours to FEEDPAD_ORIGINS.";
        throw new FeedpadError("forbidden_origin", message);
      }
    }
    rateLimiter.spend(
      clientOf(this.#forwarded("for") ?? this.service.host.peerAddress(this.context.req.raw, this.context.env) ?? ""),
    );
  }

  /** Each proxy appends what it saw, so only the last few entries are not the caller's own invention. */
  #forwarded(part: string): string | undefined {
    const { trustProxy } = this.service.settings;
    const entries = trustProxy ? this.header(`x-forwarded-${part}`)?.split(",") : undefined;
    return entries?.[Math.max(entries.length - trustProxy, 0)].trim() || undefined;
  }
}
