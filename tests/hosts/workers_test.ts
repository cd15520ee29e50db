// What the real runtime cannot be made to do, with its Durable Objects stood in for; and its own alarm.
import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { readBindings } from "../../hosts/workers/host.ts";
import { shardOf } from "../../hosts/workers/placement.ts";
import { sleep } from "../../lib/util/timing.ts";
import { feedPath, rss, scratchFolder, titlesOf, upstreamOf } from "../support/app.ts";
import { stamp, vcalendar, vevent } from "../support/calendars.ts";
import { fakeCloud } from "../support/cloud.ts";
import { HOSTS, TESTS_ALL_HOSTS } from "../support/hosts.ts";
import { pageWithPicture } from "../support/visits.ts";

const ORIGINS = { FEEDPAD_ORIGINS: "site.example" };
const OWNER = { origin: "https://site.example" };

/** A merge of ten feeds, which lie in several shards. Each has one item, named by the feed's letter. */
const mergeOn = ({ url }) => `/feed?${[..."ABCDEFGHIJ"].map((letter) => `url=${url}?${letter}`).join("&")}`;
const lettered = ({ url }) => new Response(rss(url.at(-1)).replace("/0<", `/${url.at(-1)}<`));
const lettersOf = (feed) => titlesOf(feed).sort().join("");

Deno.test("hits stay in the Worker, callers at once share one call to a shard, and isolates one upstream call", async () => {
  await using upstream = upstreamOf(rss("A"));
  await using cloud = fakeCloud();
  for (const isolate of [cloud.isolate(), cloud.isolate()]) {
    await Promise.all([1, 2, 3].map(() => isolate.get(upstream.path)));
    assertEquals((await isolate.get(upstream.path)).headers.get("cache-status"), "feedpad; hit");
  }
  assertEquals([cloud.calls, upstream.requests.length], [["read", "read"], 1]);
});

Deno.test("when a quota runs out, what is in memory is still served, and the rest gets a clear error", async () => {
  await using upstream = upstreamOf(rss("A"));
  await using cloud = fakeCloud({ FEEDPAD_TTL: 0 });
  const isolate = cloud.isolate();
  await isolate.get(upstream.path);
  cloud.failure = new Error("Exceeded allowed volume of requests in Durable Objects free tier.");
  assertEquals([titlesOf(await isolate.json(upstream.path)), (await isolate.json("/health")).store], [["A"], "memory"]);
  const refused = await isolate.get(`${upstream.path}2`);
  assertEquals([refused.status, refused.headers.get("retry-after")], [503, "60"]);
  assertStringIncludes((await refused.json()).error.message, "daily quota");
  cloud.failure = undefined;
  assertEquals(titlesOf(await isolate.json(`${upstream.path}2`)), ["A"]);
});

Deno.test("a copy that has ended is not kept by the Worker", async () => {
  await using upstream = upstreamOf(rss("A"));
  await using cloud = fakeCloud({ FEEDPAD_TTL: 0 });
  const isolate = cloud.isolate();
  await isolate.get(upstream.path);
  upstream.answer = () => new Response("", { status: 410 });
  while ((await isolate.get(upstream.path)).ok) await sleep(10);
  cloud.failure = new Error("quota");
  assertEquals((await isolate.get(upstream.path)).status, 502);
  cloud.advance(300);
  assertEquals((await isolate.get(upstream.path)).status, 503);
});

Deno.test("a client's rate holds over shards, isolates and hibernation, and one caller's refusal is not another's", async () => {
  await using upstream = upstreamOf(rss("A"));
  await using cloud = fakeCloud({ FEEDPAD_RATE: 3, FEEDPAD_ORIGINS: ["site.example", "other.example"] });
  const as = (client: string) => ({ "cf-connecting-ip": client, origin: "https://other.example" });
  const statuses = await Array.fromAsync([1, 2, 3, 4, 5, 6], async (n) => {
    cloud.hibernate();
    return (await cloud.isolate().get(feedPath(`${upstream.url}?${n}`), as("192.0.2.1"))).status;
  });
  assertEquals(statuses, [200, 200, 200, 429, 429, 429]);
  const isolate = cloud.isolate();
  const atOnce = await Promise.all(
    [as("192.0.2.1"), {}, as("192.0.2.2")].map((headers) => isolate.get(upstream.path, headers)),
  );
  assertEquals([atOnce[0].status, atOnce[2].status], [429, 200]);
  assertEquals((await isolate.get(`${upstream.path}2`)).status, 403);
});

