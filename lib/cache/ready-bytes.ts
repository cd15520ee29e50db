import { Buffer } from "node:buffer";
import { constants, crc32, deflateRawSync, inflateRawSync } from "node:zlib";
import { digestOf } from "../util/digest.ts";
import { combineCrcs, extendCrc, shiftOperator } from "./crc32.ts";

/** Magic, deflate, no flags, no time, no hints, unknown system. */
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);
const STORED_BLOCK_HEADER = 5;
const GZIP_TRAILER = 8;
/** A sync flush ends on a byte and marks no block as the last, so that more blocks can follow. */
const OPEN_ENDED = { finishFlush: constants.Z_SYNC_FLUSH };

/** Allocating a buffer for each answer would cost more than filling it. */
const SCRATCH = new ArrayBuffer(512 * 1024);

/** A body that is compressed once, and can then be sent between any prefix and suffix without compressing again. */
export class ReadyBytes {
  readonly plain: Uint8Array;
  readonly deflated: Uint8Array;
  readonly digest: string;
  readonly #crc: number;
  readonly #shift: number;

  private constructor(plain: Uint8Array, deflated: Uint8Array) {
    this.plain = ownCopy(plain);
    this.deflated = ownCopy(deflated);
    this.digest = digestOf(plain);
    this.#crc = crc32(plain) | 0;
    this.#shift = shiftOperator(plain.length);
  }

  static fromPlain(plain: Uint8Array, level = 6): ReadyBytes {
    // Room for nearly any result at once: many small chunks would fragment the heap.
    const chunkSize = 1024 + (plain.length >> 1);
    return new ReadyBytes(plain, deflateRawSync(plain, { ...OPEN_ENDED, level, chunkSize }));
  }

  static fromText(text: string, level?: number): ReadyBytes {
    return ReadyBytes.fromPlain(new TextEncoder().encode(text), level);
  }

  /** From another instance's `deflated`. */
  static fromDeflated(deflated: Uint8Array): ReadyBytes {
    return new ReadyBytes(inflateRawSync(deflated, OPEN_ENDED), deflated);
  }

  get size(): number {
    return this.plain.length + this.deflated.length;
  }

  get text(): string {
    return new TextDecoder().decode(this.plain);
  }

  /** The prefix, the body and the suffix. The result is on loan: copy it before the next call, as `Response` does. */
  between(prefix: string, suffix: string): Uint8Array<ArrayBuffer> {
    const head = toLatin1(prefix);
    const tail = toLatin1(suffix);
    const bytes = borrow(head.length + this.plain.length + tail.length);
    bytes.set(this.plain, writeLatin1(bytes, 0, head));
    writeLatin1(bytes, head.length + this.plain.length, tail);
    return bytes;
  }

  /** The same as one gzip member: the prefix and the suffix, each under 64 KiB, go in stored blocks. */
  gzipBetween(prefix: string, suffix: string): Uint8Array<ArrayBuffer> {
    const head = toLatin1(prefix);
    const tail = toLatin1(suffix);
    const framing = GZIP_HEADER.length + 2 * STORED_BLOCK_HEADER + GZIP_TRAILER;
    const bytes = borrow(framing + head.length + this.deflated.length + tail.length);
    bytes.set(GZIP_HEADER);
    const headEnd = writeStoredBlock(bytes, GZIP_HEADER.length, head, false);
    bytes.set(this.deflated, headEnd);
    const tailEnd = writeStoredBlock(bytes, headEnd + this.deflated.length, tail, true);
    const beforeTail = combineCrcs(extendCrc(0, bytes, headEnd - head.length, headEnd), this.#crc, this.#shift);
    writeUint32(bytes, tailEnd, extendCrc(beforeTail, bytes, tailEnd - tail.length, tailEnd));
    writeUint32(bytes, tailEnd + 4, head.length + this.plain.length + tail.length);
    return bytes;
  }
}

function borrow(length: number): Uint8Array<ArrayBuffer> {
  return length <= SCRATCH.byteLength ? new Uint8Array(SCRATCH, 0, length) : new Uint8Array(length);
}

/** zlib's results are views on larger buffers, which the memory bound would not see. */
function ownCopy(bytes: Uint8Array): Uint8Array {
  return bytes.buffer.byteLength === bytes.length ? bytes : new Uint8Array(bytes);
}

/** Text as UTF-8, one character a byte. */
function toLatin1(text: string): string {
  return /[\u0080-\uffff]/.test(text) ? Buffer.from(text).toString("latin1") : text;
}

function writeLatin1(bytes: Uint8Array, at: number, text: string): number {
  for (let i = 0; i < text.length; i++) bytes[at + i] = text.charCodeAt(i);
  return at + text.length;
}

function writeStoredBlock(bytes: Uint8Array, at: number, text: string, isLast: boolean): number {
  bytes[at] = isLast ? 1 : 0;
  writeUint32(bytes, at + 1, text.length | (~text.length << 16));
  return writeLatin1(bytes, at + STORED_BLOCK_HEADER, text);
}

function writeUint32(bytes: Uint8Array, at: number, value: number): void {
  for (let i = 0; i < 4; i++) bytes[at + i] = value >>> (8 * i);
}
