import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { parseFeed } from "../../lib/feed/mod.ts";
import { feedPath, rss, testApp, titlesOf, upstreamOf } from "../support/app.ts";

const jsonFeed = (items, fields = {}) =>
  JSON.stringify({ version: "https://jsonfeed.org/version/1.1", ...fields, items });
const hoursAgo = (hours: number) => new Date(Date.now() - hours * 3_600_000).toISOString();

Deno.test("the parameters choose among the items of a feed, of a merge and of a source", async () => {
  await using one = upstreamOf(rss("Kiln b", "Clay", "Kiln a", "Kiln ad"));
  await using two = upstreamOf(rss("Kiln again", "Kiln c"));
  const pad = testApp({ sources: { blog: { url: one.url, format: "feed" } } });
  const choice = "include=kiln&exclude=ad&sort=title&unique=1&offset=1&limit=1&fields=title";
  for (const [path, total] of [[one.path, 2], ["/sources/blog?_", 2], [`${one.path}&url=${two.url}`, 3]]) {
    const { items, _total } = await pad.json(`${path}&${choice}`);
    assertEquals([items, _total], [[{ id: "https://blog.example/0", title: "Kiln b" }], total], path);
  }
  assertEquals(titlesOf(await pad.json(`${one.path}&url=${two.url}&per_feed=1`)), ["Kiln b", "Kiln again"]);
  const page = await pad.json(`${one.path}&offset=1&limit=1`);
  assertEquals([titlesOf(page), page._total], [["Clay"], 4]);
  assertEquals([one.requests.length, two.requests.length], [2, 1]);
});

Deno.test("blank parameters change nothing, and the widget's spellings are taken", async () => {
  await using upstream = upstreamOf(rss("a", "b"));
  const pad = testApp();
  const text = async (query: string) => (await pad.get(upstream.path + query)).text();
  assertEquals(await text(""), JSON.stringify(parseFeed(upstream.answer, { url: upstream.url })));
  assertEquals(await text("&include=&since=+&unique=&fields&limit=9"), await text(""));
  const merge = `&url=${upstream.url}?2`;
  assertEquals(await text(`${merge}&unique`), await text(`${merge}&unique=1`));
  assertEquals(await text("&per-feed=1"), await text("&per_feed=1"));
});

Deno.test("spellings of one choice share a view", async () => {
  await using upstream = upstreamOf(rss("Kiln", "Café", "Clay"));
  const pad = testApp();
  const heldAfter = async (query: string) => {
    await pad.json(`${upstream.path}&${query}`);
    return (await pad.json("/health")).cacheEntries;
  };
  const held = await heldAfter("include=kiln,cafe");
  for (const query of ["include=CAFÉ&include=Kiln", "offset=0&include=cafe,kiln&limit=50&_=1"]) {
    assertEquals(await heldAfter(query), held, query);
  }
  assertEquals(await heldAfter("include=kiln"), held + 1);
});

Deno.test("since=Nh follows the clock while the feed stays the same", async () => {
  await using upstream = upstreamOf(
    jsonFeed([1, 3].map((age) => ({ title: `${age}`, date_published: hoursAgo(age) }))),
  );
  const pad = testApp({ ttl: 86_400 });
  const path = `${upstream.path}&since=4h`;
  const response = await pad.get(path);
  assertEquals(titlesOf(await response.json()), ["1", "3"]);
  assertStringIncludes(response.headers.get("cache-control"), "max-age=300,");
  pad.advance(2 * 3600);
  assertEquals([titlesOf(await pad.json(path)), upstream.requests.length], [["1"], 1]);
});

Deno.test("a wrong parameter is refused before any upstream call", async () => {
  await using upstream = upstreamOf(rss("a"));
  const pad = testApp({ sources: { blog: { url: upstream.url, format: "feed" } } });
  for (const path of ["/feed", "/feed.rss", "/feed.atom", "/sources/blog"]) {
    const { error } = await pad.json(`${path}?url=${upstream.url}&sort=best`);
    assertEquals([error.code, error.message], [
      "bad_request",
      'The parameter "sort" must be one of newest, oldest, title, soonest, nearest.',
    ]);
  }
  assertEquals(upstream.requests, []);
});

