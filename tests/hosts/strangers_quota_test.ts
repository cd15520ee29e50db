// What a stranger can take from Cloudflare's quotas, with the Durable Objects stood in for.
import { assertEquals } from "@std/assert";
import { rss, upstreamOf } from "../support/app.ts";
import { fakeCloud } from "../support/cloud.ts";
import { AS_OWNER, KEY } from "../support/owner.ts";

const STRANGER = { "cf-connecting-ip": "192.0.2.1" };
const range = (count: number) => Array.from({ length: count }, (_, i) => i);

/** Feeds of twelve items, each with a text of that length. Those named `dead` are missing. */
const feeds = (textLength: number) =>
  upstreamOf(({ url }) => {
    const items = range(12).map((i) =>
      `<item><title>${i}</title><link>${url}/${i}</link><description>${
        "a ".repeat(textLength / 2)
      }</description></item>`
    );
    return new Response(`<rss><channel>${items.join("")}</channel></rss>`, {
      status: url.endsWith("dead") ? 404 : 200,
    });
  });

/** An instance whose config has the widget `news`, of those addresses. It is closed unless `vars` say otherwise. */
const cloudWith = (urls: string[], vars = {}) =>
  fakeCloud({
    FEEDPAD_OWNER_KEY: KEY,
    FEEDPAD_CONFIG: { widgets: { news: { attributes: { url: urls.join(" "), limit: "5", more: "" } } } },
    ...vars,
  });

const rowsWrittenIn = ({ databases }) =>
  [...databases.values()].reduce((sum, each) => sum + each.prepare("SELECT total_changes() AS n").get().n, 0);

/** Asks for each path from an isolate with nothing in memory, and gives the statuses, the rows and the calls. */
async function costOf(cloud, paths: string[], headers = STRANGER) {
  await cloud.settle();
  const [rows, calls] = [rowsWrittenIn(cloud), cloud.calls.length];
  const statuses = await Array.fromAsync(paths, async (path) => {
    const response = await cloud.isolate().get(path, headers);
    return await response.bytes(), response.status;
  });
  await cloud.settle();
  return { statuses: [...new Set(statuses)], rows: rowsWrittenIn(cloud) - rows, calls: cloud.calls.length - calls };
}

Deno.test("on a closed instance, only a saved widget's first pages are written to storage", async () => {
  await using site = feeds(10);
  const urls = range(10).map((i) => `${site.url}?${i}`);
  await using cloud = cloudWith(urls, { FEEDPAD_ALLOW: "127.0.0.1" });
  const merge = `/feed?${urls.map((url) => `url=${url}`).join("&")}`;
  await costOf(cloud, [merge, "/w/news.json?offset=1"]);
  const shaped = range(5).flatMap((i) => [
    ...[".json", ".js", ".rss", ".atom", ""].map((ending) => `/w/news${ending}?offset=${i + 2}`),
    `/w/news.json?limit=${i + 6}`,
    `/w/news.json?fields=${["title", "url", "id", "summary", "tags"][i]}`,
    `http://host-${i}.example/w/news.rss`,
    `${merge}&limit=${i + 1}`,
  ]);
  const { statuses, rows } = await costOf(cloud, shaped);
  assertEquals([statuses, rows], [[200], 0]);
  for (const path of ["/w/news.js?callback=f&_=1", "/w/news", "/w/news?theme=dark"]) {
    assertEquals((await costOf(cloud, [path])).rows, 1, path);
  }
});

Deno.test("a saved widget whose links name the caller's host is not written to storage", async () => {
  await using site = feeds(10);
  await using cloud = cloudWith([...range(10).map((i) => `${site.url}?${i}`), "source:sample-social"]);
  await costOf(cloud, ["/w/news.json"]);
  const { statuses, rows } = await costOf(cloud, range(5).map((i) => `http://host-${i}.example/w/news.json`));
  assertEquals([statuses, rows], [[200], 0]);
});

Deno.test("going round more first pages than a shard stores writes no more rows", async () => {
  await using site = feeds(10);
  const url = range(10).map((i) => `${site.url}?${i}`).join(" ");
  const widgets = Object.fromEntries(range(34).map((i) => [`w${i}`, { attributes: { url, limit: `${i + 1}` } }]));
  await using cloud = cloudWith([], { FEEDPAD_CONFIG: { widgets } });
  const paths = Object.keys(widgets).map((name) => `/w/${name}.json`);
  await costOf(cloud, paths);
  assertEquals(await costOf(cloud, paths), { statuses: [200], rows: 0, calls: 34 });
});

