import { assert, assertEquals, assertMatch } from "@std/assert";
import { Hono } from "hono";
import { gunzipSync } from "node:zlib";
import { unwrap } from "../../lib/mod.ts";
import { feedPath, rss, testApp, titlesOf, upstreamOf } from "../support/app.ts";
import { serve } from "../support/serve.ts";

const pick = (response: Response, ...names: string[]) => names.map((name) => response.headers.get(name));

Deno.test("a callback gets a script; none, an empty one or ? gets CORS JSON", async () => {
  await using upstream = upstreamOf(rss("&lt;/script&gt;"));
  const pad = testApp();
  const feed = await pad.json(upstream.path);
  for (const query of ["callback=a.b%5B0%5D", "jsoncallback=a.b[0]", "callback=?&callback=a.b[0]"]) {
    const response = await pad.get(`${upstream.path}&${query}`);
    assertEquals(
      pick(response, "content-type", "x-content-type-options", "cross-origin-resource-policy", "vary", "set-cookie"),
      ["text/javascript; charset=utf-8", "nosniff", "cross-origin", "Accept-Encoding", null],
    );
    const script = await response.text();
    assert(script.startsWith("/**/a.b[0](") && !script.includes("<"));
    assertEquals(unwrap(script).value, feed);
  }
  for (const query of ["callback=", "callback=?", "jsoncallback=%3F", "output=json&noCacheIE=%"]) {
    const response = await pad.get(`${upstream.path}&${query}`);
    assertEquals(pick(response, "content-type", "access-control-allow-origin"), [
      "application/json; charset=utf-8",
      "*",
    ]);
    assertEquals(await response.json(), feed);
  }
});

Deno.test("a bad callback is refused as JSON, and echoed nowhere", async () => {
  const pad = testApp();
  for (const callback of ["evil(1)", "%3Cevil", "evil%0A", "evil".repeat(33), "ok&jsoncallback=evil;"]) {
    const response = await pad.get(`/health?callback=${callback}`);
    const text = await response.text();
    assertEquals([response.status, JSON.parse(text).error.code, ...pick(response, "access-control-allow-origin")], [
      400,
      "bad_callback",
      "*",
    ]);
    assert(!(text + pad.lines).includes("evil"));
  }
});

Deno.test("an error has its status as JSON, and 200 with a callback", async () => {
  const pad = testApp();
  const many = Array(11).fill("url=http://127.0.0.1/").join("&");
  const cases = [
    ["/feed?", 400],
    ["/feed?url=", 400],
    ["/feed?url=x", 400],
    ["/feed?url=http://127.0.0.1/&limit=-1", 400],
    [`/feed?${many}`, 400],
    [`/health?${"x".repeat(17000)}`, 400],
    ["/nope?", 404],
    ["/sources/constructor?", 404],
  ];
  for (const [path, status] of cases) {
    const [plain, padded] = [await pad.get(path), await pad.get(`${path}&callback=f`)];
    assertEquals([plain.status, padded.status, ...pick(padded, "cache-control")], [status, 200, "no-store"], path);
    assertEquals(unwrap(await padded.text()).value, await plain.json());
  }
});

Deno.test("gzip goes to those who take it, and 304 to those who have the answer", async () => {
  await using upstream = upstreamOf(rss("A"));
  const pad = testApp();
  const path = `${upstream.path}&callback=f`;
  const plain = await pad.get(path);
  const text = await plain.text();
  for (const accepted of ["gzip", "br, GZIP;q=0.5", "*"]) {
    assertEquals(gunzipSync(await (await pad.get(path, { "accept-encoding": accepted })).bytes()).toString(), text);
  }
  for (const accepted of ["identity", "gzip;q=0, *", "br"]) {
    assertEquals(await (await pad.get(path, { "accept-encoding": accepted })).text(), text);
  }
  const known = { "if-none-match": `"other", ${plain.headers.get("etag")}` };
  const statuses = await Promise.all(
    [path, `${path}2`, `${path}&limit=0`].map(async (path) => (await pad.get(path, known)).status),
  );
  assertEquals(statuses, [304, 200, 200]);
});

Deno.test("data routes answer HEAD and OPTIONS, and refuse other methods", async () => {
  const { app } = testApp();
  const [head, options, post] = await Promise.all(
    ["HEAD", "OPTIONS", "POST"].map((method) => app.request("/sources/sample-news", { method })),
  );
  assertEquals([head.status, await head.text(), options.status, post.status], [200, "", 204, 400]);
  assertEquals(pick(options, "access-control-allow-origin", "access-control-allow-methods"), [
    "*",
    "GET, HEAD, OPTIONS",
  ]);
});