Deno.test("a merge that lacks feeds because its caller was refused is not kept for others, nor shared with them", async () => {
  for (const stranger of [{}, { ...OWNER, "cf-connecting-ip": "192.0.2.1" }]) {
    await using upstream = upstreamOf(lettered);
    await using cloud = fakeCloud({ ...ORIGINS, FEEDPAD_RATE: 10 });
    const isolate = cloud.isolate();
    const visitor = { ...OWNER, "cf-connecting-ip": "192.0.2.2" };
    for (const name of "0123456789A") {
      await isolate.get(feedPath(`${upstream.url}?${name}`), name === "A" ? visitor : stranger);
    }
    assertEquals(lettersOf(await isolate.json(mergeOn(upstream), stranger)), "A");
    const [, joined] = await Promise.all([stranger, visitor].map((who) => isolate.json(mergeOn(upstream), who)));
    assertEquals(lettersOf(joined), "ABCDEFGHIJ");
  }
});

Deno.test("when other shards fail during a merge, the copies in memory are served stale, until they are too old", async () => {
  await using upstream = upstreamOf(lettered);
  await using cloud = fakeCloud({ FEEDPAD_STALE: 1000 });
  await cloud.isolate().get(mergeOn(upstream));
  cloud.advance(301);
  Object.assign(cloud, { failure: new Error("overloaded"), failing: ["lookUp", "spend"] });
  const stale = await cloud.isolate().json(mergeOn(upstream));
  assertEquals([lettersOf(stale), stale._errors], ["ABCDEFGHIJ", undefined]);
  await cloud.settle();
  cloud.advance(1000);
  const { _errors } = await cloud.isolate().json(mergeOn(upstream));
  assertEquals([new Set(_errors.map(({ code }) => code)), cloud.openSessions], [new Set(["unavailable"]), 0]);
});

Deno.test("a session that breaks because its shard has moved is opened again", async () => {
  await using upstream = upstreamOf(lettered);
  await using cloud = fakeCloud();
  const failures = [Object.assign(new Error("moved"), { retryable: true })];
  cloud.failing = { includes: (method) => method === "lookUp" && failures.pop() };
  cloud.failure = failures[0];
  assertEquals([lettersOf(await cloud.isolate().json(mergeOn(upstream))), failures], ["ABCDEFGHIJ", []]);
  assertEquals(cloud.openSessions, 0);
});

Deno.test("while a merge waits for one slow feed, the other shards may go to sleep", async () => {
  const slowness = Promise.withResolvers<void>();
  await using upstream = upstreamOf(async (request) => {
    if (request.url.endsWith("J")) await slowness.promise;
    return lettered(request);
  });
  await using cloud = fakeCloud({ FEEDPAD_TIMEOUT: 120 });
  const merge = cloud.isolate().json(mergeOn(upstream));
  try {
    for (let tries = 0; upstream.requests.length < 10 || cloud.openSessions > 1; await sleep(50)) assert(++tries < 600);
  } finally {
    slowness.resolve();
  }
  assertEquals([lettersOf(await merge), cloud.openSessions], ["ABCDEFGHIJ", 0]);
});

Deno.test("shards that are far apart still refresh each other's feeds, and charge the caller once for each", async () => {
  await using upstream = upstreamOf(lettered);
  await using cloud = fakeCloud({ FEEDPAD_RATE: 11 });
  const get = (path: string) => cloud.isolate().get(path, { "cf-connecting-ip": "192.0.2.1" });
  await get(mergeOn(upstream));
  cloud.advance(301);
  // Longer than a stale copy waits for its refresh.
  cloud.latency = () => sleep(300);
  await get(mergeOn(upstream));
  await cloud.settle();
  assertEquals(upstream.requests.length, 20);
  assertEquals([(await get(`${upstream.path}1`)).status, (await get(`${upstream.path}2`)).status], [200, 429]);
});

