// What the stores have in common: the records that describe entries and failures, and how long bodies are kept.
import * as v from "valibot";
import { digestOf } from "../lib/util/digest.ts";
import { ERROR_STATUS, type ErrorCode } from "../lib/util/errors.ts";

export const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

/** The members that describe an entry. */
export const ENTRY_MEMBERS = {
  checkedAt: v.number(),
  validators: v.optional(
    v.object({ target: v.string(), etag: v.optional(v.string()), lastModified: v.optional(v.string()) }),
  ),
  facts: v.optional(v.object({
    format: v.string(),
    itemCount: count,
    isComplete: v.boolean(),
    isDiscovered: v.boolean(),
    feedUrl: v.optional(v.string()),
    searchAt: v.optional(v.number()),
    misfits: v.optional(v.object({ count, lines: v.array(count), areLeftOut: v.boolean() })),
  })),
};

/** Release 0.2.0 stored a mapped source's paths in the message itself, which every caller is given. */
const LISTED_PATHS = /has (?:nothing at|no record with) ".* Its paths are: .*/s;

export const ERROR_MEMBERS = {
  code: v.picklist(Object.keys(ERROR_STATUS) as ErrorCode[]),
  message: v.pipe(v.string(), v.transform((text) => text.replace(LISTED_PATHS, "does not fit the source's map."))),
  retryAfter: v.optional(count),
  privateDetail: v.optional(v.string()),
};

/** What an entry takes beside its body, so that many tiny ones are bounded too. */
export const ENTRY_OVERHEAD_BYTES = 1024;

/** Past its bound a store deletes down to this share of it, so that it need not do so at every write. */
export const SHARE_AFTER_EVICTION = 0.9;

/** An entry is kept a little longer than it is of use, so that confirming it need not write it again. */
export function withMargin(lifeMs: number): number {
  return Math.ceil(lifeMs * 9 / 8);
}

/** A record as JSON behind its own digest, so that damage to it shows. */
export function sealRecord(record: object): string {
  const json = JSON.stringify(record);
  return `${digestOf(json)}\n${json}`;
}

/** A record that is damaged, or of an unknown version, counts as absent. */
export function openRecord<T>(schema: v.GenericSchema<unknown, T>, sealed: unknown): T | undefined {
  if (typeof sealed !== "string") return;
  const [digest, json = ""] = sealed.split("\n");
  if (digest !== digestOf(json)) return;
  const result = v.safeParse(v.pipe(v.string(), v.parseJson(), schema), json);
  return result.success ? result.output : undefined;
}
