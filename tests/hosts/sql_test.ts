import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { openSqlite } from "../../hosts/node/sqlite.ts";
import { SqlStore } from "../../hosts/sql/store.ts";
import { sleep } from "../../lib/util/timing.ts";
import { fakeNetwork, feedPath, fixture, rss, scratchFolder, testApp, titlesOf, upstreamOf } from "../support/app.ts";
import { generatedRss } from "../support/generated-feed.ts";

/** A file, a connection for looking into it, and instances that each have their own. */
function sqlFile() {
  const folder = scratchFolder();
  const path = join(folder.path, "store");
  const database = new DatabaseSync(path);
  const instance = (options = {}, secondsLater = 0, network?) => {
    const sweeps = [];
    let store;
    const host = { open: () => openSqlite(path), needsLeases: true, sweepAt: (time) => sweeps.push(time) };
    const pad = testApp({ ...options, host: { openStore: (context) => store = new SqlStore(host, context) } }, network);
    pad.advance(secondsLater);
    return { ...pad, store, sweeps };
  };
  return {
    database,
    instance,
    rows: (sql: string) => database.prepare(sql).all().map((row) => Object.values(row)),
    /** What a new instance answers, once its writes are done. */
    async askAnew(asked: string, ...how) {
      const pad = instance(...how);
      const answer = await pad.json(asked);
      await pad.settle();
      return answer;
    },
    [Symbol.dispose]: () => (database.close(), folder[Symbol.dispose]()),
  };
}

Deno.test("a new instance answers from the file, entries of several chunks included", async () => {
  using file = sqlFile();
  await using upstream = upstreamOf(generatedRss(2000));
  assertEquals(await file.askAnew(upstream.path), await file.askAnew(upstream.path));
  assertEquals([upstream.requests.length, file.rows("SELECT position FROM feedpad_chunks")], [1, [[0], [1]]]);
});

Deno.test("instances on one file share one call, a slow one or a failed one too", async () => {
  await Promise.all([[50, 200], [3000, 200], [50, 500]].map(async ([delay, status]) => {
    using file = sqlFile();
    await using upstream = upstreamOf(async () => (await sleep(delay), new Response(rss("A"), { status })));
    const answers = await Promise.all([1, 2, 3].map(() => file.askAnew(upstream.path)));
    assertEquals([answers[1], answers[2], upstream.requests.length], [answers[0], answers[0], 1]);
  }));
});

Deno.test("an unchanged feed rewrites only its head, a changed one takes the room of one, and 410 removes it", async () => {
  using file = sqlFile();
  await using upstream = upstreamOf(rss("A"));
  const entries = () => file.rows("SELECT expires_at, bytes FROM feedpad_entries");
  await file.askAnew(upstream.path);
  const first = entries();
  await file.askAnew(upstream.path, {}, 400);
  await file.askAnew(upstream.path, {}, 500);
  assertEquals([entries(), upstream.requests.length], [first, 2]);
  upstream.answer = rss("B", "C");
  assertEquals(titlesOf(await file.askAnew(upstream.path, {}, 4000)), ["B", "C"]);
  assertEquals(file.rows("SELECT bytes FROM feedpad_store"), entries().map(([, bytes]) => [bytes]));
  upstream.answer = () => new Response("", { status: 410 });
  await file.askAnew(upstream.path, {}, 8000);
  assertEquals([entries(), file.rows("SELECT id FROM feedpad_chunks"), file.rows("SELECT bytes FROM feedpad_store")], [
    [],
    [],
    [[0]],
  ]);
});

Deno.test("the file keeps within its bound, and loses its oldest entries first", async () => {
  using file = sqlFile();
  const network = fakeNetwork({}, ({ search }) => new Response(generatedRss(40, Number(search.slice(1)))));
  const ask = (n: number) => file.askAnew(feedPath(`http://127.0.0.1/?${n}`), { storeMb: 0.25 }, n, network);
  for (let n = 0; n < 20; n++) {
    await ask(n);
    const [[bytes]] = file.rows("SELECT sum(length(data)) FROM feedpad_chunks");
    assert(bytes <= 2 ** 18 && (n < 10 || bytes > 2 ** 17), `${bytes} bytes after ${n}`);
  }
  assertEquals(await Array.fromAsync([19, 16, 0], async (n) => (await ask(n), network.sent.length)), [20, 20, 21]);
});

Deno.test("a sweep is asked for when something expires, and deletes just that", async () => {
  using file = sqlFile();
  await using upstream = upstreamOf(rss("A"));
  await using broken = upstreamOf("");
  const pad = file.instance({ ttl: 100, stale: 700 });
  for (const { path } of [upstream, broken]) await pad.get(path);
  await pad.settle();
  const counts = () =>
    ["entries", "chunks", "leases"].map((table) => file.rows(`SELECT id FROM feedpad_${table}`).length);
  const left = [];
  for (const seconds of [0, 799, 102]) {
    pad.advance(seconds);
    pad.sweeps.length = 0;
    await pad.store.sweep();
    left.push([...counts(), pad.sweeps.length]);
  }
  assertEquals(left, [[1, 1, 1, 1], [1, 1, 0, 1], [0, 0, 0, 0]]);
});

Deno.test("a damaged entry counts as absent and is replaced", async () => {
  const damages = [
    "DELETE FROM feedpad_chunks",
    "UPDATE feedpad_chunks SET data = substr(data, 2)",
    "UPDATE feedpad_chunks SET data = 'text'",
    "UPDATE feedpad_entries SET head = replace(head, 'checkedAt\":', 'checkedAt\":1')",
    "UPDATE feedpad_entries SET head = NULL",
  ];
  for (const damage of damages) {
    using file = sqlFile();
    await using upstream = upstreamOf(rss("A"));
    await file.askAnew(upstream.path);
    file.database.exec(damage);
    for (const _ of [1, 2]) {
      assertEquals([titlesOf(await file.askAnew(upstream.path)), upstream.requests.length], [["A"], 2], damage);
    }
  }
});

Deno.test("a file that is locked or of a later format costs a log line and no answer, and is left as it is", async () => {
  for (
    const [statement, words] of [["BEGIN EXCLUSIVE", "locked"], ["UPDATE feedpad_store SET version = 2", "format 2"]]
  ) {
    using file = sqlFile();
    await using upstream = upstreamOf(rss("A"));
    await file.instance().store.sweep();
    file.database.exec(statement);
    const pad = file.instance();
    assertEquals([titlesOf(await pad.json(upstream.path)), (await pad.json("/health")).store], [["A"], "memory"]);
    assertStringIncludes(pad.lines.join(), words);
    assertEquals(file.rows("SELECT id FROM feedpad_entries"), []);
  }
});

Deno.test("a file written in format 1 still opens", async () => {
  using file = sqlFile();
  const dump = fixture("sql-store-v1.sql");
  file.database.exec(dump);
  const network = fakeNetwork({}, () => new Response(rss("Upstream")));
  const options = {
    sources: { api: { url: "http://127.0.0.1/api?q={q}&key=${KEY}", format: "json" } },
    secrets: { KEY: "k-123456" },
  };
  const pad = file.instance(options, (Number(/Written at (\d+)/.exec(dump)[1]) - Date.now()) / 1000 + 1, network);
  assertEquals(titlesOf(await pad.json(feedPath("http://127.0.0.1/feed.xml"))), ["Stored"]);
  assertStringIncludes((await pad.json(feedPath("http://127.0.0.1/down.xml"))).error.message, "HTTP 500");
  assertEquals([await pad.json("/sources/api?q=a"), network.sent], [{ stored: true }, []]);
});
