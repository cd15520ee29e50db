// The formats of a template's values, as in `{price|currency:EUR}`.
import { createClock, DAY } from "../display/clock.ts";
import { dateWriter } from "../display/dates.ts";
import { isDay } from "../display/entries.ts";
import type { Options } from "../display/options.ts";
import type { Words } from "../display/words.ts";
import { asRecord, type UnknownRecord } from "../util/as-record.ts";
import { type DecimalMark, readNumber } from "../util/column-numbers.ts";
import { toText } from "../util/placeholders.ts";

/** Where a value comes from. */
export interface Origin {
  item: UnknownRecord;
  path: string;
  /** For text that people have typed into a column: finds the mark that the column writes before a fraction. */
  decimalMark?(): DecimalMark | undefined;
}

/** Puts a value into words. One that it cannot read is given back as it is. */
export type ValueFormat = (text: string, origin: Origin) => string;

export const ISO_DATE = /^\d{4}-\d\d-\d\d/;
const NAMES_ZONE = /(z|[+-]\d\d:?(\d\d)?|utc|gmt)$/i;
const NUMBER = /^ *[+-]?\d*\.?\d+(e[+-]?\d+)? *$/i;
/** A smaller number is more likely a count or a year than a moment before 1973. */
const UNIX_TIME = /^\d{9,13}(\.\d+)?$/;
/**
 * A Unix time of at least this is in milliseconds. In seconds it would be past the year 5000; in milliseconds it is in
 * 1973.
 */
const LEAST_MILLISECONDS = 1e11;
const FORMAT = /^(?:(number|percent)(?::(\d|1\d))?|(currency):([a-z]{3})|(date|time|datetime|relative))$/i;

/** The format of that name. Throws for an unknown one. */
export function formatOf(name: string, options: Options, words: Words): ValueFormat {
  const [isKnown, plain, digits, money, currency, dateStyle] = FORMAT.exec(name.toLowerCase()) ?? [];
  if (!isKnown) {
    throw new Error(
      `The template's format "${name}" is not one of number, number:1, currency:EUR, percent, date, time, datetime, relative.`,
    );
  }
  if (dateStyle) return dateFormat(dateStyle, options, words);
  const fractionDigits = digits ? +digits : undefined;
  const numbers = new Intl.NumberFormat(options.lang, {
    style: (plain === "number" ? "decimal" : plain ?? money) as "decimal" | "percent" | "currency",
    currency,
    minimumFractionDigits: fractionDigits,
    maximumFractionDigits: fractionDigits,
  });
  return (text, { decimalMark }) => {
    const number = decimalMark ? readNumber(text, decimalMark()) : NUMBER.test(text) && text;
    // Given as text, a long number keeps every digit.
    const written = number && numbers.format(number as `${number}`);
    // A unit or another currency must not get lost, as `£9` would in euros.
    const unit = decimalMark ? text.replace(/\de[+-]?\d|[-+−–\d\s.,'’()]/gi, "") : "";
    return written && unit !== "%" && `${written}${currency?.toUpperCase() ?? ""}`.includes(unit) ? written : text;
  };
}

function dateFormat(style: string, options: Options, { allDay }: Words): ValueFormat {
  const clock = createClock(options);
  return (text, { item, path }) => {
    const event = asRecord(item._event);
    const eventZone = toText(event.timezone);
    const isUnix = UNIX_TIME.test(text);
    const hasClock = isUnix || text.includes(":");
    // A time that names no zone is a wall-clock time, and is shown unchanged to every reader.
    const isWallTime = !isUnix && hasClock && !NAMES_ZONE.test(text) && style !== "relative";
    let time = isUnix ? +text * (+text < LEAST_MILLISECONDS ? 1000 : 1) : Date.parse(isWallTime ? `${text}Z` : text);
    if (isNaN(time) || !isUnix && !ISO_DATE.test(text)) return text;
    const mayBeDay = isUnix ? time % DAY === 0 : isDay(text, item);
    const isAllDay = event.all_day === true && mayBeDay;
    if (style === "time" && (isAllDay || !hasClock)) return isAllDay ? allDay : text;
    // The end of an all-day event is the day after its last.
    if (isAllDay && path === "_event.end") time -= DAY;
    if (style === "relative") {
      return dateWriter({ ...options, dates: style }, Date.now(), clock)(new Date(time), mayBeDay, eventZone);
    }
    const hasTime = hasClock && !isAllDay && style !== "date";
    const isZoned = !isWallTime && (hasTime || !mayBeDay);
    const zone = isZoned ? clock.zoneFor(eventZone) : "UTC";
    const words = clock.format(
      { dateStyle: style === "time" ? undefined : "medium", timeStyle: hasTime ? "short" : undefined },
      zone,
    ).format(time);
    return hasTime && isZoned ? `${words} ${clock.zoneName(time, zone)}`.trim() : words;
  };
}
