import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import * as fc from "fast-check";
import { joinList, splitList } from "../../lib/options/list.ts";
import { feedPath, rss, titlesOf } from "../support/app.ts";
import { SEEDED } from "../support/arbitraries.ts";
import { stamp, vcalendar, vevent } from "../support/calendars.ts";
import { closedPad } from "../support/owner.ts";
import { padOnWeb } from "../support/web.ts";

const URL_OF = (path: string) => `https://notes.example${path}`;
const csvOf = (rows: unknown[][]) => rows.map((row) => row.map((cell) => `"${cell}"`).join()).join("\n");

/** Asks for `/feed` of these documents, merged. */
function readerOf(pages, options = {}) {
  const pad = padOnWeb(pages, options);
  const urls = Object.keys(pages).map((path) => ["url", URL_OF(path)]);
  return (query) => pad.json(`/feed?${new URLSearchParams([...urls, ...Object.entries(query)])}`);
}

Deno.test("q finds every word, from its start, in each part of an item", async () => {
  const read = readerOf({
    "/blog": `<rss><channel><item><title>Story time</title><author>Zoë Marsh</author><category>Kids</category>
      <description>Short</description><content:encoded>&lt;p title="secret">${
      "Words. ".repeat(99)
    }Puppets&lt;/p></content:encoded>
      </item><item><title>History 東京都</title></item></channel></rss>`,
    "/a.ics": vcalendar(vevent(`UID:1 SUMMARY:Quiz LOCATION:Annex DTSTART:${stamp(Date.now() + 1e7)}`)),
    "/a.csv": "Name,Town\nAnn,Ashby\n",
  });
  const found = {
    "TIME, sto": "Story time",
    "zoe kids puppet": "Story time",
    "京都": "History 東京都",
    annex: "Quiz",
    ann: "Quiz,Ann",
    ashby: "Ann",
    "story quiz": "",
    tory: "",
    secret: "",
    town: "",
  };
  for (const [q, titles] of Object.entries(found)) assertEquals([q, titlesOf(await read({ q })).join()], [q, titles]);
});

Deno.test("where and filters go by a column, or else by a tag, source, place or author", async () => {
  const read = readerOf({
    "/blog": rss("A", "B").replace(
      "</item>",
      "<author>Zoe</author><category>x</category><category>y</category></item>",
    ),
    "/a.ics": vcalendar(
      "X-WR-CALNAME:Club",
      vevent(`UID:1 SUMMARY:C LOCATION:Hall DTSTART:${stamp(Date.now() + 1e7)}`),
    ),
    "/a.csv": "Name,Paid\nD,WAHR\nE,Faux\nF,\n",
  });
  const found = {
    "tag=Y": "A",
    "author=zoe": "A",
    "source=blog&tag=": "B",
    "place=hall": "C",
    "paid=true": "D",
    "Paid=false": "E",
  };
  for (const [where, titles] of Object.entries(found)) assertEquals(titlesOf(await read({ where })).join(), titles);
  const counted = (...pairs) => pairs.map(([value, count]) => ({ value, count }));
  assertEquals((await read({ filters: "source,tag,Nothing", where: "source=Club" }))._filters, {
    source: counted(["Blog", 2], ["Club", 1]),
    tag: [],
    Nothing: [],
  });
});

Deno.test("sort_by goes by what a column's cells mean, and both ways leave words and blanks last", async () => {
  const columns = [
    ["9,50 €", "950 €", "1.234,50 €", "2.450 €"],
    ["-£3", "£9", "£10.5", "£1,200"],
    ["(40)", "CHF 12.–", "1'200.50", "1 300", "1.5E+04"],
    ["$950", "$2,450", "$1,23,456"],
    ["4,5 %", "12 %", "100%"],
    ["02/01/2027", "01/02/2027", "13/02/2027", "2028-01-01"],
    ["01/13/2027", "02/01/2027", "1 March 2027"],
    ["2.1.2027", "1.2.2027", "1.2.2027 19:30"],
    ["9 Jan", "Feb 2", "1st March"],
    ["12:15 am", "9:00", "10:30 AM", "7pm", "19:30"],
  ];
  const sortedBy = async (cells: string[], sort_by: string) => {
    const rows = [["Name", "V"], ...cells.toSorted().map((cell, i) => [i, cell])];
    return (await readerOf({ "/a.csv": csvOf(rows) })({ sort_by })).items.map(({ _fields }) => _fields.V);
  };
  for (const cells of columns) {
    const last = ["on request", ""];
    assertEquals(await sortedBy([...cells, ...last], "v"), [...cells, ...last]);
    assertEquals(await sortedBy([...cells, ...last], "-V"), [...cells.toReversed(), ...last]);
  }
  const words = ["3M", "ápple", "Banana", "Hall 30", "room 2", "Room 10"];
  assertEquals([await sortedBy(words, "V"), await sortedBy(words, "-V")], [words, words.toReversed()]);
});

