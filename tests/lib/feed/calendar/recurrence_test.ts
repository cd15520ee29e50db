// Nothing here is timed. The rules that could run for ever would make these tests hang.
import { assertEquals } from "@std/assert";
import { itemsIn, spansIn, startsIn, vcalendar, vevent } from "../../../support/calendars.ts";

const BERLIN = "TZID=Europe/Berlin";
const WEEKLY = `UID:a SUMMARY:Choir DTSTART;${BERLIN}:20270316T190000 DURATION:PT1H RRULE:FREQ=WEEKLY;COUNT=4`;
const startsOf = (...events: string[]) => startsIn(vcalendar(...events.map((lines) => vevent(lines)))).join(", ");

Deno.test("a weekly 19:00 stays 19:00 when the clocks change", () => {
  const starts = "03-16 18:00, 03-23 18:00, 03-30 17:00, 04-06 17:00";
  assertEquals(startsOf(WEEKLY), starts);
  const inUtc = vevent("DTSTART:20270316T180000Z RRULE:FREQ=WEEKLY;COUNT=4");
  assertEquals(startsIn(vcalendar("X-WR-TIMEZONE:Europe/Berlin", inUtc)).join(", "), starts);
  const night = vevent(`DTSTART;${BERLIN}:20270320T220000 DTEND;${BERLIN}:20270321T060000 RRULE:FREQ=WEEKLY;COUNT=2`);
  assertEquals(spansIn(vcalendar(night)), ["03-20 21:00 to 03-21 05:00", "03-27 21:00 to 03-28 04:00"]);
});

Deno.test("rules give their times, and an event's own start counts even where its rule does not give it", () => {
  const cases = {
    "FREQ=MONTHLY;COUNT=3": "01-31, 03-31, 05-31",
    "FREQ=MONTHLY;BYDAY=-1FR;UNTIL=20270401": "01-31, 02-26, 03-26",
    "FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=1;COUNT=2": "01-31, 02-01, 03-01",
    "FREQ=DAILY;BYMONTH=12;BYMONTHDAY=24,25": "01-31, 12-24, 12-25",
    "FREQ=YEARLY;BYWEEKNO=20;BYDAY=MO": "01-31, 05-17",
    "freq=daily;interval=0;count=2;x-note=1;byday=;": "01-31, 02-01",
    "FREQ=DAILY;COUNT=-1;UNTIL=20270201;BYHOUR=9,10": "01-31, 02-01",
    "FREQ=DAILY;UNTIL=20270101": "",
    "FREQ=DAILY;UNTL=20270301": "01-31",
    "FREQ=DAILY;BYDAY=XX": "01-31",
    "FREQ=OFTEN": "01-31",
  };
  for (const [rule, starts] of Object.entries(cases)) {
    assertEquals(startsOf(`DTSTART:20270131 RRULE:${rule}`), starts, rule);
  }
});

Deno.test("UNTIL takes in its own moment, in each form that it is written", () => {
  const countUntil = (start: string, until: string) =>
    itemsIn(
      vcalendar(vevent(`DTSTART${start} RRULE:FREQ=DAILY;UNTIL=${until}`), vevent(`DTSTART;${BERLIN}:20200101T100000`)),
    ).length;
  const timed = `;${BERLIN}:20270105T190000`;
  assertEquals(
    ["20270107T180000Z", "20270107T175959Z", "20270107T190000", "20270107"].map((until) => countUntil(timed, until)),
    [3, 2, 3, 3],
  );
  // Outlook ends an all-day series at the local midnight that begins its last day.
  assertEquals(
    ["20270106T230000Z", "20270107T225959Z", "20270107T235959Z"].map((until) => countUntil(":20270105", until)),
    [3, 3, 3],
  );
});

Deno.test("EXDATE removes an occurrence however its time is written, and RDATE adds one", () => {
  const removals = [
    `;${BERLIN}:20270323T190000`,
    ":20270323T180000Z",
    ":20270323T190000",
    ":20270323T190000Z",
    ";VALUE=DATE:20270323",
    ";TZID=Asia/Tokyo:20270101T000000,20270324T030000",
  ];
  for (const removal of removals) {
    assertEquals(startsOf(`${WEEKLY} EXDATE${removal}`), "03-16 18:00, 03-30 17:00, 04-06 17:00", removal);
  }
  assertEquals(
    startsOf(`DTSTART;${BERLIN}:20270105T100000 RRULE:FREQ=HOURLY;COUNT=3 EXDATE:20270105T100000Z`),
    "01-05 09:00, 01-05 11:00",
  );
  assertEquals(startsOf(`${WEEKLY} EXDATE:20270330T180000Z`), "03-16 18:00, 03-23 18:00, 04-06 17:00");
  const added =
    "DTSTART:20270105T100000Z DURATION:PT1H RDATE:20270105T100000Z,20270107T120000Z RDATE;VALUE=DATE:20270108 RDATE;VALUE=PERIOD:20270106T080000Z/PT3H";
  assertEquals(spansIn(vcalendar(vevent(added))), [
    "01-05 10:00 to 01-05 11:00",
    "01-06 08:00 to 01-06 11:00",
    "01-07 12:00 to 01-07 13:00",
    "01-08 10:00 to 01-08 11:00",
  ]);
});

Deno.test("a date as EXDATE removes all of that day's occurrences, by the event's own clock", () => {
  const twiceDaily = `DTSTART;${BERLIN}:20270105T003000 RRULE:FREQ=DAILY;BYHOUR=0,18;COUNT=6`;
  assertEquals(
    startsOf(`${twiceDaily} EXDATE;VALUE=DATE:20270106`),
    "01-04 23:30, 01-05 17:30, 01-06 23:30, 01-07 17:30",
  );
});

