// A visitor's search, filters and order in a saved widget, on every host, and what they cost on Workers.
import { assert, assertEquals } from "@std/assert";
import { join } from "node:path";
import { serveSite } from "../browser/site.ts";
import { texts } from "../browser/widget-page.ts";
import { scratchFolder, upstreamOf } from "../support/app.ts";
import { browserTest } from "../support/browser.ts";
import { eachHost } from "../support/each-host.ts";
import { TESTS_ALL_HOSTS } from "../support/hosts.ts";
import { MEMBERS_CSV, namesWith } from "../support/members.ts";
import { startMeteredWorker } from "../support/metered-worker.ts";
import { clientAt, KEY } from "../support/owner.ts";

const DIRECTORY = {
  show: "Name,Town",
  where: "Category=Potter&Category=Weaver",
  search: "",
  filters: "Category,Town",
  sortable: "",
  limit: "5",
  publish: "shown",
};

async function setUp({ start, use, folder }) {
  const [upstream, site] = [use(upstreamOf(MEMBERS_CSV)), use(serveSite())];
  const { origin } = await start({ FEEDPAD_OWNER_KEY: KEY, FEEDPAD_DATA: join(folder, "widgets") });
  await clientAt(origin).save("club", { ...DIRECTORY, url: `${upstream.origin}/members.csv` });
  site.html = `<script src="${origin}/w/club.js"></script>`;
  return { widget: site.origin, frame: `${origin}/w/club` };
}

for (const { host, shared } of eachHost(setUp)) {
  browserTest(`${host}: a visitor searches, filters and sorts a saved widget and its frame`, async (page) => {
    for (const address of Object.values(await shared())) {
      await page.goto(address);
      const choose = (name: string) => page.locator("a, button").getByText(name, { exact: true }).click();
      await page.getByText("150 results").waitFor();
      await page.getByRole("searchbox").fill("okafor");
      await page.keyboard.press("Enter");
      await page.getByText("7 results").waitFor();
      await choose("Weaver");
      await page.getByText("3 results").waitFor();
      for (const order of ["ascending", "descending"]) {
        await choose("Name");
        await page.locator(`[aria-sort=${order}]`).waitFor();
      }
      assertEquals(await texts(page, "[part=title]"), namesWith({ Name: "Okafor", Category: "Weaver" }).reverse());
      // Only three towns are left, and the list still has all seven.
      assertEquals([await texts(page, ".chips [part]"), await page.locator("option").count()], [
        ["All", "Potter", "Weaver"],
        8,
      ]);
    }
  });
}

Deno.test(
  "on Workers a search costs at most two object calls, and writes no row",
  { ignore: !TESTS_ALL_HOSTS },
  async () => {
    using folder = scratchFolder();
    await using upstream = upstreamOf(MEMBERS_CSV);
    await using worker = await startMeteredWorker({ FEEDPAD_OWNER_KEY: KEY, FEEDPAD_ALLOW: "127.0.0.1" }, folder.path);
    const { ask, save } = clientAt(worker.origin);
    const url = `${upstream.origin}/members.csv`;
    await save("club", { ...DIRECTORY, url });
    // Only an answer that needs several shards is ever stored. After their sleep, such a search has to call each of them.
    await save("merge", { ...DIRECTORY, url: [1, 2, 3, 4, 5, 6].map((i) => `${url}?${i}`).join(" ") });
    const routes = [
      "/w/merge.json?q=",
      "/w/club.json?q=",
      "/w/club?q=",
      `/feed?url=${url}&filters=Town&limit=5&q=`,
      `/embed?url=${url}&search&filters=Town&limit=5&visitor_q=`,
    ];
    for (const route of routes) await ask(route);
    for (const route of routes) {
      for (const name of ["Okafor", "Birch", "Clay"]) {
        if (!route.includes("merge")) await worker.forget();
        await worker.usage();
        assert((await ask(route + name)).text.includes(` ${name}`));
        const { requests, calls, rows } = await worker.usage();
        assertEquals(
          [route, requests, calls > 0 && calls <= 2, rows],
          [route, 1, true, 0],
          `${route}: ${calls} calls, ${rows} rows`,
        );
      }
    }
  },
);
