// From the text of a CSV file to its rows of cells.
import papaparse from "papaparse";
import { type Repaired, repairQuotes } from "./repair-quotes.ts";
import { checkRows } from "./table-limits.ts";

/** The part of papaparse that is used. The package has no types of its own. */
interface CsvParser {
  parse(
    text: string,
    options: { delimiter: string; newline: string; fastMode: boolean; step(row: { data: string[] }): void },
  ): void;
}

/** A row that is not empty. Its cells have no outer spaces, and its last cell is filled. */
export type Row = string[];

/** What a file holds. */
export interface FileRows {
  rows: Row[];
  delimiter: string;
  /** For each row, the line on which it starts, counted from 1. */
  lines: number[];
  /** For each row, how many cells it was typed with, counting the empty ones at its end. */
  widths: number[];
  /** For each row, how many of its filled cells have a space after the delimiter before them. */
  spaced: number[];
  /** The cells, as they were typed, of each row that takes several lines, by the row's index. */
  multiline: Map<number, string[]>;
  /** Whether any quote neither opens nor closes a cell. */
  hasStrayQuotes: boolean;
  /** The index of the first row that has an empty line between it and an earlier row. */
  afterGap: number | undefined;
  /** False where the file ends inside a quoted cell. */
  complete: boolean;
}

/** The likelier to stand inside a cell, the later. */
const DELIMITERS = ["\t", ";", ",", "|"];
/** Excel's way to name the delimiter. Saving such a file again may quote the line, or pad it to the table's width. */
const SEP_LINE = /^"?sep=([^\n"])"?[,;\t]*(?:\n|$)/i;
/** The lines that Markdown puts around a table, and that get copied with it. */
const FENCE = /^```\w*$/gm;
const SAMPLE_LENGTH = 16 * 1024;

/** Splits text whose line ends are `\n`. The delimiter is the one declared or given, and else the one that fits best. */
export function readRows(text: string, given: string | undefined, maxBytes: number): FileRows {
  const unfenced = text.startsWith("```") ? text.replace(FENCE, "") : text;
  const [sepLine = "", declared] = SEP_LINE.exec(unfenced) ?? [];
  const body = unfenced.slice(sepLine.length);
  const delimiter = declared ?? given ?? guessDelimiter(body);
  const hasQuotes = body.includes('"');
  const rows: Row[] = [];
  const lines: number[] = [];
  const widths: number[] = [];
  const spaced: number[] = [];
  const multiline = new Map<number, string[]>();
  let afterGap: number | undefined;
  let nextLine = sepLine ? 2 : 1;
  const { complete, strays } = split(body, delimiter, (cells) => {
    const width = cells.length;
    const typed = hasQuotes && cells.some((cell) => cell.includes("\n")) ? [...cells] : undefined;
    const line = nextLine;
    nextLine += typed ? typed.join("").split("\n").length : 1;
    let spaces = 0;
    for (let i = 0; i < width; i++) {
      const cell = cells[i].trim();
      if (i && cell && cells[i][0] === " ") spaces++;
      cells[i] = cell;
    }
    while (cells.at(-1) === "") cells.pop();
    if (!cells.length) {
      if (rows.length) afterGap ??= rows.length;
      return;
    }
    if (typed) multiline.set(rows.length, typed);
    lines.push(line);
    widths.push(width);
    spaced.push(spaces);
    checkRows(rows.push(cells), cells.length, maxBytes);
  });
  return { rows, delimiter, lines, widths, spaced, multiline, hasStrayQuotes: strays > 0, afterGap, complete };
}

/** Hands each line's cells to `take`. */
function split(text: string, delimiter: string, take: (cells: string[]) => void): Repaired {
  const repaired = repairQuotes(text, delimiter);
  // Its fast mode would hold every line at once, the empty ones too.
  const options = { delimiter, newline: "\n", fastMode: false };
  (papaparse as CsvParser).parse(repaired.text, { ...options, step: ({ data }) => take(data) });
  return repaired;
}

/** papaparse's own guess asks for rows of equal length, which a title above the headings or a short row upsets. */
function guessDelimiter(text: string): string {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const fits = DELIMITERS.flatMap((delimiter) => sample.includes(delimiter) && fitOf(sample, delimiter) || []);
  const [best] = fits.sort((a, b) => b.score - a.score || b.width - a.width);
  // A table of one column has no delimiter, and a tab is the least likely to cut one of its cells.
  return best?.delimiter ?? "\t";
}

/** The true delimiter splits every line from the headings on, into as many cells each time, and leaves no stray quote. */
function fitOf(sample: string, delimiter: string): { delimiter: string; score: number; width: number } | undefined {
  const widths: number[] = [];
  const { strays } = split(sample, delimiter, (cells) => {
    if (cells.some((cell) => cell.trim())) widths.push(cells.length);
  });
  const counts = new Map<number, number>();
  for (const width of widths) if (width > 1) counts.set(width, (counts.get(width) ?? 0) + 1);
  if (!counts.size) return;
  const [width, evenLines] = [...counts].reduce((best, each) => each[1] > best[1] ? each : best);
  const splitLines = widths.filter((each) => each > 1).length;
  const start = widths.findIndex((each) => each > 1);
  // Below a first line that does not split, a few lines that do are a single column's cells with punctuation in them.
  if (start > 0 && (splitLines < 2 || 2 * splitLines <= widths.length - start)) return;
  const unsplitLines = widths.length - splitLines;
  return {
    delimiter,
    width,
    score: (splitLines + evenLines - unsplitLines - strays - (start ? 1 : 0)) / widths.length,
  };
}
