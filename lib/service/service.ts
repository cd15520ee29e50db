import type { Reader } from "../cache/reader.ts";
import type { View } from "../cache/view.ts";
import { Catalog } from "../sources/catalog.ts";
import { ConfigSchema, placeInConfig, type SourceDefinition } from "../sources/named/definition.ts";
import { flickrSource } from "../sources/named/flickr.ts";
import { UnsetSecretError } from "../sources/decoding/secrets.ts";
import { Source, type SourceContext } from "../sources/named/source.ts";
import { sourceWithoutSecret } from "../sources/named/source-without-secret.ts";
import type { Guard } from "../upstream/guard.ts";
import { HostList } from "../upstream/host-list.ts";
import { Upstream } from "../upstream/upstream.ts";
import { JobRunner } from "../util/jobs.ts";
import { MAX_BODY_BYTES } from "../util/limits.ts";
import { createLog, type Log } from "../util/log.ts";
import { validate } from "../util/validate.ts";
import { type Caches, createCaches } from "./caches.ts";
import type { Host } from "./host.ts";
import { jobsWith } from "./jobs.ts";
import { RateLimiter } from "./rate-limiter.ts";
import { createSaved, type Saved } from "./saved.ts";
import { checkSettings, type ServiceOptions, type Settings } from "./settings.ts";

/** What the routes hand to the service. */
export interface RouteParts {
  views: View[];
  samples(context: SourceContext): Source[];
}

/** What the routes of one app share. */
export interface Service {
  host: Host;
  settings: Settings;
  reader: Reader;
  /** What the reader is made of, for a host that spreads the resources over several instances. */
  caches: Caches;
  catalog: Catalog;
  /** Whether the owner's key is set. */
  isClosed: boolean;
  saved: Saved;
  origins: HostList;
  rateLimiter: RateLimiter;
  log: Log;
  counters: { requests: number; errors: number };
  now(): number;
  health(): Record<string, string | number>;
}

/** Checks the options, and puts the cache, the upstream client and the sources together. */
export function createService(host: Host, options: ServiceOptions, parts: RouteParts): Service {
  const { sources: definitions, widgets, secrets = {}, log: writeLine = (line) => console.log(line), ...given } =
    options;
  const { now = () => Date.now(), transport, threads, nextStarts, maxBodyBytes = MAX_BODY_BYTES } = host;
  const { ownerKey, ...settings } = checkSettings(given, (name) => `The option ${JSON.stringify(name)}`);
  const [ttlMs, timeoutMs] = [settings.ttl * 1000, settings.timeout * 1000];
  const isClosed = ownerKey !== undefined;
  const log = createLog(writeLine);
  const jobs = new JobRunner(jobsWith(parts.views), threads, maxBodyBytes, log);
  const upstream = new Upstream({ transport, timeoutMs, maxBodyBytes, userAgent: settings.userAgent, log });
  const calls = { fetch: upstream.fetch, jobs, ttlMs };
  const allowPrivate = new HostList(settings.allowPrivate);
  const guard: Guard = { allow: new HostList(settings.allow), mayBePrivate: (url) => allowPrivate.has(url) };
  const sourceContext = { ...calls, secrets, allowPrivate, timeoutMs, log, nextStarts };
  const sources = createSources(definitions, parts, sourceContext, host);
  const catalog = new Catalog(sources, { ...calls, guard, now, isClosed });
  const caches = createCaches({ ...host, now, maxBodyBytes }, settings, jobs, catalog, log);
  const counters = { requests: 0, errors: 0 };

  return {
    host,
    settings,
    reader: caches.readerWith(caches.lookUp),
    caches,
    catalog,
    isClosed,
    saved: createSaved({ ownerKey, widgets }, { repository: host.repository, catalog, now, log }),
    origins: new HostList(settings.origins),
    rateLimiter: new RateLimiter(settings.rate, now),
    log,
    counters,
    now,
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
  { toleratesUnsetSecrets }: Host,
): Source[] {
  const { flickr, ...others } = validate(ConfigSchema, { sources: given }, placeInConfig).sources ?? {};
  const make = (name: string, definition: SourceDefinition): Source => {
    try {
      return name === "flickr" ? flickrSource(definition, context) : new Source(name, definition, context);
    } catch (error) {
      if (!toleratesUnsetSecrets || !(error instanceof UnsetSecretError)) throw error;
      return sourceWithoutSecret(name, definition, error.secret, context);
    }
  };
  const own = Object.entries(others).map(([name, definition]) => make(name, definition));
  return [...samples(context), flickr ? make("flickr", flickr) : flickrSource(undefined, context), ...own];
}
