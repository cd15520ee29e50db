import type { LRUCache } from "lru-cache";
import { boundedMap } from "./bounded-map.ts";
import type { CacheEntry } from "./entry.ts";
import type { Failure } from "./failure.ts";
import { MadeViews } from "./made-views.ts";
import { sizeOf } from "./payload.ts";

/** The memory tier. Each kind has its own part of the bound, so that what is cheap to make evicts no copy. */
export class Memory {
  readonly copies: LRUCache<string, CacheEntry>;
  readonly views: MadeViews;
  readonly failures: LRUCache<string, Failure>;

  constructor(maxBytes: number) {
    this.copies = boundedMap(maxBytes * 24 / 32, ({ payload }) => sizeOf(payload));
    this.views = new MadeViews(maxBytes * 7 / 32);
    this.failures = boundedMap(maxBytes / 32, ({ error }) => 2 * error.message.length);
  }

  get count(): number {
    return this.copies.size + this.views.size + this.failures.size;
  }

  get bytes(): number {
    return this.copies.calculatedSize + this.views.calculatedSize + this.failures.calculatedSize;
  }

  keep(key: string, entry: CacheEntry): void {
    this.copies.set(key, entry);
    this.failures.delete(key);
  }

  fail(key: string, failure: Failure): void {
    this.failures.set(key, failure);
    if (failure.endsCopy) this.copies.delete(key);
  }
}
