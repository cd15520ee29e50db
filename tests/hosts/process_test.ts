import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { sleep } from "../../lib/util/timing.ts";
import { feedPath, rss, scratchFolder, titlesOf, upstreamOf } from "../support/app.ts";
import { generatedRss } from "../support/generated-feed.ts";
import { serviceCommand, startService } from "../support/process.ts";

const json = async (url: string) => (await fetch(url)).json();

Deno.test("500 first requests over two processes on one store cause one upstream call", async () => {
  using folder = scratchFolder();
  const env = { FEEDPAD_KV: join(folder.path, "kv") };
  await using upstream = upstreamOf(async () => (await sleep(200), new Response(rss("A"))));
  await using one = await startService(env);
  await using two = await startService(env);
  const answers = await Promise.all(
    Array.from({ length: 500 }, (_, i) => json([one, two][i % 2].origin + upstream.path)),
  );
  assertEquals([answers.flatMap(titlesOf), upstream.requests.length], [Array(500).fill("A"), 1]);
});

Deno.test("a signal lets running answers finish, and the next start serves them though the upstream is down", async () => {
  for (const signal of ["SIGINT", "SIGTERM"]) {
    using folder = scratchFolder();
    const env = { FEEDPAD_KV: join(folder.path, "kv"), FEEDPAD_TTL: "0" };
    await using upstream = upstreamOf(async () => (await sleep(200), new Response(rss("A"))));
    await using first = await startService(env);
    const running = json(first.origin + upstream.path);
    while (!upstream.requests.length) await sleep(5);
    assertEquals([(await first.stop(signal)).code, titlesOf(await running)], [0, ["A"]]);
    upstream.answer = () => new Response("", { status: 500 });
    await using second = await startService(env);
    assertEquals(titlesOf(await json(second.origin + upstream.path)), ["A"]);
  }
});

Deno.test("kill -9 during writes leaves each entry whole or absent, and loses none that was written", async () => {
  using folder = scratchFolder();
  const env = { FEEDPAD_KV: join(folder.path, "kv") };
  await using upstream = upstreamOf(generatedRss(400));
  const paths = Array.from({ length: 18 }, (_, i) => feedPath(`${upstream.url}?${i}`));
  const written = [];
  for (let round = 0; round < 3; round++) {
    await using victim = await startService(env);
    const [first, ...others] = paths.slice(round * 6, round * 6 + 6);
    await json(victim.origin + first);
    written.push(first);
    using kv = await Deno.openKv(env.FEEDPAD_KV);
    const heads = async () => (await Array.fromAsync(kv.list({ prefix: [] }))).filter(({ key }) => key[2] === "head");
    const { length } = await heads();
    const asked = others.map((path) => json(victim.origin + path).catch(() => {}));
    for (let tries = 0; tries < 500 && (await heads()).length <= length; tries++) await sleep(10);
    await victim.stop("SIGKILL");
    await Promise.all(asked);
  }
  upstream.answer = () => new Response("", { status: 500 });
  await using survivor = await startService(env);
  const answers = await Promise.all(paths.map((path) => json(survivor.origin + path)));
  const outcomes = answers.map(({ items, error }) => items?.length ?? error.code);
  assertEquals(outcomes.filter((outcome) => outcome !== 400 && outcome !== "upstream_error"), []);
  assertEquals(written.map((path) => outcomes[paths.indexOf(path)]), [400, 400, 400]);
});

Deno.test("/health calls a store shared only if others can see it", async () => {
  using folder = scratchFolder();
  const file = join(folder.path, "kv");
  const cases = [
    [{ FEEDPAD_KV: file }, "kv"],
    [{ FEEDPAD_KV: ":memory:" }, "memory"],
    [{ FEEDPAD_KV: "", DENO_KV_DEFAULT_PATH: ":memory:" }, "memory"],
    [{ FEEDPAD_KV: "", DENO_KV_DEFAULT_PATH: file, DENO_DEPLOY: "1", DENO_SERVE_ADDRESS: "tcp:127.0.0.1:0" }, "memory"],
  ];
  for (const [env, store] of cases) {
    await using service = await startService(env);
    assertEquals((await json(`${service.origin}/health`)).store, store, JSON.stringify(env));
  }
});

Deno.test("a store that is missing, corrupt or locked does not stop the service", async () => {
  using folder = scratchFolder();
  const [corrupt, locked] = ["corrupt", "locked"].map((name) => join(folder.path, name));
  Deno.writeTextFileSync(corrupt, "not a database ".repeat(999));
  await using upstream = upstreamOf(rss("A"));
  await using running = await startService({ FEEDPAD_KV: locked });
  using lock = new DatabaseSync(locked);
  lock.exec("PRAGMA busy_timeout = 5000; BEGIN EXCLUSIVE");
  const check = async (service) => {
    assertEquals(titlesOf(await json(service.origin + upstream.path)), ["A"]);
    assertEquals((await json(`${service.origin}/health`)).store, "memory");
    assertEquals((await service.stop()).code, 0);
    assertStringIncludes(service.output(), '"event":"store"');
  };
  await check(running);
  for (const path of [join(corrupt, "below", "kv"), corrupt, locked]) {
    await using service = await startService({ FEEDPAD_KV: path });
    await check(service);
  }
});

Deno.test("a wrong setting or config stops the start with one line that names it", async () => {
  await using busy = upstreamOf("");
  const cases = [
    [{ FEEDPAD_TTL: "5m" }, "FEEDPAD_TTL"],
    [{ PORT: busy.host.split(":")[1] }, "PORT"],
    [{ FEEDPAD_CONFIG: "absent.json" }, "FEEDPAD_CONFIG"],
    [
      { FEEDPAD_CONFIG: '{"sources":{"geo":{"url":"https://a.example/?k=${UNSET_KEY}","format":"json"}}}' },
      '"geo": "url" needs the secret UNSET_KEY',
    ],
  ];
  for (const [env, words] of cases) {
    const { code, stderr } = await serviceCommand(env).output();
    const lines = new TextDecoder().decode(stderr).trim().split("\n");
    assert(code === 1 && lines.length === 1 && lines[0].includes(words), lines.join("\n"));
  }
});

Deno.test("feedpad.json in the working folder is read, with its secrets from the environment", async () => {
  using folder = scratchFolder();
  await using upstream = upstreamOf(({ url }) => Response.json({ url }));
  Deno.writeTextFileSync(
    join(folder.path, "feedpad.json"),
    `\ufeff{"sources":{"api":{"url":"${upstream.origin}/?key=\${API_KEY}","format":"json",}}}\r\n`,
  );
  await using service = await startService({ API_KEY: "hunter2-x", FEEDPAD_KV: join(folder.path, "kv") }, {
    cwd: folder.path,
  });
  assertEquals(await json(`${service.origin}/sources/api`), { url: `${upstream.origin}/?key=REDACTED` });
  await service.stop();
  const files = [...Deno.readDirSync(folder.path)].map(({ name }) => Deno.readTextFileSync(join(folder.path, name)));
  assert(![...files, service.output()].some((text) => text.includes("hunter2")));
});
