import type { FileRows, Row } from "./rows.ts";

/** The plainest headings for each member of an item, which count before any in other words. The earlier one wins. */
export const MEMBER_HEADINGS = {
  title: ["title", "name"],
  url: ["link", "url"],
  description: ["description", "summary"],
  image: ["image", "picture", "photo"],
  date: ["date"],
  tags: ["tags", "category"],
};

const KNOWN_HEADINGS = new Set(Object.values(MEMBER_HEADINGS).flat());
/** How far down the headings are looked for. */
const TOP_ROWS = 20;
/** An address, or a number that is not a year. */
export const VALUE = /^(?:https?:\/\/|[^\s@]+@[^\s@]+$|(?!(?:19|20)\d\d$)[-+\p{Sc}]?\s?\d[\d.,\s]*[%\p{Sc}]?$)/u;

/** A column, and where its cells are in a row. */
export interface Column {
  name: string;
  index: number;
}

/** Tells whether a heading fills a member of the item. */
export function isKnownHeading(cell: string): boolean {
  return KNOWN_HEADINGS.has(cell.toLowerCase());
}

/**
 * The index of the row of headings. What stands above it is a title or a note, with fewer filled cells than it has. In
 * doubt it is the first row, since that loses nothing.
 */
export function findHeadings({ rows, afterGap }: FileRows): number {
  const top = rows.slice(0, TOP_ROWS);
  const counts = top.map((row) => row.filter(Boolean).length);
  const most = Math.max(...counts);
  const isPlausible = (index: number): boolean =>
    counts.slice(0, index).every((count) => count < counts[index]) &&
    !top.slice(0, index).some((row) => row.some(isKnownHeading) && !top[index].some(isKnownHeading));
  const hasValues = (index: number): boolean => top[index].some((cell) => VALUE.test(cell));
  const firstWide = counts.findIndex((count) => count > most / 2);
  const firstKnown = top.findIndex((row) => row.some(isKnownHeading));
  if (firstKnown >= 0 && !hasValues(firstKnown)) {
    const isBelowLoneTitle = most === 1 && firstKnown === afterGap;
    if (isBelowLoneTitle || (counts[firstKnown] > most / 2 && isPlausible(firstKnown))) return firstKnown;
  }
  // Below an empty line, headings may be numbers, such as sizes. Notes of two cells may stand above that line.
  if (afterGap !== undefined && afterGap < top.length && isPlausible(afterGap)) {
    if (afterGap === firstWide || (counts[afterGap] === most && !hasValues(afterGap))) return afterGap;
  }
  // A row with gaps names groups of columns, if the row below it has words over a column of numbers.
  const [full, below] = [firstWide + 1, top.slice(firstWide + 2)];
  const headsValues = (_: string, column: number): boolean => below.every((row) => VALUE.test(row[column] ?? ""));
  if (below.length && counts[full] === most && isPlausible(full) && !hasValues(full) && top[full].some(headsValues)) {
    return full;
  }
  const startsAsEarly = (row: Row): boolean => row.findIndex(Boolean) <= top[firstWide].findIndex(Boolean);
  // Headings over the later columns only are those of a table whose first column names its rows.
  const isBelowTitle = firstWide > 1 || startsAsEarly(top[0]) || most > 2;
  return isBelowTitle && isPlausible(firstWide) && !hasValues(firstWide) ? firstWide : 0;
}

/** A repeated heading gains a number, and a blank one is its column's letter. A column with nothing in it is none. */
export function nameColumns(headings: Row, rows: Row[]): Column[] {
  const isUsed = headings.map(Boolean);
  const hasBlanks = isUsed.includes(false);
  for (const row of rows) {
    for (let i = hasBlanks ? 0 : headings.length; i < row.length; i++) isUsed[i] ||= row[i] !== "";
  }
  const typed = new Set(headings);
  const taken = new Set<string>();
  const nextNumber = new Map<string, number>();
  return isUsed.flatMap((used, index) => {
    if (!used) return [];
    const stem = headings[index] || letterOf(index);
    let name = stem;
    let number = nextNumber.get(stem) ?? 2;
    // A made-up name gives way to one that is typed further right.
    while (taken.has(name) || (name !== headings[index] && typed.has(name))) name = `${stem} ${number++}`;
    nextNumber.set(stem, number);
    taken.add(name);
    return [{ name, index }];
  });
}

/** A to Z, then AA. */
function letterOf(index: number): string {
  return (index < 26 ? "" : letterOf(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + index % 26);
}