Deno.test("a shard stores a bounded number of answers, serves none under other settings, and can do without", async () => {
  await using upstream = upstreamOf(lettered);
  await using cloud = fakeCloud();
  for (let limit = 1; limit <= 40; limit++) await cloud.isolate().get(`${mergeOn(upstream)}&limit=${limit}`);
  const home = [...cloud.databases.values()].find((database) =>
    database.prepare("SELECT 1 FROM sqlite_master WHERE name = 'feedpad_answers'").get()
  );
  assertEquals(home.prepare("SELECT id FROM feedpad_answers").all().length, 32);

  home.exec("DELETE FROM feedpad_answers");
  await cloud.isolate().get(mergeOn(upstream));
  cloud.bindings.FEEDPAD_TTL = 10;
  cloud.hibernate();
  cloud.advance(20);
  await cloud.isolate().get(mergeOn(upstream)).then(cloud.settle);
  assertEquals(upstream.requests.length, 20);

  cloud.bindings.FEEDPAD_TTL = 300;
  cloud.hibernate();
  for (const database of cloud.databases.values()) database.exec("PRAGMA query_only = true");
  assertEquals(titlesOf(await cloud.isolate().json(`${mergeOn(upstream)}&offset=1`)).length, 9);
});

Deno.test("the Worker repeats an error, or a stale copy, until the failed upstream may be called again", async () => {
  await using upstream = upstreamOf(() => new Response("", { status: 503, headers: { "retry-after": "100" } }));
  const failing = upstream.answer;
  await using cloud = fakeCloud();
  const isolate = cloud.isolate();
  await isolate.get(upstream.path);
  upstream.answer = rss("A");
  cloud.advance(60);
  const { status, headers } = await isolate.get(upstream.path);
  assertEquals([status, headers.get("cache-status"), cloud.calls.length], [502, "feedpad; hit", 1]);
  assert(headers.get("retry-after") <= 40);
  cloud.advance(41);
  assertEquals(titlesOf(await isolate.json(upstream.path)), ["A"]);

  upstream.answer = failing;
  cloud.advance(301);
  await isolate.get(upstream.path).then(cloud.settle);
  await isolate.get(upstream.path);
  upstream.answer = rss("B");
  cloud.calls.length = 0;
  const stale = await isolate.get(upstream.path);
  assertStringIncludes(stale.headers.get("cache-control"), "max-age=0,");
  assertEquals([titlesOf(await stale.json()), cloud.calls], [["A"], []]);
  cloud.advance(101);
  await isolate.get(upstream.path).then(cloud.settle);
  assertEquals(titlesOf(await isolate.json(upstream.path)), ["B"]);
});

Deno.test("the Worker stops repeating a stale copy once that is too old, though its upstream is still paused", async () => {
  await using upstream = upstreamOf(rss("A"));
  await using cloud = fakeCloud({ FEEDPAD_STALE: 50 });
  const isolate = cloud.isolate();
  await isolate.get(upstream.path);
  upstream.answer = () => new Response("", { status: 503, headers: { "retry-after": "200" } });
  const statuses = await Array.fromAsync([301, 0, 48, 2], async (seconds) => {
    await cloud.settle();
    cloud.advance(seconds);
    return (await isolate.get(upstream.path)).status;
  });
  assertEquals([statuses, upstream.requests.length], [[200, 200, 200, 502], 2]);
});

Deno.test("a picture that came just too late is soon in the answer, though dead feeds are paused for longer", async () => {
  const lateness = Promise.withResolvers<void>();
  await using upstream = upstreamOf(async ({ url }) => {
    if (url.includes("dead")) return new Response("", { status: 410 });
    if (url.endsWith(".xml")) return new Response(rss("A", "B").replaceAll("https://blog.example", upstream.origin));
    if (url.endsWith("/1")) await lateness.promise;
    return pageWithPicture(url);
  });
  await using cloud = fakeCloud();
  const isolate = cloud.isolate();
  const blog = `${upstream.path}&pictures=pages`;
  const merge = blog + [..."ABCDEFGHI"].map((letter) => `&url=${upstream.origin}/dead${letter}`).join("");
  const pictured = async (path: string) => (await isolate.json(path)).items.map(({ image }) => Boolean(image));
  // The feeds are looked up again after the wait for the pages. That is when the late page arrives.
  cloud.beforeLookUp = async () => {
    if (!upstream.requests.some(({ url }) => url.pathname === "/1")) return;
    cloud.beforeLookUp = () => {};
    lateness.resolve();
    await pictured(blog);
  };
  const [, hasLatePicture] = await pictured(merge).finally(lateness.resolve);
  await cloud.settle();
  cloud.advance(6);
  assertEquals([hasLatePicture, await pictured(merge)], [false, [true, true]]);
});

