import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { csv, plain } from "../browser/samples.ts";
import { feedOf } from "../browser/widget-page.ts";
import { rss, testApp, upstreamOf } from "../support/app.ts";
import { vcalendar, vevent } from "../support/calendars.ts";

const pageAt = async (pad, query: string) => (await pad.get(`/embed${query}`)).text();
const bodyOf = (html: string) => html.slice(html.indexOf("<main>"));
const partsIn = (html: string, part: string) =>
  [...bodyOf(html).matchAll(RegExp(`part="(?:${part})"[^>]*>([^<]*)`, "g"))].map(([, words]) => plain(words));
const linkIn = (html: string, part: string) =>
  html.match(`part="${part}" href="([^"]*)"`)?.[1].replaceAll("&amp;", "&");

Deno.test("/embed links back from later pages, and has no links with more=False", async () => {
  await using upstream = upstreamOf(rss(..."abcde"));
  const pad = testApp();
  let html = await pageAt(pad, `?url=${upstream.url}&offset=1&limit=2&more&lang=de`);
  assertEquals(partsIn(html, "title|back|more"), ["b", "c", "Mehr"]);
  html = await pageAt(pad, linkIn(html, "more"));
  assertEquals(partsIn(html, "title|back|more"), ["d", "e", "Zurück"]);
  assertEquals(partsIn(await pageAt(pad, linkIn(html, "back")), "title|back"), ["b", "c"]);
  assertEquals(partsIn(await pageAt(pad, `?url=${upstream.url}&offset=2&limit=1&more=False`), "title|back|more"), [
    "c",
  ]);
});

Deno.test("/embed's error is one line that holds its cause, in the page's look, and it refreshes", async () => {
  await using upstream = upstreamOf(() => new Response("", { status: 500 }));
  const pad = testApp();
  const query = `?url=${upstream.url}&refresh=30&lang=fr&background=navy`;
  const html = await pageAt(pad, query);
  assertMatch(html, /http-equiv="refresh" content="30".*--feedpad-background:navy/);
  assertMatch(html, /<details><summary>Chargement impossible.<\/summary><p[^>]*>[^<]*500/);
  assertMatch(await pageAt(pad, `?url=${upstream.url}&accent=a;b`), /<details open.*accent&quot; must be a colour/);
  upstream.answer = rss("Back");
  pad.advance(3600);
  assertEquals(partsIn(await pageAt(pad, query), "title"), ["Back"]);
});

Deno.test("/embed says truly why it has nothing to show", async () => {
  await using posts = upstreamOf(rss("a"));
  await using none = upstreamOf(rss());
  await using past = upstreamOf(vcalendar(vevent("UID:1 DTSTART:20200105T190000Z SUMMARY:Past")));
  const pad = testApp();
  const noMatch = "There are no entries that match.";
  for (
    const [query, words] of [
      ...["include=z", "exclude=a", "tag=z", "since=1d", "has=image", "offset=1", "limit=0", "per_feed=0"]
        .map((filter) => [`${posts.url}&${filter}`, noMatch]),
      [`${none.url}&more`, "This feed has no entries yet."],
      [`${posts.url}&layout=gallery`, "This feed has no pictures yet."],
      [past.url, "There are no upcoming events."],
    ]
  ) assertEquals(partsIn(await pageAt(pad, `?url=${query}`), "status"), [words], query);
});

Deno.test("/embed repeats nothing long in its rows", async () => {
  const long = "x".repeat(1500);
  const feed = JSON.parse(feedOf(...Array.from({ length: 50 }, (_, index) => ({ title: `${index}` }))));
  await using upstream = upstreamOf(JSON.stringify({ ...feed, title: long, language: `en-x${"-abc".repeat(400)}` }));
  await using other = upstreamOf(rss());
  const html = await pageAt(testApp(), `?url=${upstream.url}+${other.url}&target=${long}`);
  assertEquals(partsIn(html, "source").length, 50);
  assert(bodyOf(html).length < 50 * 600, `${bodyOf(html).length} characters`);
});

Deno.test("/embed puts a calendar's events under their own days, though their instants are in another order", async () => {
  await using upstream = upstreamOf(vcalendar(
    vevent("UID:1 DTSTART;VALUE=DATE:20370106 SUMMARY:Fair"),
    vevent("UID:2 DTSTART;TZID=America/Los_Angeles:20370105T190000 DURATION:PT1H SUMMARY:Talk LOCATION:Hall"),
  ));
  const page = async (rest = "") =>
    partsIn(
      await pageAt(testApp(), `?url=${upstream.url}&from=2037-01-01&to=2037-02-01${rest}`),
      "day|time|title|place",
    );
  const talk = ["Monday, January 5, 2037", "7:00 – 8:00 PM PST", "Talk", "Hall"];
  const fair = ["Tuesday, January 6, 2037", "All day", "Fair"];
  assertEquals([await page(), await page("&sort=newest")], [[...talk, ...fair], [...fair, ...talk]]);
});

Deno.test("/embed names a column that show has wrong, and keeps cells as text", async () => {
  await using upstream = upstreamOf(csv("Name,__proto__\nMug,<b>javascript:1</b>"));
  const pad = testApp();
  const refused = await pad.get(`/embed?url=${upstream.url}&show=Prize`);
  assertEquals(refused.status, 400);
  assertStringIncludes(await refused.text(), "the columns are: Name, __proto__.");
  const html = await pageAt(pad, `?url=${upstream.url}&show=__proto__`);
  assertEquals(partsIn(html, "column|cell"), ["__proto__", "&lt;b&gt;javascript:1&lt;/b&gt;"]);
  assertNotMatch(bodyOf(html), /Mug/);
});

Deno.test("a table has at most 200 columns", async () => {
  const row = Array.from({ length: 250 }, (_, index) => `c${index}`).join();
  await using upstream = upstreamOf(csv(`${row}\n${row}`));
  assertEquals(partsIn(await pageAt(testApp(), `?url=${upstream.url}`), "column").length, 200);
});

Deno.test("text that only repeats its title is not drawn as a summary", async () => {
  await using upstream = upstreamOf(feedOf({ title: "Kiln day", content_text: "Kiln day" }));
  assertEquals(partsIn(await pageAt(testApp(), `?url=${upstream.url}`), "title|summary"), ["Kiln day"]);
});

Deno.test("/embed's next page repeats nothing after two new posts", async () => {
  const blogWith = (titles: string) => feedOf(...[...titles].map((title) => ({ title })));
  await using upstream = upstreamOf(blogWith("cdefghij"));
  const first = await pageAt(testApp(), `?url=${upstream.url}&limit=3&more`);
  upstream.answer = blogWith("abcdefghij");
  const pad = testApp();
  const second = await pageAt(pad, linkIn(first, "more"));
  const third = await pageAt(pad, linkIn(second, "more"));
  assertEquals([first, second, third].map((html) => partsIn(html, "title").join("")), ["cde", "f", "ghi"]);
});
