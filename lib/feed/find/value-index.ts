import { compareTexts } from "../choose/order.ts";
import { keyOf } from "./values.ts";

/** The values that the items have under one name, as small numbers. */
export interface ValueIndex {
  bytes: number;
  /** Each distinct value as it is first written, in the order of the alphabet. Its place here is its code. */
  values: string[];
  /** The same as they are compared. */
  keys: string[];
  /** The codes of all the items' values, one item after another. An item that has none has the code of "". */
  codes: Uint32Array;
  /** Where each item's codes start, and lastly where they all end. */
  starts: Uint32Array;
}

/** About what a string takes in memory besides its letters. */
const STRING_BYTES = 32;

/** `textsByItem` has each item's values. */
export function valueIndexOf(textsByItem: string[][]): ValueIndex {
  const valueByKey = new Map<string, string>();
  const keysByItem = textsByItem.map((texts) => {
    const keys = (texts.length ? texts : [""]).map((text) => {
      const key = keyOf(text);
      if (!valueByKey.has(key)) valueByKey.set(key, text);
      return key;
    });
    return keys.length > 1 ? [...new Set(keys)] : keys;
  });
  const keys = [...valueByKey.keys()].sort(compareTexts);
  const codeByKey = new Map(keys.map((key, code) => [key, code]));
  const codes = Uint32Array.from(keysByItem.flat(), (key) => codeByKey.get(key)!);
  let start = 0;
  const starts = Uint32Array.from([[], ...keysByItem], ({ length }) => start += length);
  const bytes = keys.reduce(
    (sum, key) => sum + 2 * (STRING_BYTES + 2 * key.length),
    codes.byteLength + starts.byteLength,
  );
  return { bytes, values: keys.map((key) => valueByKey.get(key)!), keys, codes, starts };
}

/** For each item, whether it has one of the values that have these keys. */
export function itemsWithValue({ keys, codes, starts }: ValueIndex, wanted: string[]): Uint8Array {
  const isWanted = keys.map((key) => wanted.includes(key));
  return new Uint8Array(starts.length - 1).map((_, place) => {
    for (let at = starts[place]; at < starts[place + 1]; at++) if (isWanted[codes[at]]) return 1;
    return 0;
  });
}

/** How many of the items at these places have each value. Blanks, and values that none of them has, are left out. */
export function countValues(
  { values, codes, starts }: ValueIndex,
  places: number[],
): { value: string; count: number }[] {
  const counts = new Uint32Array(values.length);
  for (const place of places) for (let at = starts[place]; at < starts[place + 1]; at++) counts[codes[at]]++;
  return values.flatMap((value, code) => value && counts[code] ? [{ value, count: counts[code] }] : []);
}
