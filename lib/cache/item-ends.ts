// Where a feed's items end in its JSON, so that a view of the first few need not parse the rest.
import { Buffer } from "node:buffer";

const [QUOTE, BACKSLASH, OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, CLOSE_ARRAY] = Buffer.from('"\\{}[]');
const ITEMS_KEY = Buffer.from('"items":');

/**
 * The offset after the `[` of the top-level `items`, and after each object in it. The JSON must be as
 * `JSON.stringify` writes it.
 */
export function findItemEnds(json: Uint8Array): Uint32Array | undefined {
  const ends: number[] = [];
  let depth = 0;
  for (let at = 0; at < json.length; at++) {
    const byte = json[at];
    if (byte === QUOTE) {
      for (at++; at < json.length && json[at] !== QUOTE; at++) if (json[at] === BACKSLASH) at++;
    } else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) {
      const opensItems = ++depth === 2 && byte === OPEN_ARRAY &&
        ITEMS_KEY.equals(json.subarray(at - ITEMS_KEY.length, at));
      if (opensItems) ends.push(at + 1);
    } else if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) {
      if (--depth === 2 && ends.length) ends.push(at + 1);
      if (depth === 1 && ends.length) return Uint32Array.from(ends);
    }
  }
}

/** The pieces of the JSON that remain without the items past `count`. */
export function keepFirstItems(json: Uint8Array, ends: Uint32Array | undefined, count: number): Uint8Array[] {
  return ends && count < ends.length - 1 ? [json.subarray(0, ends[count]), json.subarray(ends.at(-1))] : [json];
}
