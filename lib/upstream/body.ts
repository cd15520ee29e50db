import { brotliDecompressSync, gunzipSync, inflateRawSync, inflateSync } from "node:zlib";
import { codeOf, FeedpadError } from "../util/errors.ts";
import { MAX_BODY_BYTES } from "../util/limits.ts";
import type { Slot } from "./capacity.ts";
import type { RawResponse } from "./transport.ts";

const LIMIT = { maxOutputLength: MAX_BODY_BYTES };

/** Reads a whole body and undoes its compression, refusing it as soon as it passes the limit. */
export async function readBody(response: RawResponse, slot: Slot): Promise<Uint8Array> {
  const announced = Number(response.header("content-length")) || 0;
  if (announced > MAX_BODY_BYTES) throw tooLarge();
  let bytes = new Uint8Array(0);
  let size = 0;
  for await (const chunk of response.body) {
    const needed = size + chunk.length;
    if (needed > MAX_BODY_BYTES) throw tooLarge();
    // Chunks are copied as they come: kept until the end, they would fragment the heap.
    if (needed > bytes.length) {
      const room = Math.min(needed * 2, announced >= needed ? announced : MAX_BODY_BYTES);
      await slot.hold(room - bytes.length);
      const earlier = bytes;
      bytes = new Uint8Array(room);
      bytes.set(earlier.subarray(0, size));
    }
    bytes.set(chunk, size);
    size = needed;
  }
  try {
    return decompress(bytes.subarray(0, size), response.header("content-encoding")?.trim().toLowerCase());
  } catch (error) {
    if (codeOf(error) === "ERR_BUFFER_TOO_LARGE") throw tooLarge();
    throw new FeedpadError(
      "upstream_error",
      "The upstream's compressed answer is damaged or cut off. Try again later.",
    );
  }
}

/** Gzip is told by its first bytes: servers send it without saying so, claim it falsely, and apply it twice. */
function decompress(received: Uint8Array, encoding: string | undefined): Uint8Array {
  let body = received;
  if (encoding === "br") body = brotliDecompressSync(body, LIMIT);
  if (encoding === "deflate" && !isGzip(body)) body = (isZlib(body) ? inflateSync : inflateRawSync)(body, LIMIT);
  for (let layer = 0; layer < 2 && isGzip(body); layer++) body = gunzipSync(body, LIMIT);
  return body;
}

function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

function isZlib(bytes: Uint8Array): boolean {
  return (bytes[0] & 0x0f) === 8 && (bytes[0] * 256 + bytes[1]) % 31 === 0;
}

function tooLarge(): FeedpadError {
  return new FeedpadError("too_large", "The upstream's answer is larger than 16 MiB. Ask it for a shorter one.");
}
