import { FeedpadError } from "../util/errors.ts";
import { inMib } from "../util/limits.ts";
import type { Slot } from "./capacity.ts";
import type { RawResponse } from "./transport.ts";

/** Reads a whole body, refusing it as soon as it passes the limit. */
export async function readBody(response: RawResponse, slot: Slot, maxBytes: number): Promise<Uint8Array> {
  const announced = Number(response.header("content-length")) || 0;
  if (announced > maxBytes) throw tooLarge(maxBytes);
  let bytes = new Uint8Array(0);
  let size = 0;
  for await (const chunk of response.body) {
    const needed = size + chunk.length;
    if (needed > maxBytes) throw tooLarge(maxBytes);
    // Chunks are copied as they come: kept until the end, they would fragment the heap.
    if (needed > bytes.length) {
      const room = Math.min(needed * 2, announced >= needed ? announced : maxBytes);
      await slot.hold(room - bytes.length);
      const earlier = bytes;
      bytes = new Uint8Array(room);
      bytes.set(earlier.subarray(0, size));
    }
    bytes.set(chunk, size);
    size = needed;
  }
  return bytes.subarray(0, size);
}

export function tooLarge(maxBytes: number): FeedpadError {
  const message = `The upstream's answer is larger than ${inMib(maxBytes)}. Ask it for a shorter one.`;
  return new FeedpadError("too_large", message);
}