Deno.test("feeds merge newest first, name their source, and list those that fail", async () => {
  const entry = (id: string, date = "") => `<entry><id>same</id><title>${id}</title>${date}</entry>`;
  await using one = upstreamOf(
    `<feed><title>One</title>${entry("undated")}${
      entry("2020", "<published>2020-01-01</published><updated>2030-01-01</updated>")
    }</feed>`,
  );
  await using two = upstreamOf(
    `<feed><title>Two</title>${entry("2019", "<published>2019-01-01</published>")}${
      entry("2021", "<updated>2021-01-01</updated>")
    }</feed>`,
  );
  await using broken = upstreamOf("");
  const pad = testApp();
  const path = feedPath(one.url, `&url=${broken.url}&url=${two.url}&url=${one.url}&url=ftp://u:secret@b.example/`);
  const feed = await pad.json(path);
  assertEquals(titlesOf(feed), ["2021", "2020", "2019", "undated"]);
  assertEquals([feed.items[0]._source, new Set(feed.items.map(({ id }) => id)).size], [
    { title: "Two", url: two.url },
    4,
  ]);
  assertEquals(feed._errors.map(({ url, code }) => [url, code]), [[broken.url, "not_a_feed"], [
    "ftp://b.example/",
    "bad_request",
  ]]);
  assertEquals((await pad.json(`${path}&limit=2`)).items, feed.items.slice(0, 2));
  assertEquals((await pad.get(`${broken.path}&url=nonsense`)).status, 422);
});

Deno.test("/health counts, and the log has one line for each upstream call and each error", async () => {
  await using upstream = upstreamOf(rss("A"));
  const pad = testApp();
  for (const path of [upstream.path, upstream.path, "/no%0Asuch%C2%9B"]) await pad.get(path);
  const { status, store, hits, misses, upstreamCalls, errors } = await pad.json("/health");
  assertEquals([status, store, hits, misses, upstreamCalls, errors], ["ok", "memory", 1, 1, 1, 1]);
  assertEquals(pad.lines.map((line) => JSON.parse(line).event), ["upstream", "error"]);
  for (const line of pad.lines) assertMatch(line, /^[ -~]+$/);
});

Deno.test("HEAD gives the length that GET sends", async () => {
  await using server = serve(testApp().app.fetch);
  for (const path of ["/sources/sample-news?callback=f", "/nope", "/widget.js", "/"]) {
    const [head, get] = await Promise.all(
      ["HEAD", "GET"].map((method) =>
        fetch(server.origin + path, { method, headers: { "accept-encoding": "identity" } })
      ),
    );
    assertEquals(head.headers.get("content-length"), `${(await get.bytes()).length}`, path);
  }
});

Deno.test("only an answer that met the cache has a Cache-Status", async () => {
  await using upstream = upstreamOf(rss("A"));
  const pad = testApp({ rate: 1 });
  const paths = [
    "/health",
    "/openapi.json",
    "/nope",
    "/feed?url=x",
    "/feed?url=x&url=y",
    upstream.path,
    upstream.path,
    `${upstream.path}2`,
  ];
  assertEquals(
    await Array.fromAsync(paths, async (path) => (await pad.get(path)).headers.get("cache-status")),
    [null, null, null, null, null, "feedpad; fwd=miss", "feedpad; hit", null],
  );
});

Deno.test("a mounted app keeps its error shape for unknown routes, and takes none of its host's", async () => {
  const text = (words: string) => (context) => context.text(words);
  const site = new Hono().route("/pad", testApp().app).get("/pad/own", text("own")).notFound(text("host's"));
  const atRoot = new Hono().route("/", testApp().app).notFound(text("host's"));
  for (const path of ["/pad/nope", "/pad/a/b%20c/"]) {
    assertEquals((await (await site.request(path)).json()).error.code, "not_found");
  }
  const asked = [
    site.request("/pad/own"),
    site.request("/other"),
    atRoot.request("/other"),
    atRoot.request("/a/b%20c%2Fd"),
  ];
  assertEquals(await Array.fromAsync(asked, (response) => response.text()), ["own", "host's", "host's", "host's"]);
});
