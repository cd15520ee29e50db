import { assertEquals } from "@std/assert";
import { readFeed } from "../../../../lib/feed/parse-feed.ts";
import { itemsIn, vcalendar, vevent } from "../../../support/calendars.ts";

const OPEN = vevent("UID:open DTSTART:20270104T100000Z SUMMARY:Open");
const HUSH = "UID:a DTSTART:20270105T100000Z SUMMARY:hush";
const SERIES = "UID:a DTSTART:20270105T100000Z RRULE:FREQ=DAILY;COUNT=3";
const SECOND_DAY = "UID:a RECURRENCE-ID:20270106T100000Z";
const LONG = `DESCRIPTION:${"word ".repeat(12)}`;

/** The titles, once it is sure that no "hush" is in the copy, from which every answer is made. */
function shown(calendar: string) {
  assertEquals(JSON.stringify(readFeed(calendar, undefined)).match(/hush/), null, calendar);
  return itemsIn(calendar).map(({ title }) => title).join();
}

Deno.test("any class but PUBLIC makes an event private, however it is spelled and wherever it stands", () => {
  const classes = [
    ...["X-STAFF", "RESTRICTED", "Staff only", "PUBLIC,PRIVATE", "PUBLICITY", "PRI\r\n VATE"].map((value) =>
      `CLASS:${value}`
    ),
    ...["Class: Private", "class: confidential (board)", "Class: Staff", "CLASS :PRIVATE", "CLASS=PRIVATE"],
    ...["CLASS;X-BY=me:PRIVATE", "Class;X-BY=me: Private", "item1.CLASS:PRIVATE", "CLA\r\n SS:PRIVATE"],
    ...[" CLASS:PRIVATE", "\tclass: private", " CLASS:RESTRICTED", "X-CALENDARSERVER-ACCESS:CONFIDENTIAL"],
  ];
  const places = [
    [],
    ["CLASS:PUBLIC"],
    ["DESCRIPTION:Words"],
    [LONG],
    ["BEGIN:VALARM", "DESCRIPTION:Soon"],
    ["BEGIN:VALARM", "END:VEVENT"],
  ];
  for (const line of classes) {
    for (const before of places) {
      // Directly after a description, half a name is more of its text.
      if (line.startsWith("CLA\r") && before.at(-1)?.startsWith("DESC")) continue;
      for (const after of [[], ["CLASS:PUBLIC"]]) {
        assertEquals(shown(vcalendar(OPEN, vevent(HUSH, ...before, line, ...after))), "Open");
      }
    }
  }
});

Deno.test("an event stays public where its text only speaks of a class", () => {
  const harmless = [
    ["CLASS:PUBLIC", "class: public "],
    ["CLASS:PUB", " LIC"],
    ["CLASS:"],
    ["DESCRIPTION:Class: Private\\nCLASS:PRIVATE"],
    ["DESCRIPTION:Words", "Class: Year 5", "Class: Public"],
    [LONG, " class: Yoga"],
    [LONG, " class: private lessons on request"],
  ];
  for (const lines of harmless) {
    assertEquals(shown(vcalendar(vevent("DTSTART:20270105 SUMMARY:Gym", ...lines))), "Gym", lines.join());
  }
});

Deno.test("an override is private with its main event, even one that cannot be read", () => {
  const override = vevent(`${SECOND_DAY} SUMMARY:hush`);
  const main = vevent(`${SERIES} SUMMARY:hush DESCRIPTION:hush CLASS:PRIVATE`);
  const mains = [
    main,
    main.replace("DTSTART:2027", "DTSTART:x"),
    main.replace("DTSTART", "X-START"),
    main.replace("BEGIN:VEVENT\r\n", ""),
    main.replaceAll("VEVENT", "VEVNT"),
  ];
  for (const broken of mains) {
    assertEquals(shown(vcalendar(broken, override, OPEN)), "Open");
    assertEquals(shown(vcalendar(override, OPEN, broken)), "Open");
  }
  assertEquals(shown(vcalendar(OPEN, override, main).split("CLASS")[0]), "Open");
  assertEquals(shown(vcalendar(main, vevent(`${HUSH} RECURRENCE-ID:soon SEQUENCE:1`))), "");
  assertEquals(shown(vcalendar(main, vevent(`${SECOND_DAY} SUMMARY:Open CLASS:PUBLIC`))), "Open");
});

Deno.test("a private version counts unless a later one supersedes it", () => {
  assertEquals(shown(vcalendar(vevent(HUSH), vevent(`${HUSH} CLASS:PRIVATE`))), "");
  assertEquals(shown(vcalendar(vevent(HUSH), vevent("UID:a DTSTART:soon SEQUENCE:1 CLASS:PRIVATE"))), "");
  const reopened = vevent("UID:a DTSTART:20270105T100000Z SUMMARY:Open SEQUENCE:1");
  assertEquals(shown(vcalendar(vevent(`${HUSH} CLASS:PRIVATE`), reopened)), "Open");
  const series = vevent(`${SERIES} SUMMARY:Open`);
  const twins = [vevent(`${SECOND_DAY} SUMMARY:Twin`), vevent(`${SECOND_DAY} SUMMARY:hush CLASS:PRIVATE`)];
  assertEquals(shown(vcalendar(series, ...twins)), "Open,Open");
});

Deno.test("a class holds for the later occurrences with THISANDFUTURE, and for all events before the first", () => {
  const onward = vevent("UID:a RECURRENCE-ID;RANGE=THISANDFUTURE:20270106T100000Z SUMMARY:hush CLASS:PRIVATE");
  const later = vevent("UID:a RECURRENCE-ID:20270107T100000Z SUMMARY:hush");
  assertEquals(shown(vcalendar(vevent(`${SERIES} SUMMARY:Open`), onward, later)), "Open");
  const open = vevent("DTSTART:20270104 SUMMARY:Open CLASS:PUBLIC");
  assertEquals(shown(vcalendar("CLASS:PRIVATE", open, vevent(HUSH))), "Open");
});
