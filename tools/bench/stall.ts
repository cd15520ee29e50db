import { gzipSync } from "node:zlib";
import { sleep } from "../../lib/util/timing.ts";
import { feedPath, rss, upstreamOf } from "../../tests/support/app.ts";
import { generatedRss } from "../../tests/support/generated-feed.ts";
import { HOSTS, run } from "../../tests/support/hosts.ts";

const item = (description: string) => `<item><title>A</title><description>${description}</description></item>`;
const channel = (items: string) => `<rss><channel>${items}</channel></rss>`;

/** Each is a body under the limits, the route that reads it, and how many are read at once. */
const LOADS = {
  "an ordinary feed of 16 MB": [() => generatedRss(7600), (url) => feedPath(url)],
  "a filter on it": [() => generatedRss(7600), (url) => feedPath(url, "&exclude=zzz&limit=5")],
  "500,000 tiny items, gzipped": [() => gzipSync(channel("<item><title>A</title></item>".repeat(5e5))), feedPath],
  "16 MB of markup in one item": [() => channel(item("&lt;b&gt;a".repeat(1.6e6))), feedPath],
  "500 KB of brackets as JSON": [() => `{/*"*/"a":${"[".repeat(250_000)}${"[]".repeat(125_000)}`, feedPath],
  "500 KB of quote marks, for Google": [
    () => channel(item('"'.repeat(120)).repeat(2800)),
    (url) => `/uds/Gfeeds?num=-1&q=${url}`,
  ],
  "30 feeds of 64 KB at once": [() => channel("<item><title>A</title></item>".repeat(2200)), feedPath, 30],
};

/** Asks for a hit every few milliseconds until `work` ends, and gives the longest wait. */
async function slowestHit(url: string, work: Promise<unknown>) {
  let isDone = false;
  let slowest = 0;
  work.finally(() => isDone = true);
  for (; !isDone; await sleep(2)) {
    const start = performance.now();
    await (await fetch(url)).bytes();
    slowest = Math.max(slowest, performance.now() - start);
  }
  await work;
  return slowest;
}

/** The slowest hit on one feed while another is fetched, read, stored and sent. */
export async function benchStall(scratch: string) {
  await using small = upstreamOf(rss("A"));
  await using deno = await HOSTS.Deno({}, scratch);
  await using node = await HOSTS.Node({}, scratch);
  for (const { origin } of [deno, node]) await (await fetch(origin + small.path)).bytes();
  console.log(`\n${"The slowest hit while this is read".padEnd(40)}      Deno      Node`);
  for (const [name, [make, pathOf, count = 1]] of Object.entries(LOADS)) {
    await using large = upstreamOf(await new Response(make()).bytes());
    const waits = await Array.fromAsync([deno, node], ({ origin }) => {
      // Another process takes the large answer, so that this one's clock is not held up. The store's write follows it.
      const urls = Array.from({ length: count }, (_, i) => ["-o", "/dev/null", origin + pathOf(`${large.url}/${i}`)]);
      const read = run(["curl", "-sZ", "--parallel-immediate", "-H", "Accept-Encoding: gzip", ...urls.flat()]);
      return slowestHit(origin + small.path, read.then(() => sleep(300)));
    });
    console.log(`  ${name.padEnd(38)}${waits.map((ms) => `${ms.toFixed(0)} ms`.padStart(10)).join("")}`);
  }
}
