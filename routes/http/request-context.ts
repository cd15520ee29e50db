import type { Context } from "hono";
import { type Caller, FREE_CALLER, type ReadRequest, type ReadResult } from "../../lib/cache/reader.ts";
import type { View } from "../../lib/cache/view.ts";
import type { Resource } from "../../lib/cache/entry.ts";
import { type ItemsQuery, itemsRequest } from "../../lib/items/items-query.ts";
import type { ChosenView } from "../../lib/items/views.ts";
import type { Catalog } from "../../lib/sources/catalog.ts";
import type { Source } from "../../lib/sources/named/source.ts";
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
  /** Whether the request has the owner's key. One with a wrong key is a stranger's. */
  readonly isOwner: boolean;
  /** Why the key that it has was not taken. */
  readonly keyError?: FeedpadError;
  /** The route's own path, to which the app's mount path is the rest. */
  readonly #route: string;

  constructor(context: Context, service: Service, route: string) {
    this.context = context;
    this.service = service;
    this.query = new Query(context.req.url);
    this.#route = route;
    const verdict = service.saved.key?.check(this.header("authorization"), this);
    this.isOwner = verdict === true;
    if (verdict instanceof FeedpadError) this.keyError = verdict;
  }

  header(name: string): string | null {
    return this.context.req.raw.headers.get(name);
  }

  /** Gets a resource, or a view of one or of several, through the cache. It calls upstream only if this caller may. */
  read<Params>(
    subject: ReadRequest["subject"],
    view?: View<Params>,
    params?: Params,
  ): ReadResult | Promise<ReadResult> {
    return this.#read({ subject, view, params }, true);
  }

  /** Gets a view of the items that a query chooses. */
  readItems<Options>(query: ItemsQuery, view: ChosenView<Options>, options: Options): ReadResult | Promise<ReadResult> {
    const { offset, q, where, item, sort_by } = query.choice;
    return this.#read(itemsRequest(query, view, options), !(offset || q || where || item || sort_by));
  }

  /** What an address that this caller gave names. Throws for one that is malformed or out of bounds. */
  feedAt(address: string): Resource {
    return this.#catalog.feedAt(address, (claims) => this.#home(claims));
  }

  /** A source with the query's parameters, or with `values` where it has them. */
  resourceOf(source: Source, values?: Map<string, string>): Resource {
    const given = (name: string): string | undefined => values?.get(name) ?? this.query.get(name);
    return this.#catalog.sourceWith(source, given, (claims) => this.#home(claims));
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

  /** Whether the page that asks may cause an upstream call. */
  isFromAllowedPage(): boolean {
    const { origins } = this.service;
    if (origins.isEmpty) return true;
    const page = URL.parse(this.header("origin") ?? "") ?? URL.parse(this.header("referer") ?? "");
    return page !== null && (origins.has(page) || this.#isOwn(page));
  }

  /** Browsers send `Sec-Fetch-Site` only over HTTPS and to localhost. Elsewhere, `Origin` has to tell. */
  isFromOtherSite(): boolean {
    const [site, origin] = [this.header("sec-fetch-site"), this.header("origin")];
    if (site !== null) return site !== "same-origin";
    return origin !== null && URL.parse(origin)?.host !== new URL(this.serviceUrl).host;
  }

  checkOrigin(): void {
    if (this.isFromAllowedPage()) return;
    const message = "This service fetches only for its owner's sites, told by Origin or Referer. " +
      "Its owner can add yours to FEEDPAD_ORIGINS.";
    throw new FeedpadError("forbidden_origin", message);
  }

  spend(calls: number): void {
    this.service.rateLimiter.spend(this.client, calls);
  }

  get #catalog(): Catalog {
    return this.isOwner ? this.service.catalog.owners : this.service.catalog;
  }

  #read(request: ReadRequest, isFirstPage: boolean): ReadResult | Promise<ReadResult> {
    const { reader, isClosed } = this.service;
    // An open instance saves no widgets, so no owner is kept from saving if its quota of writes is used up.
    request.isStorable = isFirstPage && !isClosed;
    return this.isOwner ? reader.read({ ...request, isOwners: true }, FREE_CALLER) : reader.read(request, this);
  }

  /** Behind a proxy that strips a path and does not say so, only the page knows that path. The host stays our own. */
  #home(claims = ""): string {
    const { serviceUrl } = this;
    const given = URL.parse(claims);
    const isOwn = given?.host === new URL(serviceUrl).host && /^https?:$/.test(given.protocol);
    return isOwn ? given.origin + given.pathname.replace(/\/$/, "") : serviceUrl;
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
