import type { LRUCache } from "lru-cache";
import { boundedMap } from "./bounded-map.ts";
import type { ItemList } from "./item-ends.ts";
import { type Payload, sizeOf } from "./payload.ts";
import type { ListIndex } from "./view.ts";

const MINUTE_MS = 60_000;

/** A view, a selection or an index. */
export type Made = Payload | ItemList | ListIndex;

/** The views, selections and indexes in memory. One that changes with time is made for a minute, and dropped after it. */
export class MadeViews {
  readonly #kept: LRUCache<string, { made: Made; minute: number }>;
  #sweptMinute = 0;

  constructor(maxBytes: number) {
    this.#kept = boundedMap(maxBytes, ({ made }) => bytesIn(made));
  }

  get size(): number {
    return this.#kept.size;
  }

  get calculatedSize(): number {
    return this.#kept.calculatedSize;
  }

  /** A key names its view, and so tells which kind it has. */
  get<Kind extends Made>(key: string): Kind | undefined {
    return this.#kept.get(key)?.made as Kind | undefined;
  }

  /** `timedAt` is the time for which it was made, if it changes with time. */
  keep(key: string, made: Made, now: number, timedAt = Infinity): void {
    this.#dropBefore(Math.floor(now / MINUTE_MS));
    this.#kept.set(key, { made, minute: Math.floor(timedAt / MINUTE_MS) });
  }

  #dropBefore(present: number): void {
    if (present === this.#sweptMinute) return;
    this.#sweptMinute = present;
    for (const [key, { minute }] of [...this.#kept.entries()]) if (minute < present) this.#kept.delete(key);
  }
}

function bytesIn(made: Made): number {
  if ("bytes" in made) return made.bytes;
  return "body" in made ? sizeOf(made) : made.json.byteLength + (made.itemEnds?.byteLength ?? 0);
}
