import { Buffer } from "node:buffer";
import { pipeline, Readable, type Transform } from "node:stream";
import { createBrotliDecompress, createUnzip } from "node:zlib";
import { codeOf } from "../util/errors.ts";
import type { RawResponse } from "./transport.ts";

/**
 * The most bytes that are read of a page, both before and after decompression. A head may hold whole scripts and
 * stylesheets.
 */
const MAX_HEAD_BYTES = 1024 * 1024;
const NEXT_MARK = /<(script|style)[\s>]|<!--|(<\/head|<body)[\s>]/gi;
const CLOSING_MARKS: Record<string, RegExp> = { script: /<\/script/gi, style: /<\/style/gi, comment: /-->/g };
const LONGEST_MARK = "</script".length;

/**
 * Gives the answer with its body decompressed and cut off after the page's head. If the answer is not HTML, the body is
 * empty.
 */
export function headOf(response: RawResponse): RawResponse {
  const isPage = /html|^$/i.test(response.header("content-type") ?? "");
  return {
    ...response,
    header: (name) => name === "content-length" || name === "content-encoding" ? undefined : response.header(name),
    body: isPage ? untilEndOfHead(unpacked(response)) : [],
  };
}

function unpacked(response: RawResponse): AsyncIterable<Uint8Array> {
  const encoding = response.header("content-encoding")?.trim().toLowerCase() ?? "";
  const body = bounded(response.body);
  async function* through(unpacker: Transform): AsyncIterable<Uint8Array> {
    try {
      yield* bounded(pipeline(Readable.from(body), unpacker, () => {}));
    } catch (error) {
      // A damaged page ends where the damage begins. A broken connection is a failure.
      if (!/^(Z_|ERR__ERROR)/.test(codeOf(error) ?? "")) throw error;
    }
  }
  if (encoding === "br") return through(createBrotliDecompress());
  return /gzip|deflate/.test(encoding) ? through(createUnzip()) : body;
}

async function* bounded(chunks: RawResponse["body"]): AsyncIterable<Uint8Array> {
  let room = MAX_HEAD_BYTES;
  for await (const chunk of chunks) {
    yield chunk.subarray(0, room);
    if ((room -= chunk.length) <= 0) return;
  }
}

/**
 * Yields the bytes up to the end of the head. Scripts, styles and comments are not searched, since they may hold the
 * text `</head>`.
 */
async function* untilEndOfHead(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let sought = NEXT_MARK;
  let unread = "";
  for await (const chunk of chunks) {
    const text = unread + Buffer.from(chunk).toString("latin1");
    let at = 0;
    for (let mark = find(sought, text, at); mark; mark = find(sought, text, at)) {
      at = mark.index + mark[0].length;
      if (mark[2]) return yield chunk.subarray(0, at - unread.length);
      sought = sought === NEXT_MARK ? CLOSING_MARKS[mark[1]?.toLowerCase() ?? "comment"] : NEXT_MARK;
    }
    // A mark may be split between two chunks.
    unread = text.slice(Math.max(at, text.length - LONGEST_MARK));
    yield chunk;
  }
}

function find(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}
