import type { Misfits } from "../feed/types.ts";
import type { Validators } from "../util/validators.ts";
import type { Payload } from "./payload.ts";

/** What is known of a feed without parsing its copy. The stores keep these members and no others. */
export interface FeedFacts {
  format: string;
  itemCount: number;
  isComplete: boolean;
  isDiscovered: boolean;
  /** Where the feed was found, if the address was a page's. */
  feedUrl?: string;
  /** When that page is to be read again, in milliseconds since 1970. */
  searchAt?: number;
  misfits?: Misfits;
}

/** The last good copy of a resource. */
export interface CacheEntry {
  payload: Payload;
  /** When the upstream last sent or confirmed it, in milliseconds since 1970. */
  checkedAt: number;
  validators?: Validators;
  /** Present for feeds. */
  facts?: FeedFacts;
}

/** What a resource makes of an upstream's answer. */
export type Loaded = Omit<CacheEntry, "checkedAt">;

/** Counts an upstream call against whoever asks, or throws if they may not cause it. */
export type Admit = () => Promise<void>;

/** A resource's kind and arguments, from which another instance of the service can make the same resource. */
export type Descriptor = [kind: string, ...arguments: string[]];

/** Something that the cache can hold. */
export interface Resource {
  key: string;
  descriptor: Descriptor;
  /** The address that a caller would name it by, in full: a web address, or `source:NAME`. */
  url?: string;
  /** It is made here, with no upstream call, so it costs its caller nothing and is not stored. */
  isSample?: boolean;
  /** How long a copy is fresh. */
  ttlMs: number;
  /**
   * Calls the upstream. Gives `undefined` if `previous` is unchanged, and throws if the answer is no good. The first
   * call has been admitted; each further one must be.
   */
  load(previous: CacheEntry | undefined, admit: Admit): Promise<Loaded | undefined>;
}

/** How many milliseconds longer a copy is fresh. It is negative for a stale one. */
export function freshMsOf({ checkedAt }: CacheEntry, { ttlMs }: Resource, now: number): number {
  // Another instance's clock may be ahead of ours.
  return Math.min(checkedAt + ttlMs - now, ttlMs);
}
