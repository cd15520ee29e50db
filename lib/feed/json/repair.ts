import { checkJsonDepth, JsonScanner } from "../../util/json-scanner.ts";
import { asRecord } from "../../util/as-record.ts";
import { MAX_DEPTH } from "../../util/limits.ts";

// deno-lint-ignore no-control-regex
const STRING_FAULT = /\\u[\da-fA-F]{4}|\\["\\/bfnrt]|\\'?|[\x00-\x1f]/g;

/**
 * Parses JSON as templates and broken transfers leave it: with comments, trailing commas, raw line breaks and bad
 * escapes in strings, noise after the end, or no end. The value is `undefined` if even that fails.
 */
export function parseBrokenJson(json: string): { value: unknown; complete: boolean } {
  if (mayBeTooDeep(json)) checkJsonDepth(json);
  const value = tryParse(json);
  if (value !== undefined && !hasLongId(value)) return { value, complete: true };
  const { repaired, complete } = repair(json);
  return { value: tryParse(repaired), complete };
}

/** Most feeds have too few brackets to nest past the limit, and counting them is far quicker than scanning. */
function mayBeTooDeep(json: string): boolean {
  let count = 0;
  for (const bracket of ["{", "["]) {
    for (let at = json.indexOf(bracket); at >= 0; at = json.indexOf(bracket, at + 1)) {
      if (++count >= MAX_DEPTH) return true;
    }
  }
  return false;
}

function hasLongId(feed: unknown): boolean {
  const { items } = asRecord(feed);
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

function repair(json: string): { repaired: string; complete: boolean } {
  const scanner = new JsonScanner(json);
  const parts: string[] = [];
  let closers = "";
  /** The last point after a whole value, to go back to if the text stops short. */
  let whole = { length: 0, closers };
  for (let token = scanner.next(); token !== "end"; token = scanner.next()) {
    const { raw } = scanner;
    if (token === "open") closers = (raw === "{" ? "}" : "]") + closers;
    if (token === "comma") whole = { length: parts.length, closers };
    if (token === "close" && parts.at(-1) === ",") parts.pop();
    parts.push(token === "string" ? raw.replace(STRING_FAULT, repairStringFault) : repairLiteral(raw));
    if (token !== "close") continue;
    if (scanner.depth === 0) return { repaired: parts.join(""), complete: true };
    closers = closers.slice(1);
    whole = { length: parts.length, closers };
  }
  return { repaired: parts.slice(0, whole.length).join("") + whole.closers, complete: false };
}

function repairLiteral(token: string): string {
  // As a number, a long id would lose its last digits.
  if (/^\d{16,}$/.test(token)) return `"${token}"`;
  return /^(-?Infinity|NaN|undefined)$/.test(token) ? "null" : token;
}

function repairStringFault(found: string): string {
  if (found === "\\'") return "'";
  return found.length === 1 ? JSON.stringify(found).slice(1, -1) : found;
}
