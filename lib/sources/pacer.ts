import { FeedpadError } from "../util/errors.ts";
import { sleep } from "../util/timing.ts";

/** Keeps calls a set time apart. They queue, unless the wait would be too long. */
export class Pacer {
  readonly #intervalMs: number;
  readonly #maxWaitMs: number;
  #lastStart = -Infinity;
  #waiting = 0;
  #queue = Promise.resolve();

  constructor(intervalMs: number, maxWaitMs: number) {
    this.#intervalMs = intervalMs;
    this.#maxWaitMs = maxWaitMs;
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
      this.#waiting--;
    });
  }
}
