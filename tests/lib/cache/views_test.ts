import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { gunzipSync } from "node:zlib";
import { findItemEnds, keepItems } from "../../../lib/cache/item-ends.ts";
import { jsonPayload, textPayload } from "../../../lib/cache/payload.ts";
import { unwrap } from "../../../lib/jsonp/unwrap.ts";
import { fakeNetwork, feedPath, rss, testApp, titlesOf } from "../../support/app.ts";
import { SEEDED } from "../../support/arbitraries.ts";
import { generatedRss } from "../../support/generated-feed.ts";

const LARGE = generatedRss(300);
const path = (name: string, rest = "") => feedPath(`http://127.0.0.1/${name}`, rest);

/** Threads that are none, and list the sizes of what they were given. */
function watchedThreads() {
  const sizes = [];
  return {
    sizes,
    nextTurn: () => Promise.resolve(),
    run: (_lane, { size }) => (sizes.push(size), Promise.resolve(undefined)),
  };
}

Deno.test("cutting a feed's JSON to some items gives what slicing its value does", async () => {
  const tricky = fc.oneof(fc.jsonValue(), fc.constantFrom('"items":[', "\\", '\\"}]', { items: [{}, []] }));
  const items = fc.array(fc.dictionary(fc.constantFrom("id", "items", "]"), tricky));
  await fc.assert(
    fc.property(tricky, items, tricky, fc.nat(12), fc.nat(12), (before, items, after, start, count) => {
      const json = new TextEncoder().encode(JSON.stringify({ before, items, after }));
      const cut = keepItems({ json, itemEnds: findItemEnds(json) }, start, count).map((piece) =>
        new TextDecoder().decode(piece)
      );
      assertEquals(cut.join(""), JSON.stringify({ before, items: items.slice(start, start + count), after }));
    }),
    SEEDED,
  );
});

Deno.test("a view of the first items reads only those, also of a copy from the store, and is made once", async () => {
  using kv = await Deno.openKv(":memory:");
  for (const _instance of [1, 2]) {
    const threads = watchedThreads();
    const pad = testApp({ kv, host: { threads } }, fakeNetwork({}, () => new Response(LARGE)));
    const { items } = await pad.json(path("a"));
    await pad.settle();
    threads.sizes.length = 0;
    assertEquals((await pad.json(path("a", "&limit=3"))).items, items.slice(0, 3));
    const answers = await Promise.all([1, 2, 3].map(() => pad.json(path("a", "&limit=50"))));
    assertEquals(answers.map((answer) => answer.items), Array(3).fill(items.slice(0, 50)));
    assert(threads.sizes.length === 1 && threads.sizes[0] < LARGE.length / 4, `${threads.sizes}`);
  }
});

Deno.test("views, samples and failures evict no copy", async () => {
  let isUp = true;
  const network = fakeNetwork(
    {},
    ({ pathname }) => new Response(!isUp ? "" : pathname === "/small" ? rss("A") : LARGE),
  );
  const pad = testApp({ cacheMb: 2 }, network);
  for (const name of ["small", "large"]) await pad.get(path(name));
  isUp = false;
  for (let i = 0; i < 20; i++) assertEquals((await pad.json(path("large", `&limit=${40 + i}`))).items.length, 40 + i);
  for (let i = 0; i < 600; i++) await pad.get(i % 2 ? path(`${i}`) : `/sources/sample-geocode?location=${i}`);
  assertEquals(titlesOf(await pad.json(path("small"))), ["A"]);
  assert((await pad.json("/health")).cacheBytes <= 2 * 2 ** 20);
});

Deno.test("large views count against the rate; small ones, made ones and the one that came with a call do not", async () => {
  const pad = testApp({ rate: 3, host: { threads: undefined } }, fakeNetwork({}, () => new Response(LARGE)));
  const statusOf = async (limit: number, client?: string) =>
    (await pad.get(path("a", `&limit=${limit}`), {}, client)).status;
  assertEquals(await Array.fromAsync([299, 298, 297, 296, 297, 5, 6], (limit) => statusOf(limit)), [
    200,
    200,
    200,
    429,
    200,
    200,
    200,
  ]);
  assertEquals(await statusOf(296, "192.0.2.2"), 200);
});

Deno.test("an answer may be thrice as large as a body, and no larger", () => {
  const maxBytes = 1024 * 1024;
  for (
    const make of [
      (n: number) => jsonPayload("<".repeat(n), { maxBytes }),
      (n) => textPayload("日本".repeat(n), maxBytes),
    ]
  ) {
    assert(make(500_000).body.plain.length >= 3_000_000);
    assertThrows(() => make(530_000), Error, "larger than 3 MiB");
  }
  assertThrows(() => jsonPayload("<".repeat(8.4e6)), Error, "larger than 48 MiB");
});

Deno.test("merges that differ only in the feed that failed each name their own", async () => {
  const pad = testApp({}, fakeNetwork({}, ({ pathname }) => new Response(pathname === "/up" ? rss("A") : "")));
  for (const down of ["http://127.0.0.1/one", "http://127.0.0.1/two"]) {
    assertEquals((await pad.json(path("up", `&url=${down}`)))._errors.map(({ url }) => url), [down]);
  }
});

Deno.test("an answer that lacks a feed because its caller was refused is kept by no shared cache", async () => {
  const pad = testApp({ origins: "own.example" }, fakeNetwork({}, () => new Response(rss("A"))));
  const [merge, owner] = [path("a", "&url=http://127.0.0.1/b"), { origin: "https://own.example" }];
  await pad.get(path("a"), owner);
  const kindFor = async (headers) => (await pad.get(merge, headers)).headers.get("cache-control").split(",")[0];
  assertEquals([await kindFor({}), await kindFor(owner)], ["private", "public"]);
});

Deno.test("a large answer, which is streamed, has the same bytes and length as a small one would", async () => {
  const pad = testApp({}, fakeNetwork({}, () => new Response(generatedRss(700))));
  const json = await (await pad.get(path("a"))).text();
  for (const encoding of ["gzip", "identity"]) {
    const response = await pad.get(path("a", "&callback=f"), { "accept-encoding": encoding });
    const bytes = await response.bytes();
    assertEquals(response.headers.get("content-length"), `${bytes.length}`);
    assertEquals(
      unwrap(new TextDecoder().decode(encoding === "gzip" ? gunzipSync(bytes) : bytes)).value,
      JSON.parse(json),
    );
  }
});

Deno.test("/embed refuses to draw more than 10,000 entries", async () => {
  const feed = `<rss><channel>${"<item><title>a</title></item>".repeat(10_001)}</channel></rss>`;
  const pad = testApp({ host: { threads: undefined } }, fakeNetwork({}, () => new Response(feed)));
  const statusOf = async (rest: string) => (await pad.get(`/embed?url=http://127.0.0.1/${rest}`)).status;
  assertEquals([await statusOf(""), await statusOf("&limit=5")], [502, 200]);
});