Deno.test("an open instance stores a first page, and no further one", async () => {
  await using site = feeds(10);
  await using cloud = fakeCloud();
  const merge = `/feed?${range(10).map((i) => `url=${site.url}?${i}`).join("&")}`;
  await costOf(cloud, [merge]);
  assertEquals((await costOf(cloud, range(5).map((i) => `${merge}&offset=${i + 1}`))).rows, 0);
  assertEquals((await costOf(cloud, [`${merge}&limit=3`])).rows, 1);
});

Deno.test("large pages count against the rate, and the count writes no row", async () => {
  await using site = feeds(10_000);
  await using cloud = cloudWith(range(10).map((i) => `${site.url}?${i}`), { FEEDPAD_RATE: 3 });
  await costOf(cloud, ["/w/news.json"]);
  const { statuses, rows } = await costOf(cloud, range(6).map((i) => `/w/news.json?limit=${100 + i}`));
  assertEquals([statuses, rows], [[200, 429], 0]);
});

/** Fifty addresses, of which five are dead. */
const fifty = ({ url }) => range(50).map((i) => `${url}?${i}${i % 10 ? "" : "dead"}`);

Deno.test("a new page or a check of fifty feeds calls one shard, though five of them are dead", async () => {
  await using site = feeds(10);
  await using cloud = cloudWith(fifty(site));
  await costOf(cloud, ["/w/news.json"]);
  const paths = range(3).flatMap((i) => [`/w/news.json?offset=${i + 1}`, "/w/news/health"]);
  assertEquals(await costOf(cloud, paths), { statuses: [200], rows: 0, calls: 6 });
  assertEquals((await cloud.isolate().json("/w/news.json?offset=9"))._errors.length, 5);

  site.answer = rss("Back");
  cloud.advance(6);
  assertEquals((await cloud.isolate().json("/w/news.json?offset=10"))._errors, undefined);
});

Deno.test("so does one of feeds whose stale copies stand in, and the status still tells of their failure", async () => {
  await using site = feeds(10);
  await using cloud = cloudWith(range(10).map((i) => `${site.url}?${i}`));
  await costOf(cloud, ["/w/news.json"]);
  site.answer = () => new Response("", { status: 500 });
  cloud.advance(301);
  await costOf(cloud, ["/w/news/health"]);
  assertEquals(await costOf(cloud, ["/w/news.json?offset=1"]), { statuses: [200], rows: 0, calls: 1 });
  const { widgets } = await cloud.isolate().json("/owner/status", AS_OWNER);
  assertEquals(widgets.news.map(({ last_error }) => last_error.code), Array(10).fill("upstream_error"));
});

Deno.test("a further page that needs other shards counts against the rate, and a first page does not", async () => {
  await using site = feeds(10);
  await using cloud = cloudWith(range(10).map((i) => `${site.url}?${i}`), { FEEDPAD_RATE: 2, FEEDPAD_TTL: 0 });
  assertEquals((await costOf(cloud, ["/w/news.json?offset=1", "/w/news.json?offset=2"])).statuses, [200]);
  const { statuses, calls } = await costOf(cloud, ["/w/news.json?offset=3"]);
  assertEquals([statuses, calls <= 2], [[429], true]);
  assertEquals((await costOf(cloud, ["/w/news.json"])).statuses, [200]);
});

Deno.test("a check counts against the rate by its addresses, and one that is refused calls no shard", async () => {
  await using site = feeds(10);
  await using cloud = cloudWith(range(5).map((i) => `${site.url}?${i}`), { FEEDPAD_RATE: 2 });
  const isolate = cloud.isolate();
  const check = async (headers = {}) => (await isolate.get("/w/news/health", { ...STRANGER, ...headers })).status;
  assertEquals(await Array.fromAsync(range(4), () => check()), [200, 200, 200, 200]);
  const calls = cloud.calls.length;
  assertEquals([await check(), cloud.calls.length, await check(AS_OWNER)], [429, calls, 200]);
});
