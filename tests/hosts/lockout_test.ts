// Wrong keys that a page on another origin sends from the owner's own address.
import { assertEquals } from "@std/assert";
import { join } from "node:path";
import { browserTest } from "../support/browser.ts";
import { eachHost } from "../support/each-host.ts";
import { AS_OWNER, clientAt, closedPad, KEY } from "../support/owner.ts";
import { serve } from "../support/serve.ts";

const WIDGET = { attributes: { source: "sample-photos" } };
/** No limit recovers, however slow the machine is. */
const STOPPED_CLOCK = { host: { now: () => 1e12 } };
const OTHER_SITE = { origin: "https://other.example", "sec-fetch-site": "cross-site" };
/** What browsers say of such a page: over HTTPS, from a sibling host, over plain HTTP, and from a sandbox. */
const OTHER_PAGES = [
  OTHER_SITE,
  { origin: "https://www.pad.example", "sec-fetch-site": "same-site" },
  { origin: "http://other.example" },
  { origin: "null" },
];

async function setUp({ start, folder }) {
  const { origin } = await start({ FEEDPAD_OWNER_KEY: KEY, FEEDPAD_DATA: join(folder, "data") });
  return { origin, ...clientAt(origin) };
}

for (const { test } of eachHost(setUp)) {
  test("another site's wrong keys do not lock the owner out, on any route", async (pad) => {
    const routes = [["GET", "/feed"], ["POST", "/feed"], ["GET", "/w/none"], ["GET", "/none"], [
      "PUT",
      "/owner/status",
    ]];
    for (const page of OTHER_PAGES) {
      const headers = { ...page, authorization: "Bearer no" };
      await Promise.all(
        [1, 2, 3, 4, 5].flatMap(() => routes.map(([method, path]) => pad.ask(path, { method, headers }))),
      );
      for (const own of [{}, { origin: pad.origin }, { origin: pad.origin, "sec-fetch-site": "same-origin" }]) {
        assertEquals((await pad.put("photos", WIDGET, own)).code, undefined, JSON.stringify([page, own]));
      }
    }
  });
}

browserTest("in a browser, a page that repeats a wrong key does not lock the service's own page out", async (page) => {
  using pad = await closedPad({}, STOPPED_CLOCK);
  await using own = serve((request) => pad.app.fetch(request));
  await using other = serve(() => new Response("<!doctype html>", { headers: { "content-type": "text/html" } }));
  const statusesOf = (path: string, headers, length: number) =>
    page.evaluate(
      ([url, headers, length]) =>
        Promise.all(Array.from({ length }, async () => (await fetch(url, { headers })).status)),
      [own.origin + path, headers, length],
    );
  await page.goto(other.origin);
  assertEquals(await statusesOf("/feed", { authorization: "Bearer no" }, 25), Array(25).fill(400));
  await page.goto(`${own.origin}/health`);
  assertEquals(await statusesOf("/owner/widgets", AS_OWNER, 1), [200]);
});

Deno.test("a program that passes for another site's page gets five guesses more, and none once it is refused", async () => {
  using pad = await closedPad({}, STOPPED_CLOCK);
  /** How many of 30 wrong keys were compared, and the answer to the right one after them. */
  const guess = async (from: string, pageOf) => {
    const statusOf = async (key: string, i: number) =>
      (await pad.ask("/owner/widgets", { from, headers: { ...pageOf(i), authorization: `Bearer ${key}` } })).status;
    const statuses = await Array.fromAsync({ length: 30 }, (_, i) => statusOf(`guess ${i}`, i));
    return [statuses.filter((status) => status === 401).length, await statusOf(KEY, 0)];
  };
  const eachTimeAnother = (i: number) => ({ origin: `https://site-${i}.example` });
  assertEquals([await guess("192.0.2.1", eachTimeAnother), await guess("192.0.2.1", () => {})], [[5, 429], [20, 429]]);
  assertEquals([await guess("192.0.2.2", () => {}), await guess("192.0.2.2", eachTimeAnother)], [[20, 429], [0, 429]]);
  assertEquals(
    (await pad.ask("/owner/widgets", { from: "192.0.2.3", headers: { ...OTHER_SITE, ...AS_OWNER } })).status,
    200,
  );
});
