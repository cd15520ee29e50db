// What passes between the thread that answers and one that works.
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

/** V8 lets the remains of several huge jobs pile up, so a worker whose heap has grown `isSpent`, and is replaced. */
export type Reply = JobResult & { isSpent: boolean };

/** A worker's first message, once its modules have loaded. */
export const READY = "ready";

/** The worker keeps that time, so that a program that uses `createApp` is left with no timer of ours. */
export const IDLE = "idle";

/** Tells our workers from any others that load the same modules. */
export const WORKER_MARK = "feedpad jobs";
