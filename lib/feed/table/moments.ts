// When a row or a record takes place, from a day, a time and a zone as people and APIs write them.
import { DAY, HOUR, startOfDay, toDateText, toInstantText } from "../calendar/time.ts";
import { ianaZone } from "../calendar/zones/iana-zone.ts";
import { ianaNameOfWindowsZone } from "../calendar/zones/windows-names.ts";
import { toInstant, UTC, type Zone } from "../calendar/zones/zone.ts";
import { namedOffset } from "../dates/zones.ts";
import type { JsonFeedEvent } from "../types.ts";
import { readClocks, type TimeOfDay } from "./clock.ts";

/** A day, or a time on one. */
export interface Moment {
  /** What the clocks of `zone` show, read as if they were in UTC. */
  wall: number;
  hasTime: boolean;
  /** There is none where the text names none. */
  zone?: Zone;
  mayBeLater?: boolean;
  /** The second time of a range such as `7-9pm`. */
  until?: TimeOfDay;
}

/** Reads the dates of one column. */
export type DateReader = (text: string) => string | undefined;

const LONGEST_TEXT = 150;
/** A day that ends in its year or is written in digits, and what follows it. */
const DAY_AND_REST =
  /^([^:]{0,40}?(?:^Date\([\d, ]+\)|\d{4}[/.-]\d\d?[/.-]\d\d?|\d[/.-] ?\d\d?[/.-] ?(?:\d{4}|\d\d)|\p{L}\.?,? (?:\d\d?\p{L}{0,2},? )?\d{4}))\.?,?\s+(.+)$/su;
/** A time of day, or Unix time. */
const NAMES_A_TIME = /\d:\d|\dT\d|\d ?(?:h|[ap]\.?m)|\b0?0\.00\b(?!\.)|^\d{9}/i;
const NAMES_AN_OFFSET = /^\d{9}|\dZ$|:\d\d(?:\.\d+)? ?[+-]\d{4}$|:\d\d:\d\d(?:\.\d+)? ?[+-]\d\d|T[\d:]+-\d\d|\+\d/;
/** A zone's name at the end of a text, as IANA or Windows has it. */
const ZONE_NAME = /\s(?:([A-Za-z]+(?:\/[\w+-]+)+)|(?![AP]M )([A-Z][A-Za-z. ]+ Time(?: \([\w ]+\))?))$/;

/** The moment that a text names. Where its time cannot be read, that is its day. */
export function readMoment(text: string, readDate: DateReader): Moment | undefined {
  const isPlain = text.length > LONGEST_TEXT || !text.includes(" ");
  const [typed, zone] = isPlain ? [text] : splitZone(text);
  const [, dayText, rest] = !isPlain && DAY_AND_REST.exec(typed) || [];
  const day = dayText ? Date.parse(readDate(dayText) ?? "") : NaN;
  const [from, until] = !Number.isNaN(day) && readClocks(rest) || [];
  if (from) return { wall: day + from.time, hasTime: true, zone, mayBeLater: from.mayBeLater, until };
  const date = typed ? readDate(typed) : undefined;
  if (!date) return Number.isNaN(day) ? undefined : { wall: day, hasTime: false, zone };
  const hasTime = !date.endsWith("T00:00:00Z") || NAMES_A_TIME.test(typed);
  return { wall: Date.parse(date), hasTime, zone: namesItsOffset(typed) ? UTC : zone };
}

/** The moment at which a cell such as `7:30 PM` is on the day of another. It is that day if the cell is no time. */
export function onDayOf({ wall, zone }: Moment, cell: string, readDate: DateReader): Moment {
  const day = startOfDay(wall);
  const moment = readMoment(`${toDateText(day)} ${cell}`, readDate);
  return moment?.hasTime ? moment : { wall: day, hasTime: false, zone };
}

/** The moment as `2027-01-05T19:30:00Z`. `given` is the zone of a time that names none. A day is its midnight in UTC. */
export function instantOf({ wall, hasTime, zone }: Moment, given: Zone = UTC): string {
  return toInstantText(hasTime ? toInstant(zone ?? given, wall) : wall);
}

/**
 * The event that starts at `start`, which lasts all day if that has no time. Its end is exclusive, as in a calendar.
 * People who type a table give the last day instead, which `endsOnLastDay` says.
 */
export function eventOf(
  start: Moment,
  end: Moment | undefined,
  { location, endsOnLastDay, zone }: { location?: string; endsOnLastDay: boolean; zone?: Zone },
): JsonFeedEvent {
  const isOnFirstDay = end !== undefined && startOfDay(end.wall) === startOfDay(start.wall);
  const about = { ...location && { location }, ...zone?.name && { timezone: zone.name } };
  // An hour of ending says little where that of the start is not known.
  if (!start.hasTime && (!end?.hasTime || endsOnLastDay)) {
    const until = Math.max(startOfDay(end?.wall ?? start.wall) + (endsOnLastDay ? DAY : 0), start.wall + DAY);
    return { start: toDateText(start.wall), end: toDateText(until), all_day: true, ...about };
  }
  const { until } = start;
  // The day alone is what remains where the time of the end is left blank.
  const given = end && (end.hasTime || !isOnFirstDay)
    ? end
    : until && { ...start, wall: startOfDay(start.wall) + until.time, mayBeLater: until.mayBeLater };
  const from = instantOf(start, zone);
  const to = given ? instantOf(endAfter(start, given, endsOnLastDay), zone) : from;
  return { start: from, end: to > from ? to : from, all_day: false, ...about };
}

/** A time that is before the start on the same day is in the afternoon, or after midnight. */
function endAfter(start: Moment, end: Moment, endsOnLastDay: boolean): Moment {
  if (!end.hasTime) return { ...end, wall: end.wall + (endsOnLastDay ? DAY : 0), hasTime: true };
  const isEarly = end.wall < start.wall && startOfDay(end.wall) === startOfDay(start.wall);
  if (!isEarly || end.zone === UTC || end.zone?.name !== start.zone?.name) return end;
  return { ...end, wall: end.wall + (end.mayBeLater && end.wall + 12 * HOUR > start.wall ? 12 * HOUR : DAY) };
}

function splitZone(text: string): [typed: string, zone?: Zone] {
  const match = ZONE_NAME.exec(text);
  const zone = match && ianaZone(match[1] ?? ianaNameOfWindowsZone(match[2]) ?? "");
  return zone ? [text.slice(0, match.index).trim(), zone] : [text];
}

function namesItsOffset(text: string): boolean {
  const lastWord = /[ (]([a-z]{2,4})\)?$/i.exec(text.slice(-7))?.[1].toLowerCase() ?? "";
  return NAMES_AN_OFFSET.test(text) || namedOffset(lastWord) !== undefined || /^[ecmp]t$/.test(lastWord);
}
