import { Buffer } from "node:buffer";
import type { ReadyBytes } from "../../lib/cache/ready-bytes.ts";
import { type Allocate, gzipPieces, lengthOf, plainPieces, spliceGzip, splicePlain } from "../../lib/cache/splice.ts";

/** A larger body is streamed from the cache's own bytes, which all who ask for it share. */
const MOST_COPIED_BYTES = 256 * 1024;
const CHUNK_BYTES = 64 * 1024;
/** Without this, some runtimes compress a body whose headers say that it is compressed. */
const AS_IT_IS = { encodeBody: "manual" };

/** Ready bytes, and what goes around them. */
export interface Padded {
  bodies: ReadyBytes[];
  prefix: string;
  suffix: string;
}

/** Sends ready bytes: compressed if the caller takes that, or not at all if it has them. */
export function sendBytes(
  request: Request,
  { bodies, prefix, suffix }: Padded,
  headers: Record<string, string>,
  allocate?: Allocate,
): Response {
  let digests = "";
  for (const { digest } of bodies) digests += digest;
  // Weak, since it stands for the compressed and the plain form alike.
  headers.etag = ['W/"', digests, hashOf(prefix).toString(36), '"'].join("");
  headers.vary = "Accept-Encoding";
  const known = request.headers.get("if-none-match");
  if (known && (known === "*" || known.includes(headers.etag.slice(2)))) {
    return new Response(null, { status: 304, headers });
  }
  const isGzipped = acceptsGzip(request.headers.get("accept-encoding"));
  if (isGzipped) headers["content-encoding"] = "gzip";
  const splice = isGzipped ? spliceGzip : splicePlain;
  if (lengthOf(bodies, isGzipped ? "deflated" : "plain") <= MOST_COPIED_BYTES) {
    return send(request, splice(bodies, prefix, suffix, allocate), 200, headers);
  }
  const pieces = (isGzipped ? gzipPieces : plainPieces)(bodies, prefix, suffix);
  headers["content-length"] = String(pieces.reduce((sum, { length }) => sum + length, 0));
  return new Response(request.method === "HEAD" ? null : streamOf(pieces), { headers, ...AS_IT_IS });
}

/** Copies a chunk only when the caller is ready for it, so that one who does not read holds next to no memory. */
function streamOf(pieces: Uint8Array[]): ReadableStream<Uint8Array> {
  const rest = pieces.filter(({ length }) => length);
  return new ReadableStream({
    pull(controller): void {
      const piece = rest.shift()!;
      if (piece.length > CHUNK_BYTES) rest.unshift(piece.subarray(CHUNK_BYTES));
      controller.enqueue(new Uint8Array(piece.subarray(0, CHUNK_BYTES)));
      if (!rest.length) controller.close();
    },
  }, { highWaterMark: 0 });
}

/** A response with the body as it is or, to HEAD, with the body's length alone. */
export function send(
  { method }: Request,
  body: Uint8Array<ArrayBuffer> | string,
  status: number,
  headers: Record<string, string>,
): Response {
  if (method === "HEAD") headers["content-length"] = String(Buffer.byteLength(body));
  return new Response(method === "HEAD" ? null : body, { status, headers, ...AS_IT_IS });
}

function acceptsGzip(header: string | null): boolean {
  if (!header) return false;
  if (header === "gzip" || header.startsWith("gzip,")) return true;
  const choice = /(?:^|,)\s*(?:x-)?gzip\b([^,]*)/i.exec(header) ?? /\*([^,]*)/.exec(header);
  return choice !== null && !/q\s*=\s*0(\.0*)?\s*$/i.test(choice[1]);
}

function hashOf(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (hash * 31 + text.charCodeAt(i)) & 0x3fffffff;
  return hash;
}
