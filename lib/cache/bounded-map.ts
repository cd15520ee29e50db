import { LRUCache } from "lru-cache";

/** The objects and buffers around a value's bytes, so that many tiny values are bounded too. */
const OVERHEAD_BYTES = 2048;

/** Values by key, within a bound in bytes. The least recently used go first. */
export function boundedMap<Value extends object>(
  maxBytes: number,
  measure: (value: Value) => number,
): LRUCache<string, Value> {
  return new LRUCache<string, Value>({
    maxSize: Math.ceil(maxBytes),
    sizeCalculation: (value, key) => OVERHEAD_BYTES + 2 * key.length + measure(value),
  });
}
