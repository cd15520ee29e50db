import type { ReadResult } from "../../lib/cache/reader.ts";
import type { ReadyBytes } from "../../lib/cache/ready-bytes.ts";
import { isCallbackName } from "../../lib/jsonp/callback-name.ts";
import { padding } from "../../lib/jsonp/wrap.ts";
import type { Service } from "../../lib/service/service.ts";
import { callbackIn } from "./callback.ts";
import { cacheControl, headersOf } from "./headers.ts";
import type { RequestContext } from "./request-context.ts";
import { sendBytes } from "./send-bytes.ts";

/** They are held outside the memory tier's bound, so they are few and small. */
const MAX_HITS = 64;
const MAX_BYTES = 128 * 1024;

/** What a hit has sent, apart from its callback. */
interface Hit {
  bytes: ReadyBytes;
  cacheControl: string;
  until: number;
}

/**
 * The hits of the last second, on a route whose answers depend on the URL alone. A busy page asks the same again and
 * again, and reading its query and looking that up would be a good part of each hit's time.
 */
export class RecentHits {
  readonly #service: Service;
  readonly #now: () => number;
  readonly #hits = new Map<string, Hit>();

  constructor(service: Service) {
    this.#service = service;
    this.#now = service.host.now ?? (() => Date.now());
  }

  /** The answer to a request that differs from a recent hit only in its callback. */
  repeat(request: Request): Response | undefined {
    const { key, callback } = splitUrl(request.url);
    const hit = this.#hits.get(key);
    if (!hit || hit.until <= this.#now() || request.method !== "GET") return;
    if (callback !== undefined && !isCallbackName(callback)) return;
    const { counters, reader, host } = this.#service;
    counters.requests++;
    reader.countHit();
    const [prefix, suffix] = callback ? padding(callback) : ["", ""];
    return sendBytes(
      request,
      { bytes: hit.bytes, prefix, suffix },
      headersOf(callback, "hit", hit.cacheControl),
      host.allocate,
    );
  }

  /** Takes note of a result that came straight from memory, until its `max-age` would read another number. */
  note({ context, query }: RequestContext, result: ReadResult | Promise<ReadResult>): void {
    if (result instanceof Promise || !result.ok) return;
    const { key, callback } = splitUrl(context.req.url);
    const bytes = callback && result.payload.argument || result.payload.body;
    if (bytes.plain.length > MAX_BYTES || callback !== callbackIn(query).name || query.get("jsoncallback")) return;
    if (this.#hits.size >= MAX_HITS) this.#hits.clear();
    this.#hits.set(key, {
      bytes,
      cacheControl: cacheControl(result.freshMs, this.#service.settings.stale),
      until: this.#now() + (result.freshMs % 1000 || 1000),
    });
  }
}

/** The callback as it is written, and the URL without that and without a last `_`, which only gets past caches. */
function splitUrl(url: string): { key: string; callback?: string } {
  const query = url.indexOf("?");
  if (query < 0) return { key: url };
  const last = url.lastIndexOf("&");
  const end = last > query && url.startsWith("&_=", last) ? last : url.length;
  const param = url.startsWith("?callback=", query) ? query : url.indexOf("&callback=", query);
  if (param < 0) return { key: url.slice(0, end) };
  const start = param + "&callback=".length;
  const next = url.indexOf("&", start);
  const stop = next < 0 ? end : next;
  return { key: url.slice(0, start) + url.slice(stop, end), callback: url.slice(start, stop) };
}
