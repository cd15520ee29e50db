// Two rows of headings, of which the upper has merged cells that each name a group of columns.
import { VALUE } from "./headings.ts";
import type { FileRows, Row } from "./rows.ts";

/** The headings of a table, and the first and the last row that they take. */
export interface Headings {
  cells: Row;
  first: number;
  last: number;
}

/** The headings that were found in the row `at`, joined with the row above or below if the two belong together. */
export function headingsAround({ rows, lines }: FileRows, at: number): Headings {
  // A heading that is merged downwards leaves a gap below it, and so makes the upper row look like the only one.
  for (const first of rows[at + 1]?.[0] === "" ? [at - 1, at] : [at - 1]) {
    const cells = lines[first] + 1 === lines[first + 1] && joined(rows[first], rows[first + 1]);
    if (cells) return { cells, first, last: first + 1 };
  }
  return { cells: rows[at], first: at, last: at };
}

/** Only a heading that is repeated gains its group's name, and the rows belong together only if that tells all apart. */
function joined(upper: Row, lower: Row): Row | undefined {
  const counts = Map.groupBy(lower, (cell) => cell);
  const isRepeated = (cell: string): boolean => cell !== "" && counts.get(cell)!.length > 1;
  if (!lower.some(isRepeated) || lower.some((cell) => VALUE.test(cell))) return;
  if (!lower.some((cell, i) => isRepeated(cell) && !upper[i])) return;
  let group = "";
  const cells = Array.from({ length: Math.max(upper.length, lower.length) }, (_, i) => {
    group = upper[i]?.slice(0, 100) || group;
    return isRepeated(lower[i] ?? "") ? `${group} ${lower[i]}`.trim() : lower[i] || upper[i] || "";
  });
  const named = cells.filter(Boolean);
  return new Set(named).size === named.length ? cells : undefined;
}
