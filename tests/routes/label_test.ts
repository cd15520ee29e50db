import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import * as fc from "fast-check";
import { optionsIn, withOptions, withoutOptions, writtenOptions } from "../../lib/options/address.ts";
import { feedPath, rss } from "../support/app.ts";
import { SEEDED } from "../support/arbitraries.ts";
import { padOnWeb } from "../support/web.ts";

const [A, B] = ["https://notes.example/a.xml", "https://notes.example/b.xml"];
const sourcesOf = ({ items }) => items.map(({ title, _source }) => `${title}: ${_source?.title}`);

Deno.test("any label comes back from its address, and the rest of the fragment stays", async () => {
  const addresses = fc.constantFrom(A, `${A}#gid=7`, `${A}?label=no#top`, "source:jobs?q=1");
  const labels = fc.string({ unit: "grapheme" }).map((text) => text.trim()).filter(Boolean);
  await fc.assert(
    fc.property(addresses, labels, (address, label) => {
      const written = withOptions(withOptions(address, { label: "old" }), { label });
      assertEquals([writtenOptions(written), withoutOptions(written), /\s/.test(written)], [{ label }, address, false]);
    }),
    SEEDED,
  );
  for (const typed of ["#gid=7#label=U+12", "#label=U%2012&gid=7", "#gid=7&label=U 12"]) {
    assertEquals([writtenOptions(A + typed), withoutOptions(A + typed)], [{ label: "U 12" }, `${A}#gid=7`]);
  }
  assertEquals([optionsIn(`${A}#label=`), optionsIn(`${A}#relabel=x`)], [undefined, undefined]);
});

Deno.test("a label names a feed's items, alone or merged, and shares the copy of the plain address", async () => {
  const pad = padOnWeb({ "/a.xml": rss("One"), "/b.xml": rss("Two") });
  const alone = await pad.json(feedPath(`${A}#label=Youth%20team`));
  assertEquals([alone.title, alone.items[0]._source], ["Youth team", { title: "Youth team", url: A }]);
  assertEquals(sourcesOf(await pad.json(feedPath(A))), ["One: undefined"]);
  const merged = await pad.json(feedPath(`${A}#label=<b>%26`, `&url=${B}`));
  assertEquals([merged.title, sourcesOf(merged)], ["<b>&, Blog", ["One: <b>&", "Two: Blog"]]);
  assertEquals(pad.calls(), ["/a.xml", "/b.xml"]);
});

Deno.test("a label works on a source, a sheet's tab and each of a link's calendars", async () => {
  const pad = padOnWeb({
    "https://docs.google.com/spreadsheets/d/KEY/export?format=csv&gid=7": "Name,Price\nTea,2\n",
    ...Object.fromEntries(["a", "b"].map((id) => [
      `https://calendar.google.com/calendar/ical/${id}%40x.example/public/basic.ics`,
      rss(id),
    ])),
  });
  const read = async (address: string) => sourcesOf(await pad.json(feedPath(address, "&limit=2")));
  assertEquals(await read("https://docs.google.com/spreadsheets/d/KEY/edit#gid=7&label=Menu"), ["Tea: Menu"]);
  const embed = "https://calendar.google.com/calendar/embed?src=a@x.example&src=b@x.example#label=Club";
  assertEquals(await read(embed), ["a: Club", "b: Club"]);
  assertEquals((await read("source:sample-news#label=Town")).map((line) => line.endsWith(": Town")), [true, true]);
});

Deno.test("a label stays in the links of /embed and RSS, and stays text", async () => {
  const pad = padOnWeb({ "/a.xml": rss("One", "Two") });
  const query = `?url=${encodeURIComponent(`${A}#label=%3Ci%3E%20x`)}&limit=1`;
  const first = await (await pad.get(`/embed${query}&more`)).text();
  const next = /part="more" href="([^"]+)"/.exec(first)[1].replaceAll("&amp;", "&");
  for (const page of [first, await (await pad.get(`/embed${next}`)).text()]) {
    assert(/part="source"[^>]*>&lt;i&gt; x</.test(page) && !page.includes("<i>"));
  }
  assertStringIncludes(await (await pad.get(`/feed.rss${query}`)).text(), "a.xml%23label%3D%253Ci%253E%2520x");
});
