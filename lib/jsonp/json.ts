/** A function that transforms each value on its way into or out of JSON, as the native ones take. */
export type JsonTransform = (key: string, value: unknown) => unknown;

/**
 * Parses JSON natively, past a byte-order mark.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { parseJson } from "@feedpad/feedpad";
 *
 * assertEquals(parseJson('\ufeff{"a":1}'), { a: 1 });
 * ```
 */
export function parseJson<T = unknown>(text: string, reviver?: JsonTransform): T {
  return JSON.parse(text.replace(/^\ufeff/, ""), reviver);
}

/**
 * Writes JSON natively, with `<`, U+2028 and U+2029 escaped so that it is safe inside a script element. Cycles throw.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { stringifyJson } from "@feedpad/feedpad";
 *
 * assertEquals(stringifyJson("</script>"), '"\\u003c/script>"');
 * ```
 */
export function stringifyJson(
  value: unknown,
  keysOrReplacer?: (string | number)[] | JsonTransform | null,
  indent?: string | number,
): string {
  return escapeJson(JSON.stringify(value, keysOrReplacer as JsonTransform, indent));
}

/** Escapes what would end a script element or, in old engines, a line. It passes on JSON.stringify's `undefined`. */
export function escapeJson(json: string): string {
  return json?.replace(/</g, "\\u003c").replace(/\u2028/g, "\\u2028").replace(/\u2029/g, "\\u2029");
}
