import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { Capacity } from "../../../lib/upstream/capacity.ts";
import { createTransport } from "../../../hosts/sockets.ts";
import { sleep } from "../../../lib/util/timing.ts";
import { feedPath, hang, rawServer, rss, testApp, titlesOf, upstreamOf } from "../../support/app.ts";

const LIMIT = 16 * 1024 * 1024;
const encoded = (body, encoding?) => () =>
  new Response(body, { headers: encoding ? { "content-encoding": encoding } : {} });

Deno.test("an upstream call names the product, accepts anything, and carries nothing of the caller's", async () => {
  await using upstream = upstreamOf(rss("A"));
  await testApp().get(upstream.path, { cookie: "a=b", authorization: "x" });
  const { headers } = upstream.requests[0];
  assertMatch(headers.get("user-agent"), /^feedpad\//);
  assert(headers.get("accept").endsWith("*/*"));
  assertEquals([headers.get("cookie"), headers.get("authorization")], [null, null]);
});

Deno.test("the connection goes to the address that was checked, and the Host header keeps the name", async () => {
  await using upstream = upstreamOf(rss("A"));
  const pad = testApp({ allowPrivate: "pinned.invalid" }, {
    ...createTransport(),
    resolve: () => Promise.resolve(["127.0.0.1"]),
  });
  assertEquals(titlesOf(await pad.json(upstream.path.replace("127.0.0.1", "pinned.invalid"))), ["A"]);
  assertMatch(upstream.requests[0].headers.get("host"), /^pinned\.invalid:/);
});

Deno.test("compression is undone whether or not it is declared", async () => {
  const xml = rss("A");
  const bodies = [
    [gzipSync(xml), "gzip"],
    [gzipSync(xml)],
    [gzipSync(gzipSync(xml)), "gzip"],
    [xml, "gzip"],
    [deflateSync(xml), "deflate"],
    [deflateRawSync(xml), "deflate"],
    [brotliCompressSync(xml), "br"],
  ];
  for (const [body, encoding] of bodies) {
    await using upstream = upstreamOf(encoded(body, encoding));
    assertEquals(titlesOf(await testApp().json(upstream.path)), ["A"]);
  }
});

Deno.test("each way for an upstream to fail has its error, and the service goes on", async () => {
  const endless = () =>
    new Response(new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(1 << 20).fill(32)) }));
  const cases = [
    [() => new Response("secret words", { status: 500 }), 502, "upstream_error", "HTTP 500"],
    [() => new Response(null, { status: 304 }), 502, "upstream_error", "HTTP 304"],
    [() => new Response(null, { status: 302 }), 502, "upstream_error", "no valid address"],
    [encoded(gzipSync(rss("A")).subarray(0, 40), "gzip"), 502, "upstream_error", "cut off"],
    ["", 422, "not_a_feed", "empty"],
    ["<html><body>secret words", 422, "not_a_feed", "HTML page"],
    [Buffer.alloc(LIMIT + 1), 502, "too_large", "16 MiB"],
    [endless, 502, "too_large", "16 MiB"],
    [encoded(gzipSync(Buffer.alloc(LIMIT + 1)), "gzip"), 502, "too_large", "16 MiB"],
  ];
  const pad = testApp();
  for (const [answer, status, code, words] of cases) {
    await using upstream = upstreamOf(answer);
    const response = await pad.get(upstream.path);
    const { error } = await response.json();
    assertEquals([response.status, error.status, error.code, response.headers.get("cache-control")], [
      status,
      status,
      code,
      "no-store",
    ]);
    assertStringIncludes(error.message, words);
    assert(!error.message.includes("secret"));
  }
  await using cut = rawServer(() => `HTTP/1.1 200 OK\r\ncontent-length: 9999\r\n\r\n${rss("A")}`);
  assertEquals((await pad.json(feedPath(cut.url))).error.code, "upstream_error");
  assertEquals((await pad.json("/health")).upstreamInFlight, 0);
});

Deno.test("a time-out covers a dripping body too, and closes the socket", async () => {
  const closed = Promise.withResolvers();
  const drip = new ReadableStream({
    pull: async (stream) => stream.enqueue((await sleep(20), Uint8Array.of(32))),
    cancel: closed.resolve,
  });
  for (const answer of [hang, () => new Response(drip)]) {
    await using upstream = upstreamOf(answer);
    assertEquals((await testApp({ timeout: 0.2 }).json(upstream.path)).error.status, 504);
    if (answer !== hang) await closed.promise;
  }
});

Deno.test("five redirects are followed and six are not; URLs resolve against the last", async () => {
  await using upstream = upstreamOf(({ url }) => {
    const left = Number(/(\d+)\/$/.exec(url)[1]);
    return left
      ? new Response(null, { status: 301, headers: { location: `../${left - 1}/` } })
      : new Response("<rss><item><link>a</link></item></rss>");
  });
  assertEquals((await testApp().json(feedPath(`${upstream.origin}/5/`))).items[0].url, `${upstream.origin}/0/a`);
  assertStringIncludes((await testApp().json(feedPath(`${upstream.origin}/6/`))).error.message, "more than 5 times");
});

Deno.test("a page leads to its feed, but not on to another page's", async () => {
  const page = (href: string) => `<html><link rel="alternate" type="application/rss+xml" href="${href}">`;
  await using upstream = upstreamOf(({ url }) =>
    new Response(url.endsWith("/rss") ? rss("A") : page(url.endsWith("/far") ? "/near" : "/rss"))
  );
  assertEquals((await testApp().json(feedPath(`${upstream.origin}/near`))).feed_url, `${upstream.origin}/rss`);
  assertEquals((await testApp().json(feedPath(`${upstream.origin}/far`))).error.code, "not_a_feed");
});

Deno.test("a slow host gets eight sockets and holds up no other", async () => {
  const release = Promise.withResolvers();
  await using slow = upstreamOf(async () => (await release.promise, new Response(rss("Slow"))));
  await using quick = upstreamOf(rss("Quick"));
  const pad = testApp();
  const waiting = Array.from({ length: 100 }, (_, i) => pad.json(feedPath(`${slow.url}?${i}`)));
  while (slow.requests.length < 8) await sleep(10);
  assertEquals(titlesOf(await pad.json(quick.path)), ["Quick"]);
  assertEquals(slow.requests.length, 8);
  release.resolve();
  assertEquals((await Promise.all(waiting)).flatMap(titlesOf), Array(100).fill("Slow"));
});

Deno.test("many busy hosts leave room for a new one, up to a bound in all", async () => {
  const capacity = new Capacity(LIMIT);
  const stop = new AbortController();
  const ask = (host: string) => capacity.acquire(host, stop.signal).catch(() => {});
  for (let i = 0; i < 160; i++) ask(`slow${i % 20}`);
  assertEquals(capacity.inFlight, 64);
  assert(await ask("new"));
  const rest = Array.from({ length: 300 }, (_, i) => ask(`more${i}`));
  assertEquals(capacity.inFlight, 256);
  stop.abort();
  await Promise.all(rest);
});
