// The format of cache entries in Deno KV. A release must go on reading every version that an earlier one wrote.
import * as v from "valibot";
import { count, ENTRY_MEMBERS, ERROR_MEMBERS, openRecord, sealRecord } from "../../stored-records.ts";

export const FORMAT_VERSION = 1;
/** A value in Deno KV holds at most 64 KiB. */
export const CHUNK_BYTES = 64_000;

/** The key of the store's size in bytes. It may be too high, since it does not fall when an entry expires. */
export const TOTAL_KEY: Deno.KvKey = ["feedpad", "total"];
/** Under it, each entry is listed by its ID, so that entries can be counted without reading their bodies. */
export const LISTING_PREFIX: Deno.KvKey = ["feedpad", "listing"];

const BodySchema = v.object({
  /** New for every write, so that the chunks of two writers never mix. */
  generation: v.pipe(v.string(), v.uuid()),
  chunks: v.pipe(count, v.maxValue(900)),
  /** The digest of the joined chunks. */
  checksum: v.string(),
  /** The digest of the JSON that the chunks inflate to. */
  digest: v.string(),
  expiresAt: v.number(),
  /** The bytes that this entry adds to the total. An entry without this member has no listing. */
  bytes: v.optional(count),
});

const HeadSchema = v.object({ version: v.literal(FORMAT_VERSION), ...ENTRY_MEMBERS, body: BodySchema });

/**
 * Says that an instance is calling the upstream or, with `failure`, how the last call ended. It has its own `until`,
 * since Deno KV may still return a key that has expired.
 */
const LeaseSchema = v.object({
  version: v.literal(FORMAT_VERSION),
  until: v.number(),
  failure: v.optional(
    v.object({ ...ERROR_MEMBERS, count: v.optional(count, 1), endsCopy: v.optional(v.boolean(), false) }),
  ),
});

/** Where an entry's chunks are. Its listing holds the same. */
export type Body = v.InferOutput<typeof BodySchema>;
/** The small record that describes an entry. It is written with the last chunks, so an entry is whole or absent. */
export type Head = v.InferOutput<typeof HeadSchema>;
export type LeaseRecord = v.InferOutput<typeof LeaseSchema>;

/** The keys of one resource. */
export interface Keys {
  head: Deno.KvKey;
  lease: Deno.KvKey;
  listing: Deno.KvKey;
  chunks(body: Body): Deno.KvKey[];
}

export function keysOf(id: string): Keys {
  const root = ["feedpad", id];
  return {
    head: [...root, "head"],
    lease: [...root, "lease"],
    listing: [...LISTING_PREFIX, id],
    chunks: ({ generation, chunks }) => Array.from({ length: chunks }, (_, index) => [...root, generation, index]),
  };
}

export function encodeRecord(record: Head | LeaseRecord | Body): Uint8Array {
  return new TextEncoder().encode(sealRecord(record));
}

export function decodeHead(value: unknown): Head | undefined {
  return decodeRecord(HeadSchema, value);
}

export function decodeLease(value: unknown): LeaseRecord | undefined {
  return decodeRecord(LeaseSchema, value);
}

export function decodeListing(value: unknown): Body | undefined {
  return decodeRecord(BodySchema, value);
}

function decodeRecord<T>(schema: v.GenericSchema<unknown, T>, value: unknown): T | undefined {
  return value instanceof Uint8Array ? openRecord(schema, new TextDecoder().decode(value)) : undefined;
}
