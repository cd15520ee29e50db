// What the cells of a sheet hold.
import { toText } from "../util/placeholders.ts";
import { type Entry, firstWords, webUrl } from "./entries.ts";

/** Every row has a cell for every column, so a sheet of thousands of columns would take too much memory. */
export const MAX_COLUMNS = 200;
/** A cell with more characters than this is running text. */
const ONE_LINE_LENGTH = 24;
const LABEL_LENGTH = 60;
/** A number as people type one, with its currency or unit: `-1,200.50`, `CHF 12.–`, `4,5 %`, `12 kg`. */
const AMOUNT = /^([A-Z]{3} |[A-Z]{1,2}\$)?[-+−(\p{Sc}\s]*\d[\d\s.,'’]*([-–%)\p{Sc}]|\p{L}{1,2}\.?|[A-Z]{3})?$/u;
/** A phone number looks like an amount, but is not aligned like one. */
const DIALLED = /^[+0][\d ]{9,}$/;

export function cellText({ fields }: Entry, heading: string): string {
  return Object.hasOwn(fields, heading) ? toText(fields[heading]).trim() : "";
}

/** A heading as it is repeated in every row. That of a form's answers may be a whole paragraph. */
export function labelOf(heading: string): string {
  return firstWords(heading, LABEL_LENGTH);
}

/**
 * The class of a column. It is "number" if most cells are numbers, since a column of prices may have a few such as "on
 * request".
 */
export function columnKind(texts: string[]): "number" | "long" | undefined {
  const isLong = (text: string): boolean => text.length > ONE_LINE_LENGTH && !webUrl(text);
  const isAmount = (text: string): boolean => !isLong(text) && AMOUNT.test(text) && !DIALLED.test(text);
  if (texts.filter(isAmount).length > texts.length / 2) return "number";
  return texts.some(isLong) ? "long" : undefined;
}

/** Whether the entry's picture was made of that column, whose cell may list several, or be a link that shares it. */
export function isPictureIn(heading: string, entry: Entry): boolean {
  return Boolean(entry.image) && (heading === entry.columns.image || cellText(entry, heading) === entry.image);
}
