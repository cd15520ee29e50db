// Where a feed's items end in its JSON, so that a view of a few of them need not parse the rest.
import { Buffer } from "node:buffer";

const [QUOTE, BACKSLASH, OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, CLOSE_ARRAY] = Buffer.from('"\\{}[]');
const COMMA = Buffer.from(",");
const ITEMS_KEY = Buffer.from('"items":');

/** A feed's JSON, and what `findItemEnds` gives for it. */
export interface ItemList {
  json: Uint8Array;
  itemEnds: Uint32Array | undefined;
}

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

export function countItems({ itemEnds }: ItemList): number {
  return itemEnds ? itemEnds.length - 1 : 0;
}

/** The pieces of the JSON that remain with only `count` items, from the one at the index `start`. */
export function keepItems(list: ItemList, start: number, count: number): Uint8Array[] {
  const { json, itemEnds: ends } = list;
  if (!ends) return [json];
  const end = Math.min(start + count, countItems(list));
  // A comma stands before each item but the first.
  const items = start < end ? [json.subarray(ends[start] + Number(start > 0), ends[end])] : [];
  return [json.subarray(0, ends[0]), ...items, json.subarray(ends.at(-1))];
}

/** The same with only the items at these indexes, in this order. */
export function pickItems({ json, itemEnds }: ItemList, places: number[]): Uint8Array[] {
  const ends = itemEnds!;
  const items = places.flatMap((place) => [COMMA, json.subarray(ends[place] + Number(place > 0), ends[place + 1])]);
  return [json.subarray(0, ends[0]), ...items.slice(1), json.subarray(ends.at(-1))];
}
