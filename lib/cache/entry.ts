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
}

/** The last good copy of a resource. */
export interface Entry {
  payload: Payload;
  /** When the upstream last sent or confirmed it, in milliseconds since 1970. */
  checkedAt: number;
  validators?: Validators;
  /** Present for feeds. */
  facts?: FeedFacts;
}

/** What a resource makes of an upstream's answer. */
export type Loaded = Omit<Entry, "checkedAt">;

/** Counts an upstream call against whoever asks, or throws if they may not cause it. */
export type Admit = () => void | Promise<void>;

/** Something that the cache can hold. */
export interface Resource {
  key: string;
  /** Its kind and arguments, from which another instance of the service can make the same resource. */
  recipe: [kind: string, ...arguments: string[]];
  /** The address that a caller named it by, in full. */
  url?: string;
  /** It is made here, with no upstream call, so it costs its asker nothing and is not stored. */
  isSample?: boolean;
  /** How long a copy is fresh. */
  ttlMs: number;
  /**
   * Calls the upstream. Gives `undefined` if `previous` is unchanged, and throws if the answer is no good. The first
   * call has been admitted; each further one must be.
   */
  load(previous: Entry | undefined, admit: Admit): Promise<Loaded | undefined>;
}
