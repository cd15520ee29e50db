import { FeedpadError } from "../util/errors.ts";
import { within } from "../util/timing.ts";
import type { Entry, Resource } from "./entry.ts";
import { Payload } from "./payload.ts";
import { type CacheContext, Refresher } from "./refresher.ts";

/** How long a stale copy waits for its refresh. With the time to answer, callers wait at most 250 ms. */
const STALE_WAIT_MS = 225;
/** How much of that a slow store may take. */
const STALE_STORE_WAIT_MS = 100;

/** Why an upstream call was waited for, in the words of RFC 9211; `undefined` for a hit. */
export type Forwarded = "miss" | "stale" | undefined;

/** A copy to serve. */
export interface Found {
  entry: Entry;
  /** How much longer it is fresh. */
  freshMs: number;
  forwarded: Forwarded;
}

/** There is no copy to serve. */
export interface Missing {
  error: FeedpadError;
  forwarded: Forwarded;
}

/** Throws if this asker may not cause an upstream call. */
export type Admit = () => void;

/** Decides what each asker gets: a fresh copy, a stale one, a new one or an error. */
export class Cache {
  readonly counters = { hits: 0, misses: 0, staleAnswers: 0 };
  readonly #context: CacheContext;
  readonly #refresher: Refresher;
  readonly #storeReads = new Map<string, Promise<Entry | undefined>>();

  constructor(context: CacheContext) {
    this.#context = context;
    this.#refresher = new Refresher(context);
  }

  /** A fresh copy in memory is given at once, without a promise. */
  get(resource: Resource, admit: Admit): Found | Promise<Found | Missing> {
    const entry = this.#context.memory.get(resource.key)?.entry;
    return entry && this.#freshMs(entry, resource) > 0
      ? this.#found(entry, resource)
      : this.#getSlowly(resource, admit);
  }

  /** A form derived from entries, made once. The key must name their content, by digest, and the form. */
  view(key: string, derive: () => unknown): Payload {
    const { memory } = this.#context;
    const known = memory.get(key)?.view;
    if (known) return known;
    const view = Payload.of(derive());
    memory.set(key, { view });
    return view;
  }

  /** Resolves once the running refreshes have been stored. */
  settle(): Promise<void> {
    return this.#refresher.settle();
  }

  async #getSlowly(resource: Resource, admit: Admit): Promise<Found | Missing> {
    const { memory, now } = this.#context;
    const { key } = resource;
    const askedAt = performance.now();
    const failureOf = (): FeedpadError | undefined => {
      const { error, until = 0 } = memory.peek(key)?.failure ?? {};
      if (!error || until <= now()) return;
      return error.retryAfter ? new FeedpadError(error.code, error.message, Math.ceil((until - now()) / 1000)) : error;
    };
    let stored: Entry | undefined;
    if (!failureOf() && !this.#refresher.flightOf(key)) {
      const read = this.#readStore(key);
      stored = await (this.#usable(resource) ? within(STALE_STORE_WAIT_MS, read) : read);
    }
    const copy = this.#usable(resource, stored);
    if (copy && this.#freshMs(copy, resource) > 0) return this.#found(copy, resource);

    let flight = this.#refresher.flightOf(key);
    if (!flight) {
      const error = failureOf() ?? refusalOf(admit);
      if (error) return copy ? this.#found(copy, resource) : { error, forwarded: undefined };
      flight = this.#refresher.start(resource, copy);
    }
    if (!copy) {
      const outcome = await flight.outcome;
      if (!(outcome instanceof FeedpadError)) return this.#found(outcome, resource, "miss");
      this.counters.misses++;
      return { error: outcome, forwarded: "miss" };
    }
    // A refresh that is known to be slow is not waited for again.
    const waitMs = Math.min(askedAt, flight.startedAt) + STALE_WAIT_MS - performance.now();
    if (waitMs <= 0) return this.#found(copy, resource);
    const outcome = await within(waitMs, flight.outcome);
    const best = outcome instanceof FeedpadError ? copy : outcome ?? this.#usable(resource) ?? copy;
    return this.#found(best, resource, "stale");
  }

  /** Brings the store's copy into memory if it is the newer one. Concurrent askers share one read. */
  #readStore(key: string): Promise<Entry | undefined> {
    const { memory, store } = this.#context;
    if (!store) return Promise.resolve(undefined);
    const read = this.#storeReads.get(key) ?? store.read(key, memory.peek(key)?.entry).then(({ entry, failure }) => {
      const own = memory.peek(key)?.entry;
      const newest = own && own.checkedAt >= (entry?.checkedAt ?? 0) ? own : entry;
      if (newest !== own || failure) memory.set(key, { entry: newest, failure });
      return newest;
    }, () => undefined).finally(() => this.#storeReads.delete(key));
    this.#storeReads.set(key, read);
    return read;
  }

  /** The copy that may still be served. `stored` stands in for one too large for the memory tier. */
  #usable(resource: Resource, stored?: Entry): Entry | undefined {
    const entry = this.#context.memory.peek(resource.key)?.entry ?? stored;
    return entry && this.#freshMs(entry, resource) + this.#context.staleMs > 0 ? entry : undefined;
  }

  #freshMs({ checkedAt }: Entry, { ttlMs }: Resource): number {
    return Math.min(checkedAt + ttlMs - this.#context.now(), ttlMs);
  }

  #found(entry: Entry, resource: Resource, forwarded?: Forwarded): Found {
    const freshMs = this.#freshMs(entry, resource);
    if (forwarded) this.counters.misses++;
    else this.counters.hits++;
    if (freshMs <= 0 && forwarded !== "miss") this.counters.staleAnswers++;
    return { entry, freshMs: Math.max(freshMs, 0), forwarded };
  }
}

function refusalOf(admit: Admit): FeedpadError | undefined {
  try {
    admit();
  } catch (error) {
    if (error instanceof FeedpadError) return error;
    throw error;
  }
}
