import { LRUCache } from "lru-cache";
import { FeedpadError } from "../util/errors.ts";
import type { Times } from "../util/timing.ts";

const MINUTE_MS = 60_000;
const MAX_CLIENTS = 20_000;

/** When each client's bucket will be full again. */
export function memoryBuckets(): Times {
  // With `max`, the room for every client would be made at the start.
  return new LRUCache<string, number>({ maxSize: MAX_CLIENTS, sizeCalculation: () => 1 });
}

/** A token bucket for each client: a minute's worth at once, then an even flow. */
export class RateLimiter {
  readonly #fullAt: Times;
  readonly #perMinute: number;
  readonly #now: () => number;

  /** 0 a minute is no limit. */
  constructor(perMinute: number, now: () => number, buckets: Times = memoryBuckets()) {
    this.#fullAt = buckets;
    this.#perMinute = perMinute;
    this.#now = now;
  }

  /** Counts upstream calls, or work that is priced as a share of one, against `client`, or refuses them. */
  spend(client: string, calls: number): void {
    if (this.#perMinute) this.#fullAt.set(client, this.check(client, calls));
  }

  /** Refuses what `spend` would refuse, but counts nothing. Gives the time at which the bucket would be full again. */
  check(client: string, calls: number): number {
    const now = this.#now();
    if (!this.#perMinute) return now;
    const fullAt = Math.max(this.#fullAt.get(client) ?? 0, now) + calls * MINUTE_MS / this.#perMinute;
    // Less than a millisecond over is rounding, from rates that do not divide a minute.
    const seconds = Math.ceil(Math.floor(fullAt - now - MINUTE_MS) / 1000);
    if (seconds <= 0) return fullAt;
    const message =
      `You caused more than ${this.#perMinute} upstream calls or large views in a minute. Try again in ${seconds} s.`;
    throw new FeedpadError("rate_limited", message, seconds);
  }
}
