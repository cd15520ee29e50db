import { FeedpadError } from "../../util/errors.ts";
import { MAX_BODY_BYTES } from "../../util/limits.ts";
import { cleanText } from "../../xml/charset.ts";
import { cellsMatching } from "../truth-words.ts";
import { headingsAround } from "./heading-groups.ts";
import { type Column, findHeadings, isKnownHeading, nameColumns } from "./headings.ts";
import { findMisfits } from "./misfits.ts";
import { readRows, type Row } from "./rows.ts";
import { checkCells } from "./table-limits.ts";

/** A row's cells, by their columns' names. */
export type TableRecord = Record<string, string>;

/** What a CSV file holds. */
export interface Table {
  /** What stands above the headings; empty where nothing does. */
  title: string;
  columns: string[];
  records: TableRecord[];
  /** The records whose cells may be under the wrong headings, each with the line of the file on which it starts. */
  misfits: Map<TableRecord, number>;
  /** The columns that have no heading, and are there only because misfits spill into them. */
  spillColumns: string[];
  /** False where the file ends inside a quoted cell. */
  complete: boolean;
}

/** How to read a table. */
export interface TableOptions {
  /** Given where the text is known to be a table, as a Google sheet's export is.  */
  delimiter?: string;
  /** The limit on bodies, from which the one on answers follows. */
  maxBytes?: number;
}

const MARKUP_OR_JSON = /^\s*(?:<[!?]|<[a-z][\w:-]*(?:\s[^<>]{0,999})?\/?>|\{\s*["}]|\[\s*[[\]{"])/i;
/** The first bytes of a PDF, and of Excel's two formats in whatever charset they were taken for. */
// deno-lint-ignore no-control-regex
const BINARY = /^(?:%PDF-|PK\x03|[^]{0,6}\x11[^]{1,4}\x1a)/;
const CALENDAR_START = /^\s*BEGIN:\s*VCALENDAR\b/i;
const CALENDAR_LINE = /^(?:BEGIN|END)\s*:\s*V(?:CALENDAR|EVENT|TODO|JOURNAL)$/i;

const [TICKED, UNTICKED] = ["true", "false"].map((word) => new Set(cellsMatching(word)));

/** Says what the text is instead of a table, without quoting it. */
export function notATable(text: string): FeedpadError {
  const found = !/[^\s,;]/.test(text)
    ? "is empty"
    : /^\s*<(?:!doctype )?html/i.test(text)
    ? "is an HTML page, not a table"
    : "is not a table";
  return new FeedpadError("not_a_feed", `The document ${found}. Give the address of a file that was saved as CSV.`);
}

/** Reads a CSV or TSV file as people save them, or gives `undefined` for text that is no table. */
export function parseTable(
  text: string,
  { delimiter, maxBytes = MAX_BODY_BYTES }: TableOptions = {},
): Table | undefined {
  // Taken for a table, a calendar would give away its private events and its attendees.
  if (CALENDAR_START.test(text)) return;
  if (!delimiter && (MARKUP_OR_JSON.test(text) || BINARY.test(text))) return;
  // Most files have CRLF and no other control character, and are cleaned faster in two steps.
  const read = readRows(cleanText(text.replaceAll("\r\n", "\n")), delimiter, maxBytes);
  if (!read.rows.length) return;
  // Any noise may come before a calendar. A table that only quotes one in a cell has no such row.
  if (!delimiter && read.rows.some((row) => row.length === 1 && CALENDAR_LINE.test(row[0]))) return;
  const { cells: headings, first, last: headingsAt } = headingsAround(read, findHeadings(read));
  const rows = read.rows.slice(headingsAt + 1);
  const columns = nameColumns(headings, rows);
  // A line of words, such as "Service unavailable", must not pass for a table that has been emptied.
  if (!delimiter && !rows.length && columns.length === 1 && !isKnownHeading(columns[0].name)) return;
  checkCells(rows.length * columns.length, text.length, maxBytes);
  // A copy of a blank record has room for every cell from the start, and takes `__proto__` for a name like any other.
  const blank: TableRecord = Object.fromEntries(columns.map(({ name }) => [name, ""]));
  const records = rows.map((row) => {
    const record = { ...blank };
    for (const { name, index } of columns) record[name] = row[index] ?? "";
    return record;
  });
  // Only a sheet's export comes with its delimiter, and no comma or quote is ever out of place in one.
  const misfitAt = delimiter ? [] : findMisfits(read, headingsAt);
  const misfits = new Map(misfitAt.map((index) => [records[index - headingsAt - 1], read.lines[index]]));
  const isSpill = ({ name, index }: Column): boolean =>
    !headings[index] && records.every((record) => !record[name] || misfits.has(record));
  const spillColumns = columns.filter(isSpill).map(({ name }) => name);
  const title = first ? read.rows[0].find(Boolean)! : "";
  const isUnused = unusedRowTest(rows, columns);
  const used = records.filter((_, i) => !isUnused(rows[i]));
  return {
    title,
    columns: columns.map(({ name }) => name),
    records: used,
    misfits,
    spillColumns,
    complete: read.complete,
  };
}

/** A column of tick boxes often runs on below the data, and an empty box is saved as `FALSE`. */
function unusedRowTest(rows: Row[], columns: Column[]): (row: Row) => boolean {
  const isBox = (cell = ""): boolean => !cell || TICKED.has(cell.toLowerCase()) || UNTICKED.has(cell.toLowerCase());
  const boxes = new Set(columns.map(({ index }) => index).filter((index) => rows.every((row) => isBox(row[index]))));
  if (!boxes.size || columns.length === 1) return () => false;
  return (row) => row.every((cell, index) => !cell || boxes.has(index) && UNTICKED.has(cell.toLowerCase()));
}
