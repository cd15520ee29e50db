// Which rows of a file that was typed by hand may have their cells under the wrong headings.
import type { Misfits } from "../types.ts";
import { VALUE } from "./headings.ts";
import type { FileRows, Row } from "./rows.ts";

/** Fewer rows than this never show that the table has a column without a heading. */
const MIN_ROWS_OF_A_COLUMN = 3;
const LINES_NAMED = 10;
const [THOUSANDS, LAST_THREE_DIGITS] = [/(?:^|[^\d.])\d{1,3}$/, /^\d{3}(?![\d/-])/];
const COMMA_IN_NUMBER = /(?<=\d),(?=\d{2,3}\b)/g;

/** The indexes of the rows below the headings that do not fit them. A row that only stops early does fit. */
export function findMisfits(file: FileRows, headingsAt: number): number[] {
  const { rows, widths, spaced, multiline, delimiter } = file;
  const width = widths[headingsAt];
  const widthsBelow = widths.slice(headingsAt + 1);
  const usualWidth = usualWidthOf(widthsBelow, width);
  const hasShortRows = widthsBelow.some((each) => each < width);
  const isFileSpaced = spaced[headingsAt] > 0;
  const model = rows.find((_, i) => i > headingsAt && widths[i] === width && !spaced[i]) ?? [];
  const misfits: number[] = [];
  let isQuoteOpen = false;
  for (let i = headingsAt + 1; i < rows.length; i++) {
    const row = rows[i];
    const isShort = widths[i] < rows[headingsAt].length;
    // In `Fish, chips,4`, only the comma that belongs to the text has a space after it. That shows a shift where the
    // number of cells cannot, because other rows are as long or because rows leave out their last cells.
    const hasCommaOfText = !isFileSpaced && spaced[i] > 0 && spaced[i] < row.length - 1;
    const isShifted = widths[i] > usualWidth ||
      (hasCommaOfText && (hasShortRows || widths[i] > width || hasMovedValue(row, model))) ||
      (row.length > width && delimiter === "," && hasSplitNumber(row));
    const cells = multiline.get(i);
    const hasSwallowed = cells && holdsAnotherRow(cells, {
      delimiter,
      width: rows[headingsAt].length,
      isSpaced: isFileSpaced || spaced[i] > 0,
    });
    // The short rows after a quote that was never closed may be the further lines of its cell.
    isQuoteOpen &&= isShort;
    if (isShifted || hasSwallowed || isQuoteOpen) misfits.push(i);
    isQuoteOpen ||= file.hasStrayQuotes && row.some((cell) => cell[0] === '"' && cell.split('"').length % 2 === 0);
  }
  return misfits;
}

/** What the owner is told of the misfits that start on those lines, if there are any. */
export function reportOn(lines: number[], areLeftOut: boolean): Misfits | undefined {
  if (lines.length) return { count: lines.length, lines: lines.slice(0, LINES_NAMED), areLeftOut };
}

/** The width of the headings, unless most rows are wider. Then the table has columns without a heading. */
function usualWidthOf(widths: number[], headingsWidth: number): number {
  const enough = Math.max(MIN_ROWS_OF_A_COLUMN, Math.floor(widths.length / 2) + 1);
  return widths.filter((width) => width > headingsWidth).sort((a, b) => b - a)[enough - 1] ?? headingsWidth;
}

/** Whether a number or an address stands one column further right than in a row that fits. */
function hasMovedValue(row: Row, model: Row): boolean {
  const [isValue, shouldBe] = [row, model.slice(0, row.length)].map((cells) => cells.map((cell) => VALUE.test(cell)));
  return isValue.some((is, i) => is && !shouldBe[i] && shouldBe[i - 1] && !isValue[i - 1]);
}

/** Whether two neighbouring cells look like the halves of `1,200`. */
function hasSplitNumber(row: Row): boolean {
  return row.some((cell, i) => i > 0 && LAST_THREE_DIGITS.test(cell) && THOUSANDS.test(row[i - 1].slice(-4)));
}

/**
 * Whether a cell of several lines is really two stray quotes with rows between them. One of its lines then has
 * delimiters as the file types them, which prose has not, and is as wide as a row or leaves its own row short.
 */
function holdsAnotherRow(
  cells: string[],
  { delimiter, width, isSpaced }: { delimiter: string; width: number; isSpaced: boolean },
): boolean {
  const hasTightDelimiter = (line: string): boolean =>
    line.replace(COMMA_IN_NUMBER, "").split(delimiter).slice(1).some((after) => /^\S/.test(after));
  return cells.some((cell, column) => {
    const lines = cell.split("\n");
    if (lines.length === 1) return false;
    const widthOf = (line: string, index: number): number =>
      line.split(delimiter).length +
      (index === 0 ? column : index === lines.length - 1 ? cells.length - column - 1 : 0);
    // Where the file puts spaces after its delimiters, they look like those of prose, so every line must be a row.
    if (isSpaced && lines.every((line, index) => !line.trim() || widthOf(line, index) >= width)) return true;
    return lines.some((line, index) =>
      hasTightDelimiter(line) && (cells.length < width || widthOf(line, index) >= width)
    );
  });
}
