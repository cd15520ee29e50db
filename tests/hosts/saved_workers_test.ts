// Saved widgets on Cloudflare's runtime, over days in which every isolate and object loses its memory.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { fixture, rss, scratchFolder, upstreamOf } from "../support/app.ts";
import { builtWorkerConfig, HOSTS, TESTS_ALL_HOSTS } from "../support/hosts.ts";
import { startMeteredWorker } from "../support/metered-worker.ts";
import { clientAt, KEY } from "../support/owner.ts";

const HOUR = 3600;
const options = { ignore: !TESTS_ALL_HOSTS };

Deno.test("Workers: saved widgets over time", options, async (t) => {
  using folder = scratchFolder();
  const failing = new Set();
  await using upstream = upstreamOf(({ url }) =>
    failing.has(url) ? new Response("", { status: 500 }) : new Response(rss("A", "B"))
  );
  await using worker = await startMeteredWorker({ FEEDPAD_OWNER_KEY: KEY }, folder.path);
  const pad = clientAt(worker.origin);

  await t.step("a change reaches another isolate within half a minute", async () => {
    const elsewhere = () => pad.titles("/w/news.json", { headers: { "x-isolate": "other" } });
    await pad.save("news", { url: upstream.url, limit: "1" });
    assertEquals(await elsewhere(), "A");
    await pad.save("news", { url: upstream.url });
    await worker.advance(28);
    assertEquals(await elsewhere(), "A,B");
  });

  await t.step("health sees an outage in any shard, fails after a day of it, and recovers", async () => {
    const urls = Array.from({ length: 12 }, (_, i) => `${upstream.url}?${i}`);
    await pad.save("roll", { url: urls.join(" ") });
    const healthAfter = async (hours: number) => {
      await worker.usage();
      await worker.advance(hours * HOUR);
      await worker.forget();
      return await pad.ask("/w/roll/health");
    };
    assertEquals((await healthAfter(0)).status, 200);
    for (const url of urls.slice(1)) failing.add(url);
    assertEquals([(await healthAfter(1)).status, (await healthAfter(22)).status], [200, 200]);
    for (const hours of [2, 200]) assertStringIncludes((await healthAfter(hours)).text, "11 of this widget's 12");
    failing.clear();
    assertEquals((await healthAfter(1)).status, 200);
  });
});

Deno.test(
  "Workers: a released entry and config run with the key, serve the config's widgets and refuse to save",
  options,
  async () => {
    using folder = scratchFolder();
    await using upstream = upstreamOf(rss("A"));
    Deno.copyFileSync((await builtWorkerConfig()).main, join(folder.path, "feedpad.mjs"));
    Deno.writeTextFileSync(join(folder.path, "entry.mjs"), 'export { default, FeedpadShard } from "./feedpad.mjs";');
    const config = fixture("wrangler-0.1.0.jsonc").replace(/"build": .*\n/, "").replace("dist/worker.mjs", "entry.mjs");
    Deno.writeTextFileSync(join(folder.path, "wrangler.jsonc"), config);
    const widget = { attributes: { url: upstream.url } };
    const settings = { FEEDPAD_OWNER_KEY: KEY, FEEDPAD_CONFIG: JSON.stringify({ widgets: { fixed: widget } }) };
    await using worker = await HOSTS.Workers(settings, folder.path, ["--config", join(folder.path, "wrangler.jsonc")]);
    const pad = clientAt(worker.origin);
    assertEquals([await pad.titles("/w/fixed.json"), (await pad.ask("/w/fixed/health")).status], ["A", 200]);
    const { status, body } = await pad.put("news", widget);
    assertEquals([status, body.error.message.includes("FEEDPAD_WIDGETS")], [503, true]);
  },
);
