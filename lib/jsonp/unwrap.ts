import { isCallbackName } from "./callback-name.ts";

/** One JSONP call, read without running it. */
export interface Unwrapped<T = unknown> {
  /** The function's name, or `""` for bare parentheses. */
  callback: string;
  /** The call's one argument. */
  value: T;
}

/** `unwrap`, with another parser for the argument. */
export function unwrapWith<T>(text: string, parse: (json: string) => T): Unwrapped<T> {
  // Strings are matched first, so that a comment mark inside one stays text.
  const code = text.replace(
    /"[^"\\]*(?:\\.[^"\\]*)*"?|\/\*[^]*?(?:\*\/|$)|\/\/.*/g,
    (token) => token[0] === '"' ? token.replace(/\\./g, (escape) => escape === "\\'" ? "'" : escape) : " ",
  ).trim();
  const [, callback = "", json] =
    /^(?:if\s*\([^()]*\)\s*|[^()]*&&\s*)?(?:([\w$.[\]]+)\s*)?\(([^]*)\)[\s;]*$/.exec(code) ?? [];
  if (!json || (callback && !isCallbackName(callback))) throw SyntaxError("Not a JSONP call");
  // `wrap` writes a payload that has a `__proto__` key as a string to parse.
  return { callback, value: parse(json.replace(/^JSON\.parse\((".*")\)$/, (_, quoted: string) => JSON.parse(quoted))) };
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
  return unwrapWith(text, JSON.parse);
}
