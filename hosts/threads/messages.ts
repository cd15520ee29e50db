// The messages between the main thread and a worker thread.
import type { ErrorData } from "../../lib/util/error-data.ts";

export interface Order {
  name: string;
  input: unknown;
  maxBytes: number;
  /** After this long without another order, the worker says `IDLE`. */
  idleMs: number;
}

/** A job's output, an error for the caller, or a fault of our own. */
export type JobResult = { output: unknown } | { error: ErrorData } | { fault: string };

/**
 * A worker's reply. V8 lets the garbage of several huge jobs pile up, so a worker whose heap has grown too large sets
 * `isSpent`, and is replaced.
 */
export type Reply = JobResult & { isSpent: boolean };

/** A worker's first message, once its modules have loaded. */
export const READY = "ready";

/**
 * A worker's message that it has been idle for `idleMs`. The worker runs that timer, so that a program that uses
 * `createApp` has no timer of ours on its main thread.
 */
export const IDLE = "idle";

/** Tells our workers from any others that load the same modules. */
export const WORKER_MARK = "feedpad jobs";
