// Asks rrule-temporal for the times of a rule. It is told that all times are in UTC, which makes them wall times: a
// weekly 19:00 stays 19:00, and the caller applies the zone.
import { RRuleTemporal } from "rrule-temporal";
import type { Allowance } from "./allowance.ts";
import {
  checkPriceOf,
  directPriceOf,
  hasAny,
  hasOtherScale,
  isDirect,
  mostTimesOf,
  PERIODS,
  periodsIn,
  searchPriceOf,
} from "./rule-cost.ts";
import type { Rule } from "./schedule.ts";
import { DAY, toCompactText, WEEK } from "./time.ts";

/** The library is asked for one stretch of time after another, each longer until one gives this many times. */
const ENOUGH_AT_ONCE = 128;
const GROWTH = 4;
/** The steps that the library may take in its first try at a stretch, and the periods that it may search in its last. */
const [FEWEST_STEPS, MOST_PERIODS] = [64, 16_384];
/** What a direct rule may spend before it draws on its allowance, so that no other rule can crowd an ordinary one out. */
const FREE_STEPS = 64;
/** How many months or years back to look for a day that not all of them have, such as one in a leap month. */
const MOST_LOOK_BACKS = 20;

/** Wall times, both included. */
interface Range {
  from: number;
  to: number;
}

/** Whether a rule may give several times in one day. */
export function repeatsWithinDay({ parts }: Rule): boolean {
  const lists = [parts.byhour, parts.byminute, parts.bysecond];
  return (PERIODS[parts.freq!] ?? DAY) < DAY || lists.some((list) => list?.includes(","));
}

/** The rule without the time of day, which RFC 5545 has an all-day event ignore. */
export function byWholeDays(rule: Rule): Rule {
  const parts = { ...rule.parts, byhour: undefined, byminute: undefined, bysecond: undefined };
  return { ...rule, parts: repeatsWithinDay({ parts }) ? { ...parts, freq: "DAILY", interval: undefined } : parts };
}

/**
 * The wall times of a rule that begins at `start`, in order, within the range. `UNTIL` is left to the caller, who knows
 * its zone. The times stop early where the rule is invalid, or has used up its allowance.
 */
export function* ruleTimes(rule: Rule, start: number, range: Range, allowance: Allowance): Generator<number, void> {
  const { parts } = rule;
  const from = Math.max(range.from, start);
  if (!PERIODS[parts.freq!] || rule.count === 0 || from > range.to) return;
  const direct = isDirect(parts);
  const mostTimes = direct
    ? periodsIn(range.to - start, parts) * mostTimesOf(parts)
    : repeatsWithinDay(rule)
    ? Infinity
    : (range.to - start) / DAY + 1;
  // Some writers say "for ever" with a huge count.
  const count = rule.count! > mostTimes ? undefined : rule.count;
  try {
    yield* (direct ? directTimes : searchedTimes)({ parts, count }, start, { from, to: range.to }, allowance);
  } catch {
    // The library refuses the rule, which leaves the event with its own start.
  }
}

/** Days and weeks repeat, so any stretch of them is one sum. Months and years are each worked out, and paid for. */
function* directTimes(
  { parts, count }: Rule,
  start: number,
  { from, to }: Range,
  allowance: Allowance,
): Generator<number, void> {
  const period = PERIODS[parts.freq!]!;
  const price = period > WEEK ? directPriceOf(parts) : 0;
  // To count months or years, the library may work out four centuries of them, and no limit stops it.
  const ownCount = price ? count : undefined;
  const rruleString = spell({ parts, count: ownCount ? undefined : count }, start);
  const library = new RRuleTemporal({ rruleString, maxIterations: Number.MAX_SAFE_INTEGER });
  let stretch = ownCount ? Math.ceil(ownCount / mostTimesOf(parts)) * period : firstStretchOf(parts);
  let [free, left] = [FREE_STEPS, ownCount ?? Infinity];
  for (let at = ownCount ? start : from; at <= to && left > 0;) {
    const end = Math.min(at + stretch, to);
    const steps = price * periodsIn(end - at, parts);
    if (steps > free && !allowance.spend(steps - free)) return;
    free = Math.max(free - steps, 0);
    const times = library.between(new Date(at), new Date(end), true);
    for (const { epochMilliseconds: time } of times) if (left-- > 0 && time >= from) yield time;
    at = end + 1;
    if (times.length < ENOUGH_AT_ONCE) stretch *= GROWTH;
  }
}