Deno.test("a column that is missing, or whose order is in doubt, is an error that says so", async () => {
  const pad = padOnWeb({ "/a.csv": "Name,Date,Size\nA,10/03/2027,2.450\nB,02/04/2027,950\n" });
  const read = (rest: string, options = "") => pad.json(feedPath(URL_OF(`/a.csv${options}`), rest));
  const refusals = {
    "&sort_by=Cost": /"sort_by" names "Cost", which is no column/,
    "&where=Paid=true": /"where" names "Paid", which is no column/,
    "&where=Ashby": /"where" must be names and values/,
    "&sort_by=Date": /#dates=dmy or #dates=mdy/,
    "&sort_by=Size": /thousands or decimals/,
  };
  for (const [rest, message] of Object.entries(refusals)) assertMatch((await read(rest)).error.message, message);
  assertStringIncludes((await read("", "#dates=ymd")).error.message, '"dates" must be dmy or mdy');
  const datesBy = async (order: string) =>
    (await read("&sort_by=Date", `#dates=${order}`)).items.map(({ date_published }) => date_published.slice(5, 10));
  assertEquals([await datesBy("dmy"), await datesBy("mdy")], [["03-10", "04-02"], ["02-04", "10-03"]]);
});

Deno.test("dates= settles a mapped source's dates too, with a copy of its own", async () => {
  const sources = { s: { url: URL_OF("/a.csv"), format: "csv", map: { title: "{Name}", date_published: "{On}" } } };
  const pad = padOnWeb({ "/a.csv": "Name,On\nA,10/03/2027\n" }, { sources });
  const dateAt = async (address: string) => (await pad.json(feedPath(address))).items[0].date_published?.slice(5, 10);
  const addresses = ["source:s", "source:s#dates=dmy", "source:s#label=L&dates=mdy", "source:s#dates=mdy"];
  assertEquals([await Array.fromAsync(addresses, dateAt), pad.calls().length], [
    [undefined, "03-10", "10-03", "10-03"],
    3,
  ]);
});

Deno.test("sort=nearest gives recent posts and the next events, and follows the clock", async () => {
  const inDays = (days: number) => Date.now() + days * 86_400_000;
  const post = (days: number) =>
    `<item><title>P${days}</title><pubDate>${new Date(inDays(days)).toUTCString()}</pubDate></item>`;
  const pad = padOnWeb({
    "/blog": `<rss><channel><item><title>Undated</title></item>${post(-1)}${post(-5)}</channel></rss>`,
    "/a.ics": vcalendar(vevent(`UID:1 SUMMARY:E DTSTART:${stamp(inDays(3))} RRULE:FREQ=WEEKLY;COUNT=2`)),
  }, { ttl: 1e6 });
  const titles = async () =>
    titlesOf(await pad.json(feedPath(URL_OF("/blog"), `&url=${URL_OF("/a.ics")}&sort=nearest`))).join();
  assertEquals(await titles(), "P-1,E,P-5,E,Undated");
  pad.advance(2.9 * 86_400);
  assertEquals(await titles(), "E,P-1,E,P-5,Undated");
});

