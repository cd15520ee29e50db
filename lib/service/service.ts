import { LRUCache } from "lru-cache";
import { Cache } from "../cache/cache.ts";
import type { Resource } from "../cache/entry.ts";
import { Memory } from "../cache/memory.ts";
import { SharedTier } from "../cache/shared-tier.ts";
import { ConfigSchema, placeInConfig } from "../sources/definition.ts";
import { feedResource } from "../sources/feed-resource.ts";
import { flickrSource } from "../sources/flickr.ts";
import { Source, type SourceContext } from "../sources/source.ts";
import { type Guard, parseFeedUrl } from "../upstream/guard.ts";
import { HostList } from "../upstream/host-list.ts";
import { Upstream } from "../upstream/upstream.ts";
import { createLog, type Log } from "../util/log.ts";
import { validate } from "../util/validate.ts";
import type { Host } from "./host.ts";
import { checkSettings, type ServiceOptions, type Settings } from "./settings.ts";

const MIB = 1024 * 1024;

/** Counts what a client causes, and throws once that is too much. */
export interface RateLimit {
  spend(client: string): void;
}

/** What the routes hand to the service. */
export interface RouteParts {
  samples(context: SourceContext): Source[];
  limitRate(perMinute: number, now: () => number): RateLimit;
}

/** A feed that a caller named. */
export interface NamedFeed {
  /** Its URL, in full. */
  href: string;
  resource: Resource;
}

/** What the routes of one app share. */
export interface Service {
  host: Host;
  settings: Settings;
  cache: Cache;
  sources: ReadonlyMap<string, Source>;
  origins: HostList;
  rateLimiter: RateLimit;
  log: Log;
  counters: { requests: number; errors: number };
  /** Throws for a URL that is malformed or out of bounds. */
  feedAt(url: string): NamedFeed;
  health(): Record<string, string | number>;
}

/** Checks the options, and puts the cache, the upstream client and the sources together. */
export function createService(host: Host, options: ServiceOptions, parts: RouteParts): Service {
  const { sources: definitions, secrets = {}, log: writeLine = (line) => console.log(line), ...given } = options;
  const { now = () => Date.now(), transport, background } = host;
  const settings = checkSettings(given, (name) => `The option ${JSON.stringify(name)}`);
  const [ttlMs, staleMs, timeoutMs] = [settings.ttl * 1000, settings.stale * 1000, settings.timeout * 1000];
  const log = createLog(writeLine);
  const upstream = new Upstream(transport, timeoutMs, log);
  const memory = new Memory(settings.cacheMb * MIB);
  const store = host.openStore?.({ maxBytes: settings.storeMb * MIB, now, log });
  const shared = store && new SharedTier(store);
  const cache = new Cache({ memory, shared, staleMs, leaseWaitMs: timeoutMs + 1000, background, now, log });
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
    host,
    settings,
    cache,
    sources: createSources(definitions, parts, { fetch: upstream.fetch, secrets, allowPrivate, ttlMs, timeoutMs }),
    origins: new HostList(settings.origins),
    rateLimiter: parts.limitRate(settings.rate, now),
    log,
    counters,
    feedAt: (url) => namedFeeds.memo(url),
    health: () => ({
      status: "ok",
      store: store?.describe() ?? "memory",
      ...counters,
      ...cache.counters,
      ...upstream.counters,
      upstreamInFlight: upstream.capacity.inFlight,
      ...memory.usage,
    }),
  };
}

/** The operator's sources replace built-in ones of the same name. */
function createSources(
  given: ServiceOptions["sources"],
  { samples }: RouteParts,
  context: SourceContext,
): Map<string, Source> {
  const { flickr, ...others } = validate(ConfigSchema, { sources: given }, placeInConfig).sources ?? {};
  const own = Object.entries(others).map(([name, definition]) => new Source(name, definition, context));
  return new Map(
    [...samples(context), flickrSource(flickr, context), ...own].map((source) => [source.name, source]),
  );
}
