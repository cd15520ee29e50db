// The Google Feed API's XML results and look-ups, and feedrapp, which answers as Google did.
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { Hono } from "hono";
import { parseFeed } from "../../lib/feed/mod.ts";
import { fixture, rss, testApp, titlesOf, upstreamOf } from "../support/app.ts";

const LOAD = "/ajax/services/feed/load?v=1.0";

Deno.test("xmlString holds the entries' own items, as Atom for Atom and as RSS for the rest", async () => {
  for (
    const [body, type, root] of [
      [fixture("sample.rss.xml"), "rss20", "rss"],
      [fixture("sample.json"), "rss20", "rss"],
      [rss(..."ABC").replace("2.0", "0.91"), "rss20", "rss"],
      [fixture("sample.atom.xml"), "atom10", "feed"],
      ['<feed version="0.3" xmlns="http://purl.org/atom/ns#"><entry><title>A</title></entry></feed>', "atom10", "feed"],
    ]
  ) {
    await using upstream = upstreamOf(body);
    const pad = testApp();
    const load = async (output: string) =>
      (await pad.json(`${LOAD}&q=${upstream.url}?a=1&num=2&output=${output}`)).responseData;
    const { feed, xmlString } = await load("json_xml");
    assertEquals([feed.type, /^<\?xml.*\n<(\w+)/.exec(xmlString)[1]], [type, root]);
    assertEquals(parseFeed(xmlString).items.map(({ url }) => url ?? ""), feed.entries.map(({ link }) => link));
    assertEquals(feed.entries.length, Math.min(2, parseFeed(body).items.length));
    assertEquals([await load("xml"), Object.keys(await load("json"))], [{ xmlString }, ["feed"]]);
    assertEquals(upstream.requests.map(({ url }) => url.search), ["?a=1"]);
  }
});

Deno.test("xmlString keeps enclosures, pictures and the description's HTML", async () => {
  await using upstream = upstreamOf(
    `<rss><item><description>&lt;b&gt;Bold&lt;/b&gt;</description><media:thumbnail url="https://b.example/a.jpg"/>
    <enclosure url="https://b.example/a.mp3" length="5" type="audio/mpeg"/></item></rss>`,
  );
  const { xmlString } = (await testApp().json(`${LOAD}&output=xml&q=${upstream.url}`)).responseData;
  assertStringIncludes(xmlString, "<description>&lt;b&gt;Bold&lt;/b&gt;</description>");
  assertStringIncludes(xmlString, '<media:thumbnail url="https://b.example/a.jpg"/>');
  assertStringIncludes(xmlString, '<enclosure url="https://b.example/a.mp3" length="5" type="audio/mpeg"/>');
});

Deno.test("a look-up gives a page's feed, a feed's own address, or null", async () => {
  const bodies = {
    "/page": '<html><link rel="alternate" type="application/rss+xml" href="/a">',
    "/a": rss("A"),
    "/bare": "<html><p>Hello",
  };
  await using upstream = upstreamOf(({ url }) => {
    const body = bodies[new URL(url).pathname];
    return new Response(body, { status: body ? 200 : 404 });
  });
  const pad = testApp();
  const feedUrl = `${upstream.origin}/a`;
  for (const [path, url] of [["/page", feedUrl], ["/a", feedUrl], ["/bare", null]]) {
    const responseData = { query: upstream.origin + path, url };
    assertEquals(await pad.json(`/ajax/services/feed/lookup?v=1.0&q=${responseData.query}`), {
      responseData,
      responseDetails: null,
      responseStatus: 200,
    });
    const script = await (await pad.get(`/uds/GlookupFeed?callback=f&context=7&q=${responseData.query}`)).text();
    assertEquals(new Function("f", `return ${script}`)((...args) => args), ["7", responseData, 200, null, 200]);
  }
  const failed = await pad.json(`/uds/GlookupFeed?q=${upstream.origin}/gone`);
  assertEquals([failed.responseData, failed.responseStatus], [null, 400]);
});

