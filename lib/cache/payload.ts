import { Buffer } from "node:buffer";
import type { JsonTransform } from "../jsonp/json.ts";
import { PROTO_KEY, toExpression } from "../jsonp/wrap.ts";
import { codeOf, FeedpadError } from "../util/errors.ts";
import type { Job } from "../util/jobs.ts";
import { inMib, MAX_BODY_BYTES, maxAnswerBytes } from "../util/limits.ts";
import { encodeJson } from "./encode-json.ts";
import { findItemEnds, type ItemList } from "./item-ends.ts";
import { type ReadyBytes, readyFromDeflated, readyFromPlain, readyFromText } from "./ready-bytes.ts";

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
  const json = encodeJson(value, replacer, maxAnswerBytes(maxBytes));
  if (!json) throw tooLarge(maxBytes);
  return completed(readyFromPlain(json.bytes), json.hasProtoKey, isFeed);
}

/** A feed as a list that pages are cut from. It is never sent as it is, so it is not compressed. */
export function toItemList(feed: unknown, maxBytes: number): ItemList {
  const json = encodeJson(feed, undefined, maxAnswerBytes(maxBytes))?.bytes;
  if (!json) throw tooLarge(maxBytes);
  return { json, itemEnds: findItemEnds(json) };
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
      return completed(body, new TextDecoder().decode(body.plain).includes(PROTO_KEY), isFeed);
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

function completed(body: ReadyBytes, hasProtoKey: boolean, isFeed: boolean | undefined): Payload {
  return {
    body,
    argument: hasProtoKey ? readyFromText(toExpression(new TextDecoder().decode(body.plain))) : undefined,
    itemEnds: isFeed ? findItemEnds(body.plain) : undefined,
  };
}

function tooLarge(maxBytes: number): FeedpadError {
  const message = `The answer would be larger than ${inMib(maxAnswerBytes(maxBytes))}. Ask for less.`;
  return new FeedpadError("too_large", message);
}
