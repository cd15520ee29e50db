import { DetailedError } from "../../util/errors.ts";
import { checkItemCount } from "../../util/limits.ts";
import { pathsIn } from "../../util/placeholders.ts";
import { finishFeed, nonEmpty } from "../fields.ts";
import type { DateOrder } from "../table/column-dates.ts";
import { reportOn } from "../table/misfits.ts";
import type { Table, TableRecord } from "../table/parse-table.ts";
import type { JsonFeed, JsonFeedItem, Misfits } from "../types.ts";
import { ItemMapper } from "./item-mapper.ts";
import { listHeadings, listPaths } from "./list-paths.ts";
import { mappedValueAt } from "./paths.ts";
import { recordFilter, recordsOf, recordsUnderIds, type Where } from "./records.ts";

/** How an answer becomes a feed. */
export interface Mapping {
  title: string;
  items?: string;
  where?: Where;
  map: Record<string, string>;
  /** The answer is XML or CSV, whose values are all text. */
  isText: boolean;
  dateOrder?: DateOrder;
  /** Takes secrets out of text. */
  redact(text: string): string;
}

/** A feed, and a remark for the source's owner if `map` or `where` has a path that no record has. */
export interface Mapped {
  feed: JsonFeed;
  remark?: string;
  misfits?: Misfits;
}

/** The feed that `mapping` makes of an API's answer. Throws `bad_upstream_data` for one that it does not fit. */
export function mapAnswer(answer: unknown, mapping: Mapping): Mapped {
  const path = mapping.items ?? ".";
  const found = mappedValueAt(answer, path);
  if (found === undefined || found === null) {
    throw unfitAnswer(`has nothing at "${path}", where "items" points`, listPaths([answer]));
  }
  const paths = pathsOf(mapping);
  const records = recordsUnderIds(found, paths) ?? recordsOf(found);
  // An object of empty lists is an empty table only if it has the columns that `map` asks for.
  const isEmpty = !records.length && (Array.isArray(found) || paths.some((each) => has(found, each.split(".")[0])));
  if (!isEmpty && !records.some((record) => paths.some((each) => has(record, each)))) {
    throw noMappedPath(paths, listPaths(records.length ? records : [found]));
  }
  return { feed: feedOf(records, mapping), remark: remarkOn(pathsOf(mapping, true), records, listPaths) };
}

/** The same for the rows of a table. A misfit is left out where it could put something private in a mapped column. */
export function mapTable(table: Table, mapping: Mapping): Mapped {
  const { columns, records, misfits, spillColumns } = table;
  const paths = pathsOf(mapping);
  const list = (): string => listHeadings(columns, pathsOf(mapping, true));
  if (!paths.some((path) => path === "." || columns.includes(path))) throw noMappedPath(paths, list());
  const remark = remarkOn(pathsOf(mapping, true), records, list);
  const known = new Set([...paths, ...spillColumns]);
  const hidesColumns = !known.has(".") && columns.some((name) => !known.has(name));
  const hidesRows = Object.keys(mapping.where ?? {}).length > 0;
  const areLeftOut = hidesColumns || hidesRows;
  const kept = areLeftOut ? records.filter((record) => !misfits.has(record)) : records;
  return { feed: feedOf(kept, mapping, table), remark, misfits: reportOn([...misfits.values()], areLeftOut) };
}

function feedOf(records: unknown[], mapping: Mapping, table?: Table): JsonFeed {
  const { title, where = {}, map, isText, dateOrder, redact } = mapping;
  checkItemCount(records.length);
  const paths = pathsOf(mapping);
  const isKept = recordFilter(where, isText);
  const mapper = new ItemMapper(map, records, { isTable: Boolean(table), isText, dateOrder, redact });
  // A form's row may be filled only in columns that are not mapped.
  const isBlank = (record: unknown): boolean => paths.every((path) => (mappedValueAt(record, path) ?? "") === "");
  const toItem = (record: unknown): JsonFeedItem =>
    table?.misfits.has(record as TableRecord) ? { ...mapper.toItem(record), _misfit: true } : mapper.toItem(record);
  const items = records.filter((record) => isKept(record) && !isBlank(record)).map(toItem);
  // The widget draws a feed that has columns as a table.
  const _columns = mapper.givesRows ? nonEmpty(mapper.fieldNames) : undefined;
  return finishFeed({ title, _columns, items });
}

function pathsOf({ map, where = {} }: Mapping, withWhere = false): string[] {
  return [...new Set([...Object.values(map).flatMap(pathsIn), ...withWhere ? Object.keys(where) : []])];
}

function has(record: unknown, path: string): boolean {
  return (mappedValueAt(record, path) ?? null) !== null;
}

/** Many APIs leave out what is empty or unticked, so a path that no record has may be right, and is no error. */
export function remarkOn(
  paths: string[],
  records: unknown[],
  list: (records: unknown[]) => string,
): string | undefined {
  const missing = paths.filter((path) => records.every((record) => mappedValueAt(record, path) === undefined));
  if (records.length && missing.length) return `No record has ${quote(missing)}. The paths are: ${list(records)}.`;
}

function noMappedPath(paths: string[], listed: string): DetailedError {
  return unfitAnswer(`has no record with ${quote(paths)}, which "map" names`, listed);
}

function quote(paths: string[]): string {
  return paths.map((path) => `"${path}"`).join(" or ");
}

/** Headings and keys may be private, and so may the definition that names them. */
function unfitAnswer(fault: string, listed: string): DetailedError {
  const message =
    "The upstream's answer does not fit the source's map. Check the source's definition, or try again later.";
  return new DetailedError("bad_upstream_data", message, `The answer ${fault}. Its paths are: ${listed}.`);
}
