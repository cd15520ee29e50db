import { LRUCache } from "lru-cache";
import type { Resource } from "../cache/entry.ts";
import type { Reader } from "../cache/reader.ts";
import type { View } from "../cache/view.ts";
import { ConfigSchema, placeInConfig } from "../sources/definition.ts";
import { type FeedContext, feedResource } from "../sources/feed-resource.ts";
import { flickrSource } from "../sources/flickr.ts";
import { pagePictureResource } from "../sources/page-picture.ts";
import { Source, type SourceContext } from "../sources/source.ts";
import { type Guard, parseFeedUrl } from "../upstream/guard.ts";
import { HostList } from "../upstream/host-list.ts";
import { Upstream } from "../upstream/upstream.ts";
import { JobRunner } from "../util/jobs.ts";
import { MAX_BODY_BYTES } from "../util/limits.ts";
import { createLog, type Log } from "../util/log.ts";
import { validate } from "../util/validate.ts";
import { type Caches, createCaches } from "./caches.ts";
import type { Host } from "./host.ts";
import { jobsWith } from "./jobs.ts";
import { checkSettings, type ServiceOptions, type Settings } from "./settings.ts";

/** Counts what a client causes, in upstream calls, and throws once that is too much. */
export interface RateLimit {
  spend(client: string, calls: number): void;
}

/** What the routes hand to the service. */
export interface RouteParts {
  views: View[];
  samples(context: SourceContext): Source[];
  limitRate(perMinute: number, now: () => number): RateLimit;
}

/** What the routes of one app share. */
export interface Service {
  host: Host;
  settings: Settings;
  reader: Reader;
  /** What the reader is made of, for a host that spreads the resources over several instances. */
  caches: Caches;
  sources: ReadonlyMap<string, Source>;
  origins: HostList;
  rateLimiter: RateLimit;
  log: Log;
  counters: { requests: number; errors: number };
  /** Throws for a URL that is malformed or out of bounds. */
  feedAt(url: string): Resource;
  /** The picture of the page at a link. Throws as `feedAt` does. */
  pictureAt(link: string): Resource;
  /** Makes the resource that another instance has described. */
  resourceFrom(recipe: Resource["recipe"]): Resource;
  health(): Record<string, string | number>;
}

/** Checks the options, and puts the cache, the upstream client and the sources together. */
export function createService(host: Host, options: ServiceOptions, parts: RouteParts): Service {
  const { sources: definitions, secrets = {}, log: writeLine = (line) => console.log(line), ...given } = options;
  const { now = () => Date.now(), transport, threads, maxBodyBytes = MAX_BODY_BYTES } = host;
  const settings = checkSettings(given, (name) => `The option ${JSON.stringify(name)}`);
  const [ttlMs, timeoutMs] = [settings.ttl * 1000, settings.timeout * 1000];
  const log = createLog(writeLine);
  const jobs = new JobRunner(jobsWith(parts.views), threads, maxBodyBytes);
  const upstream = new Upstream({ transport, timeoutMs, maxBodyBytes, userAgent: settings.userAgent, log });
  const { fetch } = upstream;
  const allowPrivate = new HostList(settings.allowPrivate);
  const guard: Guard = { allow: new HostList(settings.allow), mayBePrivate: (url) => allowPrivate.has(url) };
  const feedContext: FeedContext = { fetch, jobs, guard, ttlMs, now };
  const sources = createSources(definitions, parts, { fetch, jobs, secrets, allowPrivate, ttlMs, timeoutMs });
  const caches = createCaches({ ...host, now, maxBodyBytes }, settings, jobs, log);
  const counters = { requests: 0, errors: 0 };

  // Parsing and checking a URL would be a good part of a hit's time.
  const feeds = new LRUCache<string, Resource>({
    max: 500,
    memoMethod: (text) => feedResource(parseFeedUrl(text), feedContext),
  });

  const makers: Record<string, (...args: string[]) => Resource> = {
    feed: (url) => feeds.memo(url),
    picture: (link) => pagePictureResource(link, feedContext),
    source(name, ...values) {
      const source = sources.get(name)!;
      return source.resource((param) => values[source.params.findIndex((known) => known.name === param)]);
    },
  };

  return {
    host,
    settings,
    reader: caches.readerWith(caches.lookUp),
    caches,
    sources,
    origins: new HostList(settings.origins),
    rateLimiter: parts.limitRate(settings.rate, now),
    log,
    counters,
    feedAt: (url) => feeds.memo(url),
    pictureAt: makers.picture,
    resourceFrom: ([kind, ...args]) => makers[kind](...args),
    health: () => ({
      status: "ok",
      ...caches.health(),
      ...counters,
      ...upstream.counters,
      upstreamInFlight: upstream.capacity.inFlight,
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
  return new Map([...samples(context), flickrSource(flickr, context), ...own].map((source) => [source.name, source]));
}
