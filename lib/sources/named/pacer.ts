import { FeedpadError } from "../../util/errors.ts";
import { sleep, type Times } from "../../util/timing.ts";

/** Keeps calls a set time apart. They queue, unless the wait would be too long. */
export class Pacer {
  readonly #key: string;
  readonly #intervalMs: number;
  readonly #maxWaitMs: number;
  readonly #nextStarts: Times | undefined;
  /** When the last call started, by `performance.now()`. */
  #lastStart = -Infinity;
  #waiting = 0;
  #queue = Promise.resolve();

  /**
   * The time at which the next call may start is kept in `nextStarts` under `key`, so that the interval holds across a
   * restart.
   */
  constructor(key: string, intervalMs: number, maxWaitMs: number, nextStarts?: Times) {
    this.#key = key;
    this.#intervalMs = intervalMs;
    this.#maxWaitMs = maxWaitMs;
    this.#nextStarts = intervalMs ? nextStarts : undefined;
    const leftMs = (this.#nextStarts?.get(key) ?? 0) - Date.now();
    if (leftMs > 0) this.#lastStart = performance.now() - Math.max(intervalMs - leftMs, 0);
  }

  /** Resolves when the next call may start. */
  turn(): Promise<void> {
    const untilFree = (): number => this.#lastStart + this.#intervalMs - performance.now();
    const waitMs = Math.max(untilFree(), 0) + this.#waiting * this.#intervalMs;
    if (waitMs > this.#maxWaitMs) {
      const seconds = Math.ceil((waitMs - this.#maxWaitMs) / 1000);
      const message = `This source takes one call every ${this.#intervalMs / 1000} s. Try again in ${seconds} s.`;
      throw new FeedpadError("rate_limited", message, seconds);
    }
    this.#waiting++;
    return this.#queue = this.#queue.then(async () => {
      while (untilFree() > 0) await sleep(untilFree());
      this.#lastStart = performance.now();
      this.#nextStarts?.set(this.#key, Date.now() + this.#intervalMs);
      this.#waiting--;
    });
  }
}
