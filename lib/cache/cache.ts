import type { ErrorData } from "../util/error-data.ts";
import { InFlight } from "../util/in-flight.ts";
import { within } from "../util/timing.ts";
import { type Admit, type CacheEntry, freshMsOf, type Resource } from "./entry.ts";
import { standingError } from "./failure.ts";
import { type CacheContext, type Refresh, Refresher } from "./refresher.ts";
import type { SharedState } from "./shared-tier.ts";

/** How long a stale copy waits for its refresh. With the time to answer, callers wait at most 250 ms. */
const STALE_WAIT_MS = 225;
/** On a quiet site a copy can be days old. One older than OLD_LIFETIMES waits this long, which most upstreams need. */
const OLD_WAIT_MS = 2000;
const OLD_LIFETIMES = 12;
/** How long a stale copy waits for the store to offer a fresher one, before its caller starts a refresh. */
const STALE_STORE_WAIT_MS = 100;

/** In the words of RFC 9211: whether an upstream call was waited for, and why. */
export type CacheStatus = "hit" | "miss" | "stale";

/** There is nothing to serve. It has no status if the request was refused, or never met the cache. */
export interface Failed {
  ok: false;
  error: ErrorData;
  status?: CacheStatus;
  /** For how many more milliseconds the upstream is left alone, so that the answer stays the same. */
  pauseMs?: number;
  /** This caller was refused, and another may not be, so the result must not be kept or shared. */
  isPersonal?: boolean;
}

/** A copy to serve and how much longer it is fresh, or why there is none. `lastError` is why a copy is stale. */
export type CacheResult =
  | { ok: true; entry: CacheEntry; freshMs: number; status: CacheStatus; isPersonal?: boolean; lastError?: ErrorData }
  | Failed;

/** Decides what each caller gets: a fresh copy, a stale one, a new one or an error. */
export class Cache {
  readonly #context: CacheContext;
  readonly #refresher: Refresher;
  readonly #storeReads = new InFlight<SharedState | undefined>();

  constructor(context: CacheContext) {
    this.#context = context;
    this.#refresher = new Refresher(context);
  }

  /** A fresh copy in memory is given at once, without a promise. */
  get(resource: Resource, admit: Admit): CacheResult | Promise<CacheResult> {
    const entry = this.#context.memory.copies.get(resource.key);
    return entry && this.#freshMs(entry, resource) > 0
      ? this.#found(entry, resource, "hit")
      : this.#getFromStoreOrUpstream(resource, admit);
  }

  async #getFromStoreOrUpstream(resource: Resource, admit: Admit): Promise<CacheResult> {
    const { key } = resource;
    const askedAt = performance.now();
    const firstRead = this.#standingError(key) || this.#refresher.flightOf(key) ? undefined : this.#readStore(key);
    const stored = firstRead && await (this.#usable(resource) ? within(STALE_STORE_WAIT_MS, firstRead) : firstRead);
    const copy = this.#usable(resource, stored?.entry);
    if (copy && this.#freshMs(copy, resource) > 0) return this.#found(copy, resource, "hit");
    const refresh = { resource, previous: copy, firstRead, admit };
    return copy ? this.#refreshStale(refresh, copy, askedAt) : this.#loadMissing(refresh);
  }

  /** With no copy to serve, the caller waits for as long as the upstream takes. */
  async #loadMissing(refresh: Refresh): Promise<CacheResult> {
    const { resource } = refresh;
    const error = this.#refresher.flightOf(resource.key) ? undefined : this.#standingError(resource.key);
    if (error) return { ok: false, error, status: "hit", pauseMs: this.#pauseMs(resource.key) };
    const result = await this.#refresher.refresh(refresh);
    if (result.ok) return this.#found(result.entry, resource, "miss");
    if (result.refusal) return { ok: false, error: result.refusal, isPersonal: true };
    return this.#failed(result.failure.error, resource, "miss");
  }

  /** A stale copy is served unless its refresh brings a new one in time, or finds that the resource is gone. */
  async #refreshStale(refresh: Refresh, copy: CacheEntry, askedAt: number): Promise<CacheResult> {
    const { resource } = refresh;
    const running = this.#refresher.flightOf(resource.key);
    if (!running && this.#standingError(resource.key)) return this.#found(copy, resource, "hit");
    const refreshing = this.#refresher.refresh(refresh);
    // The wait counts from the start of a running refresh, so one that is known to be slow is not waited for again.
    const waitedMs = performance.now() - Math.min(askedAt, running?.startedAt ?? askedAt);
    const waitMs = this.#patienceMs(copy, resource) - waitedMs;
    if (waitMs <= 0) return this.#found(this.#usable(resource) ?? copy, resource, "hit");
    const result = await within(waitMs, refreshing);
    if (result?.ok) return this.#found(result.entry, resource, "stale");
    if (result?.refusal) return { ...this.#found(copy, resource, "hit"), isPersonal: true };
    if (result?.failure.endsCopy) return this.#failed(result.failure.error, resource, "stale");
    return this.#found(this.#usable(resource) ?? copy, resource, "stale");
  }

  /** Brings what the store knows into memory, if that is newer. */
  #readStore(key: string): Promise<SharedState | undefined> | undefined {
    const { memory, shared } = this.#context;
    return shared && this.#storeReads.share(key, async () => {
      const state = await shared.read(key, memory.copies.peek(key));
      const { entry, failure } = state ?? {};
      if (entry && entry.checkedAt > (memory.copies.peek(key)?.checkedAt ?? 0)) memory.keep(key, entry);
      if (failure && failure.until > (memory.failures.peek(key)?.until ?? 0)) memory.fail(key, failure);
      return state;
    });
  }

  #standingError(key: string): ErrorData | undefined {
    return standingError(this.#context.memory.failures.get(key), this.#context.now());
  }

  #pauseMs(key: string): number {
    return Math.max((this.#context.memory.failures.peek(key)?.until ?? 0) - this.#context.now(), 0);
  }

  /** The copy that may still be served. `stored` stands in for one too large for the memory tier. */
  #usable(resource: Resource, stored?: CacheEntry): CacheEntry | undefined {
    const { memory, staleMs } = this.#context;
    const entry = memory.copies.peek(resource.key) ?? stored;
    return entry && this.#freshMs(entry, resource) + staleMs > 0 ? entry : undefined;
  }

  #patienceMs({ checkedAt }: CacheEntry, { key, ttlMs }: Resource): number {
    const { memory, now } = this.#context;
    const isOld = now() - checkedAt > OLD_LIFETIMES * Math.max(ttlMs, 1000);
    return isOld && !memory.failures.has(key) ? OLD_WAIT_MS : STALE_WAIT_MS;
  }

  #freshMs(entry: CacheEntry, resource: Resource): number {
    return freshMsOf(entry, resource, this.#context.now());
  }

  #failed(error: ErrorData, { key }: Resource, status: CacheStatus): Failed {
    this.#context.counters.misses++;
    return { ok: false, error, status, pauseMs: this.#pauseMs(key) };
  }

  #found(entry: CacheEntry, resource: Resource, status: CacheStatus): CacheResult {
    const freshMs = this.#freshMs(entry, resource);
    this.#context.counters[status === "hit" ? "hits" : "misses"]++;
    if (freshMs <= 0 && status !== "miss") this.#context.counters.staleAnswers++;
    const lastError = freshMs > 0 ? undefined : this.#context.memory.failures.peek(resource.key)?.error;
    return { ok: true, entry, freshMs: Math.max(freshMs, 0), status, lastError };
  }
}
