import { assertEquals } from "@std/assert";
import { fakeNetwork, feedPath, rss, testApp, titlesOf } from "../../support/app.ts";

const PATH = feedPath("http://blog.example/feed");
const failWith = (status: number, headers = {}) => () => new Response("", { status, headers });

/** A network whose one host answers as `state.answer` says, from the address in `state.dns`. */
function blog() {
  const state = { answer: () => new Response(rss("A")), dns: { "blog.example": ["93.184.216.34"] } };
  return Object.assign(state, { network: fakeNetwork(state.dns, () => state.answer()) });
}

/** The seconds between the next `count` upstream calls, to the nearest five, of apps that are asked all the time. */
async function pauses(pads, { sent }, count: number) {
  const times = [];
  for (let second = 0, step = 0; times.length <= count; second += 5, step++) {
    const before = sent.length;
    await pads[step % pads.length].get(PATH);
    for (const pad of pads) {
      await pad.settle();
      pad.advance(5);
    }
    if (sent.length > before) times.push(second);
  }
  return times.slice(1).map((time, i) => time - times[i]);
}

Deno.test("the pause doubles with each failure, up to five minutes or the lifetime, and a success resets it", async () => {
  const upstream = blog();
  const pad = testApp({ ttl: 1 }, upstream.network);
  upstream.answer = failWith(500);
  assertEquals(await pauses([pad], upstream.network, 8), [5, 10, 20, 40, 80, 160, 300, 300]);
  upstream.answer = () => new Response(rss("A"));
  await pauses([pad], upstream.network, 0);
  upstream.answer = failWith(500);
  assertEquals(await pauses([pad], upstream.network, 2), [5, 10]);
  assertEquals((await pauses([testApp({ ttl: 500 }, upstream.network)], upstream.network, 8)).slice(6), [320, 500]);
});

Deno.test("instances on one store count the failures together", async () => {
  using kv = await Deno.openKv(":memory:");
  const upstream = blog();
  upstream.answer = failWith(503);
  const pads = [1, 2, 3].map(() => testApp({ kv }, upstream.network));
  assertEquals(await pauses(pads, upstream.network, 4), [5, 10, 20, 40]);
});

Deno.test("410, and 429 without Retry-After, start at the longest pause", async () => {
  for (
    const [answer, first] of [[failWith(410), 300], [failWith(429), 300], [failWith(429, { "retry-after": "10" }), 10]]
  ) {
    const upstream = Object.assign(blog(), { answer });
    assertEquals(await pauses([testApp({ ttl: 1 }, upstream.network)], upstream.network, 1), [first]);
  }
});

Deno.test("410 ends the copy, in every instance and in the store; so does a refresh that the guard refuses", async () => {
  const endings = [
    [(upstream) => upstream.answer = failWith(410), 502],
    [(upstream) => upstream.dns["blog.example"] = ["10.0.0.1"], 403],
    [(upstream) => upstream.answer = () => Response.redirect("http://10.0.0.1/"), 403],
  ];
  for (const [end, status] of endings) {
    using kv = await Deno.openKv(":memory:");
    const upstream = blog();
    const [one, other, later] = [1, 2, 3].map(() => testApp({ kv, ttl: 60 }, upstream.network));
    for (const pad of [one, other]) assertEquals(titlesOf(await pad.json(PATH)), ["A"]);
    end(upstream);
    for (const pad of [one, one, other]) {
      pad.advance(61);
      assertEquals((await pad.get(PATH)).status, status);
      await pad.settle();
    }
    Object.assign(upstream, { answer: failWith(500) }).dns["blog.example"] = ["93.184.216.34"];
    later.advance(1000);
    assertEquals((await later.get(PATH)).status, 502);
    await later.settle();
  }
});

Deno.test("one instance's own refusal is not passed to another", async () => {
  using kv = await Deno.openKv(":memory:");
  const network = fakeNetwork(
    { "blog.example": ["93.184.216.34"], "cdn.example": ["93.184.216.35"] },
    ({ host }) => host === "cdn.example" ? new Response(rss("A")) : Response.redirect("http://cdn.example/"),
  );
  const [strict, open] = [{ allow: "blog.example" }, {}].map((options) => testApp({ kv, ...options }, network));
  assertEquals((await strict.get(PATH)).status, 403);
  await strict.settle();
  assertEquals(titlesOf(await open.json(PATH)), ["A"]);
  await open.settle();
});

Deno.test("remembered failures keep no document alive", async () => {
  const script = `
    import { fakeNetwork, feedPath, testApp } from "${import.meta.resolve("../../support/app.ts")}";
    const body = "<rss><channel>" + "<a>".repeat(300) + "x".repeat(4e6);
    const pad = testApp({ host: { threads: undefined } }, fakeNetwork({}, () => new Response(body)));
    const used = () => (gc(), gc(), Deno.memoryUsage().heapUsed + Deno.memoryUsage().external);
    const before = used();
    const statuses = new Set();
    for (let i = 0; i < 20; i++) statuses.add((await pad.get(feedPath("http://127.0.0.1/" + i))).status);
    console.log(JSON.stringify([[...statuses], used() - before < 30e6, (await pad.json("/health")).cacheEntries]));`;
  const { stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["eval", "-q", "--v8-flags=--expose-gc", script],
    stderr: "inherit",
  }).output();
  assertEquals(JSON.parse(new TextDecoder().decode(stdout)), [[502], true, 20]);
});
