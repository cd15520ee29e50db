import { messageOf } from "../lib/util/errors.ts";
import type { Log } from "../lib/util/log.ts";
import { sleep, within } from "../lib/util/timing.ts";

/** How long the store may go without finishing anything before it counts as stuck. */
const PATIENCE_MS = 1000;
/** A store that does finish things, but not this one. */
const MAX_WAITS = 5;
const REST_MS = 5000;
const LOCKED_TRIES = 8;

/** The connection to Deno KV. It retries a locked file, gives up on a stuck one, and leaves a failing one to rest. */
export class KvLink {
  readonly #kv: Deno.Kv;
  readonly #log: Log;
  #finished = 0;
  #restUntil = 0;
  /** False from a failure until an operation succeeds after the rest. */
  isHealthy = true;

  constructor(kv: Deno.Kv, log: Log) {
    this.#kv = kv;
    this.#log = log;
  }

  /** Runs one KV operation. Throws if the store fails or is resting. */
  async run<T>(operation: (kv: Deno.Kv) => Promise<T>): Promise<T> {
    if (this.#isResting()) throw new Error("The store is resting after a failure");
    try {
      const work = retryWhileLocked(() => operation(this.#kv)).then((value) => ({ value }));
      for (let waits = 0; waits < MAX_WAITS; waits++) {
        const finishedBefore = this.#finished;
        // A long parse holds up the timer and the result alike, so the result gets a moment more.
        const result = await within(PATIENCE_MS, work) ?? await within(50, work);
        if (result) {
          this.#finished++;
          this.isHealthy = !this.#isResting();
          return result.value;
        }
        if (this.#finished === finishedBefore) break;
      }
      throw new Error("no answer in time; it may be locked");
    } catch (error) {
      if (!this.#isResting()) this.#log("store", { message: `Using memory alone for now: ${messageOf(error)}` });
      this.isHealthy = false;
      this.#restUntil = performance.now() + REST_MS;
      throw error;
    }
  }

  #isResting(): boolean {
    return performance.now() < this.#restUntil;
  }
}

/** Two processes on one file meet each other's locks. */
export async function retryWhileLocked<T>(operation: () => Promise<T>): Promise<T> {
  for (let tries = 1;; tries++) {
    try {
      return await operation();
    } catch (error) {
      if (tries === LOCKED_TRIES || !/locked|busy/i.test(messageOf(error))) throw error;
      await sleep(2 ** tries * (1 + Math.random()));
    }
  }
}
