import { isCallbackName } from "./callback-name.ts";
import { stringifyJson } from "./json.ts";

/** What stands before and after a call's arguments. The comment keeps a caller from choosing the first bytes. */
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

/** In an object literal this key would set the prototype, so JSON that has it must be parsed. */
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