Deno.test("an event that has ended leaves a merge, though a dead feed in it is paused for longer", async () => {
  await using cloud = fakeCloud();
  const [start, end] = [0, 10_000].map((ms) => stamp(Date.now() + ms));
  const calendar = vcalendar(vevent(`UID:1 SUMMARY:Kiln DTSTART:${start} DTEND:${end}`));
  await using upstream = upstreamOf(({ url }) => new Response(calendar, { status: url.endsWith("dead") ? 410 : 200 }));
  const isolate = cloud.isolate();
  const titles = async () => titlesOf(await isolate.json(`${upstream.path}&url=${upstream.origin}/dead`));
  const seen = await Array.fromAsync([0, 6, 125], (seconds) => (cloud.advance(seconds), titles()));
  assertEquals(seen, [["Kiln"], ["Kiln"], []]);
});

Deno.test("a source's minInterval holds although its shard forgets its memory", async () => {
  await using upstream = upstreamOf("{}");
  const sources = { slow: { url: `${upstream.url}?q={q}`, format: "json", minInterval: 60 } };
  await using cloud = fakeCloud({ FEEDPAD_CONFIG: { sources } });
  const statuses = await Array.fromAsync([0, 14, 47, 14], async (seconds, i) => {
    cloud.advance(seconds);
    cloud.hibernate();
    return (await cloud.isolate().get(`/sources/slow?q=${i}`)).status;
  });
  assertEquals([statuses, upstream.requests.length], [[200, 429, 200, 429], 2]);
});

Deno.test("a Worker takes bodies of 4 MiB, and its config only as JSON", async () => {
  await using upstream = upstreamOf(rss("A").padEnd(4 * 2 ** 20 + 1));
  await using cloud = fakeCloud({ FEEDPAD_CONFIG: { sources: { own: { url: upstream.url, format: "feed" } } } });
  assertStringIncludes((await cloud.isolate().json("/sources/own")).error.message, "larger than 4 MiB");
  const FEEDPAD_SHARDS = { getByName() {} };
  assertThrows(() => readBindings({ FEEDPAD_SHARDS, FEEDPAD_CONFIG: "feedpad.json" }), Error, "FEEDPAD_CONFIG must be");
  assertThrows(() => readBindings({}), Error, "FEEDPAD_SHARDS");
});

Deno.test("resources stay in the shards that hold their stored copies", () => {
  const shards = Array.from({ length: 12 }, (_, i) => shardOf(`feed https://blog.example/${i}`).at(-1));
  assertEquals(shards.join(""), "011374207167");
});

Deno.test("an alarm deletes a shard's expired copies", { ignore: !TESTS_ALL_HOSTS }, async () => {
  using folder = scratchFolder();
  await using upstream = upstreamOf(rss("A"));
  await using service = await HOSTS.Workers({ FEEDPAD_TTL: "1", FEEDPAD_STALE: "1" }, folder.path);
  await (await fetch(service.origin + upstream.path)).text();
  const [file] = readdirSync(folder.path, { recursive: true }).filter((name) =>
    /FeedpadShard.\w{64}\.sqlite$/.test(name)
  );
  const chunks = () => {
    using database = new DatabaseSync(join(folder.path, file), { readOnly: true, timeout: 5000 });
    return database.prepare("SELECT id FROM feedpad_chunks").all().length;
  };
  assertEquals(chunks(), 1);
  for (const deadline = Date.now() + 60_000; chunks(); await sleep(500)) assert(Date.now() < deadline);
});

Deno.test("Cloudflare's statuses for an unknown name and a bad certificate are put into words", async () => {
  await using upstream = upstreamOf(({ url }) => new Response("", { status: Number(url.slice(-3)) }));
  await using cloud = fakeCloud();
  const words = { 530: "host name does not resolve", 526: "no valid HTTPS", 525: "no valid HTTPS", 522: "HTTP 522" };
  for (const [status, expected] of Object.entries(words)) {
    assertStringIncludes((await cloud.isolate().json(upstream.path + status)).error.message, expected);
  }
});
