import { constants, crc32, deflateRawSync, inflateRawSync } from "node:zlib";
import { digestOf } from "../util/digest.ts";
import { shiftOperator } from "./crc32.ts";

/** A sync flush ends on a byte and marks no block as the last, so that more blocks can follow. */
const OPEN_ENDED = { finishFlush: constants.Z_SYNC_FLUSH };

/** A body that is compressed once, and can then be sent between any prefix and suffix without compressing again. */
export interface ReadyBytes {
  plain: Uint8Array;
  deflated: Uint8Array;
  digest: string;
  crc: number;
  /** The operator that moves another CRC past these bytes. */
  shift: number;
}

/** Level 5 takes a quarter less time than zlib's default, for under one percent more bytes. */
export function readyFromPlain(plain: Uint8Array, level = 5): ReadyBytes {
  // Room for nearly any result at once: many small chunks would fragment the heap.
  const chunkSize = 1024 + (plain.length >> 1);
  return ready(plain, deflateRawSync(plain, { ...OPEN_ENDED, level, chunkSize }));
}

export function readyFromText(text: string, level?: number): ReadyBytes {
  return readyFromPlain(new TextEncoder().encode(text), level);
}

/** From another instance's `deflated`. Throws `ERR_BUFFER_TOO_LARGE` past `maxOutputLength`. */
export function readyFromDeflated(deflated: Uint8Array, maxOutputLength?: number): ReadyBytes {
  return ready(inflateRawSync(deflated, { ...OPEN_ENDED, maxOutputLength }), deflated);
}

function ready(plain: Uint8Array, deflated: Uint8Array): ReadyBytes {
  return {
    plain: ownCopy(plain),
    deflated: ownCopy(deflated),
    digest: digestOf(plain),
    crc: crc32(plain) | 0,
    shift: shiftOperator(plain.length),
  };
}

/** zlib's results are views on larger buffers, which the memory bound would not see. */
function ownCopy(bytes: Uint8Array): Uint8Array {
  return bytes.buffer.byteLength === bytes.length ? new Uint8Array(bytes.buffer) : new Uint8Array(bytes);
}
