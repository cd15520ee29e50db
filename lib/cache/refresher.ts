import type { FeedpadError } from "../util/errors.ts";
import { type Log, toFeedpadError } from "../util/log.ts";
import { sleep, within } from "../util/timing.ts";
import type { Entry, Resource } from "./entry.ts";
import type { Failure, Memory } from "./memory.ts";
import type { Lease, SharedStore } from "../../hosts/deno/kv/store.ts";

const FAILURE_MS = 5000;
const FIRST_POLL_MS = 20;
const LONGEST_POLL_MS = 250;
/** An edge instance may be stopped once it has answered, so the answer gives the write a moment to finish. */
const WRITE_WAIT_MS = 100;

/** What both tiers and the refresher work with. */
export interface CacheContext {
  memory: Memory;
  store: SharedStore | undefined;
  /** How long a copy may stand in once it is no longer fresh. */
  staleMs: number;
  /** How long to wait for another instance's call. */
  leaseWaitMs: number;
  now(): number;
  log: Log;
}

/** One refresh, shared by all who ask while it runs. It never rejects. */
export interface Flight {
  startedAt: number;
  outcome: Promise<Entry | FeedpadError>;
}

/** Brings resources up to date with one upstream call among all askers and instances. */
export class Refresher {
  readonly #context: CacheContext;
  readonly #flights = new Map<string, Flight>();
  readonly #writes = new Set<Promise<void>>();

  constructor(context: CacheContext) {
    this.#context = context;
  }

  flightOf(key: string): Flight | undefined {
    return this.#flights.get(key);
  }

  start(resource: Resource, previous: Entry | undefined): Flight {
    const outcome = this.#refresh(resource, previous).finally(() => this.#flights.delete(resource.key));
    const flight = { startedAt: performance.now(), outcome };
    this.#flights.set(resource.key, flight);
    return flight;
  }

  /** Resolves once the running refreshes have been stored. */
  async settle(): Promise<void> {
    await Promise.all([...this.#flights.values()].map((flight) => flight.outcome));
    await Promise.all(this.#writes);
  }

  async #refresh(resource: Resource, previous: Entry | undefined): Promise<Entry | FeedpadError> {
    const { memory, staleMs } = this.#context;
    // A store that fails must not keep anyone from the upstream.
    const { entry: theirs, failure: theirFailure, lease } = await this.#awaitTurn(resource, previous).catch(
      (): Turn => ({}),
    );
    const result = theirs ?? theirFailure ?? await this.#call(resource, previous);
    const isFailure = "error" in result;
    memory.set(resource.key, isFailure ? { entry: previous, failure: result } : { entry: result });
    if (lease) {
      const write = isFailure
        ? lease.release(isAboutUpstream(result) ? result : undefined)
        : lease.commit(result, resource.ttlMs + staleMs);
      this.#writes.add(write);
      await within(WRITE_WAIT_MS, write.finally(() => this.#writes.delete(write)));
    }
    return isFailure ? result.error : result;
  }

  /** Waits until this instance holds the lease, or another one's call has ended. */
  async #awaitTurn({ key, ttlMs }: Resource, previous: Entry | undefined): Promise<Turn> {
    const { store, leaseWaitMs, now } = this.#context;
    const askedAt = now();
    let known = previous;
    for (
      let waited = 0, pause = FIRST_POLL_MS;
      store && waited < leaseWaitMs;
      pause = Math.min(pause * 1.5, LONGEST_POLL_MS)
    ) {
      const { entry, failure, claim } = await store.read(key, known);
      if (entry && entry.checkedAt > askedAt - ttlMs) return { entry };
      if (failure) return { failure };
      const lease = await claim?.();
      if (lease) return { lease };
      known = entry ?? known;
      await sleep(pause);
      waited += pause;
    }
    return {};
  }

  async #call(resource: Resource, previous: Entry | undefined): Promise<Entry | Failure> {
    const { now, log } = this.#context;
    try {
      const loaded = await resource.load(previous);
      return { ...loaded ?? previous!, checkedAt: now() };
    } catch (thrown) {
      const error = toFeedpadError(thrown, log);
      // A stale copy hides the failure from callers, so the log is the only place where it shows.
      if (previous) {
        log("error", { resource: resource.key, code: error.code, message: error.message, servedStale: true });
      }
      const retryAfterMs = (error.retryAfter ?? 0) * 1000;
      return { error, until: now() + (retryAfterMs || FAILURE_MS) };
    }
  }
}

interface Turn {
  entry?: Entry;
  failure?: Failure;
  lease?: Lease;
}

/** The other failures come from this instance's own settings or load. */
function isAboutUpstream({ error }: Failure): boolean {
  return error.code !== "forbidden_target" && error.code !== "rate_limited";
}
