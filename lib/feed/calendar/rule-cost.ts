// How much work a rule is for rrule-temporal, in the steps of `allowance.ts`. One step is about what it takes to try
// one day in a search. The prices come from measuring the library.
import type { Rule } from "./schedule.ts";
import { DAY, HOUR, MINUTE, SECOND, WEEK } from "./time.ts";

/** The longest that a period of each frequency can be. */
export const PERIODS: Record<string, number | undefined> = {
  SECONDLY: SECOND,
  MINUTELY: MINUTE,
  HOURLY: HOUR,
  DAILY: DAY,
  WEEKLY: WEEK,
  MONTHLY: 31 * DAY,
  YEARLY: 366 * DAY,
};
/** No month or year, in any calendar, is shorter than this share of the longest. */
const SHORTEST_SHARE = 0.9;
/** What a day costs with `BYSETPOS` or `RSCALE=GREGORIAN`, and in a calendar such as the Chinese. */
const [SLOW_DAY_PRICE, OTHER_SCALE_PRICE] = [4, 20];
/** In such a calendar, the library also looks up this many days to find a month, and the months of a year. */
const [LOOK_UPS_A_MONTH, LOOK_UPS_A_YEAR] = [3, 13];
/** How much slower the library is with a yearly part in another rule, which RFC 5545 forbids. */
const FORBIDDEN_FACTOR = 8;
/** The weekdays of the Gregorian calendar repeat after this many years. */
const CYCLE_YEARS = 400;

type Parts = Rule["parts"];

export function hasAny(parts: Parts, ...names: string[]): boolean {
  return names.some((name) => parts[name]);
}

/** Whether the rule follows a calendar such as the Chinese or the Hebrew. */
export function hasOtherScale({ rscale }: Parts): boolean {
  return Boolean(rscale) && rscale !== "GREGORIAN";
}

/** The rules that calendar programs write. The library goes straight to any stretch of them, with no search. */
export function isDirect(parts: Parts): boolean {
  const period = PERIODS[parts.freq!]!;
  const isUnusual = hasAny(parts, "rscale", "byyearday", "byweekno") || /L/.test(parts.bymonth ?? "") ||
    [parts.byhour, parts.byminute, parts.bysecond].some((list) => list && (period < DAY || list.includes(",")));
  if (isUnusual) return false;
  if (countsWeekdaysOfYear(parts)) return !parts.bymonthday && listOf(parts.byday).every(isWeekdayOfEachYear);
  if (parts.freq === "YEARLY") return !parts.bysetpos || hasAny(parts, "byday", "bymonthday");
  if (parts.freq === "MONTHLY") return true;
  if (hasAny(parts, "bymonth", "bymonthday", "bysetpos") || /\d/.test(parts.byday ?? "")) return false;
  return !parts.byday || period === WEEK || (period === DAY && !parts.interval);
}

/** The most periods of the rule that a stretch of that many milliseconds can touch. */
export function periodsIn(length: number, { freq, interval = "" }: Parts): number {
  return Math.floor(length / (SHORTEST_SHARE * PERIODS[freq!]! * Math.max(parseInt(interval) || 1, 1))) + 2;
}

/** The most times that a direct rule gives in one period. */
export function mostTimesOf(parts: Parts): number {
  return Math.min(daysOf(parts), listOf(parts.bysetpos).length || Infinity);
}

/** The steps for one month or year of a direct rule, whose days are plain arithmetic. */
export function directPriceOf(parts: Parts): number {
  return 0.5 + daysOf(parts) / 20 + mostTimesOf(parts) / 4;
}

/** The steps for one period of a search. */
export function searchPriceOf(parts: Parts): number {
  const isForbidden = parts.freq !== "YEARLY" && hasAny(parts, "byweekno", "byyearday");
  const days = daysOf(parts) * (isForbidden ? FORBIDDEN_FACTOR : 1);
  if (!hasOtherScale(parts)) return days * (hasAny(parts, "rscale", "bysetpos") ? SLOW_DAY_PRICE : 1);
  const lookUps = parts.freq === "YEARLY" ? LOOK_UPS_A_YEAR : parts.freq === "MONTHLY" ? LOOK_UPS_A_MONTH : 0;
  return (days + lookUps) * OTHER_SCALE_PRICE;
}

/** The steps that may come before each search. Where a rule's parts could rule each other out, the library checks that. */
export function checkPriceOf(parts: Parts): number {
  const mayNeverMatch = parts.byweekno
    ? hasAny(parts, "bymonthday", "byyearday")
    : parts.freq === "YEARLY" && (parts.byyearday ? hasAny(parts, "byday", "bymonthday") : countsWeekdaysOfYear(parts));
  return mayNeverMatch ? CYCLE_YEARS * daysOf({ ...parts, freq: "YEARLY" }) : 0;
}

/** Whether it has a weekday such as `20MO`, which is counted from the start of the year. */
function countsWeekdaysOfYear({ freq, byday = "", bymonth }: Parts): boolean {
  return freq === "YEARLY" && !bymonth && /\d/.test(byday);
}

/** The most days of one period that the library has to try. */
function daysOf(parts: Parts): number {
  const period = PERIODS[parts.freq!]!;
  const weekdays = listOf(parts.byday);
  if (period < WEEK) return 1;
  const daysAWeek = weekdays.length || (hasAny(parts, "bymonthday", "byyearday") ? 7 : 1);
  const daysOfYear = listOf(parts.byweekno).length * daysAWeek + listOf(parts.byyearday).length;
  if (daysOfYear || period === WEEK) return daysOfYear || daysAWeek;
  const weekdaysIn = (weeks: number): number => weekdays.reduce((sum, day) => sum + (/\d/.test(day) ? 1 : weeks), 0);
  if (countsWeekdaysOfYear(parts)) return weekdaysIn(53);
  const daysAMonth = Math.max(weekdaysIn(5), listOf(parts.bymonthday).length);
  const months = parts.freq === "MONTHLY" ? 1 : listOf(parts.bymonth).length || (daysAMonth ? 12 : 1);
  return months * (daysAMonth || 1);
}

/** Such as `20MO`. A 53rd Monday is not in each year. */
function isWeekdayOfEachYear(day: string): boolean {
  const ordinal = Math.abs(parseInt(day));
  return ordinal >= 1 && ordinal <= 52;
}

function listOf(part: string | undefined): string[] {
  return part?.split(",") ?? [];
}
