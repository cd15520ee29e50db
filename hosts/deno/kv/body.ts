// An entry's compressed bytes, in chunks that fit Deno KV's limits.
import { Buffer } from "node:buffer";
import { digestOf } from "../../../lib/util/digest.ts";
import { CHUNK_BYTES, type Head, type Keys } from "./format.ts";
import type { KvLink } from "../../store-link.ts";
import { Payload } from "../../../lib/cache/payload.ts";
import { ReadyBytes } from "../../../lib/cache/ready-bytes.ts";

/** `getMany` takes ten keys, and an atomic write 800 KiB. */
const CHUNKS_AT_ONCE = 10;

/** The payload, or `undefined` if a chunk is missing or damaged. */
export async function readPayload(link: KvLink, keys: Keys, body: Head["body"]): Promise<Payload | undefined> {
  const chunkKeys = keys.chunks(body);
  const chunks: Uint8Array[] = [];
  for (let first = 0; first < chunkKeys.length; first += CHUNKS_AT_ONCE) {
    for (const { value } of await link.run((kv) => kv.getMany(chunkKeys.slice(first, first + CHUNKS_AT_ONCE)))) {
      if (!(value instanceof Uint8Array)) return;
      chunks.push(value);
    }
  }
  const deflated = Buffer.concat(chunks);
  return digestOf(deflated) === body.checksum ? Payload.fromBytes(ReadyBytes.fromDeflated(deflated)) : undefined;
}

/** Writes the chunks of a new generation, which nobody reads until a head names it. */
export async function writePayload(
  link: KvLink,
  keys: Keys,
  { json }: Payload,
  now: number,
  lifeMs: number,
): Promise<Head["body"]> {
  const body = {
    generation: crypto.randomUUID(),
    chunks: Math.ceil(json.deflated.length / CHUNK_BYTES),
    checksum: digestOf(json.deflated),
    digest: json.digest,
    expiresAt: now + lifeMs,
  };
  const chunkKeys = keys.chunks(body);
  for (let first = 0; first < body.chunks; first += CHUNKS_AT_ONCE) {
    await link.run((kv) => {
      const write = kv.atomic();
      for (let index = first; index < Math.min(first + CHUNKS_AT_ONCE, body.chunks); index++) {
        const chunk = new Uint8Array(json.deflated.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES));
        write.set(chunkKeys[index], chunk, { expireIn: lifeMs });
      }
      return write.commit();
    });
  }
  return body;
}
