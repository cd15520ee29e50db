// What saved widgets do over time, and at their edges. tests/hosts/saved_test.ts has the rest, on every host.
import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { Ajv2020 } from "ajv/dist/2020.js";
import { gunzipSync } from "node:zlib";
import { kvRepository } from "../../hosts/deno/kv/repository.ts";
import { readEnvironment } from "../../hosts/environment.ts";
import { rss, testApp } from "../support/app.ts";
import { fakeClock } from "../support/fake-clock.ts";
import { AS_OWNER, bootOf, closedPad } from "../support/owner.ts";

const url = "https://notes.example/feed.xml";
const PAGES = { "/feed.xml": rss("A", "B", "C", "D", "E") };
const HOUR = 3600;

Deno.test("a change or a deletion reaches another instance's pages within a minute", async () => {
  using here = await closedPad(PAGES);
  using there = await closedPad(PAGES, { database: here.database });
  await here.save("news", { url, limit: "1" });
  const { headers } = await there.ask("/w/news.js");
  const kept = [...headers.get("cache-control").matchAll(/(?:age|revalidate)=(\d+)/g)].reduce(
    (sum, [, n]) => sum + +n,
    0,
  );
  await here.save("news", { url, limit: "2" });
  there.advance(58 - kept);
  assertEquals(await there.titles("/w/news.json"), "A,B");
  await here.owner("widgets/news", "DELETE");
  there.advance(58 - kept);
  assertEquals(await there.titles("/w/news.json"), "not_found");
});

Deno.test("while the repository fails or hangs, widgets that were read are served, and a save says so", async () => {
  using database = await Deno.openKv(":memory:");
  const repository = kvRepository(() => database);
  using pad = await closedPad(PAGES, { database, repository });
  await pad.save("news", { url, limit: "1" });
  const { get } = repository;
  repository.get = () => Promise.reject(new Error("/srv/data is away"));
  pad.advance(HOUR);
  assertEquals([await pad.titles("/w/news.json"), (await pad.ask("/w/news/health")).status], ["A", 200]);
  const unread = await pad.ask("/w/other.json");
  assertEquals([unread.code, unread.text.includes("/srv")], ["unavailable", false]);
  const { status, body } = await pad.put("news", { attributes: { url } });
  assertEquals([status, body.error.message], [503, "The saved widgets could not be changed: /srv/data is away."]);

  // This read ends only after the next save, and must not undo it.
  const late = Promise.withResolvers();
  repository.get = async (...key) => (repository.get = get, (await Promise.all([get(...key), late.promise]))[0]);
  pad.advance(HOUR);
  assertEquals(await pad.titles("/w/news.json"), "A");
  await pad.save("news", { url, limit: "2" });
  late.resolve();
  await pad.owner("widgets");
  assertEquals(await pad.titles("/w/news.json"), "A,B");
});

Deno.test("health fails once an address has failed for a day, outlasts the copy and a restart, and recovers", async () => {
  const pages = { ...PAGES, "/other.xml": rss("Z") };
  using first = await closedPad(pages);
  await first.save("news", { url: `${url} https://notes.example/other.xml` });
  let hours = 0;
  const healthAfter = async (pad, more: number) => {
    hours += more;
    pad.advance(more * HOUR);
    return (await pad.ask("/w/news/health?callback=f")).status;
  };
  assertEquals(await healthAfter(first, 0), 200);
  const [{ last_success }] = (await first.owner("status")).body.widgets.news;
  pages["/feed.xml"] = 500;
  assertEquals([await healthAfter(first, 1), await healthAfter(first, 22), await healthAfter(first, 2)], [
    200,
    200,
    503,
  ]);
  assertEquals(await first.titles("/w/news.json?limit=1"), "A");

  using restarted = await closedPad(pages, { database: first.database });
  restarted.advance(hours * HOUR);
  assertEquals(await healthAfter(restarted, 200), 503);
  const [row, other] = (await restarted.owner("status")).body.widgets.news;
  assertEquals([row.last_success, row.last_error.code, other.last_error], [last_success, "upstream_error", null]);
  assertStringIncludes(row.last_error.message, "HTTP 500");
  pages["/feed.xml"] = rss("Back");
  assertEquals(await healthAfter(restarted, 1), 200);
  pages["/feed.xml"] = 410;
  assertEquals([await healthAfter(restarted, 1), await healthAfter(restarted, 25)], [200, 503]);
});

