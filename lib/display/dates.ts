import { type Clock, createClock, DAY, MINUTE } from "./clock.ts";
import type { Options } from "./options.ts";

const UNITS: [Intl.RelativeTimeFormatUnit, number][] = [
  ["year", 365 * DAY],
  ["month", 30.4 * DAY],
  ["week", 7 * DAY],
  ["day", DAY],
  ["hour", 60 * MINUTE],
  ["minute", MINUTE],
];

/** Puts a date into words; into none with `dates="none"`. A whole day is that day wherever it is read. */
export type DateWriter = (date: Date, isDay?: boolean, eventZone?: string) => string;

export function dateWriter(options: Options, now: number, clock: Clock = createClock(options)): DateWriter {
  const { dates } = options;
  const spans = new Intl.RelativeTimeFormat(clock.locales, { numeric: "auto" });
  const counts = new Intl.RelativeTimeFormat(clock.locales);

  return (date, isDay, eventZone) => {
    const time = +date;
    const zone = clock.zoneFor(eventZone);
    if (dates === "none") return "";
    if (dates === "datetime" && !isDay) {
      const moment = clock.format({ dateStyle: "medium", timeStyle: "short" }, zone).format(time);
      return `${moment} ${clock.zoneName(time, zone)}`.trim();
    }
    if (dates !== "relative") return clock.format({ dateStyle: "medium" }, isDay ? "UTC" : zone).format(time);
    // From 24 hours on, the span is counted in calendar days, so that "yesterday" really means the day before.
    const span = isDay || Math.abs(time - now) >= DAY
      ? (isDay ? time : clock.dayOf(time, zone)) - clock.dayOf(now, zone)
      : time - now;
    const [unit, length] = UNITS.find(([, length]) => Math.abs(span) >= length) ?? [isDay ? "day" : "second", Infinity];
    const count = Math.trunc(span / length);
    // "Last month" would name a month of the calendar, which a span of 30 to 60 days need not fall in.
    return (length > DAY && count ? counts : spans).format(count, unit);
  };
}
