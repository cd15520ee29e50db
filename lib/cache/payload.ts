import { Buffer } from "node:buffer";
import { FeedpadError } from "../util/errors.ts";
import { escapeJson, type JsonTransform } from "../jsonp/json.ts";
import { needsParsing, toExpression } from "../jsonp/wrap.ts";
import { MAX_ANSWER_BYTES } from "../util/limits.ts";
import { ReadyBytes } from "./ready-bytes.ts";

const SLICE_LENGTH = 32 * 1024;

/** One JSON value, ready to send. */
export class Payload {
  readonly json: ReadyBytes;
  /** The value as a callback's argument. Nearly always the very same bytes. */
  readonly argument: ReadyBytes;

  private constructor(json: ReadyBytes, text: string) {
    this.json = json;
    this.argument = needsParsing(text) ? ReadyBytes.fromText(toExpression(json.text)) : json;
  }

  /** The bytes that `stringifyJson` would give. */
  static of(value: unknown, replacer?: JsonTransform): Payload {
    const text = JSON.stringify(value, replacer);
    return new Payload(ReadyBytes.fromPlain(encodeEscaped(text)), text);
  }

  static fromBytes(json: ReadyBytes): Payload {
    return new Payload(json, json.text);
  }

  get size(): number {
    return this.json.size + (this.argument === this.json ? 0 : this.argument.size);
  }

  /** A fresh copy of the value. */
  parse<T>(): T {
    return JSON.parse(this.json.text);
  }
}

/** It measures first and then writes, so that a huge answer is in memory as one string and one buffer, and no more. */
function encodeEscaped(json: string): Uint8Array {
  let size = 0;
  for (const slice of escapedSlices(json)) {
    size += Buffer.byteLength(slice);
    if (size > MAX_ANSWER_BYTES) {
      throw new FeedpadError("too_large", "The answer would be larger than 48 MiB. Ask for less.");
    }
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