Deno.test("an entry in double quotes may hold commas, in any list and in RSS's own address", async () => {
  await fc.assert(
    fc.property(
      fc.array(fc.stringMatching(/^[a",，]([a", ]*[a",])?$/)),
      (entries) => assertEquals(splitList(joinList(entries)), entries),
    ),
    SEEDED,
  );
  const pad = padOnWeb({ "/a": rss("So, what now?", "Soup", "Sale") });
  const query = `?url=${URL_OF("/a")}&exclude=${encodeURIComponent('"So, what now?", sale')}&where=source=&q=s`;
  const self = /href="[^"?]*([^"]+)"/.exec(await (await pad.get(`/feed.rss${query}`)).text())[1].replaceAll(
    "&amp;",
    "&",
  );
  for (const each of [query, self]) assertEquals(titlesOf(await pad.json(`/feed${each}`)), ["Soup"]);
});

const rowsOf = fc.array(
  fc.record({
    Words: fc.subarray(["red", "Reed", "blue", "bed"]).map((words) => words.join(" ")),
    Town: fc.constantFrom("Ashby", "ASHBY", "Croft", "Earl & Co", ""),
    Kind: fc.constantFrom("a", "b"),
    Price: fc.option(fc.integer({ min: -20, max: 120 }), { nil: "" }),
  }),
  { maxLength: 25, size: "max" },
).map((rows) => rows.map((row, i) => ({ Name: `n${i}`, ...row })));
const findings = fc.record({
  q: fc.subarray(["re", "bed", "ed", "ash"], { maxLength: 2 }),
  where: fc.subarray([["Town", "ashby"], ["town", "Earl & Co"], ["Town", ""], ["Kind", "a"], ["Kind", "B"]], {
    maxLength: 3,
  }),
  sort_by: fc.constantFrom("", "Price", "-Price", "Town"),
});
const sheetOf = (rows) => csvOf([["Name", "Words", "Town", "Kind", "Price"], ...rows.map(Object.values)]);
const spell = ({ q, where, sort_by }) => ({ q: q.join(" "), where: `${new URLSearchParams(where)}`, sort_by });

/** The rows that a finding keeps, by the manual's words. `except` is a name whose conditions do not count. */
function naively(rows, { q, where, sort_by }, except?: string) {
  const same = (a, b) => a.toLowerCase() === b.toLowerCase();
  const kept = rows.filter((row) =>
    q.every((word) => Object.values(row).join(" ").toLowerCase().split(" ").some((each) => each.startsWith(word))) &&
    ["Town", "Kind"].every((name) => {
      const wanted = where.filter(([each]) => same(each, name));
      return name === except || !wanted.length || wanted.some(([, value]) => same(value, row[name]));
    })
  );
  const [name, direction] = [sort_by.replace("-", ""), sort_by.startsWith("-") ? -1 : 1];
  if (!name) return kept;
  const compare = (a, b) => name === "Price" ? a - b : a.toLowerCase().localeCompare(b.toLowerCase());
  const filled = kept.filter((row) => row[name] !== "").sort((a, b) => direction * compare(a[name], b[name]));
  return [...filled, ...kept.filter((row) => row[name] === "")];
}

function assertFound(answer, rows, finding, offset: number, limit: number, filters: string[]) {
  const expected = naively(rows, finding);
  assertEquals([answer._total, titlesOf(answer)], [
    expected.length,
    expected.slice(offset, offset + limit).map(({ Name }) => Name),
  ]);
  for (const name of filters) {
    const groups = Map.groupBy(
      naively(rows, finding, name).filter((row) => row[name]),
      (row) => row[name].toLowerCase(),
    );
    assertEquals(
      answer._filters[name].map(({ value, count }) => [value.toLowerCase(), count]),
      [...groups].map(([value, { length }]) => [value, length]).sort(),
    );
  }
}

const RUNS = { ...SEEDED, numRuns: Math.ceil(SEEDED.numRuns / 2) };

Deno.test("q, where, sort_by, the counts and paging agree with a naive version", async () => {
  await fc.assert(
    fc.asyncProperty(rowsOf, findings, fc.nat(4), fc.nat(9), async (rows, finding, offset, limit) => {
      const answer = await readerOf({ "/a.csv": sheetOf(rows) })({
        ...spell(finding),
        filters: "Town,Kind",
        offset,
        limit,
      });
      assertFound(answer, rows, finding, offset, limit, ["Town", "Kind"]);
    }),
    RUNS,
  );
});

Deno.test("a caller of a saved widget narrows its choice with the controls that it has, and never widens it", async () => {
  const designs = fc.record({
    owners: findings,
    skip: fc.nat(2),
    search: fc.boolean(),
    sortable: fc.boolean(),
    filters: fc.subarray(["Town", "Kind"]),
    publish: fc.constantFrom("all", "shown"),
  });
  await fc.assert(
    fc.asyncProperty(rowsOf, designs, findings, fc.nat(3), async (rows, design, asked, offset) => {
      const { owners, skip, search, sortable, filters, publish } = design;
      const { sort_by, ...choice } = spell(owners);
      const controls = { search: `${search}`, sortable: `${sortable}`, filters: filters.join(), more: "1" };
      const attributes = {
        url: URL_OF("/a.csv"),
        ...choice,
        "sort-by": sort_by,
        offset: `${skip}`,
        ...controls,
        publish,
      };
      const pad = padOnWeb({ "/a.csv": sheetOf(rows) }, { widgets: { w: { attributes } } });
      const read = (query) => pad.json(`/w/w.json?${new URLSearchParams(query)}`);
      const saved = naively(rows, owners).slice(skip);
      const allowed = {
        q: search ? asked.q : [],
        where: asked.where.filter(([name]) => filters.some((filter) => filter.toLowerCase() === name.toLowerCase())),
        sort_by: sortable ? asked.sort_by : "",
      };
      const answer = await read({ ...spell(asked), offset, filters: "Price" });
      assertFound(answer, saved, allowed, offset, 12, filters);
      assertEquals(Object.keys(answer._filters ?? {}), filters);
      for (const { id, title } of (await pad.json(feedPath(URL_OF("/a.csv")))).items.slice(0, 2)) {
        assertEquals(
          titlesOf(await read({ item: id })).filter((each) => !saved.some(({ Name }) => Name === each)),
          [],
          title,
        );
      }
      for (const { id, title } of answer.items.slice(0, 1)) assertEquals(titlesOf(await read({ item: id })), [title]);
    }),
    RUNS,
  );
});

Deno.test("group puts the items of one value together, over the whole selection", async () => {
  const read = readerOf({ "/a.csv": "Name,Course\nA,Soup\nB,Main\nC,\nD,soup\nE,Main\n" });
  assertEquals(titlesOf(await read({ group: "Course" })).join(""), "CADBE");
  assertEquals(titlesOf(await read({ group: "Course", sort_by: "-Name", limit: 3 })).join(""), "CEB");
});

Deno.test("a search tells nothing of the members that a saved widget's fields leave out", async () => {
  using pad = await closedPad({ "/a.csv": "Name,Note\nAnn,owes\nBob,paid\n" });
  await pad.save("w", { url: URL_OF("/a.csv"), fields: "title", search: "1", sortable: "1" });
  assertEquals(
    await Array.fromAsync(["q=owes", "q=ann", "sort_by=-Note"], (query) => pad.titles(`/w/w.json?${query}`)),
    ["", "Ann", "Ann,Bob"],
  );
});

Deno.test("a minute of brisk searching stays under the default rate, and evicts no feed", async () => {
  const rows = Array.from({ length: 4000 }, (_, i) => [`Member ${i}`, `Town ${i % 9}`, `about${i} `.repeat(30)]);
  let time = Date.now();
  const host = { now: () => time, threads: undefined };
  const pad = padOnWeb({ "/a.csv": csvOf([["Name", "Town", "Note"], ...rows]), "/blog": rss("A") }, {
    rate: 60,
    cacheMb: 12,
    host,
  });
  await pad.read("/blog");
  for (let i = 0; i < 240; i++, time += 250) {
    const { status } = await pad.get(feedPath(URL_OF("/a.csv"), `&q=${i}&filters=Town&sort_by=-Name&limit=24`));
    assertEquals(status, 200);
  }
  await pad.read("/blog");
  assertEquals(pad.calls(), ["/blog", "/a.csv"]);
  const { cacheBytes } = await pad.json("/health");
  assert(cacheBytes > 3.5e6 && cacheBytes <= 12 * 2 ** 20, `${cacheBytes}`);
});