Deno.test("health waits for a slow refresh, and counts an address that never worked, also with no key or store", async () => {
  using clock = fakeClock();
  const pages = { ...PAGES };
  const widgets = { slow: { attributes: { url } }, never: { attributes: { url: "https://notes.example/never" } } };
  using pad = await closedPad(pages, { ownerKey: undefined, host: {}, widgets });
  const health = () => Array.fromAsync(["slow", "never"], async (name) => (await pad.ask(`/w/${name}/health`)).status);
  assertEquals(await health(), [200, 200]);
  const refresh = Promise.withResolvers();
  pages["/feed.xml"] = () => refresh.promise;
  pad.advance(25 * HOUR);
  pad.calls();
  const checking = health();
  await clock.until(() => pad.calls().length);
  // This is longer than any visitor waits for a refresh.
  await clock.tickAsync(5000);
  refresh.resolve(new Response(null, { status: 500 }));
  await pad.settle();
  await clock.tickAsync(3000);
  assertEquals(await checking, [503, 503]);
});

Deno.test("a slow address holds up no other, and joins the widget once it has come", async () => {
  using clock = fakeClock();
  const slow = Promise.withResolvers();
  using pad = await closedPad({ ...PAGES, "/slow.xml": () => slow.promise });
  await pad.save("news", { url: `https://notes.example/slow.xml ${url}`, limit: "2" });
  const asking = pad.ask("/w/news.json");
  await clock.until(async () => (await pad.ask("/health")).body.cacheEntries);
  await clock.tickAsync(2000);
  const { body, headers } = await asking;
  assertEquals([body._total, body._errors.map(({ code }) => code)], [5, ["upstream_timeout"]]);
  assertStringIncludes(headers.get("cache-control"), "max-age=5,");
  slow.resolve(new Response(rss("Slow")));
  await pad.settle();
  assertEquals(await pad.titles("/w/news.json"), "Slow,A");
});

Deno.test("paging counts from the widget's own offset, and gives no member that it leaves out", async () => {
  using pad = await closedPad(PAGES);
  await pad.save("rest", { url, offset: "1", limit: "2", more: "", fields: "title" });
  const pages = ["", "?offset=2", "?offset=0&limit=9", "?offset=-1", "?fields=nonsense", "?limit=0"];
  assertEquals(
    await Array.fromAsync(pages, (query) => pad.titles(`/w/rest.json${query}`)),
    ["B,C", "D,E", "B,C,D,E", "bad_request", "bad_request", ""],
  );
  for (const query of ["", "?fields=all", "?fields=title,url", "?fields=,"]) {
    const { _total, items } = (await pad.ask(`/w/rest.json${query}`)).body;
    assertEquals([_total, Object.keys(items[0])], [4, ["id", "title"]], query);
  }
  const frames = await Array.fromAsync(
    ["?theme=dark", "?offset=2"],
    async (query) => (await pad.ask(`/w/rest${query}`)).text,
  );
  assertEquals(frames.map((page) => page.replace(/&amp;after=\w+/, "").match(/(?<=href=")\?[^"]*/g)), [[
    "?offset=2&amp;theme=dark",
  ], ["?offset=0"]]);

  await pad.save("none", { url, limit: "0" });
  assertEquals(await pad.titles("/w/none.json?limit=3"), "");
  await pad.save("shown", { url, fields: "shown" }, "<p>{title}</p>");
  assertEquals(Object.keys(bootOf((await pad.ask("/w/shown.js")).text).feed.items[0]), ["id", "title"]);
  assert("content_html" in (await pad.ask("/w/shown.json?fields=all")).body.items[0]);
  assertStringIncludes((await pad.ask("/w/shown.rss")).text, "<link>https://blog.example/0</link>");
});

