import { assertEquals } from "@std/assert";
import { SharedTier } from "../../../lib/cache/shared-tier.ts";
import { sleep } from "../../../lib/util/timing.ts";
import { fakeNetwork, feedPath, rss, testApp, titlesOf } from "../../support/app.ts";
import { fakeClock } from "../../support/fake-clock.ts";

const PATH = feedPath("http://127.0.0.1/");

/** What `work` gives on a fake clock, and after how many milliseconds, to the nearest five. */
async function timed(time, work: Promise<unknown>) {
  let result;
  let ms = 0;
  work.then((value) => result = value);
  for (await time.tickAsync(0); !result; ms += 5) await time.tickAsync(5);
  return [titlesOf(result), ms];
}

/** An app with a copy of "Old", whose upstream now takes `state.ms` to answer `state.status`. */
async function withOldCopy(host = {}) {
  const state = { ms: 0, status: 200, title: "Old" };
  const network = fakeNetwork({}, async () => {
    if (state.ms) await sleep(state.ms);
    return new Response(rss(state.title), { status: state.status });
  });
  const pad = testApp({ ttl: 60, host }, network);
  await pad.get(PATH);
  await pad.settle();
  return Object.assign(state, { pad, title: "New" });
}

Deno.test("a copy more than 12 lifetimes old waits up to 2 s for its refresh", async () => {
  using time = fakeClock();
  for (
    const [age, ms, title, least, most] of [[719, 900, "Old", 200, 250], [721, 900, "New", 900, 950], [
      721,
      2500,
      "Old",
      1950,
      2050,
    ]]
  ) {
    const upstream = Object.assign(await withOldCopy(), { ms });
    upstream.pad.advance(age);
    const [titles, waited] = await timed(time, upstream.pad.json(PATH));
    assertEquals([titles, waited >= least && waited <= most], [[title], true], `${age} s old: ${waited} ms`);
    await time.tickAsync(ms);
    await upstream.pad.settle();
  }
});

Deno.test("an old copy does not wait long for an upstream whose last call failed", async () => {
  using time = fakeClock();
  const upstream = Object.assign(await withOldCopy(), { status: 500 });
  upstream.pad.advance(721);
  await upstream.pad.get(PATH);
  Object.assign(upstream, { ms: 900, status: 200 }).pad.advance(6);
  const [titles, waited] = await timed(time, upstream.pad.json(PATH));
  assertEquals([titles, waited <= 250], [["Old"], true]);
  await time.tickAsync(900);
  await upstream.pad.settle();
});

Deno.test("with a store 95 ms away, a stale copy's refresh reads it once and does not wait for the lease", async () => {
  using time = fakeClock();
  const calls = [];
  let distance = 0;
  const far = (name: string, result?) => async () => (calls.push(name), distance && await sleep(distance), result);
  const lease = { renew: far("renew"), write: far("write"), release: far("release") };
  const upstream = await withOldCopy({ openStore: () => ({ read: far("read", { claim: far("claim", lease) }) }) });
  calls.length = 0;
  distance = 95;
  Object.assign(upstream, { ms: 80 }).pad.advance(61);
  assertEquals((await timed(time, upstream.pad.json(PATH)))[0], ["New"]);
  await time.tickAsync(200);
  await upstream.pad.settle();
  assertEquals(calls, ["read", "claim", "write"]);
});

Deno.test("bodies that wait for a stuck store are bounded", async () => {
  const stuck = Promise.withResolvers<void>();
  const endings = [];
  const lease = {
    renew: () => Promise.resolve(),
    write: () => (endings.push("write"), stuck.promise),
    release: () => (endings.push("release"), Promise.resolve()),
  };
  const tier = new SharedTier({ read: () => Promise.resolve({ claim: () => Promise.resolve(lease) }) });
  const entry = { payload: { body: { digest: "d", deflated: new Uint8Array(9 * 2 ** 20) } }, checkedAt: 0 };
  const write = async () => (await (await tier.read("key")).claim()).write(entry, 1000);
  const waiting = [write(), write()];
  await write();
  stuck.resolve();
  await Promise.all(waiting);
  await write();
  assertEquals(endings, ["write", "write", "release", "write"]);
});
