// How entries lie in Deno KV. A release must go on reading every version that an earlier one wrote.
import * as v from "valibot";
import { digestOf } from "../../../lib/util/digest.ts";
import { ERROR_STATUS, type ErrorCode } from "../../../lib/util/errors.ts";

export const FORMAT_VERSION = 1;
/** A value holds 64 KiB. */
export const CHUNK_BYTES = 64_000;

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

const HeadSchema = v.object({
  version: v.literal(FORMAT_VERSION),
  checkedAt: v.number(),
  validators: v.optional(
    v.object({ target: v.string(), etag: v.optional(v.string()), lastModified: v.optional(v.string()) }),
  ),
  facts: v.optional(
    v.object({ format: v.string(), itemCount: count, isComplete: v.boolean(), isDiscovered: v.boolean() }),
  ),
  body: v.object({
    /** New for every write, so that the chunks of two writers never mix. */
    generation: v.pipe(v.string(), v.uuid()),
    chunks: v.pipe(count, v.maxValue(900)),
    /** Of the chunks, joined. */
    checksum: v.string(),
    /** Of the JSON that they inflate to. */
    digest: v.string(),
    expiresAt: v.number(),
  }),
});

/** Who is calling the upstream or, with `failure`, how the last call ended. An expired key may stay readable. */
const LeaseSchema = v.object({
  version: v.literal(FORMAT_VERSION),
  until: v.number(),
  failure: v.optional(v.object({
    code: v.picklist(Object.keys(ERROR_STATUS) as ErrorCode[]),
    message: v.string(),
    retryAfter: v.optional(count),
  })),
});

/** The small record that describes an entry. It is written after the chunks, which makes an entry whole or absent. */
export type Head = v.InferOutput<typeof HeadSchema>;
export type LeaseRecord = v.InferOutput<typeof LeaseSchema>;

/** The keys of one resource. */
export interface Keys {
  head: Deno.KvKey;
  lease: Deno.KvKey;
  chunks(body: Head["body"]): Deno.KvKey[];
}

export function keysOf(resourceKey: string): Keys {
  const root = ["feedpad", digestOf(resourceKey)];
  return {
    head: [...root, "head"],
    lease: [...root, "lease"],
    chunks: ({ generation, chunks }) => Array.from({ length: chunks }, (_, index) => [...root, generation, index]),
  };
}

/** A record as JSON behind its own digest, so that damage to it shows. */
export function encodeRecord(record: Head | LeaseRecord): Uint8Array {
  const json = JSON.stringify(record);
  return new TextEncoder().encode(`${digestOf(json)}\n${json}`);
}

export function decodeHead(value: unknown): Head | undefined {
  return decodeRecord(HeadSchema, value);
}

export function decodeLease(value: unknown): LeaseRecord | undefined {
  return decodeRecord(LeaseSchema, value);
}

/** A record that is damaged, or of an unknown version, counts as absent. */
function decodeRecord<T>(schema: v.GenericSchema<unknown, T>, value: unknown): T | undefined {
  if (!(value instanceof Uint8Array)) return;
  const [digest, json = ""] = new TextDecoder().decode(value).split("\n");
  if (digest !== digestOf(json)) return;
  const result = v.safeParse(v.pipe(v.string(), v.parseJson(), schema), json);
  return result.success ? result.output : undefined;
}
