// Queries as old pages write them.
import { refuseParameter } from "../../lib/items/read-choice.ts";
import { FeedpadError } from "../../lib/util/errors.ts";
import { decode, type Query } from "../http/query.ts";

/** Tells whether a route takes a parameter, with that undecoded value, as its own. */
export type Knows = (name: string, raw: string) => boolean;

const ON_EVERY_ROUTE =
  /^(callback|jsoncallback|_|_\d+|noCacheIE|nocache|dojo\.preventCache|_dc|cachebuster|cache_?bust)$/i;

/** Pages often leave the feed's URL unencoded, so that its own `?a=1&b=2` arrives as further parameters. */
export function feedUrlIn({ pairs }: Query, param: string, knows: Knows): string {
  const index = pairs.findIndex(([name, raw]) => name === param && raw);
  if (index < 0) throw new FeedpadError("bad_request", `The parameter "${param}" is required: the feed's URL.`);
  const raw = pairs[index][1]!;
  if (!raw.includes("?")) return decode(raw.includes("/") ? raw.replaceAll("+", "%2B") : raw);
  const rest = pairs.slice(index + 1)
    .filter(([name, value]) => !ON_EVERY_ROUTE.test(name) && !knows(name, value ?? ""))
    .map(([name, value]) => value === undefined ? name : `${name}=${value}`);
  // If the page did not encode the URL, its percent escapes are part of it, and must not be decoded.
  return [raw.split("?")[0].includes("/") ? raw : decode(raw), ...rest].join("&");
}

/**
 * How many items to give; `Infinity` for -1. Pages with no number often send "undefined", "null" or "NaN", which mean
 * the default.
 */
export function itemCountIn(query: Query, param: string, fallback: number): number {
  const value = query.get(param)?.trim() ?? "";
  if (/^(undefined|null|NaN|)$/.test(value)) return fallback;
  if (value === "-1") return Infinity;
  return /^\d+$/.test(value) ? Number(value) : refuseParameter(param, "a whole number, such as 10");
}
