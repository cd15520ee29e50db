// The order of a column, by what its cells mean: numbers, dates, times of day or words.
import { decimalMarkOf, readNumber } from "../../util/column-numbers.ts";
import { compareTexts } from "../choose/order.ts";
import { columnDateReader, type DateOrder } from "../table/column-dates.ts";
import { textsOf } from "./values.ts";

/** Where each item stands when the items are sorted by one name. */
export interface OrderIndex {
  bytes: number;
  /** Each item's rank, from 0. Equal values have equal ranks, and a blank has `BLANK`. */
  ranks: Uint32Array;
  /** The ranks below this are numbers or dates. The others are words, such as "on request". */
  measured: number;
  /** Why the order may be wrong, in words that follow the column's name. */
  doubt?: string;
}

type Measure = (cell: string) => number | undefined;

export const BLANK = 0xffffffff;

const TIME_OF_DAY =
  /^(\d\d?)(?::(\d\d)(?::(\d\d))?|[.h](\d\d)(?= ?[ap]))? ?(?:([ap])\.?m\.?)?(?: ?[-–].*| ?(?:h|uhr))?$/i;
const DAY_OF_NO_YEAR =
  /^\d\d?\/\d\d?$|^(?:\p{L}+\.?,? )?(?:\d\d?(?:\.|st|nd|rd|th)? \p{L}{3,}\.?|\p{L}{3,}\.? \d\d?(?:st|nd|rd|th)?)$/u;
/** Only a leap year has every day. */
const ANY_YEAR = 2000;

/** `values` has each item's value. `dateOrder` settles dates such as `01/02/2027`. */
export function orderIndexOf(values: unknown[], dateOrder?: DateOrder): OrderIndex {
  const texts = values.map((value) => textsOf(value)[0] ?? "");
  const cells = [...new Set(texts)].filter(Boolean);
  const isJsonNumbers = values.some((value) => typeof value === "number");
  const [measure, other, doubt] = measureOf(cells, isJsonNumbers, dateOrder);
  const { sorted, rankByCell, measured } = rank(cells, measure);
  const isInDoubt = other && rank(cells, other).sorted.some((cell, i) => cell !== sorted[i]);
  const ranks = Uint32Array.from(texts, (text) => rankByCell.get(text) ?? BLANK);
  return { bytes: ranks.byteLength, ranks, measured, doubt: isInDoubt ? doubt : undefined };
}

function rank(
  cells: string[],
  measure: Measure,
): { sorted: string[]; rankByCell: Map<string, number>; measured: number } {
  type Ranked = { cell: string; size: number };
  const compare = (a: Ranked, b: Ranked): number =>
    a.size - b.size || (a.size < Infinity ? 0 : compareTexts(a.cell, b.cell));
  const ranked = cells.map((cell) => ({ cell, size: measure(cell) ?? Infinity })).sort(compare);
  const rankByCell = new Map<string, number>();
  let [last, measured] = [0, 0];
  for (const [i, each] of ranked.entries()) {
    if (i && compare(ranked[i - 1], each)) last++;
    if (each.size < Infinity) measured = last + 1;
    rankByCell.set(each.cell, last);
  }
  return { sorted: ranked.map(({ cell }) => cell), rankByCell, measured };
}

/** How most of the cells with digits are read. Where they can be read in two ways, also the other way and the reason. */
function measureOf(
  cells: string[],
  isJsonNumbers: boolean,
  dateOrder: DateOrder | undefined,
): [likelier: Measure, other?: Measure, doubt?: string] {
  const withDigits = cells.filter((cell) => /\d/.test(cell));
  // A few names that start with a digit, such as "3M", do not make a column of numbers.
  const fits = (measure: Measure): boolean =>
    withDigits.filter((cell) => measure(cell) !== undefined).length > Math.max(withDigits.length / 2, cells.length / 5);
  if (fits(timeOfDay)) return [timeOfDay];
  const [dayFirst, monthFirst] = (["dmy", "mdy"] as const).map((order) => dateMeasure(withDigits, dateOrder, order));
  if (fits(dayFirst)) {
    return [
      dayFirst,
      monthFirst,
      "has dates whose day and month could be in either order. " +
      "End its address with #dates=dmy or #dates=mdy",
    ];
  }
  const mark = isJsonNumbers ? "." : decimalMarkOf(withDigits);
  const [withPoint, withComma] = ([".", ","] as const).map((guess): Measure => (cell) => {
    const number = readNumber(cell, mark ?? guess);
    return number === undefined ? undefined : Number(number);
  });
  if (!fits(withPoint)) return [() => undefined];
  if (mark) return [withPoint];
  // A mark that always has three digits after it likelier stands between thousands, and surely so in a price.
  const [likelier, other] = withDigits.some((cell) => /\d\.\d{3}/.test(cell))
    ? [withComma, withPoint]
    : [withPoint, withComma];
  if (withDigits.some((cell) => /\p{Sc}/u.test(cell))) return [likelier];
  return [
    likelier,
    other,
    "has numbers such as 1.234, which could be thousands or decimals. Write one of them with two decimals",
  ];
}

function timeOfDay(cell: string): number | undefined {
  const [, hours, minutes, seconds = 0, dotted, half] = TIME_OF_DAY.exec(cell) ?? [];
  if (!minutes && !half) return;
  const hour = half ? Number(hours) % 12 + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return hour * 3600 + Number(minutes ?? dotted ?? 0) * 60 + Number(seconds);
}

/** `guess` is the order to take where neither the owner nor the cells settle it. */
function dateMeasure(cells: string[], given: DateOrder | undefined, guess: DateOrder): Measure {
  const withYear = (cell: string): string =>
    DAY_OF_NO_YEAR.test(cell) ? `${cell}${cell.includes("/") ? "/" : " "}${ANY_YEAR}` : cell;
  const [settled, guessed] = [given, guess].map((order) => columnDateReader(() => cells.map(withYear), order));
  return (cell) => {
    // The reader of dates would take a year, or a spreadsheet's count of days, but those sort as numbers.
    const date = /^[\d\s]+([.,]\d+)?$/.test(cell) ? undefined : settled(withYear(cell)) ?? guessed(withYear(cell));
    return date === undefined ? undefined : Date.parse(date);
  };
}
