import type { Validators } from "../upstream/upstream.ts";
import type { Payload } from "./payload.ts";

/** The last good copy of a resource. */
export interface Entry {
  payload: Payload;
  /** When the upstream last sent or confirmed it, in milliseconds since 1970. */
  checkedAt: number;
  validators?: Validators;
  /** Present for feeds. */
  facts?: { format: string; itemCount: number; isComplete: boolean; isDiscovered: boolean };
}

/** What a resource makes of an upstream's answer. */
export type Loaded = Omit<Entry, "checkedAt">;

/** Something that the cache can hold. */
export interface Resource {
  key: string;
  /** How long a copy is fresh. */
  ttlMs: number;
  /** Calls the upstream. Gives `undefined` if `previous` is unchanged, and throws if the answer is no good. */
  load(previous: Entry | undefined): Promise<Loaded | undefined>;
}
