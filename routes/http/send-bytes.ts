import type { ReadyBytes } from "../../lib/cache/ready-bytes.ts";

/** Sends ready bytes between a prefix and a suffix: compressed if the caller takes that, or not at all if it has them. */
export function sendBytes(
  request: Request,
  bytes: ReadyBytes,
  prefix: string,
  suffix: string,
  headers: Record<string, string>,
): Response {
  // Weak, since it stands for the compressed and the plain form alike.
  const tag = `"${bytes.digest}${hashOf(prefix)}"`;
  headers.etag = `W/${tag}`;
  headers.vary = "Accept-Encoding";
  const known = request.headers.get("if-none-match");
  if (known && (known === "*" || known.includes(tag))) return new Response(null, { status: 304, headers });
  if (!acceptsGzip(request.headers.get("accept-encoding"))) {
    return new Response(bytes.between(prefix, suffix), { headers });
  }
  headers["content-encoding"] = "gzip";
  return new Response(bytes.gzipBetween(prefix, suffix), { headers });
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
