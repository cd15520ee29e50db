import { assert, assertEquals, assertRejects } from "@std/assert";
import { join } from "node:path";
import { sleep } from "../../lib/util/timing.ts";
import { rss, scratchFolder, titlesOf, upstreamOf } from "../support/app.ts";
import { assertReadsOnThread } from "../support/reads-on-thread.ts";
import { HOSTS, TESTS_ALL_HOSTS } from "../support/hosts.ts";

const test = (name: string, run) => Deno.test(name, { ignore: !TESTS_ALL_HOSTS }, run);
const json = async (url: string) => (await fetch(url)).json();

test("300 first requests over two Node processes on one file cause one upstream call", async () => {
  using folder = scratchFolder();
  await using upstream = upstreamOf(async () => (await sleep(200), new Response(rss("A"))));
  await using one = await HOSTS.Node({}, folder.path);
  await using two = await HOSTS.Node({}, folder.path);
  const answers = await Promise.all(
    Array.from({ length: 300 }, (_, i) => json([one, two][i % 2].origin + upstream.path)),
  );
  assertEquals([answers.flatMap(titlesOf), upstream.requests.length], [Array(300).fill("A"), 1]);
});

test("the bundle reads huge feeds on a thread", async () => {
  using folder = scratchFolder();
  await using service = await HOSTS.Node({}, folder.path);
  await assertReadsOnThread(service);
});

test("on Node a signal lets running answers finish, and the store is in the cache folder by default", async () => {
  using folder = scratchFolder();
  await using upstream = upstreamOf(async () => (await sleep(200), new Response(rss("A"))));
  await using service = await HOSTS.Node({ FEEDPAD_KV: "", XDG_CACHE_HOME: folder.path }, folder.path);
  const running = json(service.origin + upstream.path);
  while (!upstream.requests.length) await sleep(5);
  assertEquals([(await service.stop()).code, titlesOf(await running)], [0, ["A"]]);
  assert(Deno.statSync(join(folder.path, "feedpad/store.sqlite")).isFile);
});

test("on Node a corrupt store costs no answer, and a URL or a busy port stops the start", async () => {
  using folder = scratchFolder();
  Deno.writeTextFileSync(join(folder.path, "sqlite"), "not a database ".repeat(999));
  await using upstream = upstreamOf(rss("A"));
  await using service = await HOSTS.Node({}, folder.path);
  assertEquals([titlesOf(await json(service.origin + upstream.path)), (await json(`${service.origin}/health`)).store], [
    ["A"],
    "memory",
  ]);
  for (const wrong of [{ FEEDPAD_KV: upstream.origin }, { PORT: upstream.host.split(":")[1] }]) {
    await assertRejects(() => HOSTS.Node(wrong, folder.path), Error, Object.keys(wrong)[0]);
  }
});
