import { isCallbackName } from "./callback-name.ts";

/** One JSONP call, read without running it. */
export interface Unwrapped<T = unknown> {
  /** The function's name, or `""` for bare parentheses. */
  callback: string;
  /** The call's one argument. */
  value: T;
}

/** Splits a JSONP script into the function's name and the text of its argument, which is not checked. */
export function splitCall(text: string): { callback: string; json: string } {
  // Strings are matched first, so that a comment mark inside one stays text.
  const code = text.replace(
    /"[^"\\]*(?:\\.[^"\\]*)*"?|\/\*[^]*?(?:\*\/|$)|\/\/.*/g,
    (token) => token[0] === '"' ? token.replace(/\\./g, (escape) => escape === "\\'" ? "'" : escape) : " ",
  ).trim();
  const [, callback, json] = /^(?:if\s*\([^()]*\)\s*|[^()]*&&\s*)?([\w$.[\]]*)\s*\(([^]*)\)[\s;]*$/.exec(code) ?? [];
  if (!json || (callback && !isCallbackName(callback))) throw new SyntaxError("Not JSONP: expected one call on JSON");
  const quoted = /^JSON\.parse\((".*")\)$/.exec(json);
  return { callback, json: quoted ? JSON.parse(quoted[1]) : json };
}

/**
 * Reads anyone's JSONP without running it: past comments and a `typeof` guard, with bare parentheses, and with the
 * invalid escape `\'` that Flickr sends.
 *
 * @throws {SyntaxError} If the text is not one call on JSON.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { unwrap } from "@feedpad/feedpad";
 *
 * assertEquals(unwrap('show({"a":1});'), { callback: "show", value: { a: 1 } });
 * ```
 */
export function unwrap<T = unknown>(text: string): Unwrapped<T> {
  const { callback, json } = splitCall(text);
  return { callback, value: JSON.parse(json) };
}
