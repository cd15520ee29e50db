import { LRUCache } from "lru-cache";
import type { FeedpadError } from "../util/errors.ts";
import type { Entry } from "./entry.ts";
import type { Payload } from "./payload.ts";

/** A failure that is repeated to callers until its time is up, so that a failing upstream is left alone. */
export interface Failure {
  error: FeedpadError;
  until: number;
}

/** Under a resource's key stand its entry and its last failure; under a view's key, that view. */
interface Cell {
  entry?: Entry;
  failure?: Failure;
  view?: Payload;
}

/** The objects and buffers around a cell's bytes, so that many tiny cells are bounded too. */
const CELL_OVERHEAD_BYTES = 2048;

/** The memory tier: entries, their derived forms and remembered failures, under one bound in bytes. */
export type Memory = LRUCache<string, Cell>;

export function createMemory(maxBytes: number): Memory {
  return new LRUCache<string, Cell>({
    maxSize: Math.ceil(maxBytes),
    sizeCalculation: ({ entry, view }, key) =>
      CELL_OVERHEAD_BYTES + 2 * key.length + (entry?.payload.size ?? 0) + (view?.size ?? 0),
  });
}
