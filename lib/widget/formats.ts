// The formats of a template's values, as in `{price|currency:EUR}`.
import { createClock, DAY } from "../display/clock.ts";
import { dateWriter } from "../display/dates.ts";
import type { Options } from "../display/options.ts";

/** Puts a value into words. One that it cannot read is given back as it is. */
export type ValueFormat = (text: string, eventZone?: string) => string;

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
export function formatOf(name: string, options: Options): ValueFormat {
  const [isKnown, plain, digits, money, currency, dateStyle] = FORMAT.exec(name.toLowerCase()) ?? [];
  if (!isKnown) {
    throw new Error(
      `The template's format "${name}" is not one of number, number:1, currency:EUR, percent, date, time, datetime, relative.`,
    );
  }
  if (dateStyle) return dateFormat(dateStyle, options);
  const fractionDigits = digits ? +digits : undefined;
  const numbers = new Intl.NumberFormat(options.lang, {
    style: (plain === "number" ? "decimal" : plain ?? money) as "decimal" | "percent" | "currency",
    currency,
    minimumFractionDigits: fractionDigits,
    maximumFractionDigits: fractionDigits,
  });
  // Given as text, a long number keeps every digit.
  return (text) => NUMBER.test(text) ? numbers.format(text as `${number}`) : text;
}

function dateFormat(style: string, options: Options): ValueFormat {
  const clock = createClock(options);
  return (text, eventZone) => {
    const isUnix = UNIX_TIME.test(text);
    const isDay = !isUnix && !text.includes(":");
    // A time that names no zone is a wall-clock time, and is shown unchanged to every reader.
    const isWallTime = !isUnix && !isDay && !NAMES_ZONE.test(text) && style !== "relative";
    const time = isUnix ? +text * (+text < LEAST_MILLISECONDS ? 1000 : 1) : Date.parse(isWallTime ? `${text}Z` : text);
    if (isNaN(time) || !isUnix && !ISO_DATE.test(text) || isDay && style === "time") return text;
    if (style === "relative") return dateWriter({ ...options, dates: style }, Date.now(), clock)(new Date(time));
    const hasTime = !isDay && style !== "date";
    // As in the layouts, midnight UTC is that day wherever it is read.
    const isZoned = !isWallTime && (hasTime || time % DAY !== 0);
    const zone = isZoned ? clock.zoneFor(eventZone) : "UTC";
    const words = clock.format(
      { dateStyle: style === "time" ? undefined : "medium", timeStyle: hasTime ? "short" : undefined },
      zone,
    ).format(time);
    return hasTime && isZoned ? `${words} ${clock.zoneName(time, zone)}`.trim() : words;
  };
}
