// On every host: one caller does not hurt another, and a passing failure loses nothing.
import { assert, assertEquals } from "@std/assert";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { sleep } from "../../lib/util/timing.ts";
import { feedPath, rss, scratchFolder, titlesOf, upstreamOf } from "../support/app.ts";
import { eachHost } from "../support/each-host.ts";
import { HOSTS, TESTS_ALL_HOSTS } from "../support/hosts.ts";
import { growthUnderIdleReaders } from "../support/idle-readers.ts";
import { startService } from "../support/process.ts";
import { until } from "../support/until.ts";

const from = (client: number) => ({ headers: { "x-forwarded-for": `192.0.2.${client}` } });
const json = async (url: string, options?) => (await fetch(url, options)).json();
const html = (body: string) => new Response(body, { headers: { "content-type": "text/html" } });

/** Makes every write to the stores' tables fail, as a full disk or a spent quota does. */
function refuseWrites(folder: string) {
  const files = readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  for (const file of files.filter((file) => /(kv|sqlite)$/.test(file) && statSync(file).isFile())) {
    const database = new DatabaseSync(file);
    const tables = database.prepare(
      "SELECT name FROM sqlite_master WHERE type = 'table' AND (name LIKE 'feedpad%' OR name = 'kv')",
    );
    for (const { name } of tables.all()) {
      for (const event of ["INSERT", "UPDATE"]) {
        database.exec(`CREATE TRIGGER no_${event}_${name} BEFORE ${event} ON ${name}
          BEGIN SELECT RAISE(ABORT, 'the disk is full'); END`);
      }
    }
    database.close();
  }
}

/** Two calls a minute, for clients that the test names. */
const setUp = async ({ start }) => ({ service: await start({ FEEDPAD_RATE: "2", FEEDPAD_TRUST_PROXY: "1" }) });

for (const { host, test } of eachHost(setUp)) {
  test("whoever joins a feed search is served, though its starter runs out of rate", async ({ service }) => {
    const joined = Promise.withResolvers<void>();
    await using upstream = upstreamOf(async ({ url }) => {
      if (!url.endsWith("/page")) return new Response(rss("Found"));
      await joined.promise;
      return html('<html><link rel="alternate" type="application/rss+xml" href="/posts">');
    });
    await json(service.origin + upstream.path, from(1));
    const page = service.origin + feedPath(`${upstream.origin}/page`);
    const starter = json(page, from(1));
    await until(() => upstream.requests.length === 2);
    const joiner = json(page, from(2));
    await sleep(300);
    joined.resolve();
    assertEquals([(await starter).error.code, titlesOf(await joiner)], ["rate_limited", ["Found"]]);
  });

  test("a view that makes far more than it reads counts against the rate, and repeats nothing long", async ({ service }) => {
    const items = "<item><title>a</title><link>http://a/</link></item>".repeat(1000);
    await using upstream = upstreamOf(
      `<rss><channel><language>${"&amp;".repeat(3000)}</language>${items}</channel></rss>`,
    );
    await json(service.origin + upstream.path, from(3));
    const statuses = [];
    for (let i = 0; i < 4; i++) {
      const response = await fetch(
        `${service.origin}/embed?url=${upstream.url}&target=${"%26".repeat(50)}${i}`,
        from(4),
      );
      statuses.push(response.status);
      assert((await response.bytes()).length < 1e6);
    }
    assertEquals([statuses[0], statuses[3]], [200, 429]);
  });

  test("a page that is down for a moment gives its picture soon after", async ({ service }) => {
    let [visits, client] = [0, 10];
    await using upstream = upstreamOf(({ url }) =>
      !url.endsWith("/post")
        ? new Response("<rss><channel><item><title>A</title><link>/post</link></item></channel></rss>")
        : visits++
        ? html('<meta property="og:image" content="/kiln.jpg">')
        : new Response("", { status: 503 })
    );
    const path = `${service.origin}${upstream.path}&pictures=pages`;
    await until(async () => (await sleep(300), await json(path, from(client++))).items[0].image);
    assertEquals(visits, 2);
  });

  test("a store that cannot write goes on serving all that it holds", async () => {
    using folder = scratchFolder();
    await using upstream = upstreamOf(rss("Kept"));
    const paths = Array.from({ length: 20 }, (_, i) => feedPath(`${upstream.url}?${i}`));
    const askAll = ({ origin }) => Array.fromAsync(paths, async (path) => (await json(origin + path)).items?.[0].title);
    {
      await using first = await HOSTS[host]({ FEEDPAD_TTL: "0" }, folder.path);
      await askAll(first);
      await sleep(500);
      await first.stop();
    }
    refuseWrites(folder.path);
    upstream.answer = () => new Response("", { status: 500 });
    await using second = await HOSTS[host]({ FEEDPAD_TTL: "0" }, folder.path);
    assertEquals(await askAll(second), Array(20).fill("Kept"));
    await until(() => second.output().includes("the disk is full"));
  });
}

for (const [host, start] of [["Deno", () => startService()], ["Node", (folder) => HOSTS.Node({}, folder)]]) {
  Deno.test(`${host}: callers that do not read their answers hold little memory`, {
    ignore: !TESTS_ALL_HOSTS,
  }, async () => {
    using folder = scratchFolder();
    await using service = await start(folder.path);
    const { answerBytes, growth } = await growthUnderIdleReaders(service);
    assert(answerBytes > 11.5e6 && growth < 100, `${growth} MB for ${answerBytes} bytes`);
  });
}
