// What a name in `where`, `filters`, `group` or `sort_by` stands for. The widget goes by the same rules.
import { asRecord } from "../../util/as-record.ts";
import { toText, valueAt } from "../../util/placeholders.ts";

/** The names that mean a member of the item, unless a column has that name. */
const MEMBERS: Record<string, ((item: unknown) => unknown) | undefined> = {
  tag: (item) => valueAt(item, "tags"),
  source: (item) => valueAt(item, "_source.title"),
  place: (item) => valueAt(item, "_event.location"),
  author: (item) => [valueAt(item, "authors") ?? []].flat().map((author) => asRecord(author).name),
  title: (item) => valueAt(item, "title"),
  date: (item) => valueAt(item, "date_published") ?? valueAt(item, "date_modified"),
};

/** The column of that name. One in another case counts if none has exactly that name. */
export function columnNamed(name: string, columns: string[]): string | undefined {
  return columns.includes(name) ? name : columns.find((column) => keyOf(column) === keyOf(name));
}

/** The columns of a table, or else the names of the values that its items have in `_fields`. */
export function columnsOf(feed: { _columns?: string[]; items: unknown[] }): string[] {
  return feed._columns ?? [...new Set(feed.items.flatMap((item) => Object.keys(asRecord(asRecord(item)._fields))))];
}

/** Reads the value of that name from an item. There is no such reader for a name that is neither column nor member. */
export function readerOf(name: string, columns: string[]): ((item: unknown) => unknown) | undefined {
  const column = columnNamed(name, columns);
  if (column === undefined) return Object.hasOwn(MEMBERS, keyOf(name)) ? MEMBERS[keyOf(name)] : undefined;
  return (item) => {
    const fields = asRecord(asRecord(item)._fields);
    return Object.hasOwn(fields, column) ? fields[column] : undefined;
  };
}

/** The texts in a value, of which a list has several and a blank has none. */
export function textsOf(value: unknown): string[] {
  return [value].flat().map((each) => toText(each).replace(/\s+/g, " ").trim()).filter(Boolean);
}

/** What two texts share if they differ only in case or spacing. */
export function keyOf(text: string): string {
  return text.normalize().toLowerCase().replace(/\s+/g, " ").trim();
}
