import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { unlessError } from "../../../lib/widget/call.ts";
import { keyed, loadListing } from "../../../lib/widget/pages.ts";
import { readRequest } from "../../../lib/widget/request.ts";
import { fakeNetwork, testApp } from "../../support/app.ts";
import { stamp, vcalendar, vevent } from "../../support/calendars.ts";

const HOSTS = ["a.example", "b.example"];
const RUNS = Number(Deno.env.get("FEEDPAD_TEST_RUNS") ?? 100);

/** Both feeds number their items from 0, so their ids collide in a merge. A lower rank is newer. */
const itemOf = (host: string, { number, rank }) => ({
  id: `${number}`,
  title: `${host} ${number}`,
  url: `https://${host}/${number}`,
  date_published: new Date(Date.UTC(2024, 0, 1) - rank * 60_000).toISOString(),
  content_text: "",
});

const ranks = fc.array(fc.nat(999), { maxLength: 14, size: "max" });
const edit = fc.record({
  kind: fc.constantFrom("add", "remove", "move", "fail or recover"),
  feed: fc.nat(1),
  index: fc.nat(),
  rank: fc.nat(999),
});

function apply(feeds, { kind, feed: which, index, rank }) {
  const feed = feeds[which % feeds.length];
  if (kind === "add") feed.items.push({ number: feed.count++, rank });
  if (kind === "remove") feed.items.splice(index % feed.items.length, 1);
  if (kind === "move" && feed.items.length) feed.items[index % feed.items.length].rank = rank;
  if (kind === "fail or recover" && feeds.length > 1) feed.isDown = !feed.isDown && feeds.every((each) => !each.isDown);
}

/** The widget's paging against the real service. Each answer comes from a new instance, which has no older copy. */
function widgetOn(feeds, limit: number) {
  const network = fakeNetwork(Object.fromEntries(HOSTS.map((host) => [host, ["93.184.216.34"]])), ({ host }) => {
    const { items, isDown } = feeds[HOSTS.indexOf(host)];
    const sorted = items.toSorted((a, b) => a.rank - b.rank).map((item) => itemOf(host, item));
    const feed = { version: "https://jsonfeed.org/version/1.1", title: host, items: sorted };
    return isDown ? new Response("", { status: 500 }) : Response.json(feed);
  });
  return pagerOn(network, feeds.map((_, i) => `https://${HOSTS[i]}/`).join(" "), limit);
}

function pagerOn(network, url: string, limit: number) {
  const attributes = { url, limit: `${limit}`, more: "" };
  const host = {
    getAttribute: (name) => attributes[name] ?? null,
    querySelector: () => null,
    querySelectorAll: () => [],
  };
  const request = readRequest(host, "/");
  const call = async (path: string) => unlessError(await testApp({}, network).json(path));
  return (kept?) => loadListing(request, call, { pageCount: (kept?.pageCount ?? 0) + 1, kept, takes: () => true });
}

const titlesIn = (feeds) => feeds.flatMap(({ items }, i) => items.map((item) => itemOf(HOSTS[i], item).title));
const feedsOf = (starts) =>
  starts.map((all) => ({ items: all.map((rank, number) => ({ number, rank })), count: all.length, isDown: false }));

