import { Buffer } from "node:buffer";
import type { ReadyBytes } from "../../lib/cache/ready-bytes.ts";
import { type Allocate, spliceGzip, splicePlain } from "../../lib/cache/splice.ts";

/** Ready bytes, and what goes around them. */
export interface Padded {
  bytes: ReadyBytes;
  prefix: string;
  suffix: string;
}

/** Sends ready bytes: compressed if the caller takes that, or not at all if it has them. */
export function sendBytes(
  request: Request,
  { bytes, prefix, suffix }: Padded,
  headers: Record<string, string>,
  allocate?: Allocate,
): Response {
  // Weak, since it stands for the compressed and the plain form alike.
  headers.etag = ['W/"', bytes.digest, hashOf(prefix).toString(36), '"'].join("");
  headers.vary = "Accept-Encoding";
  const known = request.headers.get("if-none-match");
  if (known && (known === "*" || known.includes(headers.etag.slice(2)))) {
    return new Response(null, { status: 304, headers });
  }
  const isGzipped = acceptsGzip(request.headers.get("accept-encoding"));
  if (isGzipped) headers["content-encoding"] = "gzip";
  return send(request, (isGzipped ? spliceGzip : splicePlain)(bytes, prefix, suffix, allocate), 200, headers);
}

/** A response with the body as it is or, to HEAD, with the body's length alone. */
export function send(
  { method }: Request,
  body: Uint8Array<ArrayBuffer> | string,
  status: number,
  headers: Record<string, string>,
): Response {
  if (method === "HEAD") headers["content-length"] = String(Buffer.byteLength(body));
  // Without `encodeBody`, some runtimes compress a body whose headers say that it is compressed.
  return new Response(method === "HEAD" ? null : body, { status, headers, encodeBody: "manual" } as ResponseInit);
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
