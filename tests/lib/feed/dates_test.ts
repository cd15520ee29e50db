import { assertEquals } from "@std/assert";
import { parseDate } from "../../../lib/feed/dates/parse-date.ts";
import { postOf } from "../../support/items.ts";

Deno.test("one moment, in the spellings that publishers use", () => {
  const spellings =
    `Tue, 05 Mar 2024 09:30:00 GMT | Tue,5 Mar 24 09:30 UT | 5 Mar 2024 9:30:00 Z | Tuesday, 05-Mar-24 09:30:00 GMT
    Tue, 05 Mar 2024 04:30:00 EST | Tue, 05 Mar 2024 01:30:00 pst | Tue, 05 Mar 2024 10:30:00 CET | Tue, 05 Mar 2024 15:00:00 IST
    Tue, 05 Mar 2024 10:30:00 +0100 | Tue, 05 Mar 2024 10:30:00 +01:00 | Tue, 05 Mar 2024 10:30:00 GMT+1 | Mon, 04 Mar 2024 23:30:00 -1000 (HST)
    Tue, 05 Mar 2024 09:30:00 | TUE, 05 MARCH 2024 09:30:00 GMT | Fri, 05 Mar 2024 09:30:00 XYZ | Tue,\u00a005  Mar 2024 09:30:00 GMT
    2024-03-05T09:30:00Z | 2024-03-05T09:30:00.999999Z | 2024-03-05t09:30z | 2024-03-05 09:30:00 | 2024-03-05T15:00:00+0530
    2024-03-05T10:30:00+01 | 2024-03-05 04:30:00 -0500 | 2024-03-05 09:30:00 UTC | 20240305T093000Z | 2024/3/5 9:30:00 | 2024.03.05 09:30
    2024-03-05T10:30:00+01:00[Europe/Paris] | 2024-03-05 10:30 Europe/Berlin | 2024年3月5日 09:30 | 1709631000 | 1709631000000
    March 5, 2024 9:30 AM | Mar. 5th, 2024 at 4:30am ET | March 5, 2024 8:30 p.m. +1100 | Mar 5 2024 1:30 AM Pacific Standard Time
    Tue Mar  5 09:30:00 2024 | Tue Mar 05 10:30:00 +0100 2024 | Tue Mar 5 04:30:00 EST 2024 | Tue Mar 05 2024 10:30:00 GMT+0100 (CET)
    Di, 05 Mär 2024 10:30:00 MEZ | 5. März 2024, 09:30 Uhr | Di, 05 Mrz 2024 09:30:00 GMT | 05.03.2024 09:30 | 5.3.2024 9.30
    mar., 05 mars 2024 10:30:00 +0100 | mardi 5 mars 2024 à 9h30 | martes, 5 de marzo de 2024 09:30 | ter, 05 março 2024 09:30
    di, 05 mrt 2024 09:30 | 5 marca 2024 09:30 | 5. března 2024 9:30 | 5 марта 2024 г., 12:30 MSK | 5 Μαρτίου 2024 09:30 | 5. maaliskuuta 2024 9.30`;
  for (const spelling of spellings.split(/ \| |\n */)) {
    assertEquals(parseDate(spelling), "2024-03-05T09:30:00Z", spelling);
  }
});

Deno.test("every month is read in the main European languages, long and short", () => {
  for (const locale of "en de fr es it pt-BR nl sv da nb pl cs ro hu tr el ru uk".split(" ")) {
    for (const month of ["long", "short"]) {
      for (let i = 0; i < 12; i++) {
        const date = new Date(Date.UTC(2024, i, 23));
        const text = date.toLocaleDateString(locale, {
          weekday: "short",
          day: "numeric",
          month,
          year: "numeric",
          timeZone: "UTC",
        });
        assertEquals(parseDate(`${text} 00:00`), date.toISOString().replace(".000", ""), `${locale}: ${text}`);
      }
    }
  }
});

