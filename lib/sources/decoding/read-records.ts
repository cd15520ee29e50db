// Items from tables and from mapped APIs.
import type { FeedFacts } from "../../cache/entry.ts";
import { listHeadings } from "../../feed/mapped/list-paths.ts";
import { mapAnswer, type Mapped, type Mapping, mapTable, remarkOn } from "../../feed/mapped/map-records.ts";
import { recordFilter } from "../../feed/mapped/records.ts";
import { reportOn } from "../../feed/table/misfits.ts";
import { parseTable } from "../../feed/table/parse-table.ts";
import { tableFeed } from "../../feed/table/table-feed.ts";
import { checkItemBytes } from "../../feed/table/table-limits.ts";
import type { ReadFeed } from "../../feed/types.ts";
import { BaseUrl } from "../../html/base-url.ts";
import type { ReadingOptions } from "../../options/address.ts";
import type { RawDocument } from "../../upstream/document.ts";
import { isSheetAddress } from "../../upstream/sheet-address.ts";
import type { SourceDefinition } from "../types.ts";

/** The source that an answer belongs to. */
export interface NamedSource {
  name: string;
  definition: SourceDefinition;
  /** Takes its secrets out of text. */
  redact(text: string): string;
}

/** A feed, perhaps with a remark for the log. */
export type ReadItems = ReadFeed & Pick<Mapped, "remark">;

/** What a decoder is told besides the text. */
export interface DecodeOptions {
  /** Where the text came from. A named source has none here, since its address stays hidden. */
  url?: string;
  source?: NamedSource;
  /** The address that was asked for. It may help to read the text, but nothing may be made of it. */
  firstUrl: string;
  reading?: ReadingOptions;
  /** The limit on bodies. */
  maxBytes: number;
}

const PLAIN_TABLE = "csv";
const TABLE_PATH = /^[^?]*\.[ct]sv(?:\?|$)/i;
const TABLE_TYPE = /^\s*text\/(?:csv|tab-separated-values)\s*(?:;|$)/i;

/** Tells a table by its address or its media type. Any text would pass for one by its content. */
export function isTable({ url, firstUrl, contentType = "" }: RawDocument): boolean {
  return isSheetAddress(firstUrl) || TABLE_PATH.test(firstUrl) || TABLE_PATH.test(url) || TABLE_TYPE.test(contentType);
}

/** Whether a copy is a table without a `map`, whose items' members come from its columns by their headings. */
export function isPlainTable(facts: FeedFacts | undefined): boolean {
  return facts?.format === PLAIN_TABLE;
}

/** The rows of a CSV file as items, or `undefined` for text that is no table. */
export function readTable(text: string, options: DecodeOptions): ReadItems | undefined {
  const { url, source, firstUrl, maxBytes, reading = {} } = options;
  const isSheet = isSheetAddress(firstUrl);
  const delimiter = !isSheet ? undefined : /=tsv\b/.test(firstUrl) ? "\t" : ",";
  const table = parseTable(text, { delimiter, maxBytes });
  if (!table) return;
  const { complete } = table;
  if (source?.definition.map) {
    return { ...mapTable(table, mappingOf(source, reading, true)), format: "mapped", complete };
  }
  const where = source?.definition.where ?? {};
  // A row that does not fit the headings may hold another, which `where` would have kept private.
  const hidesRows = Object.keys(where).length > 0;
  const isKept = recordFilter(where, true);
  const kept = table.records.filter((record) => isKept(record) && !(hidesRows && table.misfits.has(record)));
  checkItemBytes(kept.length, table.columns, maxBytes);
  // Nothing in a sheet is relative to Google's address.
  const feed = tableFeed(table, { url, base: BaseUrl.of(isSheet ? undefined : url), kept, reading });
  if (source) feed.title = titleOf(source);
  const remark = remarkOn(Object.keys(where), table.records, () => listHeadings(table.columns, Object.keys(where)));
  return { feed, format: PLAIN_TABLE, complete, remark, misfits: reportOn([...table.misfits.values()], hidesRows) };
}

/** The items that a source's `map` makes of its answer. With `isText`, all the answer's values are text. */
export function readMapped(answer: unknown, { source, reading = {} }: DecodeOptions, isText: boolean): ReadItems {
  return { ...mapAnswer(answer, mappingOf(source!, reading, isText)), format: "mapped", complete: true };
}

function mappingOf(source: NamedSource, { dates }: ReadingOptions, isText: boolean): Mapping {
  const { items, where, map = {} } = source.definition;
  return { title: titleOf(source), items, where, map, isText, dateOrder: dates, redact: source.redact };
}

function titleOf({ name, definition }: NamedSource): string {
  return definition.title ?? name;
}
