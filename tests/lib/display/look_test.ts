import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { createClock } from "../../../lib/display/clock.ts";
import { dateWriter } from "../../../lib/display/dates.ts";
import { firstWords } from "../../../lib/display/entries.ts";
import { timeOf } from "../../../lib/display/event-times.ts";
import { lookDeclarations } from "../../../lib/display/look.ts";
import { readOptions } from "../../../lib/display/options.ts";
import { wordsFor } from "../../../lib/display/words.ts";
import { plain } from "../../browser/samples.ts";

const optionsOf = (attributes) =>
  readOptions((name) => attributes[name], (name, takes) => {
    throw new Error(`${name} must be ${takes}`);
  });

Deno.test("the look's values are read as people write them", () => {
  for (
    const [name, written, read] of [
      ["accent", " 0A7 ", "#0A7"],
      ["color", "oklch(60% 0.1 200 / .5)", "oklch(60% 0.1 200 / .5)"],
      ["background", "var(--paper)", "var(--paper)"],
      [
        "font",
        `'Source Sans 3', "Lato", -apple-system,ヒラギノ, serif`,
        '"Source Sans 3",Lato,-apple-system,"ヒラギノ",serif',
      ],
      ["size", "15px", 15],
      ["ratio", "16:9", "16/9"],
      ["ratio", "1.5", "1.5/1"],
      ["hide", "Date,image", ["date", "image"]],
      ["timezone", "europe/paris", "Europe/Paris"],
      ["timezone", "Reader", "reader"],
      ["lang", "pt_br", "pt-BR"],
      ["lang", "no such", undefined],
    ]
  ) assertEquals(optionsOf({ [name]: written })[name], read);
});

Deno.test("a wrong value is refused with what it takes", () => {
  for (
    const [name, written, takes] of [
      ["accent", "red; display: none", "a colour"],
      ["color", "#12345", "a colour"],
      ["background", "url(https://pictures.example/a.png)", "a colour"],
      ["font", "Georgia } * {", "names of fonts"],
      ["font", "Georgia,,serif", "names of fonts"],
      ["size", "1em", "a whole number from 8 to 72"],
      ["radius", "px", "a whole number from 0 to 99"],
      ["columns", "0", "a whole number from 1 to 12"],
      ["ratio", "16/0", "a shape"],
      ["hide", "date title", "any of summary, image"],
      ["timezone", "Europe/Atlantis", "reader or a zone"],
    ]
  ) assertThrows(() => optionsOf({ [name]: written }), Error, `${name} must be ${takes}`);
});

Deno.test("no value that is taken can leave its declaration", () => {
  const pieces = [..."\"'();{}<>\\/*!,: \n#1a", "rgb(", "var(--a", "url(", "red", "</style>"];
  const values = fc.array(fc.constantFrom(...pieces), { maxLength: 4 }).map((all) => all.join(""));
  let taken = 0;
  fc.assert(
    fc.property(fc.constantFrom("accent", "font", "ratio", "radius"), values, (name, value) => {
      let css;
      try {
        css = lookDeclarations(optionsOf({ [name]: value }));
      } catch {
        return;
      }
      taken += Number(css !== "");
      assertMatch(css, /^(--feedpad-\w+:([\w#,/]|"[\w ]+"|(?<=rgb|var)\([\w ,/-]+\))+;)?$/);
    }),
    { numRuns: 5000, seed: 1 },
  );
  assert(taken > 50);
});

Deno.test("first words end at a word, and never inside an emoji", () => {
  const family = "👩‍👩‍👧‍👦";
  assertEquals(firstWords("We fire on Sunday, at nine.", 20), "We fire on Sunday…");
  assertEquals(firstWords("We fire on Sunday", 17), "We fire on Sunday");
  assertEquals(firstWords(family.repeat(4), 30), `${family.repeat(2)}…`);
  assertEquals(firstWords(`a ${"b".repeat(40)}`, 10), "a bbbbbbbb…");
  assertMatch(firstWords(`iPhone ${"新しい電話が来月から店に並びます。".repeat(3)}`, 30), /^iPhone .{19,23}…$/);
});

Deno.test("each of the eight languages has all of its own words", () => {
  const all = ["en", "de", "fr", "es", "it", "pt", "nl", "ja"].map(wordsFor);
  assertEquals(all.flatMap((words) => Object.entries(words).filter(([, phrase]) => !phrase)), []);
  for (const name of ["more", "error", "empty", "noMatches", "noEvents", "allDay", "until", "close"]) {
    assertEquals(new Set(all.map((words) => words[name])).size, 8, name);
  }
  assert(all.every(({ until }) => until.includes("%")));
});

Deno.test("an event's hours are right at midnight, across a change of summer time, and with no end", () => {
  for (
    const [start, end, expected, attributes = {}, timeZone = "America/New_York"] of [
      ["2027-01-06T01:00Z", "2027-01-06T05:00Z", "01-05 8:00 PM – 12:00 AM EST"],
      ["2027-01-06T01:00Z", "2027-01-06T01:00Z", "01-05 8:00 PM EST"],
      ["2027-01-05T14:00Z", "2027-01-06T13:00Z", "01-05 9:00 AM, until Jan 6, 8:00 AM EST"],
      ["2027-03-14T03:00Z", "2027-03-14T10:00Z", "03-13 10:00 PM EST – 6:00 AM EDT"],
      ["2027-01-06T01:00Z", "2027-01-06T02:00Z", "01-06 1:00 – 2:00 AM UTC", {}, "No/Where"],
      ["2027-01-06T01:00Z", "2027-01-06T02:00Z", "01-05 8:00 – 9:00 PM EST", { timezone: "reader" }],
      ["2027-01-05T18:45Z", "2027-01-05T19:45Z", "01-06 12:15 – 1:15 AM GMT+5:30", { timezone: "Asia/Kolkata" }],
      ["2027-01-05", "2027-01-05", "01-05 All day"],
      ["2027-01-05", "2028-01-08", "01-05 All day, until Jan 7, 2028"],
      ["2027-01-05", "2027-01-08", "01-05 終日, 1月7日まで", { lang: "ja" }],
    ]
  ) {
    const options = optionsOf(attributes);
    const event = { start: new Date(start), end: new Date(end), isAllDay: start.length === 10, timeZone };
    const { day, hours } = timeOf(event, createClock(options, true), wordsFor(options.lang));
    assertEquals(plain(`${new Date(day).toISOString().slice(5, 10)} ${hours}`), expected);
  }
});

Deno.test("timezone moves a post's date, and what counts as yesterday", () => {
  const write = (dates: string) => {
    const options = optionsOf({ dates, timezone: "Pacific/Auckland" });
    return plain(
      dateWriter(options, Date.parse("2027-01-07T09:00Z"), createClock(options, true))(new Date("2027-01-05T20:00Z")),
    );
  };
  assertMatch(
    ["date", "relative", "datetime"].map(write).join("|"),
    /^Jan 6, 2027\|yesterday\|Jan 6, 2027.*9:00 AM GMT\+13$/,
  );
});
