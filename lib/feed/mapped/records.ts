// Which parts of an API's answer are its records, and which of those are kept.
import { asRecord } from "../../util/as-record.ts";
import { setMember } from "../record-values.ts";
import { cellsMatching } from "../truth-words.ts";
import { mappedValueAt } from "./paths.ts";

/** A value that `where` can ask for. `null` also stands for a value that is left out. */
export type WhereValue = string | number | boolean | null;

/** For each path, the value that a record must have there, or a list of the values that will do. */
export type Where = Record<string, WhereValue | WhereValue[]>;

/** The records that a value stands for: a list's members, an index of equally long lists each, or the value itself. */
export function recordsOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  const columns = Object.entries(asRecord(value));
  const first = columns[0]?.[1];
  const isColumn = ([, column]: [string, unknown]): boolean =>
    Array.isArray(column) && column.length === (first as unknown[]).length;
  if (!Array.isArray(first) || !columns.every(isColumn)) return [value];
  return first.map((_, index) => {
    const record = {};
    for (const [name, column] of columns) setMember(record, name, (column as unknown[])[index]);
    return record;
  });
}

/** The members of an object that keeps its records under their ids, if that is what the `paths` of a map fit. */
export function recordsUnderIds(value: unknown, paths: string[]): unknown[] | undefined {
  const entries = Object.entries(asRecord(value));
  if (Array.isArray(value) || !entries.length) return;
  // An error's message lists the paths of such an object as `*.name`, so a map may be written that way.
  if (paths.every((path) => path.startsWith("*."))) return entries.map(([, member]) => ({ "*": member }));
  const fits = (record: unknown): boolean => paths.some((path) => (mappedValueAt(record, path) ?? null) !== null);
  // `{"error": {"name": "Busy"}}` is no record under an id.
  if (fits(value) || entries.length === 1 && /^[A-Z]?[a-z_]+$/.test(entries[0][0])) return;
  const members = entries.map(([, member]) => member);
  return members.filter(fits).length > members.length / 2 ? members : undefined;
}

/** The value at a path in XML. An element that has attributes gives its text, as one without them does. */
export function textAt(record: unknown, path: string): unknown {
  const textOf = (element: unknown): unknown => {
    const { content } = asRecord(element);
    return typeof content === "string" ? content : element;
  };
  const value = mappedValueAt(record, path);
  return Array.isArray(value) ? value.map(textOf) : textOf(value);
}

/**
 * Tells whether `where` keeps a record. Where the record has a list, one of its members must match. A number matches
 * its digits in quotes. CSV and XML hold only text, so with `isText`, `true` matches "TRUE" or "WAHR", and `null` an empty value.
 */
export function recordFilter(where: Where, isText: boolean): (record: unknown) => boolean {
  const conditions = Object.entries(where).map(([path, wanted]) => ({ path, wanted: [wanted].flat() }));
  const equals = (value: unknown, wanted: WhereValue): boolean => {
    if (typeof value === "number") return value === wanted || `${value}` === wanted;
    if (typeof value !== "string" || typeof wanted === "string") return (value ?? null) === wanted;
    if (typeof wanted === "number") return value.trim() !== "" && Number(value) === wanted;
    return isText && cellsMatching(`${wanted ?? ""}`).includes(value.toLowerCase());
  };
  return (record) =>
    conditions.every(({ path, wanted }) => {
      const value = (isText ? textAt : mappedValueAt)(record, path);
      return wanted.some((one) => Array.isArray(value) ? value.some((each) => equals(each, one)) : equals(value, one));
    });
}
