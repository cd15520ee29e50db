import { isCallbackName } from "../../lib/jsonp/callback-name.ts";
import { FeedpadError } from "../../lib/util/errors.ts";
import { decode, type Query } from "./query.ts";

/** The function that a query names, unless any name in it is bad. */
export function callbackIn(query: Query): { name?: string; isBad?: boolean } {
  let name: string | undefined;
  for (const [param, raw] of query.pairs) {
    if (!raw || (param !== "callback" && param !== "jsoncallback")) continue;
    const value = decode(raw);
    // jQuery 4 sends the `?` of `callback=?` as it is, and expects JSON.
    if (value === "?") continue;
    if (!isCallbackName(value)) return { isBad: true };
    name ??= value;
  }
  return { name };
}

/** The same, but a bad name throws. */
export function callbackOf(query: Query): string | undefined {
  const { name, isBad } = callbackIn(query);
  if (!isBad) return name;
  const message = "The callback must be a function's name, such as show or app.feeds[0]: ASCII identifiers joined " +
    "by dots, at most 128 characters, and not a reserved word.";
  throw new FeedpadError("bad_callback", message);
}