Deno.test("RECURRENCE-ID moves or cancels one occurrence, and the highest SEQUENCE stands", () => {
  const second = "UID:a RECURRENCE-ID:20270323T180000Z";
  const cases = [
    ["03-16 18:00, 03-25 10:00, 03-30 17:00, 04-06 17:00", `${second} DTSTART:20270325T100000Z`],
    ["03-16 18:00, 03-30 17:00, 04-06 17:00", `${second} DTSTART:20290325T100000Z`],
    ["03-16 18:00, 03-30 17:00, 04-06 17:00", `${second} STATUS:CANCELLED`],
    [
      "03-16 18:00, 03-26 10:00, 03-30 17:00, 04-06 17:00",
      `${second} DTSTART:20270325T100000Z SEQUENCE:2`,
      `UID:a RECURRENCE-ID;${BERLIN}:20270323T190000 DTSTART:20270326T100000Z SEQUENCE:10`,
    ],
    ["05-01", "UID:a DTSTART:20270501 SEQUENCE:1"],
    ["", "UID:a DTSTART:20270501 SEQUENCE:1 STATUS:CANCELLED"],
  ];
  for (const [starts, ...changes] of cases) assertEquals(startsOf(WEEKLY, ...changes), starts, changes.join());
  assertEquals(startsOf(`${second} DTSTART:20270325T100000Z`), "03-25 10:00");
  assertEquals(
    startsOf("UID:a DTSTART:20200101 RRULE:FREQ=DAILY;UNTIL=20200105", "UID:a RECURRENCE-ID:20200102 DTSTART:20270102"),
    "01-02",
  );
  const leftOver = "UID:a RECURRENCE-ID:20270317T180000Z DTSTART:20270317T180000Z RRULE:FREQ=WEEKLY";
  assertEquals(startsOf(`${WEEKLY} SEQUENCE:1`, leftOver), startsOf(WEEKLY));
});

Deno.test("THISANDFUTURE moves, rewords or cancels the later occurrences too", () => {
  const onward = `UID:a RECURRENCE-ID;RANGE=THISANDFUTURE;${BERLIN}:20270323T190000`;
  const calendar = vcalendar(
    vevent(WEEKLY),
    vevent(`${onward} DTSTART;${BERLIN}:20270324T200000 DURATION:PT2H SUMMARY:Late`),
  );
  assertEquals(spansIn(calendar), [
    "03-16 18:00 to 03-16 19:00",
    "03-24 19:00 to 03-24 21:00",
    "03-31 18:00 to 03-31 20:00",
    "04-07 18:00 to 04-07 20:00",
  ]);
  assertEquals(itemsIn(calendar, { from: "2027-04-07" }).map(({ title }) => title), ["Late"]);
  assertEquals(startsOf(WEEKLY, `${onward} STATUS:CANCELLED`), "03-16 18:00");
});

Deno.test("an occurrence is kept while it overlaps the window, and an all-day one until its own midnight", () => {
  const calendar = vcalendar(
    "X-WR-TIMEZONE:America/Los_Angeles",
    vevent("SUMMARY:long DTSTART:20000101T000000Z DURATION:P10D RRULE:FREQ=YEARLY"),
    vevent("SUMMARY:day DTSTART:20270105 DTEND:20270105"),
  );
  const titlesAt = (now: string) =>
    itemsIn(calendar, { from: undefined, to: "300d", now: Date.parse(now) }).map(({ title }) => title).join();
  assertEquals(["2027-01-06T07:59Z", "2027-01-06T08:00Z", "2027-01-11T00:00Z"].map(titlesAt), ["long,day", "long", ""]);
  assertEquals(startsIn(calendar, { from: "2027-01-04", to: "2027-01-05" }), ["01-01 00:00"]);
});

Deno.test("an answer holds the soonest 5,000 occurrences, of however many rules", () => {
  const ticks = Array.from(
    { length: 500 },
    (_, i) => vevent(`UID:${i} DTSTART;${BERLIN}:19000101T000000 RRULE:FREQ=SECONDLY`),
  );
  const items = itemsIn(vcalendar(...ticks));
  assertEquals([items.length, items[0]._event.start, items[4999]._event.start], [
    5000,
    "2027-01-01T00:00:00Z",
    "2027-01-01T00:00:09Z",
  ]);
  assertEquals(
    startsIn(vcalendar(vevent("DTSTART:20260101T000000Z RRULE:FREQ=SECONDLY;BYMONTH=12"))).at(-1),
    "12-01 01:23",
  );
  const long = itemsIn(
    vcalendar(vevent(`DTSTART:20270101T000000Z RRULE:FREQ=HOURLY DESCRIPTION:${"a".repeat(900_000)}`)),
  );
  assertEquals(long.length, 12);
});

Deno.test("rules that never match cost the others nothing", () => {
  const rules = [
    "SECONDLY;INTERVAL=2;BYSECOND=1",
    "MINUTELY;BYSETPOS=2",
    "DAILY;BYMONTH=2;BYMONTHDAY=30;COUNT=3",
    "YEARLY;BYMONTH=2;BYMONTHDAY=30",
  ];
  const barren = Array.from({ length: 200 }, (_, i) => `UID:${i} DTSTART:19000101T000000Z RRULE:FREQ=${rules[i % 4]}`);
  assertEquals(startsOf(...barren, WEEKLY), startsOf(WEEKLY));
});
