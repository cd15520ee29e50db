import { FeedpadError } from "../util/errors.ts";
import { inMib } from "../util/limits.ts";
import { unlessAborted } from "../util/timing.ts";
import type { BodyRoom } from "./body-pool.ts";
import type { RawResponse } from "./transport.ts";

/** Reads a whole body, refusing it as soon as it passes the limit. */
export function readBody(response: RawResponse, room: BodyRoom, maxBytes: number): Promise<Uint8Array> {
  // A stalled body sends no further chunk, so the loop alone would never notice that its room was taken away.
  return unlessAborted(room.signal, readChunks(response, room, maxBytes));
}

async function readChunks(response: RawResponse, room: BodyRoom, maxBytes: number): Promise<Uint8Array> {
  const announced = Number(response.header("content-length")) || 0;
  if (announced > maxBytes) throw tooLarge(maxBytes);
  let bytes = new Uint8Array(0);
  let size = 0;
  for await (const chunk of response.body) {
    const needed = size + chunk.length;
    if (needed > maxBytes) throw tooLarge(maxBytes);
    const roomBytes = await room.hold(needed, announced);
    // Chunks are copied as they come: kept until the end, they would fragment the heap.
    if (needed > bytes.length) {
      const earlier = bytes;
      bytes = new Uint8Array(announced >= needed ? announced : Math.min(needed * 4, roomBytes));
      bytes.set(earlier.subarray(0, size));
    }
    bytes.set(chunk, size);
    size = needed;
  }
  room.isReading = false;
  return bytes.subarray(0, size);
}

export function tooLarge(maxBytes: number): FeedpadError {
  const message = `The upstream's answer is larger than ${inMib(maxBytes)}. Ask it for a shorter one.`;
  return new FeedpadError("too_large", message);
}
