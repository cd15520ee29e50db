import { isCallbackName } from "./callback-name.ts";
import { stringifyJson } from "./json.ts";

/** What follows a call's last argument. */
export const CALL_SUFFIX = ");";

/** What precedes a call's first argument. The comment keeps a caller from choosing the body's first bytes. */
export function callPrefix(callback: string): string {
  if (!isCallbackName(callback)) throw new TypeError("Not a callback name: use dotted identifiers");
  return `/**/${callback}(`;
}

/** JSON as a script expression. In an object literal a `__proto__` key would set the prototype instead. */
export function toExpression(json: string): string {
  return json.includes('"__proto__":') ? `JSON.parse(${stringifyJson(json)})` : json;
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
  return callPrefix(callback) + toExpression(stringifyJson(value) ?? "null") + CALL_SUFFIX;
}