Deno.test("however the feeds change between presses of more, no item shows twice and none is skipped", async () => {
  const property = fc.asyncProperty(
    fc.array(ranks, { minLength: 1, maxLength: 2 }),
    fc.integer({ min: 1, max: 5 }),
    fc.array(fc.array(edit, { maxLength: 4 }), { minLength: 2, maxLength: 8 }),
    async (starts, limit, rounds) => {
      const feeds = feedsOf(starts);
      const press = widgetOn(feeds, limit);
      let throughout = titlesIn(feeds);
      let listing;
      /** The feeds that have answered at least once. Nothing can be known of another. */
      const heard = new Set<string>();
      for (let round = 0; !listing || listing.hasMore; round++) {
        assert(round < 80, "The button never goes");
        for (const change of rounds[round] ?? []) apply(feeds, change);
        if (round >= rounds.length) feeds.forEach((feed) => feed.isDown = false);
        throughout = throughout.filter((title) => titlesIn(feeds).includes(title));
        const before = listing?.shown ?? [];
        listing = await press(listing);
        HOSTS.filter((host) => listing.answer.title.includes(host)).forEach((host) => heard.add(host));
        assertEquals(listing.shown.filter((item) => before.includes(item)), before);
        assert(listing.shown.length <= before.length + limit);
      }
      const shown = [...keyed(listing.shown).values()].map(({ title }) => title);
      assertEquals(shown, [...new Set(shown)]);
      assertEquals(throughout.filter((title) => heard.has(title.split(" ")[0]) && !shown.includes(title)), []);
      const isReordered = rounds.flat().some(({ kind }) => kind === "move");
      const dates = listing.shown.filter(({ title }) => throughout.includes(title)).map((item) => item.date_published);
      if (!isReordered && !rounds.flat().some(({ kind }) => kind.startsWith("fail"))) {
        assertEquals(dates, dates.toSorted().reverse());
      }
    },
  );
  await fc.assert(property, { seed: 20, numRuns: RUNS, endOnFailure: true });
});

Deno.test("a merged feed that recovers has its items put in their places", async () => {
  const feeds = feedsOf([[1, 3, 5, 7], [2, 4, 6]]);
  feeds[1].isDown = true;
  const press = widgetOn(feeds, 2);
  let listing = await press();
  feeds[1].isDown = false;
  while (listing.hasMore) listing = await press(listing);
  assertEquals(listing.shown.map(({ title }) => title.replace(".example ", "")).join(" "), "a0 b0 a1 b1 a2 b2 a3");
});

/** What is shown after one press of more, where the document has changed from `first` to `second` before it. */
async function afterEdit(path: string, first: string, second: string) {
  let body = first;
  const network = fakeNetwork({ "a.example": ["93.184.216.34"] }, () => new Response(body));
  const press = pagerOn(network, `https://a.example/${path}`, 3);
  const listing = await press();
  body = second;
  return (await press(listing)).shown;
}

const titlesOf = (items) => items.map(({ title }) => title).join(" ");

Deno.test("a row or an event that is renamed or moved between presses of more shows once", async () => {
  const sheetOf = (second: string) => ["Name", "A", second, ..."CDEFG"].join("\n");
  assertEquals(titlesOf(await afterEdit("a.csv", sheetOf("B"), sheetOf("Bee"))), "A Bee C D E F");

  const start = Math.ceil(Date.now() / 86_400_000 + 1) * 86_400_000;
  const weekly = (title: string, at: number) =>
    vcalendar(vevent(`UID:1 SUMMARY:${title} DTSTART:${stamp(at)} RRULE:FREQ=WEEKLY;COUNT=4`));
  assertEquals(titlesOf(await afterEdit("a.ics", weekly("Quiz", start), weekly("Pub", start))), "Pub Pub Pub Pub");
  const moved = await afterEdit("a.ics", weekly("Quiz", start), weekly("Quiz", start + 3_600_000));
  assertEquals(moved.map(({ _event }) => _event.start.slice(11, 16)), Array(4).fill("01:00"));
});

Deno.test("a burst of new posts stands before those that are shown", async () => {
  const blogOf = (newest: number, count: number, { isDated = true } = {}) =>
    JSON.stringify({
      version: "https://jsonfeed.org/version/1.1",
      items: Array.from({ length: count }, (_, age) => newest - age).map((day) => ({
        id: `${day}`,
        title: `${day}`,
        url: `https://a.example/${day}`,
        date_published: isDated ? new Date(Date.UTC(2024, 0, day)).toISOString() : undefined,
      })),
    });
  for (const [count, isDated] of [[14, true], [6, true], [14, false]]) {
    const shown = await afterEdit("", blogOf(14, count, { isDated }), blogOf(20, count, { isDated }));
    assertEquals(titlesOf(shown), "20 19 18 14 13 12");
  }
});