Deno.test("days without a time, and edges of the clock and the century", () => {
  const cases = [
    ["2024-03-05", "2024-03-05T00:00:00Z"],
    ["2024-03", "2024-03-01T00:00:00Z"],
    ["Sept 5, 2024", "2024-09-05T00:00:00Z"],
    ["05-Mar-2024", "2024-03-05T00:00:00Z"],
    ["25/03/2024", "2024-03-25T00:00:00Z"],
    ["03/25/2024 12:05 AM", "2024-03-25T00:05:00Z"],
    ["31 Dec 99 24:00 GMT", "2000-01-01T00:00:00Z"],
    ["5 July 2024 12 pm ET", "2024-07-05T16:00:00Z"],
    ["2024-03-05 오후 9:30", "2024-03-05T21:30:00Z"],
    ["29 Feb 2024", "2024-02-29T00:00:00Z"],
  ];
  for (const [text, date] of cases) assertEquals(parseDate(text), date, text);
});

Deno.test("an unreadable, impossible or ambiguous date is left out", () => {
  const texts = [
    "",
    "soon",
    "5",
    "30 Feb 2024",
    "2024-13-01",
    "2023-02-29T09:30:00Z",
    "Wed, 31 Apr 2024 09:30:00 GMT",
    "2024-03-05T25:00:00Z",
    "0001-01-01T00:00:00Z",
    "0000-00-00 00:00:00",
    "01/02/2024",
    "5 jui 2024",
    "24-03-05",
  ];
  for (const text of texts) assertEquals(parseDate(text), undefined, text);
});

Deno.test("a time after a dash is not taken for an offset", () => {
  const cases = [
    ['<time datetime="2024-03-05T14:30:00Z">Tue, 03/05/2024 - 09:30</time>', "2024-03-05T14:30:00Z"],
    ['<span property="dc:date" content="2024-03-05T10:30:00+01:00">Tuesday</span>', "2024-03-05T09:30:00Z"],
    ["<span>5 March 2024</span> <span>09:30</span>", "2024-03-05T09:30:00Z"],
    ["Mon, 03/25/2024 - 09:30", "2024-03-25T09:30:00Z"],
    ["5 March 2024 -09:30", "2024-03-05T09:30:00Z"],
    ["5 March 2024, 9:30 - 11:00", "2024-03-05T09:30:00Z"],
    ["5 March 2024 9:30-11:00 CET", "2024-03-05T08:30:00Z"],
    ["09:30 - 25/03/2024", "2024-03-25T09:30:00Z"],
    ["5 March 2024 04:30:00-05:00", "2024-03-05T09:30:00Z"],
    ["5 March 2024 04:30 -05:00", "2024-03-05T09:30:00Z"],
    ["2024-03-05 04:30-05:00", "2024-03-05T09:30:00Z"],
  ];
  for (const [text, date] of cases) assertEquals(parseDate(text), date, text);
  for (const [written] of [cases[0], [cases[0][0].replaceAll("<", "&lt;")]]) {
    assertEquals(postOf(`<pubDate>${written}</pubDate>`).date_published, "2024-03-05T14:30:00Z");
  }
});

Deno.test("an offset moves the usual spellings across the ends of days, months and years", () => {
  for (const day of ["2023-12-31", "2024-01-01", "2023-02-28", "2024-02-28", "2024-03-01", "2024-07-15"]) {
    for (const clock of ["00:10:07", "12:00:00", "23:50:59"]) {
      for (const zone of ["+00:00", "-00:00", "+05:45", "-03:30", "+14:00", "-12:00"]) {
        const iso = `${day}T${clock}${zone}`;
        const rfc = new Date(`${day}T${clock}Z`).toUTCString().replace("GMT", zone.replace(":", ""));
        const expected = new Date(iso).toISOString().replace(".000", "");
        assertEquals([parseDate(iso), parseDate(rfc)], [expected, expected], iso);
      }
    }
  }
});