function* searchedTimes(rule: Rule, start: number, { from, to }: Range, allowance: Allowance): Generator<number, void> {
  const { parts, count } = rule;
  const isOtherScale = hasOtherScale(parts);
  const first = isOtherScale ? recentStartOf(rule, start, from, allowance) : start;
  const rruleString = spell(rule, first);
  const price = searchPriceOf(parts);
  const fewestPeriods = isOtherScale
    ? periodsIn(to - first, parts) + 1
    : Math.max(Math.ceil(FEWEST_STEPS / price), GROWTH);

  // The library tells nothing of its work but that it passed a limit. So the limit is raised, and paid for, in turns.
  function ask<T>(question: (library: RRuleTemporal) => T): T | undefined {
    for (let periods = fewestPeriods; periods <= (count ? MOST_PERIODS : MOST_PERIODS / GROWTH); periods *= GROWTH) {
      const steps = periods * price;
      if (!allowance.spend(steps + checkPriceOf(parts))) return;
      // More times than steps may be tried only where they are all given, and so earn their steps back.
      const maxCandidateEvaluations = parts.bysetpos ? Math.ceil(steps / 2) : count ? steps : GROWTH * steps;
      const library = new RRuleTemporal({ rruleString, maxIterations: periods, maxCandidateEvaluations });
      try {
        return question(library);
      } catch (error) {
        if (!/^Maximum /.test((error as Error).message)) throw error;
      }
    }
  }

  // With a count or in another calendar, the library goes through the rule from its start at each call.
  const isAskedOnce = Boolean(count) || isOtherScale;
  const shortest = firstStretchOf(parts);
  let stretch = isAskedOnce ? Infinity : shortest;
  for (let at = from; at <= to;) {
    const end = Math.min(at + stretch, to);
    const times = ask((library) => library.between(new Date(at), new Date(end), true));
    if (times) {
      for (const time of times) yield time.epochMilliseconds;
      at = end + 1;
      if (times.length < ENOUGH_AT_ONCE) stretch *= GROWTH;
    } else if (isAskedOnce || stretch === shortest) return;
    else {
      // The stretch has grown over a gap, and has met many times at once.
      at = ask((library) => library.next(new Date(at), true))?.epochMilliseconds ?? Infinity;
      stretch = shortest;
    }
  }
}

/**
 * A later start before `from` that gives a rule in another calendar the same times: the same day, of a later month or
 * year. Without it, a lunar birthday would cost more the older its person is.
 */
function recentStartOf({ parts, count }: Rule, start: number, from: number, allowance: Allowance): number {
  const unit = parts.freq === "YEARLY" ? "years" : parts.freq === "MONTHLY" ? "months" : undefined;
  if (!unit || count || parts.interval || !allowance.spend(searchPriceOf({ freq: "YEARLY", rscale: parts.rscale }))) {
    return start;
  }
  // The library's own dates are used, since a runtime's may differ from them by a day.
  const [utc] = new RRuleTemporal({ rruleString: spell({ parts: { freq: "DAILY" }, count: 1 }, start) }).all();
  const first = utc.withCalendar(parts.rscale!.toLowerCase());
  // One period earlier than need be, since `SKIP` may move a time into the next.
  const latest = first.until(first.add({ milliseconds: from - start }), { largestUnit: unit })[unit] - 1;
  for (let passed = latest; passed > Math.max(latest - MOST_LOOK_BACKS, 0); passed--) {
    const later = first.add({ [unit]: passed });
    const isSameDay = later.day === first.day && (unit === "months" || later.monthCode === first.monthCode);
    if (isSameDay && later.epochMilliseconds <= from) return later.epochMilliseconds;
  }
  return start;
}

function firstStretchOf(parts: Rule["parts"]): number {
  const period = PERIODS[parts.freq!]!;
  const mayBeDense = period > WEEK && hasAny(parts, "byday", "bymonthday", "byyearday", "byweekno");
  return mayBeDense ? 64 * DAY : 16 * period;
}

function spell({ parts, count }: Rule, start: number): string {
  let text = `DTSTART:${toCompactText(start)}Z\nRRULE:FREQ=${parts.freq}`;
  for (const name in parts) if (name !== "freq" && parts[name]) text += `;${name.toUpperCase()}=${parts[name]}`;
  if (count) text += `;COUNT=${count}`;
  // This means the same, and the library is a hundred times as quick to count it.
  if (parts.freq === "MONTHLY" && !hasAny(parts, "byday", "bymonthday", "byyearday", "byweekno", "rscale")) {
    text += `;BYMONTHDAY=${new Date(start).getUTCDate()}`;
  }
  return text;
}
