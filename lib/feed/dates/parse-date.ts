import { fold, monthOf } from "./months.ts";
import { inWesternWriting } from "./other-scripts.ts";
import { ENGLISH_MONTHS, respellUsualDate, TWO_DIGITS } from "./usual-dates.ts";
import { namedOffset, offsetIn } from "./zones.ts";

type Triple = [number, number, number];

const RFC_822 = /^(?:\w{3}, )?(\d\d?) (\w{3}) (\d{4}) (\d\d):(\d\d):(\d\d) ([+-]\d{4}|[A-Z]{1,4})$/;
const ISO_8601 =
  /^(\d{4})(?:-?(\d\d)(?:-?(\d\d)(?:[T ](\d\d)(?::?(\d\d)(?::?(\d\d)(?:[.,]\d+)?)?)?)?(Z|[+-]\d\d(?::?\d\d)?)?)?)?$/;
const TIME = /(?<![\d:+])(\d\d?)(?::| ?h ?)(\d\d?)(?::(\d\d?)(?:[.,]\d+)?)?(?: ?([ap])\.? ?m\b)?/;
const DOTTED_TIME = /(?<=\d{4}\D{1,8})(\d\d?)\.(\d\d)(?:\.(\d\d))?(?![\d.])(?: ?([ap])\.? ?m\b)?/;
const HOUR_ONLY = /\b(\d\d?)()() ?([ap])\.? ?m\b/;
/** The second time of `9:30 - 11:00`. After seconds, an attached `-11:00` is an offset. */
const RANGE_END = /^(?: ?uhr)?(?:-(?!\d{3})| ?- | ?– ?)\d\d?(?:[:.h]\d\d|(?= ?[ap]m))(?::\d\d)?(?![\d.])/;
const RANGE_END_AFTER_SECONDS = /^(?: - \d\d?:\d\d(?::\d\d)?| ?[-–] ?\d\d?:\d\d:\d\d)(?!\d)/;
const EAST_ASIAN_PM = new RegExp(fold("下午|午後|오후"));
const LONGEST_DATE = 100;
const LONGEST_MARKUP = 1000;
const WIDEST_OFFSET_MS = 14 * 60 * 60_000;
/** Every zone's offset is a multiple of a quarter of an hour. */
const ZONE_STEP_MS = 15 * 60_000;
const FIRST_TIME = Date.UTC(1000, 0);
const LAST_TIME = Date.UTC(10000, 0) - 1;

/**
 * Reads a date as publishers spell it, into `2024-03-05T09:30:00Z`. One without a zone counts as UTC. One that is
 * unreadable, impossible or ambiguous (`01/02/2024`) gives `undefined`: a guess would misplace the item.
 */
export function parseDate(value: string | undefined): string | undefined {
  const text = value?.trim();
  if (!text) return;
  return respellUsualDate(text) ?? readUnusual(text);
}

function readUnusual(text: string): string | undefined {
  if (text.includes(">")) return readMarkup(text);
  if (text.length > LONGEST_DATE) return;
  const time = readRfc822(text) ?? readIso8601(text) ?? readUnixTime(text) ??
    readFreely(fold(inWesternWriting(text)).replace(/\s+/g, " "));
  // Years outside this range are placeholders, such as Go's zero time.
  if (!(time >= FIRST_TIME && time <= LAST_TIME)) return;
  return format(new Date(time));
}

/**
 * Like `parseDate`, but the start of 1970 in any zone gives `undefined`. Tools write that for a date that they lack.
 */
export function parsePostDate(value: string | undefined): string | undefined {
  const text = value?.trim();
  if (!text) return;
  const usual = respellUsualDate(text);
  if (usual) return usual;
  const date = readUnusual(text);
  if (!date || date >= "1970-01-02") return date;
  const time = Date.parse(date);
  return Math.abs(time) <= WIDEST_OFFSET_MS && time % ZONE_STEP_MS === 0 ? undefined : date;
}

