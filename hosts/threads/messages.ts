// What passes between the thread that answers and one that works.
import type { ErrorData } from "../../lib/util/error-data.ts";

export interface Order {
  name: string;
  input: unknown;
  maxBytes: number;
}

/** A job's output, an error for the caller, or a fault of our own. */
export type Reply = { output: unknown } | { error: ErrorData } | { fault: string };

/** A worker's first message, once its modules have loaded. */
export const READY = "ready";

/** Tells our workers from any others that load the same modules. */
export const WORKER_MARK = "feedpad jobs";

/** The buffers in a value that a message can take over and need not copy. Small ones may be shared with others. */
export function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return value.byteLength > 64 * 1024 ? [value.buffer as ArrayBuffer] : [];
  return typeof value === "object" && value ? [...new Set(Object.values(value).flatMap(buffersIn))] : [];
}
