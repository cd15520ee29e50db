import { brotliDecompressSync, gunzipSync, inflateRawSync, inflateSync } from "node:zlib";
import { codeOf, FeedpadError } from "../util/errors.ts";
import { decodeText } from "../xml/charset.ts";
import { tooLarge } from "./body.ts";

/** What an upstream sent, as it came. It is plain data, since unpacking it is part of the job that reads it. */
export interface RawDocument {
  /** The address that answered, after any redirects. */
  url: string;
  /** The address that was asked for. */
  firstUrl: string;
  bytes: Uint8Array;
  contentType: string | undefined;
  contentEncoding: string | undefined;
}

/** Undoes a document's compression and its charset, refusing it as soon as it passes the limit. */
export function textOf({ bytes, contentType, contentEncoding }: RawDocument, maxBytes: number): string {
  let unpacked: Uint8Array;
  try {
    unpacked = decompress(bytes, contentEncoding?.trim().toLowerCase(), { maxOutputLength: maxBytes });
  } catch (error) {
    if (codeOf(error) === "ERR_BUFFER_TOO_LARGE") throw tooLarge(maxBytes);
    const message = "The upstream's compressed answer is damaged or cut off. Try again later.";
    throw new FeedpadError("upstream_error", message);
  }
  return decodeText(unpacked, contentType);
}

/** Gzip is told by its first bytes: servers send it without saying so, claim it falsely, and apply it twice. */
function decompress(
  received: Uint8Array,
  encoding: string | undefined,
  limit: { maxOutputLength: number },
): Uint8Array {
  let body = received;
  if (encoding === "br") body = brotliDecompressSync(body, limit);
  if (encoding === "deflate" && !isGzip(body)) body = (isZlib(body) ? inflateSync : inflateRawSync)(body, limit);
  for (let layer = 0; layer < 2 && isGzip(body); layer++) body = gunzipSync(body, limit);
  return body;
}

function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

function isZlib(bytes: Uint8Array): boolean {
  return (bytes[0] & 0x0f) === 8 && (bytes[0] * 256 + bytes[1]) % 31 === 0;
}
