import { FeedpadError } from "../util/errors.ts";
import { unwrapWith } from "../jsonp/unwrap.ts";
import { FEED_TYPES } from "./read-feed.ts";
import { xmlToJson } from "../xml/xml-to-json.ts";
import type { SourceDefinition } from "./definition.ts";
import { isExactNumber, parseExactJson } from "./exact-json.ts";

/** The `Accept` list for each format. */
export const ACCEPT: Record<SourceDefinition["format"], string> = {
  feed: FEED_TYPES,
  json: "application/json",
  jsonp: "text/javascript, application/javascript",
  xml: "application/xml, text/xml",
};

/** Reads an answer in any format but `feed`. */
export function readData(text: string, { format, arrays }: SourceDefinition): unknown {
  if (format === "xml") {
    const document = xmlToJson(text, { arrays });
    if (/^html$/i.test(Object.keys(document)[0])) throw badData("is an HTML page");
    return document;
  }
  try {
    return format === "jsonp" ? unwrapWith(text, parseExactJson).value : parseExactJson(text);
  } catch (error) {
    // The parser's own message quotes the text.
    throw error instanceof FeedpadError ? error : badData(`is not valid ${format.toUpperCase()}`);
  }
}

/** The part of `value` at a dotted path. */
export function pickFrom(value: unknown, path: string | undefined): unknown {
  let part = value;
  for (const key of path?.split(".") ?? []) {
    const isContainer = typeof part === "object" && part !== null && !isExactNumber(part);
    part = isContainer && Object.hasOwn(part!, key) ? (part as Record<string, unknown>)[key] : undefined;
    if (part === undefined) throw badData(`has no "${path}" to pick`);
  }
  return part;
}

/** The error for an answer that `fault` describes. */
export function badData(fault: string): FeedpadError {
  const message = `The upstream's answer ${fault}. Check the source's definition, or try again later.`;
  return new FeedpadError("bad_upstream_data", message);
}
