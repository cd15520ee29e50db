import { assertEquals, assertNotMatch, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { inflateRawSync } from "node:zlib";
import { rss, testApp, titlesOf, upstreamOf } from "../../support/app.ts";
import { fakeClock } from "../../support/fake-clock.ts";
import { padOnWeb } from "../../support/web.ts";

/** No host may be private by the settings, so these tests also show that a source's own host may. */
const padWith = (api, options = {}) => testApp({ allowPrivate: [], allow: "b.example", sources: { api }, ...options });

Deno.test("a geocoder's XML comes out in Yahoo's JSON", async () => {
  await using upstream = upstreamOf(
    '<ResultSet xmlns="urn:yahoo:maps"><Result precision="city"><Latitude>34.05217</Latitude><Zip></Zip></Result></ResultSet>',
  );
  const pad = testApp({
    sources: { geocode: { url: `${upstream.origin}/?q={location}`, format: "xml", arrays: ["Result"] } },
  });
  const response = await pad.get("/sources/geocode?location=LA&output=json&callback=cb");
  assertEquals(
    await response.text(),
    '/**/cb({"ResultSet":{"Result":[{"precision":"city","Latitude":"34.05217","Zip":""}]}});',
  );
});

Deno.test("each format is read, and picked from", async () => {
  const cases = [
    ["json", '\ufeff{"a":[{"id":12345678901234567890123,"x":1.50}]}', "a.0", '{"id":12345678901234567890123,"x":1.5}'],
    ["json", '{"a":null}', "a", "null"],
    ["jsonp", String.raw`cb({"a":["it\'s <",9007199254740993]});`, "a", String.raw`["it's \u003c",9007199254740993]`],
    ["xml", "<a><b>1</b></a>", "a.b", '"1"'],
    [
      "feed",
      rss("A", "B"),
      "items",
      '[{"id":"https://blog.example/0","url":"https://blog.example/0","title":"A","content_html":""}]',
    ],
  ];
  for (const [format, body, pick, expected] of cases) {
    await using upstream = upstreamOf(body);
    assertEquals(
      await (await padWith({ url: upstream.url, format, pick }).get("/sources/api?limit=1")).text(),
      expected,
    );
  }
});

Deno.test("data that does not parse or lacks the pick is bad_upstream_data, and never replaces a good copy", async () => {
  const cases = [
    ["json", '{"a":1}', ['{"a":', '{"b":1}', "<html>"]],
    ["jsonp", 'f({"a":1})', ["f(run())", '{"a":1}']],
    ["xml", "<a>1</a>", ["<a><b>1</b>", "<html><body>Down</body></html>", ""]],
    ["feed", rss("A"), ["<html>"]],
  ];
  for (const [format, good, bads] of cases) {
    for (const bad of bads) {
      await using upstream = upstreamOf(good);
      const pad = padWith({ url: `${upstream.url}?{q}`, format, pick: format === "feed" ? "title" : "a", ttl: 0 });
      const first = await pad.json("/sources/api?q=1");
      upstream.answer = bad;
      assertEquals([await pad.json("/sources/api?q=1"), (await pad.json("/sources/api?q=2")).error.code], [
        first,
        "bad_upstream_data",
      ], bad);
      await pad.settle();
    }
  }
});

Deno.test("a parameter stays one value, and a bad one is named", async () => {
  await using upstream = upstreamOf("1");
  const params = { n: { pattern: "\\d+", default: 5 } };
  const pad = padWith({ url: `${upstream.origin}/v1/{path}/find?q={q}&n={n}&key=\${KEY}`, format: "json", params }, {
    secrets: { KEY: "a&b" },
  });
  for (const value of ["a&key=x", "../../admin", "a#b?c", "a\r\nb", "%2e%2e", "${KEY}{n}$&", "é+ \\"]) {
    await pad.get(`/sources/api?${new URLSearchParams({ path: value, q: value })}`);
    const { pathname, searchParams } = upstream.requests.pop().url;
    assertEquals([pathname.split("/").map(decodeURIComponent), [...searchParams]], [["", "v1", value, "find"], [
      ["q", value],
      ["n", "5"],
      ["key", "a&b"],
    ]]);
  }
  for (
    const [query, name] of [
      ["path=a", "q"],
      ["path=..&q=a", "path"],
      ["path=.&q=a", "path"],
      ["path=a&q=a&n=1x", "n"],
      ["path=a&q=a&n=1%0A", "n"],
    ]
  ) {
    const { error } = await pad.json(`/sources/api?${query}`);
    assertEquals([error.code, error.message.includes(`"${name}"`)], ["bad_request", true], query);
  }
  assertEquals(upstream.requests.length, 0);
});

Deno.test("a secret is in no answer, error, log line or stored value, whatever the upstream does with it", async () => {
  const secrets = { KEY: "sEcReT/k+y=<1>", TOKEN: "sEcReT-token", PIN: "8675309123" };
  const echo = (request: Request) =>
    `${request.url} ${new URL(request.url).searchParams.get("key")} ${encodeURIComponent(request.url)} ${
      request.headers.get("authorization")
    }`;
  const xml = (request: Request) => echo(request).replace(/[&<]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  const cases = [
    [
      "json",
      (request) =>
        Response.json({ echo: echo(request), [secrets.TOKEN]: [Number(secrets.PIN)] }, {
          headers: { etag: `"${secrets.TOKEN}"` },
        }),
    ],
    ["json", (request) => new Response(echo(request), { status: 500 })],
    ["json", (request) => new Response(echo(request))],
    ["json", () => Response.redirect(`http://${secrets.TOKEN}:x@127.0.0.1/`)],
    ["json", (request) => Response.redirect(request.url)],
    ["xml", (request) => new Response(`<a b="${xml(request)}">${xml(request)}</a>`)],
    ["xml", () => new Response(`<${secrets.TOKEN}>`)],
    [
      "feed",
      (request) =>
        new Response(
          `<rss><item><link>#top</link><description>${"x".repeat(292)}${secrets.TOKEN} ${
            xml(request)
          }</description></item></rss>`,
        ),
    ],
  ];
  for (const [format, answer] of cases) {
    using kv = await Deno.openKv(":memory:");
    await using upstream = upstreamOf(answer);
    const pad = padWith({
      url: `${upstream.origin}/?key=\${KEY}&pin=\${PIN}`,
      headers: { Authorization: "Bearer ${TOKEN}" },
      format,
    }, { secrets, kv });
    const answers = await Promise.all(
      ["/sources/api", "/openapi.json"].map(async (path) => (await pad.get(path)).text()),
    );
    await pad.settle();
    const stored = await Array.fromAsync(
      kv.list({ prefix: [] }),
      ({ key, value }) =>
        `${key} ${
          typeof key.at(-1) === "number"
            ? inflateRawSync(value, { finishFlush: 2 })
            : Buffer.from(value instanceof Deno.KvU64 ? `${value.value}` : value)
        }`,
    );
    assertEquals(upstream.requests[0].headers.get("authorization"), "Bearer sEcReT-token");
    assertNotMatch([...answers, ...pad.lines, ...stored].join(), /secret|8675309/i);
  }
});

Deno.test("headers follow a redirect within the origin only", async () => {
  await using other = upstreamOf("1");
  await using upstream = upstreamOf(({ url }) =>
    Response.redirect(url.endsWith("/next") ? other.url : new URL("/next", url))
  );
  const url = upstream.url.replace("//", "//user:pass@");
  assertEquals(await padWith({ url, format: "json", headers: { "x-api-key": "k" } }).json("/sources/api"), 1);
  const sent = [...upstream.requests, ...other.requests].map((
    { headers },
  ) => [headers.get("x-api-key"), headers.get("authorization")]);
  assertEquals(sent, [["k", "Basic dXNlcjpwYXNz"], ["k", "Basic dXNlcjpwYXNz"], [null, null]]);
});

Deno.test("a changed definition or secret is not served the old one's answers", async () => {
  using kv = await Deno.openKv(":memory:");
  await using upstream = upstreamOf('{"a":1,"b":2}');
  const answers = [];
  for (const [pick, KEY] of [["a", "one"], ["a", "one"], ["b", "one"], ["b", "two"]]) {
    const pad = padWith({ url: upstream.url, headers: { key: "${KEY}" }, format: "json", pick }, {
      kv,
      secrets: { KEY },
    });
    answers.push([await pad.json("/sources/api"), upstream.requests.length]);
    await pad.settle();
  }
  assertEquals(answers, [[1, 1], [1, 1], [2, 2], [2, 3]]);
});

Deno.test("a source has its own ttl, and shares the rate limit", async () => {
  await using upstream = upstreamOf(rss("A", "B"));
  const pad = padWith({ url: `${upstream.url}?{q}`, format: "feed", ttl: 3600 }, { rate: 1 });
  assertStringIncludes((await pad.get("/sources/api?q=1")).headers.get("cache-control"), "max-age=3600");
  assertEquals([titlesOf(await pad.json("/sources/api?q=1&limit=1")), (await pad.get("/sources/api?q=2")).status], [[
    "A",
  ], 429]);
});

Deno.test("minInterval queues calls, and refuses those that would wait past the time-out", async () => {
  using clock = fakeClock();
  const askedAt = Date.now();
  const api = { url: "https://notes.example/api?{q}", format: "json", minInterval: 0.4 };
  const pages = new Proxy({}, { get: () => () => Response.json(Date.now() - askedAt) });
  const pad = padOnWeb(pages, { sources: { api }, timeout: 1 });
  const answers = [];
  const asking = [1, 2, 3, 4].map(async (q) => answers.push(await pad.json(`/sources/api?q=${q}`)));
  // The first call and the refusal need no time to pass.
  for (const count of [2, 3]) {
    await clock.until(() => answers.length === count);
    await clock.tickAsync(400);
  }
  await Promise.all(asking);
  assertEquals(answers.map((answer) => answer.error?.code ?? answer).sort(), [0, 400, 800, "rate_limited"]);
});
