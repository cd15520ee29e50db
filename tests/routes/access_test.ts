import { assertEquals } from "@std/assert";
import { fakeNetwork, feedPath, rss, testApp } from "../support/app.ts";
import { fakeClock } from "../support/fake-clock.ts";

function padWith(options) {
  const pad = testApp(options, fakeNetwork({}, () => new Response(rss("A"))));
  let feeds = 0;
  const ask = (feed: number, ...rest) => pad.get(feedPath(`http://127.0.0.1/${feed}`), ...rest);
  return { ...pad, ask, statusOfNew: async (...rest) => (await ask(++feeds, ...rest)).status };
}

Deno.test("the rate counts a client's upstream calls; hits and stale copies are free", async () => {
  using _clock = fakeClock();
  const pad = padWith({ rate: 7, ttl: 1 });
  for (let i = 0; i < 7; i++) assertEquals(await pad.statusOfNew({}, "2001:db8::1"), 200);
  const refused = await pad.ask(99, {}, "2001:db8::2");
  assertEquals([refused.status, refused.headers.get("retry-after")], [429, "9"]);
  assertEquals((await pad.ask(99, {}, "2001:db8:0:1::1")).status, 200);
  pad.advance(2);
  assertEquals((await pad.ask(1, {}, "2001:db8::1")).headers.get("cache-status"), "feedpad; hit");
  pad.advance(7);
  assertEquals([await pad.statusOfNew({}, "2001:db8::1"), await pad.statusOfNew({}, "2001:db8::1")], [200, 429]);
});

Deno.test("X-Forwarded-For counts only as far as there are proxies", async () => {
  const statuses = async (trustProxy: number, chains: string[]) => {
    const pad = padWith({ rate: 1, trustProxy });
    return await Array.fromAsync(chains, (chain) => pad.statusOfNew({ "x-forwarded-for": chain }));
  };
  assertEquals(await statuses(0, ["192.0.2.7", "192.0.2.8"]), [200, 429]);
  assertEquals(await statuses(1, ["192.0.2.7", "192.0.2.8", "192.0.2.9, 192.0.2.7"]), [200, 200, 429]);
  assertEquals(await statuses(2, ["192.0.2.7, 192.0.2.1", "192.0.2.8, 192.0.2.1", "x, 192.0.2.7, 192.0.2.2"]), [
    200,
    200,
    429,
  ]);
});

Deno.test("only the listed sites and the service's own pages may cause an upstream call", async () => {
  const pad = padWith({ origins: "*.site.example" });
  const allowed = [{ origin: "https://www.site.example" }, { origin: "null", referer: "https://a.site.example/page" }, {
    referer: "http://localhost/",
  }];
  const refused = [{}, { origin: "https://other.example", referer: "https://a.site.example/" }, {
    referer: "http://localhost:81/",
  }];
  assertEquals(await Array.fromAsync([...allowed, ...refused], (headers) => pad.statusOfNew(headers)), [
    200,
    200,
    200,
    403,
    403,
    403,
  ]);
  assertEquals((await pad.ask(1)).status, 200);
});

Deno.test("no forwarded header lets a foreign page pass for the service's own", async () => {
  const pad = padWith({ origins: "site.example", trustProxy: 1 });
  const origin = "https://evil.example";
  const tricks = [
    { origin, "x-forwarded-prefix": "@evil.example" },
    { origin: "https://localhost.evil.example", "x-forwarded-prefix": ".evil.example" },
    { origin, "x-forwarded-host": "pad.example@evil.example" },
    { origin, "x-forwarded-host": "evil.example", "sec-fetch-site": "cross-site" },
  ];
  assertEquals(await Array.fromAsync(tricks, (headers) => pad.statusOfNew(headers)), [403, 403, 403, 403]);
  const own = { referer: "https://pad.example/x/", "x-forwarded-host": "pad.example", "x-forwarded-prefix": "/x" };
  assertEquals(await pad.statusOfNew({ ...own, "sec-fetch-site": "same-origin" }), 200);
  const headers = { "access-control-request-headers": "content-type,X-Forwarded-Host,x-forwarded-for" };
  const preflight = await pad.app.request("/feed", { method: "OPTIONS", headers });
  assertEquals(preflight.headers.get("access-control-allow-headers"), "content-type");
});

Deno.test("samples spend no rate, write nothing to the store, and link only to the service", async () => {
  using kv = await Deno.openKv(":memory:");
  const pad = padWith({ kv, rate: 1, origins: "site.example" });
  const cases = [
    ["https://evil.example", "http://localhost/"],
    ["http://localhost@evil.example", "http://localhost/"],
    ["http://localhost/pad/?a#b", "http://localhost/pad/"],
  ];
  for (const [service, start] of cases) {
    const { items } = await pad.json(`/sources/sample-photos?service=${encodeURIComponent(service)}`);
    assertEquals(items.filter(({ url, image }) => !url.startsWith(start) || !image.startsWith(start)), []);
  }
  await pad.settle();
  assertEquals(await Array.fromAsync(kv.list({ prefix: [] })), []);
  assertEquals(await pad.statusOfNew({ origin: "https://site.example" }), 200);
});
