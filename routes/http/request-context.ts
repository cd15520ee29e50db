import type { Context } from "hono";
import type { Caller, Reading, ReadResult } from "../../lib/cache/reader.ts";
import type { View } from "../../lib/cache/view.ts";
import type { Service } from "../../lib/service/service.ts";
import { clientOf } from "../../lib/upstream/address.ts";
import { FeedpadError } from "../../lib/util/errors.ts";
import { Query } from "./query.ts";

/** What a proxy's headers may hold. Anything else, such as a prefix that starts with `@`, could name another host. */
const FORWARDED_HOST = /^([\w.-]+|\[[\da-f:.]+\])(:\d+)?$/i;
const FORWARDED_PREFIX = /^(\/[\w.~%!$&+=:@-]+)+\/?$/;

/** One request: what it asks for, who asks, and at which address. */
export class RequestContext implements Caller {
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

  /** Gets a resource, or a view of one or of several, through the cache. It calls upstream only if this asker may. */
  read<Params>(subject: Reading["subject"], view?: View<Params>, params?: Params): ReadResult | Promise<ReadResult> {
    return this.service.reader.read({ subject, view, params }, this);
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
    const scheme = this.#forwarded("proto") === "https" ? "https:" : protocol;
    const outside = URL.parse(`${scheme}//${this.#forwarded("host")?.match(FORWARDED_HOST)?.[0] ?? host}`);
    const prefix = this.#forwarded("prefix")?.match(FORWARDED_PREFIX)?.[0].replace(/\/$/, "") ?? "";
    return (outside?.origin ?? origin) + prefix + this.mountPath;
  }

  get client(): string {
    const { req, env } = this.context;
    return clientOf(this.#forwarded("for") ?? this.service.host.peerAddress(req.raw, env) ?? "");
  }

  checkOrigin(): void {
    const { origins } = this.service;
    if (origins.isEmpty) return;
    const page = URL.parse(this.header("origin") ?? "") ?? URL.parse(this.header("referer") ?? "");
    if (page && (origins.has(page) || this.#isOwn(page))) return;
    const message = "This service fetches only for its owner's sites, told by Origin or Referer. " +
      "Its owner can add yours to FEEDPAD_ORIGINS.";
    throw new FeedpadError("forbidden_origin", message);
  }

  spend(calls: number): void {
    this.service.rateLimiter.spend(this.client, calls);
  }

  /** A proxy may pass on an `X-Forwarded-Host` that a page made up, but no page can make up `Sec-Fetch-Site`. */
  #isOwn(page: URL): boolean {
    const isForeign = /^(cross|same)-site$/.test(this.header("sec-fetch-site") ?? "");
    return !isForeign && page.host === new URL(this.serviceUrl).host;
  }

  /** Each proxy appends what it saw, so only the last few entries are not the caller's own invention. */
  #forwarded(part: string): string | undefined {
    const { trustProxy } = this.service.settings;
    const entries = trustProxy ? this.header(`x-forwarded-${part}`)?.split(",") : undefined;
    return entries?.[Math.max(entries.length - trustProxy, 0)].trim() || undefined;
  }
}
