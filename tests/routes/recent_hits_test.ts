import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { Hono } from "hono";
import { denoHost } from "../../hosts/deno/host.ts";
import { serviceOn } from "../../routes/app.ts";
import { addFeedRoute, readChosen } from "../../routes/feed.ts";
import { FEED_VIEW } from "../../routes/feed-views.ts";
import { dataRoute } from "../../routes/http/reply.ts";
import { fakeNetwork, rss } from "../support/app.ts";
import { SEEDED } from "../support/arbitraries.ts";

/** One service behind two apps: `/feed` as it is, and the same route with no recent hits. */
function twins() {
  const state = { now: 1e12, reads: 0 };
  const transport = fakeNetwork({}, ({ href }) => new Response(rss(encodeURIComponent(href), `${state.now}`)));
  const host = { ...denoHost(() => {}), transport, now: () => state.now };
  const service = serviceOn(host, { allowPrivate: "127.0.0.1", rate: 0, ttl: 3, stale: 0, log() {} });
  const read = service.reader.read.bind(service.reader);
  service.reader.read = (...args) => (state.reads++, read(...args));
  const [app, plain] = [new Hono(), new Hono()];
  addFeedRoute(app, service);
  dataRoute(plain, service, "/feed", (request) => readChosen(request, FEED_VIEW, undefined));
  return Object.assign(state, { app, plain, service });
}

Deno.test("a repeated hit is, byte for byte, what the route would have said", async () => {
  const pad = twins();
  const param = fc.constantFrom(
    ..."callback=a callback=b.c callback= callback=? callback=a%5B0%5D callback=alert(1) jsoncallback=a".split(" "),
    ..."_=1 _=2 limit=1 url=http://127.0.0.1/?callback=a url=http://127.0.0.1/?callback=b.c".split(" "),
  );
  const method = fc.constantFrom("GET", "GET", "GET", "HEAD", "POST");
  const step = fc.tuple(fc.array(param, { maxLength: 2 }), fc.array(param, { maxLength: 2 }), method, fc.nat(8));
  const outline = async (response: Response) => [response.status, [...response.headers], await response.text()];
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 15, maxLength: 15 }), async (steps) => {
      for (const [before, after, method, ms] of steps) {
        const query = [...before, ...after].some((pair) => pair.startsWith("url")) ? [] : ["url=http://127.0.0.1/"];
        const path = `/feed?${[...before, ...query, ...after].join("&")}`;
        pad.now += ms;
        await pad.plain.request(path);
        const [given, expected] = [await pad.app.request(path, { method }), await pad.plain.request(path, { method })];
        assertEquals(await outline(given), await outline(expected), path);
      }
    }),
    SEEDED,
  );
});

Deno.test("hits are repeated without a look-up, and still counted", async () => {
  const pad = twins();
  for (let i = 0; i < 10; i++) await pad.app.request(`/feed?url=http://127.0.0.1/&callback=f${i}&_=${i}`);
  const { requests, hits, misses } = pad.service.health();
  assertEquals([pad.reads, requests, hits, misses], [2, 10, 9, 1]);
});

Deno.test("of two callbacks the first is called, whatever was asked before", async () => {
  const { app } = twins();
  for (const second of ["a", "a", "b"]) {
    const script = await (await app.request(`/feed?url=http://127.0.0.1/&jsoncallback=a&callback=${second}`)).text();
    assertEquals(script.slice(0, 6), "/**/a(");
  }
});
