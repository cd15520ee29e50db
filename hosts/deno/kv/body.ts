// An entry's compressed bytes, in chunks that fit Deno KV's limits.
import { Buffer } from "node:buffer";
import { digestOf } from "../../../lib/util/digest.ts";
import type { StoreLink } from "../../store-link.ts";
import { ENTRY_OVERHEAD_BYTES } from "../../stored-records.ts";
import { type Body, CHUNK_BYTES, encodeRecord, type Keys, TOTAL_KEY } from "./format.ts";

export type KvLink = StoreLink<Deno.Kv>;

/** Deno KV's `getMany` takes at most ten keys, and an atomic write at most 800 KiB. */
const CHUNKS_AT_ONCE = 10;

/** The bytes, or `undefined` if a chunk is missing or damaged. */
export async function readBody(link: KvLink, keys: Keys, body: Body): Promise<Uint8Array | undefined> {
  const chunkKeys = keys.chunks(body);
  const chunks: Uint8Array[] = [];
  for (let first = 0; first < chunkKeys.length; first += CHUNKS_AT_ONCE) {
    for (const { value } of await link.run((kv) => kv.getMany(chunkKeys.slice(first, first + CHUNKS_AT_ONCE)))) {
      if (!(value instanceof Uint8Array)) return;
      chunks.push(value);
    }
  }
  const bytes = Buffer.concat(chunks);
  return digestOf(bytes) === body.checksum ? bytes : undefined;
}

/** Describes a new generation, which nobody reads until a head names it. */
export function newBody(bytes: Uint8Array, digest: string, expiresAt: number): Body {
  return {
    generation: crypto.randomUUID(),
    chunks: Math.ceil(bytes.length / CHUNK_BYTES),
    checksum: digestOf(bytes),
    digest,
    expiresAt,
    bytes: bytes.length + ENTRY_OVERHEAD_BYTES,
  };
}

/**
 * Writes all but the last batch of chunks. Returns a function that adds that batch and the listing to the atomic write
 * of the head.
 */
export async function stageBody(
  link: KvLink,
  keys: Keys,
  body: Body,
  bytes: Uint8Array,
  expireIn: number,
  afterEach: () => Promise<void>,
): Promise<(write: Deno.AtomicOperation) => Deno.AtomicOperation> {
  const chunkKeys = keys.chunks(body);
  const addChunks = (write: Deno.AtomicOperation, first: number): Deno.AtomicOperation => {
    for (let index = first; index < Math.min(first + CHUNKS_AT_ONCE, body.chunks); index++) {
      const chunk = new Uint8Array(bytes.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES));
      write.set(chunkKeys[index], chunk, { expireIn });
    }
    return write;
  };
  let first = 0;
  for (; first + CHUNKS_AT_ONCE < body.chunks; first += CHUNKS_AT_ONCE) {
    await link.write((kv) => addChunks(kv.atomic(), first).commit());
    await afterEach();
  }
  return (write) =>
    addChunks(write, first).set(keys.listing, encodeRecord(body), { expireIn }).sum(TOTAL_KEY, BigInt(body.bytes!));
}

/** Adds to a write the removal of a body's chunks and its listing. */
export function removeBody(write: Deno.AtomicOperation, keys: Keys, body: Body): Deno.AtomicOperation {
  for (const key of keys.chunks(body)) write.delete(key);
  // Deno KV cannot subtract, but its sums wrap around at 2⁶⁴, so adding the two's complement does the same.
  return write.delete(keys.listing).sum(TOTAL_KEY, BigInt.asUintN(64, -BigInt(body.bytes ?? 0)));
}
