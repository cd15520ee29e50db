// JSON as bytes, written so that a huge answer is in memory as its value and one buffer, and little more.
import { Buffer } from "node:buffer";
import { escapeJson, type JsonTransform } from "../jsonp/json.ts";
import { asRecord } from "../util/as-record.ts";

const SLICE_LENGTH = 32 * 1024;
/** A feed with more items than this is written a batch at a time. */
const MOST_ITEMS_AT_ONCE = 500;
const BATCH = 20;

/** The bytes of what `stringifyJson` would give, unless they would be more than `maxBytes`. */
export function encodeJson(
  value: unknown,
  replacer: JsonTransform | undefined,
  maxBytes: number,
): Uint8Array | undefined {
  const texts = (replacer ? undefined : inBatches(value)) ?? [JSON.stringify(value, replacer)];
  // It measures first and then writes, since a buffer that grows would leave its copies behind.
  let size = 0;
  for (const slice of escapedSlices(texts)) {
    size += Buffer.byteLength(slice);
    if (size > maxBytes) return;
  }
  const bytes = new Uint8Array(size);
  const encoder = new TextEncoder();
  let at = 0;
  for (const slice of escapedSlices(texts)) at += encoder.encodeInto(slice, bytes.subarray(at)).written;
  return bytes;
}

/** The JSON of a value that ends with many `items`, in pieces that are made anew for each pass over them. */
function inBatches(value: unknown): Iterable<string> | undefined {
  const { items } = asRecord(value);
  if (!Array.isArray(items) || items.length <= MOST_ITEMS_AT_ONCE) return;
  const frame = JSON.stringify({ ...asRecord(value), items: [] });
  if (!/[{,]"items":\[\]\}$/.test(frame.slice(-12))) return;
  return {
    *[Symbol.iterator](): Iterator<string> {
      yield frame.slice(0, -2);
      for (let first = 0; first < items.length; first += BATCH) {
        yield (first ? "," : "") + JSON.stringify(items.slice(first, first + BATCH)).slice(1, -1);
      }
      yield "]}";
    },
  };
}

function* escapedSlices(texts: Iterable<string>): Generator<string> {
  for (const json of texts) {
    for (let start = 0; start < json.length;) {
      const splitsPair = json.codePointAt(start + SLICE_LENGTH - 1)! > 0xffff;
      yield escapeJson(json.slice(start, start += SLICE_LENGTH + Number(splitsPair)));
    }
  }
}
