import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { SEEDED } from "../../support/arbitraries.ts";
import { stamp, vcalendar, vevent } from "../../support/calendars.ts";
import { generatedRss } from "../../support/generated-feed.ts";
import { closedPad } from "../../support/owner.ts";
import { padOnWeb } from "../../support/web.ts";

const weekly = (count: number) =>
  vcalendar(...Array.from(
    { length: count },
    (_, i) => vevent(`UID:${i} SUMMARY:Class${i} DTSTART:${stamp(Date.now() + (i + 1) * 3_600_000)} RRULE:FREQ=WEEKLY`),
  ));
const PAGES = { "/gym.ics": weekly(3), "/pool.ics": weekly(2), "/blog": generatedRss(30) };
const [GYM, POOL, BLOG] = Object.keys(PAGES).map((path) => `https://notes.example${path}`);
const START_OF_MINUTE = Math.floor(Date.now() / 60_000) * 60_000;

/** A host whose clock stands still, and whose threads list their jobs. They run each one once `gate` lets them. */
function watchedHost() {
  const host = {
    jobs: [],
    time: START_OF_MINUTE,
    gate: (_count: number) => {},
    now: () => host.time,
    threads: {
      nextTurn: () => Promise.resolve(),
      run: async (_lane, { name }) => void await host.gate(host.jobs.push(name)),
    },
  };
  return host;
}

Deno.test("any page is that part of the whole answer", async () => {
  const pad = padOnWeb(PAGES, { host: { now: () => START_OF_MINUTE } });
  const urls = fc.subarray([GYM, `${POOL}%23label=Pool`, BLOG, "https://notes.example/dead"], { minLength: 1 });
  const filters = fc.subarray(["exclude=class1", "sort=title", "per_feed=20", "fields=title,_source", "to=30d"]);
  await fc.assert(
    fc.asyncProperty(urls, filters, fc.nat(40), fc.nat(40), async (urls, filters, offset, limit) => {
      const path = `/feed?${[...urls.map((url) => `url=${url}`), ...filters].join("&")}`;
      const whole = await pad.json(`${path}&offset=0`);
      const page = await pad.json(`${path}&offset=${offset}&limit=${limit}`);
      assertEquals(page, whole.error ? whole : { ...whole, items: whole.items.slice(offset, offset + limit) });
    }),
    SEEDED,
  );
});

Deno.test("a calendar is expanded once for all its further pages, at the price of one call", async () => {
  const host = watchedHost();
  using pad = await closedPad(PAGES, { rate: 2, widgets: { gym: { attributes: { url: GYM, more: "1" } } }, host });
  await pad.ask("/w/gym.json");
  const queries = Array.from({ length: 90 }, (_, i) => [`offset=${i}`, `offset=${10_000 + i}`, `limit=${i}`][i % 3]);
  const answers = await Promise.all(queries.map((query) => pad.ask(`/w/gym.json?${query}`)));
  assertEquals(new Set(answers.map(({ body }) => body._total > 150)), new Set([true]));
  assertEquals(host.jobs, ["view feed", "selection items"]);
});

Deno.test("a caller's views wait behind their own, and not in front of another caller's", async () => {
  const host = watchedHost();
  const pad = padOnWeb(PAGES, { host });
  await Promise.all([GYM, POOL].map((url) => pad.get(`/feed?url=${url}`)));
  const [started, held] = [Promise.withResolvers(), Promise.withResolvers()];
  host.jobs.length = 0;
  host.gate = (count) => count === 1 && (started.resolve(), held.promise);
  const flood = Array.from({ length: 20 }, (_, i) => pad.get(`/feed?url=${GYM}&to=${i + 1}d`, {}, "192.0.2.66"));
  await started.promise;
  // The second is a view that the flood has asked for too, and is still waiting to make.
  for (const path of [`/feed?url=${POOL}&to=9d`, `/feed?url=${GYM}&to=20d`]) await pad.get(path);
  assertEquals(host.jobs.length, 3);
  held.resolve();
  assertEquals(new Set((await Promise.all(flood)).map(({ status }) => status)), new Set([200]));
  assertEquals(host.jobs.length, 21);
});

Deno.test("the views of past minutes leave memory, and others stay", async () => {
  const host = watchedHost();
  const pad = padOnWeb(PAGES, { ttl: 3600, host });
  await pad.get(`/feed?url=${BLOG}&limit=2`);
  const entries = [];
  for (let minute = 0; minute < 4; minute++, host.time += 60_000) {
    for (const rest of ["", "&offset=5"]) await pad.get(`/feed?url=${GYM}${rest}`);
    entries.push((await pad.json("/health")).cacheEntries);
  }
  // Two copies, the blog's view, and the calendar's selection and two pages.
  assertEquals(entries, [6, 6, 6, 6]);
  assert((await pad.json(`/feed?url=${BLOG}&limit=2`)).items.length === 2);
});