Deno.test("the script is whole when gzipped, keeps text as text, and still has the settings when its feed fails", async () => {
  const text = "</script>\u2028 \u20ac `${go()}` */";
  const pages = {
    "/feed.xml": JSON.stringify({ version: "https://jsonfeed.org/version/1.1", items: [{ id: "1", title: text }] }),
  };
  using pad = await closedPad(pages);
  await pad.save("news", { url, heading: text });
  const plain = await pad.ask("/w/news.js");
  const zipped = await (await pad.get("/w/news.js", { "accept-encoding": "gzip" })).bytes();
  assertEquals(gunzipSync(zipped).toString(), plain.text);
  assertEquals(bootOf(plain.text).attributes, { heading: text });
  assertEquals(
    new Function("f", `return 0,${(await pad.ask("/w/news.js?callback=f")).text}`)((value) => value),
    bootOf(plain.text),
  );
  await pad.save("news", { url, heading: "Other" });
  assert((await pad.ask("/w/news.js")).headers.get("etag") !== plain.headers.get("etag"));

  await pad.save("dead", { url: "https://notes.example/dead", lang: "de", refresh: "60" });
  const script = await pad.ask("/w/dead.js");
  const { attributes, feed } = bootOf(script.text);
  assertEquals([script.headers.get("cache-control"), attributes.lang, feed.error.code], [
    "no-store",
    "de",
    "upstream_error",
  ]);
  const frame = await pad.ask("/w/dead");
  assertEquals([frame.status, /lang="de".*"refresh" content="60"/.test(frame.text)], [502, true]);
});

Deno.test("a script is repeated only while it is fresh, and no caller's page or host gets into another's", async () => {
  const pages = { ...PAGES };
  using pad = await closedPad(pages, { ttl: 10 });
  await pad.save("news", { url, limit: "1" });
  const firstAt = async (path: string) => bootOf((await pad.ask(path)).text).feed.items[0];
  const paths = ["/w/news.js", "/w/news.js?offset=1", "/w/news.js", "/w/news.js"];
  assertEquals(await Array.fromAsync(paths, async (path) => (await firstAt(path)).title), ["A", "B", "A", "A"]);
  pages["/feed.xml"] = rss("New");
  pad.advance(11);
  await firstAt("/w/news.js").then(pad.settle);
  assertEquals((await firstAt("/w/news.js")).title, "New");
  await pad.save("photos", { source: "sample-photos" });
  await firstAt("http://made-up.example/w/photos.js");
  assertStringIncludes((await firstAt("/w/photos.js")).image, "http://localhost/");
});

Deno.test("each wrong part of a widget is named, and nothing is saved", async () => {
  using pad = await closedPad(PAGES);
  const wrongAttributes = [
    { url: "" },
    { url: "not an address" },
    { url: "source:nothing" },
    { url: "https://ann:secret@notes.example/" },
    { source: "nothing" },
    { source: "sample-geocode" },
    { limit: 5 },
    { "per-feed": "many" },
    { since: "lately" },
    { fields: "colour" },
    { accent: "red;top:0" },
    { colour: "red" },
  ];
  const cases = [
    ...wrongAttributes.map((wrong) => [{ attributes: { url, ...wrong } }, `"${Object.keys(wrong)}"`]),
    [{ attributes: { url }, title: "" }, '"title"'],
    [{ attributes: [url] }, '"attributes"'],
    [{ attributes: { url }, template: 1 }, '"template"'],
    [{ attributes: { url }, template: "\u20ac".repeat(20_000) }, "60000 bytes"],
    [null, "JSON object"],
    [undefined, "not valid JSON"],
  ];
  for (const [widget, named] of cases) {
    const { code, body } = await pad.put("wrong", widget);
    assertEquals(code, "bad_request", named);
    assertStringIncludes(body.error.message, named);
  }
  for (const name of ["News", "a_b", "a.js", "a%2Fb", "__proto__", "a".repeat(65)]) {
    assertStringIncludes((await pad.put(name, { attributes: { url } })).body.error.message, "lower-case letters");
  }
  assertEquals([(await pad.owner("widgets")).body, pad.calls()], [{ widgets: {} }, []]);
});

