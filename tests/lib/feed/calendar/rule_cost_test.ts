// Nothing here is timed. The tests count the periods that the library is allowed to go through.
import { assert, assertEquals } from "@std/assert";
import { RRuleTemporal } from "rrule-temporal";
import { PERIODS } from "../../../../lib/feed/calendar/rule-cost.ts";
import { itemsIn, startsIn, vcalendar, vevent } from "../../../support/calendars.ts";

const EVERY_DAY = "BYDAY=MO,TU,WE,TH,FR,SA,SU";
const eventsOf = (count: number, year: number, rule: string) =>
  Array.from({ length: count }, (_, i) => vevent(`UID:${rule}${i} DTSTART:${year}0105T100000Z RRULE:FREQ=${rule}`));

/** With a count or in another calendar, the library goes through a rule from its start, as far as it is allowed to. */
function periodsAskedFor(events: string[]) {
  const { between } = RRuleTemporal.prototype;
  let periods = 0;
  RRuleTemporal.prototype.between = function (from, to, isInclusive) {
    const { dtstart, freq, count, rscale, maxIterations } = this.options();
    const first = count || rscale ? dtstart.epochMilliseconds : +from;
    periods += Math.min(Math.ceil((+to - first) / PERIODS[freq]), maxIterations);
    return between.call(this, from, to, isInclusive);
  };
  try {
    itemsIn(vcalendar(...events));
  } finally {
    RRuleTemporal.prototype.between = between;
  }
  return periods;
}

Deno.test("many costly rules together get only a few periods each", () => {
  const mostPeriods = {
    [`YEARLY;${EVERY_DAY};BYSETPOS=-1;COUNT=1000`]: 1000,
    [`YEARLY;${EVERY_DAY};BYSETPOS=-1;COUNT=800`]: 3000,
    [`MONTHLY;${EVERY_DAY};BYSETPOS=40;COUNT=10`]: 30_000,
    [`YEARLY;BYWEEKNO=1,2,3,4,5,6,7,8,9,10;${EVERY_DAY};BYSETPOS=1;COUNT=999`]: 300,
    "YEARLY;BYDAY=1MO,TU;BYMONTHDAY=30;COUNT=1000": 100,
    "YEARLY;RSCALE=CHINESE": 250,
    "YEARLY;RSCALE=CHINESE;INTERVAL=2": 250,
    [`YEARLY;RSCALE=CHINESE;${EVERY_DAY};BYSETPOS=1`]: 20,
  };
  for (const [rule, most] of Object.entries(mostPeriods)) {
    const periods = periodsAskedFor(eventsOf(160, 1200, rule));
    assert(periods <= most, `${rule}: ${periods}`);
  }
});

Deno.test("a count that cannot be reached is never counted", () => {
  const calendar = vcalendar(...eventsOf(1, 1200, "HOURLY;COUNT=999999999999999"));
  assertEquals(itemsIn(calendar, { to: "2027-01-02" }).length, 24);
  assertEquals(startsIn(vcalendar(...eventsOf(160, 1200, `YEARLY;${EVERY_DAY};BYSETPOS=-1;COUNT=1000`))).length, 160);
});

Deno.test("ordinary rules keep their times, however many there are and whatever the others have spent", () => {
  const costly = eventsOf(300, 1200, "YEARLY;BYMONTH=2;BYMONTHDAY=30;COUNT=5");
  const ordinary = {
    "YEARLY;COUNT=730": ["01-05"],
    "YEARLY;BYMONTH=3;BYDAY=2SU;COUNT=3": ["03-14"],
    "YEARLY;BYMONTH=3;BYDAY=2SU;COUNT=2": [],
    "MONTHLY;COUNT=26": ["01-05", "02-05"],
    "MONTHLY;BYMONTHDAY=31;COUNT=16": ["01-31", "03-31"],
    "MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1;COUNT=25": ["01-29"],
  };
  for (const [rule, days] of Object.entries(ordinary)) {
    const expected = days.flatMap((day) => Array(200).fill(`${day} 10:00`));
    assertEquals(startsIn(vcalendar(...costly, ...eventsOf(200, 2025, rule))), expected, rule);
  }
});

Deno.test("lunar birthdays cost the same at any age", () => {
  // The fifteenth day of the eighth month.
  const events = Array.from(
    { length: 20 },
    (_, i) => vevent(`UID:${i} DTSTART:19500926 RRULE:FREQ=YEARLY;RSCALE=CHINESE`),
  );
  assertEquals(startsIn(vcalendar(...events)), Array(20).fill("09-15"));
  assert(periodsAskedFor(events) <= 20 * 5);
});
