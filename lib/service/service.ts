import { LRUCache } from "lru-cache";
import { Cache } from "../cache/cache.ts";
import type { Resource } from "../cache/entry.ts";
import { createMemory } from "../cache/memory.ts";
import { SharedStore } from "../../hosts/deno/kv/store.ts";
import { createLog, type Log } from "../util/log.ts";
import { ConfigSchema, placeInConfig } from "../sources/definition.ts";
import { flickrSource } from "../sources/flickr.ts";
import { Source, type SourceContext } from "../sources/source.ts";
import { feedResource } from "../sources/feed-resource.ts";
import { type Guard, parseFeedUrl } from "../upstream/guard.ts";
import { HostList } from "../upstream/host-list.ts";
import { RateLimiter } from "../../routes/http/rate-limiter.ts";
import { createTransport, type Transport } from "../../hosts/sockets.ts";
import { Upstream } from "../upstream/upstream.ts";
import { validate } from "../util/validate.ts";
import { sampleSources } from "../../routes/site/samples/sources.ts";
import { type AppOptions, checkSettings, type Settings } from "./settings.ts";

/** The clock and the network, for tests to replace. */
export interface Surroundings {
  now?(): number;
  transport?: Transport;
}

/** A feed that a caller named. */
export interface NamedFeed {
  /** Its URL, in full. */
  href: string;
  resource: Resource;
}

/** What the routes of one app share. */
export interface Service {
  settings: Settings;
  cache: Cache;
  sources: ReadonlyMap<string, Source>;
  origins: HostList;
  rateLimiter: RateLimiter;
  log: Log;
  counters: { requests: number; errors: number };
  /** Throws for a URL that is malformed or out of bounds. */
  feedAt(url: string): NamedFeed;
  health(): Record<string, string | number>;
}

/** Checks the options, and puts the cache, the upstream client and the sources together. */
export function createService(options: AppOptions, surroundings: Surroundings = {}): Service {
  const { sources: definitions, secrets = {}, kv, log: writeLine = (line) => console.log(line), ...given } = options;
  const { now = () => Date.now(), transport = createTransport() } = surroundings;
  const settings = checkSettings(given, (name) => `The option ${JSON.stringify(name)}`);
  const [ttlMs, staleMs, timeoutMs] = [settings.ttl * 1000, settings.stale * 1000, settings.timeout * 1000];
  const log = createLog(writeLine);
  const upstream = new Upstream(transport, timeoutMs, log);
  const memory = createMemory(settings.cacheMb * 1024 * 1024);
  const store = kv && new SharedStore(kv, now, log);
  const cache = new Cache({ memory, store, staleMs, leaseWaitMs: timeoutMs + 1000, now, log });
  const allowPrivate = new HostList(settings.allowPrivate);
  const guard: Guard = { allow: new HostList(settings.allow), mayBePrivate: (url) => allowPrivate.has(url) };
  const counters = { requests: 0, errors: 0 };

  // Parsing and checking a URL would be a good part of a hit's time.
  const namedFeeds = new LRUCache<string, NamedFeed>({
    max: 500,
    memoMethod(text: string): NamedFeed {
      const url = parseFeedUrl(text);
      return { href: url.href, resource: feedResource(url, ttlMs, guard, upstream.fetch) };
    },
  });

  return {
    settings,
    cache,
    sources: createSources(definitions, { fetch: upstream.fetch, secrets, allowPrivate, ttlMs, timeoutMs }),
    origins: new HostList(settings.origins),
    rateLimiter: new RateLimiter(settings.rate, now),
    log,
    counters,
    feedAt: (url) => namedFeeds.memo(url),
    health: () => ({
      status: "ok",
      store: store?.isHealthy ? "kv" : "memory",
      ...counters,
      ...cache.counters,
      ...upstream.counters,
      upstreamInFlight: upstream.capacity.inFlight,
      cacheEntries: memory.size,
      cacheBytes: memory.calculatedSize,
    }),
  };
}

/** The operator's sources replace built-in ones of the same name. */
function createSources(given: AppOptions["sources"], context: SourceContext): Map<string, Source> {
  const { flickr, ...others } = validate(ConfigSchema, { sources: given }, placeInConfig).sources ?? {};
  const own = Object.entries(others).map(([name, definition]) => new Source(name, definition, context));
  return new Map(
    [...sampleSources(context), flickrSource(flickr, context), ...own].map((source) => [source.name, source]),
  );
}