/** Drupal and others fill a date field with the HTML that shows the date, whose attribute has it exactly. */
function readMarkup(html: string): string | undefined {
  if (html.length > LONGEST_MARKUP) return;
  const exact = /\s(?:datetime|content)\s*=\s*["']?([^"'>]*)/i.exec(html)?.[1];
  return parseDate(exact) ?? parseDate(html.replace(/<[^<>]*>|>/g, " ").replace(/\s+/g, " "));
}

/** Writes a date in ISO form, in whole seconds. This is several times faster than `toISOString`. */
function format(date: Date): string {
  return `${date.getUTCFullYear()}-${TWO_DIGITS[date.getUTCMonth() + 1]}-${TWO_DIGITS[date.getUTCDate()]}T` +
    `${TWO_DIGITS[date.getUTCHours()]}:${TWO_DIGITS[date.getUTCMinutes()]}:${TWO_DIGITS[date.getUTCSeconds()]}Z`;
}

function readUnixTime(text: string): number | undefined {
  return /^(\d{9,10}(\.\d+)?|\d{13})$/.test(text) ? Number(text) * (/^\d{13}$/.test(text) ? 1 : 1000) : undefined;
}

function readRfc822(text: string): number | undefined {
  const match = RFC_822.exec(text);
  const month = match ? ENGLISH_MONTHS.indexOf(match[2]) + 1 : 0;
  if (!match || !month) return;
  return toTime([+match[3], month, +match[1]], [+match[4], +match[5], +match[6]], match[7].toLowerCase());
}

function readIso8601(text: string): number | undefined {
  const match = ISO_8601.exec(text);
  if (!match) return;
  const clock: Triple = [+(match[4] ?? 0), +(match[5] ?? 0), +(match[6] ?? 0)];
  return toTime([+match[1], +(match[2] ?? 1), +(match[3] ?? 1)], clock, match[7]?.toLowerCase() ?? "z");
}

/** Finds the time of day, and then makes what it can of the words and numbers around it. */
function readFreely(text: string): number {
  const time = TIME.exec(text) ?? DOTTED_TIME.exec(text) ?? HOUR_ONLY.exec(text);
  if (!time) {
    return toTime(readDay(text.replace(/ [+-]\d{4}$/, "")), [0, 0, 0], text.match(/ ([+-]\d{4}|\w+)$/)?.[1] ?? "");
  }
  const before = text.slice(0, time.index);
  const rest = text.slice(time.index + time[0].length);
  const after = rest.replace(time[3] ? RANGE_END_AFTER_SECONDS : RANGE_END, "");
  const [, hour, minute, second = 0, half = EAST_ASIAN_PM.test(before) ? "p" : ""] = time;
  const clock: Triple = [half && +hour <= 12 ? +hour % 12 + (half === "p" ? 12 : 0) : +hour, +minute, +second];
  const day = readDay(before);
  if (day) return toTime(day, clock, after);
  // The year or the whole day follows the time, as in `Tue Mar 5 09:30:00 +0100 2024`.
  const offset = /^\s*(?:gmt|utc)?[+-]\d\d?(?::?\d\d)?(?![\d/.-])/.exec(after)?.[0];
  return toTime(readDay(`${before} ${after.slice(offset?.length)}`), clock, offset ?? after.replace(/[\d+-]/g, " "));
}

/** Year, month and day. */
function readDay(text: string): Triple | undefined {
  const numbers = text.match(/\d+/g) ?? [];
  if (numbers.length === 3) return readNumericDay(numbers, text);
  if (numbers.length !== 2) return;
  // A weekday can look like a month, as `mar` does. The month stands between the numbers, or else just before them.
  const [before, between] = text.split(/\d+/).map((part) => part.match(/\p{L}{3,}/gu)?.map(monthOf).findLast(Boolean));
  const month = between ?? before;
  const [day, year] = numbers[0].length === 4 ? numbers.toReversed() : numbers;
  return month ? [fullYear(year), month, +day] : undefined;
}

function readNumericDay([first, second, third]: string[], text: string): Triple | undefined {
  if (first.length === 4) return [+first, +second, +third];
  // The year could be at either end.
  if (third.length === 2 && /\d-\d+-\d/.test(text)) return;
  if (+second > 12) return [fullYear(third), +first, +second];
  const isDayFirst = +first > 12 || +first === +second || /\d\. ?\d+\./.test(text);
  return isDayFirst ? [fullYear(third), +second, +first] : undefined;
}

/** Expands a two-digit year by RFC 2822's rule. */
function fullYear(year: string): number {
  return year.length === 2 ? +year + (+year < 50 ? 2000 : 1900) : +year;
}

function toTime(date: Triple | undefined, [hour, minute, second]: Triple, zone: string): number {
  if (!date || hour > 24 || minute > 59 || second > 60) return NaN;
  const [year, month, day] = date;
  const midnight = Date.UTC(year, month - 1, day);
  if (year < 1000 || month < 1 || month > 12 || day < 1 || (day > 28 && midnight >= Date.UTC(year, month, 1))) {
    return NaN;
  }
  const wallClock = midnight + ((hour * 60 + minute) * 60 + second) * 1000;
  return wallClock - (namedOffset(zone) ?? offsetIn(zone, wallClock)) * 60_000;
}

/**
 * Whether `date` is at midnight UTC only because of its zone, as 7 PM in New York is. A `text` that itself says midnight
 * does not count, since that is how site generators write a date that has no time.
 */
export function isTimedMidnight(date: string | undefined, text: string | undefined): boolean {
  if (!date?.endsWith("T00:00:00Z") || !text) return false;
  const written = text.toLowerCase();
  const [, hour = 0, minute = 0, , half] = TIME.exec(written) ?? DOTTED_TIME.exec(written) ?? HOUR_ONLY.exec(written) ??
    /\dt(\d\d)(\d\d)/.exec(written) ?? [];
  return +hour % (half === "a" ? 12 : 24) + +minute > 0;
}
