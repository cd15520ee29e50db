// Labels, `publish="shown"` and further pages, on every host.
import { assert, assertEquals } from "@std/assert";
import { join } from "node:path";
import { shows } from "../browser/paste.ts";
import { serveSite } from "../browser/site.ts";
import { feedPath, rss } from "../support/app.ts";
import { browserTest } from "../support/browser.ts";
import { stamp, vcalendar, vevent } from "../support/calendars.ts";
import { eachHost } from "../support/each-host.ts";
import { TESTS_ALL_HOSTS } from "../support/hosts.ts";
import { clientAt, KEY } from "../support/owner.ts";
import { SAVED_PATHS } from "../support/saved-routes.ts";
import { serve } from "../support/serve.ts";

const DOCUMENTS = {
  "/a.xml": rss("One"),
  "/b.xml": rss("Two"),
  "/shop.csv": "Item,Cost price,Price\nTea,SECRET1,2\nBun,SECRET2,3\nSECRET3,SECRET4,4\n",
  "/gym.ics": vcalendar(
    vevent(`UID:1 SUMMARY:Yoga DTSTART:${stamp(Date.now() + 3_600_000)} RRULE:FREQ=DAILY;COUNT=40`),
  ),
};

async function setUp({ start, use, folder }) {
  const upstream = use(serve(({ url }) => new Response(DOCUMENTS[new URL(url).pathname])));
  const { origin } = await start({
    FEEDPAD_OWNER_KEY: KEY,
    FEEDPAD_DATA: join(folder, "widgets.sqlite"),
    FEEDPAD_ALLOW: upstream.host,
  });
  const pad = clientAt(origin);
  const labelled = [`${upstream.origin}/a.xml#label=Youth%20team`, `${upstream.origin}/b.xml`];
  await pad.save("club", { url: labelled.join(" "), publish: "shown" });
  await pad.save("shop", { url: `${upstream.origin}/shop.csv`, show: "Item,Price", limit: "2", publish: "shown" });
  return { origin, pad, upstream, labelled };
}

for (const { test, host, shared } of eachHost(setUp)) {
  test("a label shows on /feed, /embed and a saved widget", async ({ pad, labelled }) => {
    const query = `?${new URLSearchParams(labelled.map((url) => ["url", url]))}`;
    for (const path of [`/feed${query}`, "/w/club.json"]) {
      assertEquals((await pad.ask(path)).body.items.map(({ _source }) => _source.title), ["Youth team", "Blog"]);
    }
    for (const path of [`/embed${query}`, "/w/club"]) {
      assertEquals((await pad.ask(path)).text.match(/(?<=part="source"[^>]*>)[^<]+/g), ["Youth team", "Blog"]);
    }
    assertEquals((await pad.ask(feedPath(labelled[0]))).body.title, "Youth team");
  });

  test("no route of a widget gives a hidden column or a row past its limit", async ({ pad }) => {
    for (const path of SAVED_PATHS.map((path) => path.replace("/w/w", "/w/shop"))) {
      for (const query of ["", "?offset=2", "?fields=all&limit=9"]) {
        const { status, whole } = await pad.ask(path + query);
        assert(status === 200 && !/SECRET\d|Cost price/.test(whole), path + query);
      }
    }
    const { _total, items } = (await pad.ask("/w/shop.json")).body;
    assertEquals([_total, items[1]._fields], [2, { Item: "Bun", Price: "3" }]);
  });

  test("a calendar's further pages are parts of its whole", async ({ pad, upstream }) => {
    await pad.save("gym", { url: `${upstream.origin}/gym.ics`, more: "1", publish: "shown" });
    const { items } = (await pad.ask("/w/gym.json?limit=99")).body;
    const pages = await Promise.all([1, 30, 10_000].map((offset) => pad.ask(`/w/gym.json?offset=${offset}`)));
    assertEquals(pages.map(({ body }) => [body._total, body.items]), [[40, items.slice(1, 13)], [40, items.slice(30)], [
      40,
      [],
    ]]);
  });

  if (!TESTS_ALL_HOSTS) continue;
  browserTest(`${host}: the widget draws labels, and what is published`, async (page) => {
    const { origin, labelled } = await shared();
    await using site = serveSite(`<script src="${origin}/widget.js"></script>
      <feed-pad url="${labelled.join(" ")}"></feed-pad>
      <script src="${origin}/w/club.js"></script><script src="${origin}/w/shop.js"></script>`);
    await page.goto(site.origin);
    await shows(page.locator("[part=source]"), ["Youth team", "Blog", "Youth team", "Blog"]);
    await shows(page.locator("[part=cell]"), ["Tea", "2", "Bun", "3"]);
  });
}
