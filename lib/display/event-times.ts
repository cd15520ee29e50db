import { type Clock, DAY } from "./clock.ts";
import type { EntryEvent } from "./entries.ts";
import type { Words } from "./words.ts";

/** An event's time, ready to be shown. */
export interface EventTime {
  /** Midnight UTC of the day on which it starts. */
  day: number;
  /** Such as "7:00 – 9:00 PM", or "All day, until Jan 7". */
  hours: string;
}

const TIME = { timeStyle: "short" } as const;
const SHORT_DAY = { month: "short", day: "numeric" } as const;

export function timeOf(event: EntryEvent, clock: Clock, words: Words): EventTime {
  const [start, end] = [+event.start, +event.end];
  const zone = event.isAllDay ? "UTC" : clock.zoneFor(event.timeZone);
  const day = clock.dayOf(start, zone);
  const endDay = clock.dayOf(end, zone);
  const until = (last: number, time = ""): string => {
    const year = last - day > 300 * DAY ? "numeric" : undefined;
    return `, ${words.until.replace("%", clock.format({ ...SHORT_DAY, year }, "UTC").format(last) + time)}`;
  };
  // The end of an all-day event is the day after its last.
  if (event.isAllDay) return { day, hours: words.allDay + (endDay - day > DAY ? until(endDay - DAY) : "") };

  const times = clock.format(TIME, zone);
  const [startZone, endZone] = [start, end].map((time) => ` ${clock.zoneName(time, zone)}`.trimEnd());
  if (endDay === day && startZone === endZone) return { day, hours: times.formatRange(start, end) + endZone };
  // `formatRange` would add both dates to an evening that runs past midnight. Summer time may begin or end meanwhile.
  const from = times.format(start) + (startZone === endZone ? "" : startZone);
  const to = times.format(end) + endZone;
  return { day, hours: from + (endDay === day || end - start < DAY / 2 ? ` – ${to}` : until(endDay, `, ${to}`)) };
}

/** A day with its weekday, and with its year unless that is the present one. */
export function dayInWords(day: number, length: "long" | "short", clock: Clock, now: number): string {
  const year = new Date(day).getUTCFullYear() === new Date(now).getUTCFullYear() ? undefined : "numeric";
  return clock.format({ weekday: length, month: length, day: "numeric", year }, "UTC").format(day);
}