Deno.test("a source's own parameter wins, and pick applies to what was chosen", async () => {
  await using upstream = upstreamOf(rss("b", "a", "c"));
  const pad = testApp({
    sources: {
      own: { url: `${upstream.url}?sort={sort}&tag={tag}`, format: "feed" },
      picked: { url: upstream.url, format: "feed", pick: "items" },
      data: { url: upstream.url, format: "xml" },
    },
  });
  const feed = await pad.json("/sources/own?sort=best&tag=x&limit=2");
  assertEquals([titlesOf(feed), feed._total, upstream.requests[0].url.search], [
    ["b", "a"],
    undefined,
    "?sort=best&tag=x",
  ]);
  assertEquals(titlesOf({ items: await pad.json("/sources/picked?sort=title") }), ["a", "b", "c"]);
  assertEquals(await pad.json("/sources/data?sort=best"), await pad.json("/sources/data"));
});

Deno.test("/sources/NAME/feed refuses a source that is no feed, whatever it looks like", async () => {
  await using upstream = upstreamOf(jsonFeed([{ content_html: "<script></script>" }]));
  const { url } = upstream;
  const pad = testApp({
    sources: {
      blog: { url, format: "feed" },
      data: { url, format: "json" },
    },
  });
  assertEquals(await pad.json("/sources/blog/feed?fields=title"), await pad.json("/sources/blog?fields=title"));
  assertEquals((await pad.json("/sources/data/feed")).error?.code, "not_found");
  assertEquals(await pad.json("/sources/sample-photos/feed"), await pad.json("/sources/sample-photos"));
});

Deno.test("/feed.rss and /feed.atom give what /feed gives, as XML that can be cached", async () => {
  await using one = upstreamOf(rss("Kiln b", "Clay"));
  await using two = upstreamOf(rss("Kiln a"));
  const pad = testApp();
  for (const format of ["rss", "atom"]) {
    const path = `/feed.${format}?url=${one.url}&url=${two.url}&url=nonsense&include=kiln&sort=title`;
    const response = await pad.get(`${path}&callback=show`);
    const xml = await response.text();
    assert(xml.startsWith("<?xml") && xml.includes(format === "rss" ? "<rss " : "<feed "));
    assertEquals(titlesOf(parseFeed(xml)), ["Kiln a", "Kiln b"]);
    assertEquals(response.headers.get("content-type"), `application/${format}+xml; charset=utf-8`);
    assertEquals((await pad.get(path, { "if-none-match": response.headers.get("etag") })).status, 304);
    const { body } = await pad.get(path, { "accept-encoding": "gzip" });
    assertEquals(await new Response(body.pipeThrough(new DecompressionStream("gzip"))).text(), xml);
    // A reader that follows the document's own address must come to the same choice.
    const self = new URL(parseFeed(xml).feed_url);
    assertEquals(await (await pad.get(self.pathname + self.search)).text(), xml);
    assertStringIncludes(await (await pad.get(`${path}&since=7D`)).text(), "since=7d");
  }
});

Deno.test("a refused URL's password reaches neither the answer nor the log", async () => {
  await using upstream = upstreamOf(rss("a"));
  const pad = testApp();
  for (const url of ["me:SECRET@blog.example/feed", "https://me:x/SECRET@blog.example/", "https://me:SECRET"]) {
    for (const route of ["/feed", "/feed.rss", "/feed.atom"]) {
      for (const rest of ["", `&url=${upstream.url}`]) {
        const text = await (await pad.get(feedPath(url, rest).replace("/feed", route))).text();
        assert(!text.includes("SECRET"), text);
      }
    }
  }
  assert(pad.lines.some((line) => line.includes('"blog.example/feed"')));
  assertEquals(pad.lines.filter((line) => line.includes("SECRET")), []);
});

Deno.test("a feed that would take a merge past twice the limit on bodies is left out of it", async () => {
  // Each text comes out twice, as text and as HTML.
  await using upstream = upstreamOf(jsonFeed([{ title: "Large", content_text: "x".repeat(60_000) }]));
  const { items, _errors } = await testApp({ host: { maxBodyBytes: 100_000 } }).json(
    `${upstream.path}&url=${upstream.url}?2&fields=title`,
  );
  assertEquals([items.length, _errors.map(({ url, code }) => [url, code])], [1, [[`${upstream.url}?2`, "too_large"]]]);
});
