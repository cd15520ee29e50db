// The formats that an upstream's answer may have. A format is one row here.
import { isCalendar } from "../../feed/calendar/read/read-calendar.ts";
import { readFeed } from "../../feed/parse-feed.ts";
import { notATable } from "../../feed/table/parse-table.ts";
import type { ReadFeed } from "../../feed/types.ts";
import { unwrapWith } from "../../jsonp/unwrap.ts";
import type { RawDocument } from "../../upstream/document.ts";
import { FeedpadError } from "../../util/errors.ts";
import { type XmlObject, xmlToJson } from "../../xml/xml-to-json.ts";
import { parseExactJson, parseRecordsJson } from "./exact-json.ts";
import { type DecodeOptions, isTable, type ReadItems, readMapped, readTable } from "./read-records.ts";
import type { SourceDefinition } from "../types.ts";

/** What the rest of the service may need to know of a format. It asks here, and never goes by a format's name. */
interface FormatTraits {
  /** What a message calls a document of this format. */
  noun: string;
  accept: string;
  /** Its records are rows, which become items without a `map`. Only such a format can read a Google sheet. */
  hasRows?: true;
  /** Its values are all text, so `where` compares them as text. */
  hasOnlyText?: true;
}

/** A format that gives items, on which filters, merges, layouts and RSS work. */
interface ItemsDecoder extends FormatTraits {
  givesItems: true;
  /** Whether a document at a caller's address has this format. One that no format recognises is tried as a feed. */
  recognises?(document: RawDocument): boolean;
  /** Gives nothing if the text is not of this format. Its HTML may be raw, since every copy is sanitised afterwards. */
  decode(text: string, options: DecodeOptions): ReadItems | undefined;
  /** Says why `decode` gave nothing. By default, the text is no feed. */
  refusal?(text: string): FeedpadError;
}

/** A format whose value is passed on as it is. */
interface DataDecoder extends FormatTraits {
  givesItems: false;
  decode(text: string, options: DecodeOptions): unknown;
}

const TABLE = {
  feed: {
    givesItems: true,
    noun: "a feed",
    accept: "application/rss+xml, application/atom+xml, application/feed+json, application/xml",
    decode: (text, { url }) => url ? readFeed(text, url) : readWithoutAddress(text),
  },
  json: {
    givesItems: false,
    noun: "JSON",
    accept: "application/json",
    decode: (text, options) => parseAs("JSON", () => jsonParserOf(options)(text)),
  },
  jsonp: {
    givesItems: false,
    noun: "JSONP",
    accept: "text/javascript, application/javascript",
    decode: (text, options) => parseAs("JSONP", () => unwrapWith(text, jsonParserOf(options)).value),
  },
  xml: { givesItems: false, noun: "XML", accept: "application/xml, text/xml", hasOnlyText: true, decode: readXml },
  csv: {
    givesItems: true,
    noun: "a table",
    accept: "text/csv, text/tab-separated-values",
    hasRows: true,
    hasOnlyText: true,
    recognises: isTable,
    decode: (text, options) => readTable(text, options) ?? readInsteadOfTable(text, options),
    refusal: notATable,
  },
} satisfies Record<string, ItemsDecoder | DataDecoder>;

export type Format = keyof typeof TABLE;
export const DECODERS: Record<Format, ItemsDecoder | DataDecoder> = TABLE;
export const FORMATS = Object.keys(TABLE) as Format[];

/** The decoder for a document at a caller's address. */
export function decoderOf(document: RawDocument): ItemsDecoder {
  return Object.values(DECODERS).filter((row) => row.givesItems).find((row) => row.recognises?.(document)) ??
    TABLE.feed;
}

/** The decoder for a source's answers. With a `map`, a format whose value would be passed on gives items instead. */
export function decoderOfSource({ format, map }: SourceDefinition): ItemsDecoder | DataDecoder {
  const decoder = DECODERS[format];
  if (!map || decoder.givesItems) return decoder;
  const decode: ItemsDecoder["decode"] = (text, options) =>
    readMapped(decoder.decode(text, options), options, Boolean(decoder.hasOnlyText));
  return { ...decoder, givesItems: true, decode };
}

/** Whether a format's answers have records, of which a `map` can make items. */
export function takesMap(format: Format): boolean {
  return Boolean(!DECODERS[format].givesItems || DECODERS[format].hasRows);
}

/** The error for an answer that `fault` describes. */
export function badData(fault: string): FeedpadError {
  const message = `The upstream's answer ${fault}. Check the source's definition, or try again later.`;
  return new FeedpadError("bad_upstream_data", message);
}

/**
 * A feed is one whatever its address or its type says. A `csv` source may turn out to be a calendar too, but not one
 * with a `map` or a `where`, since nothing may leave that these do not name.
 */
function readInsteadOfTable(text: string, { url, source }: DecodeOptions): ReadFeed | undefined {
  if (!source) return readFeed(text, url);
  const { map, where } = source.definition;
  return !map && !where && isCalendar(text) ? readFeed(text, undefined) : undefined;
}

/** Relative links resolve against the feed's home page instead. */
function readWithoutAddress(text: string): ReadFeed | undefined {
  const read = readFeed(text, undefined);
  // A JSON Feed that states its own address would have that for its base.
  const statesAddress = read?.format === "json" && read.feed.feed_url;
  const hidden = statesAddress ? readFeed(text.replaceAll('"feed_url"', '"_"'), undefined) : read;
  delete hidden?.feed.feed_url;
  return hidden;
}

function readXml(text: string, { source }: DecodeOptions): unknown {
  let document: XmlObject;
  try {
    document = xmlToJson(text, { arrays: source?.definition.arrays });
  } catch (error) {
    // The parser's message quotes what looked like a tag, which may be a value that the map keeps private.
    const mayQuote = source?.definition.map && error instanceof FeedpadError && error.code === "bad_upstream_data";
    throw mayQuote ? badData("is not well-formed XML") : error;
  }
  if (/^html$/i.test(Object.keys(document)[0])) throw badData("is an HTML page");
  return document;
}

function jsonParserOf({ source }: DecodeOptions): (json: string) => unknown {
  return source?.definition.map ? parseRecordsJson : parseExactJson;
}

function parseAs(format: string, parse: () => unknown): unknown {
  try {
    return parse();
  } catch (error) {
    // The parser's own message quotes the text, which may hold a secret.
    throw error instanceof FeedpadError ? error : badData(`is not valid ${format}`);
  }
}
