import { checkJsonDepth, findStringEnd } from "../util/json-depth.ts";
import { members } from "../util/members.ts";

// deno-lint-ignore no-control-regex
const STRING_FAULT = /\\u[\da-fA-F]{4}|\\["\\/bfnrt]|\\'?|[\x00-\x1f]/g;
const TOKEN = /["{}[\],:]|\/\/.*|\/\*[^]*?(?:\*\/|$)|[^\s"{}[\],:/]+/g;

/**
 * Parses JSON as templates and broken transfers leave it: with comments, trailing commas, raw line breaks and bad
 * escapes in strings, noise after the end, or no end. The value is `undefined` if even that fails.
 */
export function parseLooseJson(json: string): { value: unknown; complete: boolean } {
  checkJsonDepth(json);
  const value = tryParse(json);
  if (value !== undefined && !hasLongId(value)) return { value, complete: true };
  const { mended, complete } = mend(json);
  return { value: tryParse(mended), complete };
}

function hasLongId(feed: unknown): boolean {
  const { items } = members(feed);
  return Array.isArray(items) &&
    items.some((item) => typeof item?.id === "number" && item.id > Number.MAX_SAFE_INTEGER);
}

function tryParse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

function mend(json: string): { mended: string; complete: boolean } {
  const parts: string[] = [];
  let closers = "";
  /** The last point after a whole value, to go back to if the text stops short. */
  let whole = { length: 0, closers };
  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(json));) {
    const [token] = match;
    if (token === '"') {
      TOKEN.lastIndex = findStringEnd(json, match.index) + 1;
      parts.push(json.slice(match.index, TOKEN.lastIndex).replace(STRING_FAULT, mendStringFault));
    } else if (token === "{" || token === "[") {
      closers = (token === "{" ? "}" : "]") + closers;
      parts.push(token);
    } else if (token === "}" || token === "]") {
      if (parts.at(-1) === ",") parts.pop();
      closers = closers.slice(1);
      whole = { length: parts.push(token), closers };
      if (!closers) return { mended: parts.join(""), complete: true };
    } else if (token[0] !== "/") {
      if (token === ",") whole = { length: parts.length, closers };
      parts.push(mendLiteral(token));
    }
  }
  return { mended: parts.slice(0, whole.length).join("") + whole.closers, complete: false };
}

function mendLiteral(token: string): string {
  // As a number, a long id would lose its last digits.
  if (/^\d{16,}$/.test(token)) return `"${token}"`;
  return /^(-?Infinity|NaN|undefined)$/.test(token) ? "null" : token;
}

function mendStringFault(found: string): string {
  if (found === "\\'") return "'";
  return found.length === 1 ? JSON.stringify(found).slice(1, -1) : found;
}
