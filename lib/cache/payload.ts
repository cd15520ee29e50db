import { Buffer } from "node:buffer";
import { escapeJson, type JsonTransform } from "../jsonp/json.ts";
import { needsParsing, toExpression } from "../jsonp/wrap.ts";
import { codeOf, FeedpadError } from "../util/errors.ts";
import type { Job } from "../util/jobs.ts";
import { inMib, MAX_BODY_BYTES, maxAnswerBytes } from "../util/limits.ts";
import { findItemEnds } from "./item-ends.ts";
import { type ReadyBytes, readyFromDeflated, readyFromPlain, readyFromText } from "./ready-bytes.ts";

const SLICE_LENGTH = 32 * 1024;

/** One JSON value or one document, ready to send. It is plain data, so that it can pass between threads. */
export interface Payload {
  body: ReadyBytes;
  /** The value as a callback's argument, in the rare case where the JSON will not do. */
  argument?: ReadyBytes;
  /** Present for a feed's copy. */
  itemEnds?: Uint32Array;
}

/** How to write a value. */
export interface JsonOptions {
  /** The limit on bodies, from which the one on answers follows. */
  maxBytes?: number;
  replacer?: JsonTransform;
  isFeed?: boolean;
}

/** The bytes that `stringifyJson` would give. */
export function jsonPayload(
  value: unknown,
  { maxBytes = MAX_BODY_BYTES, replacer, isFeed }: JsonOptions = {},
): Payload {
  const json = JSON.stringify(value, replacer);
  const parses = needsParsing(json);
  return completed(readyFromPlain(encodeEscaped(json, maxBytes)), parses, isFeed);
}

export function textPayload(text: string, maxBytes: number): Payload {
  if (Buffer.byteLength(text) > maxAnswerBytes(maxBytes)) throw tooLarge(maxBytes);
  return { body: readyFromText(text) };
}

/** Makes a payload of what a store has kept. */
export const INFLATE: Job<{ deflated: Uint8Array; isFeed: boolean }, Payload> = {
  name: "inflate",
  run({ deflated, isFeed }, maxBytes) {
    try {
      const body = readyFromDeflated(deflated, maxAnswerBytes(maxBytes));
      return completed(body, needsParsing(Buffer.from(body.plain.buffer).toString("latin1")), isFeed);
    } catch (error) {
      throw codeOf(error) === "ERR_BUFFER_TOO_LARGE" ? tooLarge(maxBytes) : error;
    }
  },
};

export function sizeOf({ body, argument, itemEnds }: Payload): number {
  const sizes = [body.plain, body.deflated, argument?.plain, argument?.deflated, itemEnds];
  return sizes.reduce((sum, bytes) => sum + (bytes?.byteLength ?? 0), 0);
}

/** A fresh copy of the value. It takes time with the payload's size, so large ones belong in a view. */
export function valueOf<Value>({ body }: Payload): Value {
  return JSON.parse(new TextDecoder().decode(body.plain));
}

function completed(body: ReadyBytes, parses: boolean, isFeed: boolean | undefined): Payload {
  return {
    body,
    argument: parses ? readyFromText(toExpression(new TextDecoder().decode(body.plain))) : undefined,
    itemEnds: isFeed ? findItemEnds(body.plain) : undefined,
  };
}

/** It measures first and then writes, so that a huge answer is in memory as one string and one buffer, and no more. */
function encodeEscaped(json: string, maxBytes: number): Uint8Array {
  let size = 0;
  for (const slice of escapedSlices(json)) {
    size += Buffer.byteLength(slice);
    if (size > maxAnswerBytes(maxBytes)) throw tooLarge(maxBytes);
  }
  const bytes = new Uint8Array(size);
  const encoder = new TextEncoder();
  let at = 0;
  for (const slice of escapedSlices(json)) at += encoder.encodeInto(slice, bytes.subarray(at)).written;
  return bytes;
}

function* escapedSlices(json: string): Generator<string> {
  for (let start = 0; start < json.length;) {
    const splitsPair = json.codePointAt(start + SLICE_LENGTH - 1)! > 0xffff;
    yield escapeJson(json.slice(start, start += SLICE_LENGTH + Number(splitsPair)));
  }
}

function tooLarge(maxBytes: number): FeedpadError {
  const message = `The answer would be larger than ${inMib(maxAnswerBytes(maxBytes))}. Ask for less.`;
  return new FeedpadError("too_large", message);
}
