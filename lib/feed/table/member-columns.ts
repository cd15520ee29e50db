// Which of a table's columns each member of its items is made of.
import { columnNamed } from "../find/values.ts";
import type { MemberColumns } from "../types.ts";
import { kindOf, mentions } from "./heading-words.ts";
import { MEMBER_HEADINGS, VALUE } from "./headings.ts";

/** The options of an address that name a column, each with the member that it fills. */
export const COLUMN_OPTIONS = {
  title: "title",
  link: "url",
  picture: "image",
  date: "date",
  start: "start",
  end: "end",
  place: "place",
} as const;

/** What the owner says of a table's columns. */
export type NamedColumns = Partial<Record<keyof typeof COLUMN_OPTIONS | "events", string>>;

type Cells = Record<string, unknown>;

const ROWS_READ = 20;
/** A day in digits, or with its month's name and a year. */
const DATE =
  /^(?:\p{L}+\.?,? )?(?:\d{4}-\d\d-\d\d|\d\d?([/.-])\d\d?\1\d\d|(?:\d\d?\S{0,2} \p{L}{3,}\.?|\p{L}{3,}\.? \d\d?\S{0,2}),? \d{4})/u;

/**
 * The column that fills each member, where a table has one: the one that the owner names, or else by its heading. Only
 * the title can depend on the `records`.
 */
export function columnsOfMembers(columns: string[], named: NamedColumns = {}, records: Cells[] = []): MemberColumns {
  const lowered = columns.map((name) => name.toLowerCase());
  const kinds = columns.map(kindOf);
  const found: MemberColumns = {};
  for (const [member, headings] of Object.entries(MEMBER_HEADINGS)) {
    const column = headings.map((heading) => columns[lowered.indexOf(heading)]).find(Boolean) ??
      columns.find((_, i) => kinds[i] === member);
    if (column) found[member as keyof typeof MEMBER_HEADINGS] = column;
  }
  for (const [option, member] of Object.entries(COLUMN_OPTIONS)) {
    const name = named[option as keyof typeof COLUMN_OPTIONS];
    const column = name && columnNamed(name, columns);
    if (column) found[member] = column;
  }
  // The dates of events are their starts, unless another column has those.
  if (!found.start && found.date && (named.events === "1" || named.start && named.date)) found.start = found.date;
  if (!found.start) {
    delete found.end;
    delete found.place;
  }
  const title = found.title ?? standInTitle(columns, found, records);
  return title === undefined ? found : { title, ...found };
}

/** The first column, unless that has dates, as a form's answers do. No address or number then takes its place. */
function standInTitle(columns: string[], found: MemberColumns, records: Cells[]): string | undefined {
  const top = records.slice(0, ROWS_READ);
  const mostly = (column: string, pattern: RegExp): boolean => {
    const cells = top.map((record) => `${record[column] ?? ""}`.slice(0, 100)).filter(Boolean);
    return cells.filter((cell) => pattern.test(cell)).length > cells.length / 2;
  };
  const hasDates = (column: string): boolean =>
    [found.date, found.start, found.end].includes(column) || kindOf(column) === "time" ||
    mostly(column, DATE);
  if (!columns.length || !hasDates(columns[0]) && columns[0] !== found.image) return columns[0];
  const others = columns.filter((column) =>
    ![found.url, found.image, found.place].includes(column) && !hasDates(column) && !mentions(column, "contact") &&
    !mostly(column, VALUE)
  );
  return others.find((column) => mentions(column, "title")) ?? others.find((column) => mentions(column, "name")) ??
    others[0] ?? columns[0];
}
