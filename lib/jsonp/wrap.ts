import { isCallbackName } from "./callback-name.ts";
import { stringifyJson } from "./json.ts";

/**
 * The text before and after a call's arguments. It starts with an empty comment, so that a caller cannot choose the
 * answer's first bytes and have them taken for another type of file.
 */
export function padding(callback: string): [prefix: string, suffix: string] {
  if (!isCallbackName(callback)) throw TypeError("Bad callback name");
  return [`/**/${callback}(`, ");"];
}

/** The padding around one argument of a call that has others before and after it. */
export function paddingAmong(callback: string, before: unknown[], after: unknown[]): [prefix: string, suffix: string] {
  const [prefix, suffix] = padding(callback);
  return [
    prefix + before.map((value) => `${stringifyJson(value)},`).join(""),
    after.map((value) => `,${stringifyJson(value)}`).join("") + suffix,
  ];
}

/** In an object literal this key would set the prototype, so JSON that has it is sent through `JSON.parse`. */
export const PROTO_KEY = '"__proto__":';

/** JSON as a script expression. */
export function toExpression(json: string): string {
  return json.includes(PROTO_KEY) ? `JSON.parse(${stringifyJson(json)})` : json;
}

/**
 * Writes the script that calls `callback` with `value`.
 *
 * @throws {TypeError} If `callback` is not a callback name.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { wrap } from "@feedpad/feedpad";
 *
 * assertEquals(wrap("show", { a: 1 }), '/**' + '/show({"a":1});');
 * ```
 */
export function wrap(callback: string, value: unknown): string {
  return padding(callback).join(toExpression(stringifyJson(value) ?? "null"));
}
