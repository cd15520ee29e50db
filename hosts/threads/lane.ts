import { once } from "node:events";
import type { Worker } from "node:worker_threads";
import { fromErrorData } from "../../lib/util/error-data.ts";
import { FeedpadError } from "../../lib/util/errors.ts";
import type { Task } from "../../lib/util/jobs.ts";
import { within } from "../../lib/util/timing.ts";
import { buffersIn, type Order, READY, type Reply } from "./messages.ts";

const START_PATIENCE_MS = 10_000;
/** After a thread has failed to start, jobs run inline for this long. */
const RETRY_START_MS = 60_000;

/** How one lane treats its thread. */
export interface LaneRules {
  /** A job that takes longer is ended with its thread. */
  timeLimitMs: number;
  /** An idle thread ends after this long, which gives its memory back. */
  idleMs: number;
  maxWaiting: number;
  /** Whether the inputs' buffers are handed over, and not copied. */
  takesBuffers: boolean;
}

interface Waiting {
  task: Task;
  resolve(done: Promise<{ output: unknown } | undefined>): void;
}

/** One thread, started when it is needed, and the tasks that wait for it. The smallest goes first. */
export class Lane {
  readonly #spawn: () => Worker;
  readonly #rules: LaneRules;
  readonly #waiting: Waiting[] = [];
  #worker: Worker | undefined;
  #isBusy = false;
  #failedToStartAt = -Infinity;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(spawn: () => Worker, rules: LaneRules) {
    this.#spawn = spawn;
    this.#rules = rules;
  }

  run(task: Task): Promise<{ output: unknown } | undefined> {
    return new Promise((resolve) => {
      if (this.#waiting.length >= this.#rules.maxWaiting) {
        throw new FeedpadError("unavailable", "The service is busy with large feeds. Try again in a few seconds.", 5);
      }
      const place = this.#waiting.findIndex((other) => other.task.size > task.size);
      this.#waiting.splice(place < 0 ? this.#waiting.length : place, 0, { task, resolve });
      if (!this.#isBusy) this.#work();
    });
  }

  async #work(): Promise<void> {
    this.#isBusy = true;
    clearTimeout(this.#idleTimer);
    this.#worker?.ref();
    for (let next; (next = this.#waiting.shift());) {
      const done = this.#do(next.task);
      next.resolve(done);
      await done.catch(() => {});
    }
    this.#isBusy = false;
    // An idle thread does not keep the process alive.
    this.#worker?.unref();
    this.#idleTimer = setTimeout(() => this.#end(), this.#rules.idleMs);
    unrefTimer(this.#idleTimer);
  }

  async #do({ name, input, maxBytes }: Task): Promise<{ output: unknown } | undefined> {
    const { timeLimitMs, takesBuffers } = this.#rules;
    const worker = this.#worker ??= await this.#start();
    if (!worker) return;
    const order: Order = { name, input: input(), maxBytes };
    worker.postMessage(order, takesBuffers ? buffersIn(order.input) : []);
    // The worker's `error`, as when it runs out of memory, counts as the job's being too much.
    const [reply]: Reply[] = await within(timeLimitMs, once(worker, "message")).catch(() => {}) ?? [];
    if (!reply) {
      this.#end();
      const message = `Reading the document takes more than ${timeLimitMs / 1000} s, or too much memory. Ask for less.`;
      throw new FeedpadError("too_large", message);
    }
    if ("fault" in reply) throw new Error(reply.fault);
    if ("error" in reply) throw fromErrorData(reply.error);
    return reply;
  }

  async #start(): Promise<Worker | undefined> {
    if (performance.now() < this.#failedToStartAt + RETRY_START_MS) return;
    let worker: Worker | undefined;
    try {
      worker = this.#spawn();
      // An error that nobody listens for would end the process.
      worker.on("error", () => {});
      worker.on("exit", () => this.#worker === worker && this.#end());
      const [greeting] = await within(START_PATIENCE_MS, once(worker, "message")) ?? [];
      if (greeting === READY) return worker;
    } catch {
      // Where a runtime has no threads, or cannot load our modules in one, the jobs run inline.
    }
    worker?.terminate();
    this.#failedToStartAt = performance.now();
  }

  #end(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}

/** A timer is an object on Node and on recent Deno, and a number before that. */
function unrefTimer(timer: number | { unref(): unknown }): void {
  if (typeof timer === "number") Deno.unrefTimer(timer);
  else timer.unref();
}