Deno.test("a body with a BOM or in UTF-16 saves the same widget, and a weak ETag still matches", async () => {
  using pad = await closedPad(PAGES);
  const widget = { attributes: { url, heading: "Gr\u00fc\u00dfe" } };
  const text = `\ufeff${JSON.stringify(widget, null, 2).replaceAll("\n", "\r\n")}`;
  const etag = (await pad.put("news", widget)).headers.get("etag");
  for (const body of [text, Uint16Array.from(text, (letter) => letter.charCodeAt(0))]) {
    const saved = await pad.ask("/owner/widgets/news", {
      method: "PUT",
      body,
      headers: { ...AS_OWNER, "if-match": `W/${etag}` },
    });
    assertEquals([saved.body, saved.headers.get("etag")], [widget, etag]);
  }
  assertEquals((await pad.put("gone", widget, { "if-match": etag })).status, 412);
});

Deno.test("the 501st widget is refused, and the others can still be changed", async () => {
  using database = await Deno.openKv(":memory:");
  const repository = kvRepository(() => database);
  for (let i = 1; i < 500; i++) await repository.swap("widgets", `w${i}`, undefined, "{}");
  using pad = await closedPad(PAGES, { database });
  const statuses = await Array.fromAsync(
    ["last", "one-more", "last"],
    async (name) => (await pad.put(name, { attributes: { url } })).status,
  );
  assertEquals(statuses, [201, 400, 200]);
});

Deno.test("a backup is a config, whose wrong widget stops the start without showing its address", async () => {
  using pad = await closedPad(PAGES);
  await pad.save("prototype", { url, limit: "1" }, "<p>{title}</p>");
  const { widgets } = readEnvironment({ FEEDPAD_CONFIG: (await pad.owner("widgets")).text }).options;
  using configured = await closedPad(PAGES, { ownerKey: undefined, widgets });
  assertEquals((await configured.ask("/w/prototype.js")).text, (await pad.ask("/w/prototype.js")).text);
  const start = (news) => testApp(readEnvironment({ FEEDPAD_CONFIG: JSON.stringify({ widgets: { news } }) }).options);
  const { message } = assertThrows(
    () => start({ attributes: { url: "ftp://notes.example/hidden" } }),
    Error,
    'Widget "news"',
  );
  assert(!message.includes("hidden"));
  assertThrows(
    () => start({ attributes: { url, limit: 1 } }),
    Error,
    'Widget "news": "attributes.limit" must be a string',
  );
  assertThrows(() => start({ attributes: { url }, template: "<script></script>" }), Error, "may not hold <script>");
});

Deno.test("a widget whose source has left the config is kept, and its status says what is wrong", async () => {
  using before = await closedPad(PAGES, { sources: { blog: { url, format: "feed" } } });
  await before.save("one", { source: "blog" });
  await before.save("two", { url: `source:blog ${url}`, limit: "1" });
  using after = await closedPad(PAGES, { database: before.database });
  assertEquals([await after.titles("/w/one.json"), await after.titles("/w/two.json")], ["unavailable", "A"]);
  const { one, two } = (await after.owner("status")).body.widgets;
  assertEquals([...one, ...two].map(({ last_error }) => /no source/.test(last_error?.message)), [true, true, false]);
  assertEquals((await after.owner("widgets/one")).body, { attributes: { source: "blog" } });
});

Deno.test("the answers of /w and /owner match the OpenAPI document", async () => {
  using pad = await closedPad(PAGES);
  await pad.save("news", { url: `${url} https://notes.example/dead` });
  const { paths, components } = await pad.json("/openapi.json");
  const ajv = new Ajv2020({ strict: false });
  const own = Object.keys(paths).filter((path) => /^\/(w|owner)\//.test(path));
  assertEquals(own.length, 9);
  for (const path of own) {
    for (const name of ["news", "nothing"]) {
      const { status, headers, body, text } = await pad.ask(path.replace("{name}", name), { headers: AS_OWNER });
      const { responses } = paths[path].get;
      const { schema } = (responses[status] ?? responses.default).content[headers.get("content-type").split(";")[0]];
      assert(
        ajv.validate({ ...schema.anyOf?.[0] ?? schema, components }, body ?? text),
        `${path}: ${ajv.errorsText()}`,
      );
    }
  }
});
