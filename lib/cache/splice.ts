// One or more ready bodies in a row, between a prefix and a suffix, plain or as gzip.
import { Buffer } from "node:buffer";
import { combineCrcs, extendCrc } from "./crc32.ts";
import type { ReadyBytes } from "./ready-bytes.ts";

/** Magic, deflate, no flags, no time, no hints, unknown system. */
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);
const STORED_BLOCK_HEADER = 5;
const GZIP_TRAILER = 8;

/** Gives room for one answer. It need not be zeroed. */
export type Allocate = (length: number) => Uint8Array<ArrayBuffer>;

type Form = "plain" | "deflated";

const allocateAnew: Allocate = (length) => new Uint8Array(length);

/** The prefix, the bodies and the suffix. */
export function splicePlain(
  bodies: ReadyBytes[],
  prefix: string,
  suffix: string,
  allocate: Allocate = allocateAnew,
): Uint8Array<ArrayBuffer> {
  const head = toLatin1(prefix);
  const tail = toLatin1(suffix);
  const bytes = allocate(head.length + lengthOf(bodies, "plain") + tail.length);
  writeLatin1(bytes, writeBodies(bytes, writeLatin1(bytes, 0, head), bodies, "plain"), tail);
  return bytes;
}

/** The same as one gzip member: the prefix and the suffix, each under 64 KiB, go in stored blocks. */
export function spliceGzip(
  bodies: ReadyBytes[],
  prefix: string,
  suffix: string,
  allocate: Allocate = allocateAnew,
): Uint8Array<ArrayBuffer> {
  const head = toLatin1(prefix);
  const tail = toLatin1(suffix);
  const framing = GZIP_HEADER.length + 2 * STORED_BLOCK_HEADER + GZIP_TRAILER;
  const bytes = allocate(framing + head.length + lengthOf(bodies, "deflated") + tail.length);
  bytes.set(GZIP_HEADER);
  const headEnd = writeStoredBlock(bytes, GZIP_HEADER.length, head, false);
  const tailEnd = writeStoredBlock(bytes, writeBodies(bytes, headEnd, bodies, "deflated"), tail, true);
  let crcSoFar = extendCrc(0, bytes, headEnd - head.length, headEnd);
  for (const { crc, shift } of bodies) crcSoFar = combineCrcs(crcSoFar, crc, shift);
  writeUint32(bytes, tailEnd, extendCrc(crcSoFar, bytes, tailEnd - tail.length, tailEnd));
  writeUint32(bytes, tailEnd + 4, head.length + lengthOf(bodies, "plain") + tail.length);
  return bytes;
}

/** What `splicePlain` gives, in pieces, of which the bodies are not copies. */
export function plainPieces(bodies: ReadyBytes[], prefix: string, suffix: string): Uint8Array[] {
  return [Buffer.from(prefix), ...bodies.map(({ plain }) => plain), Buffer.from(suffix)];
}

/** What `spliceGzip` gives, in pieces, of which the bodies are not copies. */
export function gzipPieces(bodies: ReadyBytes[], prefix: string, suffix: string): Uint8Array[] {
  const frame = spliceGzip(bodies.map((body) => ({ ...body, deflated: new Uint8Array() })), prefix, suffix);
  const headEnd = GZIP_HEADER.length + STORED_BLOCK_HEADER + Buffer.byteLength(prefix);
  return [frame.subarray(0, headEnd), ...bodies.map(({ deflated }) => deflated), frame.subarray(headEnd)];
}

/** How many bytes the bodies have together, in one of their forms. */
export function lengthOf(bodies: ReadyBytes[], form: Form): number {
  return bodies.reduce((sum, body) => sum + body[form].length, 0);
}

function writeBodies(bytes: Uint8Array, start: number, bodies: ReadyBytes[], form: Form): number {
  let at = start;
  for (const body of bodies) {
    bytes.set(body[form], at);
    at += body[form].length;
  }
  return at;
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
