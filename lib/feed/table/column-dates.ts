import { parseDate } from "../dates/parse-date.ts";

/** Day and month in either order, then the year, perhaps after a weekday. With dashes, a short year could be first. */
const NUMERIC_DATE =
  /^(?:\p{L}{2,12}\.?,? )?(\d\d?)(?:([/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)|-(\d\d?)-(\d{4}))(?![\d/-])\.?,?(.{0,60})$/u;
/** A spreadsheet's own form of a date, which shows once a cell has lost its format: days since 30 December 1899. */
const SERIAL_DATE = /^[2-7]\d{4}(?:[.,]\d{1,15})?$/;
/** Google's charts write a date as a script would, with months that count from 0. */
const CHART_DATE = /^Date\((\d{4}), ?(\d\d?), ?(\d\d?)(?:, ?(\d\d?), ?(\d\d?)(?:, ?(\d\d?)(?:, ?\d+)?)?)?\)$/;
const SERIAL_OF_1970 = 25_569;
const SECONDS_A_DAY = 86_400;
/** A column repeats its dates, and reading one is slow beside looking it up. */
const REMEMBERED_DATES = 5000;

/** Whether the day or the month comes first in a date such as `01/02/2027`. */
export type DateOrder = "dmy" | "mdy";
type Order = DateOrder | "unsettled";

/**
 * Reads the dates of one column. `13/02/2027` in any of its cells settles that `01/02/2027` is in February. Where no
 * cell settles it, or two disagree, the `given` order holds. Without one, such a date is left unread.
 * `cells` is called only if a date needs it.
 */
export function columnDateReader(
  cells: () => Iterable<string>,
  given?: DateOrder,
): (cell: string) => string | undefined {
  let order: Order | undefined;
  const read = (cell: string): string | undefined => {
    if (SERIAL_DATE.test(cell)) return readSerial(cell);
    if (cell.startsWith("Date(")) return readChartDate(cell);
    const date = splitDate(cell);
    if (!date) return parseDate(cell);
    order ??= orderOf(cells(), given);
    // Where two cells disagree, one whose order is plain must not be read by the given one.
    if (order === "unsettled" || (order === "dmy" ? date.second : date.first) > 12) return parseDate(cell);
    const [day, month] = order === "dmy" ? [date.first, date.second] : [date.second, date.first];
    // The ISO form is the quickest to read, but allows only its own spelling of a time.
    const two = (number: number): string => `${number}`.padStart(2, "0");
    return parseDate(date.time ? `${date.year}/${month}/${day}${date.time}` : `${date.year}-${two(month)}-${two(day)}`);
  };
  const known = new Map<string, string>();
  return (cell) => {
    // An instant such as 2027-02-13T09:30:00Z is in no doubt, and seldom comes twice.
    if (cell[10] === "T" && cell[4] === "-") return parseDate(cell);
    const remembered = known.get(cell);
    if (remembered) return remembered;
    const date = read(cell);
    if (date && known.size < REMEMBERED_DATES) known.set(cell, date);
    return date;
  };
}

function readSerial(cell: string): string | undefined {
  const seconds = Math.round((Number(cell.replace(",", ".")) - SERIAL_OF_1970) * SECONDS_A_DAY);
  return parseDate(new Date(seconds * 1000).toISOString());
}

function readChartDate(cell: string): string | undefined {
  const [, year, month, day, hours = 0, minutes = 0, seconds = 0] = CHART_DATE.exec(cell) ?? [];
  return year && parseDate(`${year}/${Number(month) + 1}/${day} ${hours}:${minutes}:${seconds}`);
}

function splitDate(cell: string): { first: number; second: number; year: number; time: string } | undefined {
  const match = NUMERIC_DATE.exec(cell);
  if (!match) return;
  const year = match[4] ?? match[6];
  const century = year.length === 4 ? 0 : Number(year) < 50 ? 2000 : 1900;
  return {
    first: Number(match[1]),
    second: Number(match[3] ?? match[5]),
    year: century + Number(year),
    time: match[7],
  };
}

function orderOf(cells: Iterable<string>, given: DateOrder | undefined): Order {
  const settles = (day: number, month: number): boolean => day > 12 && day <= 31 && month <= 12;
  let [isDayFirst, isMonthFirst] = [false, false];
  for (const cell of new Set(cells)) {
    const { first = 0, second = 0 } = splitDate(cell) ?? {};
    isDayFirst ||= settles(first, second);
    isMonthFirst ||= settles(second, first);
  }
  return isDayFirst === isMonthFirst ? given ?? "unsettled" : isDayFirst ? "dmy" : "mdy";
}