Deno.test("feedrapp's shape, at both its addresses", async () => {
  await using upstream = upstreamOf(fixture("sample.rss.xml"));
  const pad = testApp();
  const query = `?support=true&version=1.4.0&q=${upstream.url}?a=1&key=k&encoding=utf8`;
  const answer = await pad.json(`/${query}`);
  assertEquals(await pad.json(`/api${query}`), answer);
  const { entries, title, feedUrl } = answer.responseData.feed;
  assertEquals([answer.responseStatus, title, feedUrl], [200, "Café du Port", `${upstream.url}?a=1`]);
  assertEquals(entries[0].enclosure, { url: "https://cafe.example/jingle.mp3", type: "audio/mpeg", length: 1234 });
  assertEquals(entries[1], {
    title: "Fermé",
    link: "https://cafe.example/posts/closed",
    author: "",
    publishedDate: "2024-02-14T18:00:00.000Z",
    contentSnippet: "Closed on Sunday.",
    content: "<p>Closed on <b>Sunday</b>.</p>",
    categories: [],
    thumbnail: "https://cafe.example/door.jpg",
  });
});

Deno.test("feedrapp takes several feeds, counts for each, orders them all, and leaves out those that fail", async () => {
  await using upstream = upstreamOf(({ url }) => {
    const titles = new URL(url).pathname.slice(1).split(",");
    return titles[0] === "gone" ? new Response("", { status: 404 }) : new Response(rss(...titles));
  });
  const pad = testApp();
  const urls = ["gone", "b,d,f,h,j", "e,C,a"].map((path) => `${upstream.origin}/${path}`);
  const titles = async (q: string, rest = "") =>
    titlesOf({ items: (await pad.json(`/?q=${q}${rest}`)).responseData.feed.entries }).join("");
  for (const q of [urls.join(), urls.map(encodeURIComponent).join(), encodeURIComponent(urls.join(", "))]) {
    assertEquals(await titles(q), "bdfheCa");
  }
  assertEquals(await titles([urls[2], "nonsense"].map(encodeURIComponent).join()), "eCa");
  assertEquals(
    await Promise.all(
      ["&num=2&order=title", "&num=2&order=-title", "&num=1&order=other"].map((rest) => titles(urls.join(), rest)),
    ),
    ["bCde", "edCb", "be"],
  );
});

Deno.test("feedrapp's errors come with HTTP 200, in its own shape", async () => {
  const pad = testApp();
  const tooMany = Array.from({ length: 11 }, (_, i) => `http://127.0.0.1/${i}`).join();
  for (
    const [path, words] of [["/api", /is required/], ["/?q=", /is required/], ["/?q=x", /URL/], [
      `/?q=${tooMany}`,
      /At most 10/,
    ]]
  ) {
    const response = await pad.get(path);
    const { responseDetails, ...rest } = await response.json();
    assertEquals([response.status, rest], [200, { responseStatus: 400, responseData: { feed: null } }]);
    assertMatch(responseDetails.message, words);
  }
});

Deno.test("the root is feedrapp with q and the builder without, also under a path", async () => {
  const { app } = testApp();
  const mounted = new Hono().route("/pad", app);
  for (const [server, root] of [[app, "/"], [mounted, "/pad"], [mounted, "/pad/"]]) {
    const typeOf = async (query: string) =>
      (await server.request(root + query)).headers.get("content-type").split(";")[0];
    assertEquals(
      await Promise.all(["", "?url=x&faq=1", "?q=x", "?q=x&callback=f"].map(typeOf)),
      ["text/html", "text/html", "application/json", "text/javascript"],
      root,
    );
    const preflight = await server.request(`${root}?q=x`, { method: "OPTIONS" });
    assertEquals([preflight.status, preflight.headers.get("access-control-allow-headers")], [204, "*"]);
  }
});
