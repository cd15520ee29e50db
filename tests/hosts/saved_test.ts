// Saved widgets on every host. The suite knows nothing but the hosts' addresses.
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { sleep } from "../../lib/util/timing.ts";
import { feedPath, hang, rss, upstreamOf } from "../support/app.ts";
import { eachHost } from "../support/each-host.ts";
import { AS_OWNER, bootOf, clientAt, KEY } from "../support/owner.ts";

const TOKEN = "tok-PLANTED-1234567";
const moved = (location: string) => new Response(null, { status: 302, headers: { location } });

/** It answers by the last part of the path, and repeats the request's address wherever a publisher might. */
function publisher(request: Request) {
  const url = new URL(request.url);
  const self = url.href.replaceAll("&", "&amp;");
  const answers = {
    "blog.xml": () => new Response(rss("Ant", "Bee", "Cat", "Advert", "Dog")),
    "echo.xml": () =>
      new Response(`<rss xmlns:atom="http://www.w3.org/2005/Atom"><channel><title>Echo</title><link>${self}</link>
        <atom:link rel="self" href="${self}"/><description>From ${self}</description>
        <item><title>Relative</title><link>event/1</link><pubDate>Tue, 05 Mar 2024 09:30:00 GMT</pubDate>
          <description>&lt;a href="#top"&gt;Top&lt;/a&gt; &lt;img src="a.png"&gt;</description></item>
        <item><title>Own</title><guid>${self}#2</guid><enclosure url="?file=2" type="audio/mpeg"/></item>
        </channel></rss>`),
    "moved.xml": () => moved(`echo.xml${url.search}`),
    "lost.xml": () => moved(`dead.xml${url.search}`),
    "page": () => new Response(`<html><link rel="alternate" type="application/rss+xml" href="echo.xml${url.search}">`),
    "text.xml": () => new Response(`No feed at ${url.href}`),
    "slow.xml": () => hang(request),
    "bare.xml": () => new Response("<rss><channel><item><title>A</title><link>/post</link></item></channel></rss>"),
    "post": () =>
      new Response('<html><head><meta property="og:image" content="/kiln.jpg">', {
        headers: { "content-type": "text/html" },
      }),
    "api": () => Response.json({ days: [{ name: url.searchParams.get("city") }] }),
  };
  return answers[url.pathname.split("/").at(-1)]?.() ?? new Response(`Nothing at ${url.href}`, { status: 500 });
}

async function setUp({ start, use, folder }) {
  const [upstream, allowed] = [use(upstreamOf(publisher)), use(upstreamOf(publisher))];
  const blog = `${upstream.origin}/blog.xml`;
  const config = {
    sources: {
      blog: { url: blog, format: "feed" },
      api: { url: `${upstream.origin}/api?city={city}`, format: "json" },
    },
    widgets: { fixed: { attributes: { url: blog, limit: "1" } } },
  };
  const settings = {
    FEEDPAD_OWNER_KEY: KEY,
    FEEDPAD_DATA: join(folder, "data", "widgets"),
    FEEDPAD_ALLOW: allowed.host,
    FEEDPAD_CONFIG: JSON.stringify(config),
  };
  const pad = { upstream, allowed, blog };
  /** Ends the service with SIGKILL, and starts it again on the same data. */
  pad.restart = async (changes = {}) => {
    pad.service = await start({ ...settings, ...changes });
    return Object.assign(pad, clientAt(pad.service.origin));
  };
  return await pad.restart();
}

/** The backup of the host that ran last, which the next restores. */
let backup;

for (const { test } of eachHost(setUp)) {
  test("the owner saves, reads, changes and deletes a widget, and its answers follow", async (pad) => {
    const widget = { attributes: { url: pad.blog, limit: "2" }, template: "<p>{title} \u2028\u{1F600}</p>" };
    const created = await pad.put("news", widget, { "if-none-match": "*" });
    const read = await pad.owner("widgets/news?callback=f");
    assertEquals([created.status, read.body, read.headers.get("cache-control")], [201, widget, "no-store"]);
    assertEquals(read.headers.get("access-control-allow-origin"), null);
    assertEquals(await pad.titles("/w/news.json"), "Ant,Bee");

    const seen = { "if-match": read.headers.get("etag") };
    const changed = { attributes: { url: pad.blog, include: "cat" } };
    const puts = await Promise.all([1, 2, 3].map(() => pad.put("news", changed, seen)));
    assertEquals(puts.map(({ status }) => status).sort(), [200, 412, 412]);
    assertEquals((await pad.put("news", widget, { "if-none-match": "*" })).code, "conflict");
    assertEquals((await pad.owner("widgets/news", "DELETE", undefined, seen)).status, 412);
    assertEquals((await pad.owner("widgets")).body, { widgets: { news: changed } });
    assertEquals(await pad.titles("/w/news.json"), "Cat");

    assertEquals((await pad.owner("widgets/news", "DELETE")).status, 204);
    assertEquals([(await pad.owner("widgets/news")).status, await pad.titles("/w/news.json")], [404, "not_found"]);
    const script = await pad.ask("/w/news.js");
    assertEquals(script.status, 200);
    assertMatch(script.text, /^console\.error\(".*no saved widget.*"\);\n[^\n]*\n$/);
  });

  test("a wrong widget is refused by name, and so is a change to one in the config", async (pad) => {
    const url = pad.blog;
    const wrong = [
      ['"layout"', { attributes: { url, layout: "spiral" } }],
      ['"service"', { attributes: { url, service: "https://other.example/" } }],
      ['"url"', { attributes: { url: Array.from({ length: 51 }, (_, i) => `${url}?${i}`).join(" ") } }],
      ["onclick", { attributes: { url }, template: "<p onclick=go()>" }],
      ["60000 bytes", { attributes: { url }, template: "x".repeat(600_000) }],
    ];
    for (const [named, widget] of wrong) {
      const { status, body } = await pad.put("wrong", widget);
      assertEquals([status, body.error.code], [400, "bad_request"]);
      assertStringIncludes(body.error.message, named);
    }
    assertEquals((await pad.owner("widgets/wrong")).status, 404);
    assertEquals((await pad.put("fixed", { attributes: { url } })).code, "read_only");
    assertEquals((await pad.owner("widgets/fixed", "DELETE")).code, "read_only");
    assertEquals(await pad.titles("/w/fixed.json"), "Ant");
  });

  test("without the key nothing is read or changed, and only allowed hosts and sources are served", async (pad) => {
    const body = JSON.stringify({ attributes: { url: pad.blog } });
    for (const headers of [{}, { authorization: `Bearer ${KEY}x` }]) {
      for (const init of [{}, { method: "PUT", body }, { method: "DELETE" }, { method: "OPTIONS" }]) {
        const answer = await pad.ask(`/owner/widgets/fixed?key=${KEY}&callback=f`, { ...init, headers });
        assertEquals([answer.status, answer.code], [401, "unauthorized"]);
        assert(!answer.whole.includes("access-control"));
      }
      assertEquals((await pad.ask("/owner/status", { headers })).status, 401);
    }
    const preview = await pad.ask(feedPath(pad.blog), { headers: AS_OWNER });
    assertEquals([preview.body.items.length, preview.headers.get("cache-control")], [5, "private, no-store"]);
    assertEquals(await pad.titles(feedPath(pad.blog)), "forbidden_target");
    assertEquals(await pad.titles(feedPath(`${pad.allowed.origin}/blog.xml`, "&limit=1")), "Ant");
    assertEquals(await pad.titles("/sources/blog?limit=1"), "Ant");
  });

  test("a widget is a script, a page, JSON, JSONP, RSS and Atom, and a caller can only page through it", async (pad) => {
    await pad.save("forms", { url: pad.blog, exclude: "advert", limit: "2", layout: "compact" });
    const script = await pad.ask("/w/forms.js");
    const { attributes, feed } = bootOf(script.text);
    assertEquals([attributes, feed.items.length, feed._total], [{ limit: "2", layout: "compact" }, 2, 4]);
    assert(script.text.endsWith((await pad.ask("/widget.js")).text));
    assertMatch(script.headers.get("cache-control"), /^public, max-age=30, stale-while-revalidate=0,/);
    assertEquals(
      (await pad.ask("/w/forms.js", { headers: { "if-none-match": script.headers.get("etag") } })).status,
      304,
    );
    const forms = { "": "text/html", ".json?callback=f": "javascript", ".rss": "rss+xml", ".atom": "atom+xml" };
    for (const [ending, type] of Object.entries(forms)) {
      const { text, headers } = await pad.ask(`/w/forms${ending}`);
      assertStringIncludes(headers.get("content-type"), type);
      assertEquals([text.includes("Bee"), text.includes("Cat")], [true, false]);
    }
    const wider = `url=${pad.allowed.origin}/echo.xml&exclude=&include=advert&sort=title&limit=99&source=api`;
    assertEquals(await pad.titles(`/w/forms.json?${wider}`), "Ant,Bee");
    assertEquals(await pad.titles(`/w/forms.json?offset=2&${wider}`), "Cat,Dog");
  });

  test("a widget may show a source, merge one, and get pictures from pages on any public host", async (pad) => {
    await pad.save("api", { source: "api", params: "city=Oslo", items: "days" }, "<p>{name}</p>");
    const { isSanitised, feed } = bootOf((await pad.ask("/w/api.js?city=Rome&params=city%3DRome")).text);
    assertEquals([isSanitised, feed], [false, { days: [{ name: "Oslo" }] }]);
    await pad.save("mixed", { url: `${pad.upstream.origin}/bare.xml source:blog`, pictures: "pages", limit: "1" });
    let item;
    for (let tries = 0; !item?.image && tries < 100; tries++) {
      [item] = (await pad.ask("/w/mixed.json")).body.items;
      if (!item.image) await sleep(200);
    }
    assertEquals(item.image, `${pad.upstream.origin}/kiln.jpg`);
  });

  test("a token in an address is in no public answer or header, also when that fails or redirects", async (pad) => {
    const files = ["echo.xml", "moved.xml", "page", "lost.xml", "dead.xml", "text.xml"];
    const inPath = files.map((file) => `${pad.upstream.origin}/${TOKEN}/${file}`);
    const inQuery = files.map((file) => `${pad.upstream.origin}/${file}?a=1&u=${TOKEN}`);
    const addresses = [...inPath, ...inQuery];
    for (const [i, url] of [...addresses, addresses.join(" ")].entries()) {
      await pad.save("secret", { url, more: "", limit: "50" });
      assertEquals((await pad.titles("/w/secret.json")).includes("Relative"), i % files.length < 3, url);
      for (const ending of ["", ".js", ".js?callback=f", ".json", ".json?offset=1", ".rss", ".atom", "/health"]) {
        const { whole } = await pad.ask(`/w/secret${ending}`);
        assert(!whole.includes("PLANTED"), `${url} shows at ${ending}: ${whole.slice(0, 2000)}`);
      }
    }
    for (const path of ["/", "/health", "/openapi.json"]) assert(!(await pad.ask(path)).whole.includes("PLANTED"));
  });

  test("the status has a row for each address, and health is good while none has failed for a day", async (pad) => {
    const urls = ["echo.xml", "dead.xml"].map((file) => `${pad.upstream.origin}/status/${file}`);
    await pad.save("watched", { url: urls.join(" ") });
    assertEquals((await pad.ask("/w/watched/health")).status, 200);
    assertEquals(pad.upstream.requests.filter(({ url }) => urls.includes(url.href)).length, 2);
    const { widgets: { watched: [good, dead], fixed }, read_only } = (await pad.owner("status")).body;
    assertEquals([good.url, good.last_error, good.newest_item], [urls[0], null, "2024-03-05T09:30:00Z"]);
    assertMatch(good.last_success, /^\d{4}-.*Z$/);
    assertEquals([dead.url, dead.last_success, dead.last_error.code], [urls[1], null, "upstream_error"]);
    assertEquals([fixed.length, read_only], [1, ["fixed"]]);
    assertEquals((await pad.ask("/w/nothing/health")).status, 404);
  });

  test("a widget of 50 addresses is served while some of them are slow or dead", async (pad) => {
    const fileOf = (i: number) => i < 3 ? "slow.xml" : i < 10 ? "dead.xml" : i < 25 ? "moved.xml" : "blog.xml";
    const urls = Array.from({ length: 50 }, (_, i) => `${pad.upstream.origin}/many/${i}/${fileOf(i)}`);
    await pad.save("many", { url: urls.join("\n"), limit: "5" });
    let feed;
    for (let tries = 0; feed?._errors.length !== 10 && tries < 100; tries++) {
      if (tries) await sleep(300);
      feed = bootOf((await pad.ask("/w/many.js")).text).feed;
    }
    assertEquals([feed.items.length, feed._total, feed._errors.length], [5, 15 * 2 + 25 * 5, 10]);
  });

  test("a backup from another host restores here", async (pad) => {
    const largest = { attributes: { url: "https://blog.example/" }, template: "\u20ac".repeat(19_970) };
    await pad.put("constructor", largest);
    const own = (await pad.owner("widgets")).body.widgets;
    const restored = backup ?? own;
    for (const name in own) await pad.owner(`widgets/${name}`, "DELETE");
    for (const [name, widget] of Object.entries(restored)) assertEquals((await pad.put(name, widget)).status, 201);
    backup = (await pad.owner("widgets")).body.widgets;
    assertEquals([backup, backup.constructor], [restored, largest]);
    assertEquals(await pad.titles("/w/forms.json"), "Ant,Bee");
  });

  test("a client that guesses is slowed down, and the key is in no log", async (pad) => {
    const guesses = Array.from({ length: 40 }, (_, i) => ({ headers: { authorization: `Bearer guess-${i}` } }));
    const answers = await Promise.all(guesses.map((init) => pad.ask("/owner/widgets", init)));
    assertEquals(new Set(answers.map(({ status }) => status)), new Set([401, 429]));
    assert(answers.every(({ status, headers }) => status === 401 || headers.get("retry-after") > 0));
    assert(!pad.service.output().includes(KEY));
  });

  test("SIGKILL during a stream of saves loses none that was acknowledged", async (pad) => {
    await pad.restart({ FEEDPAD_KV: "off" });
    const acknowledged = {};
    const enough = Promise.withResolvers();
    const { put } = pad;
    const streams = [0, 1, 2, 3].map(async (stream) => {
      for (let i = 0;; i++) {
        const widget = { attributes: { url: pad.blog }, template: `<p>${i}</p>`.repeat(300) };
        assertEquals((await put(`kept-${stream}-${i}`, widget)).status, 201);
        acknowledged[`kept-${stream}-${i}`] = widget;
        if (Object.keys(acknowledged).length === 40) enough.resolve();
      }
    });
    const ends = Promise.allSettled(streams);
    await Promise.race([enough.promise, Promise.all(streams)]);
    await pad.restart({ FEEDPAD_STORE_MB: "0.001" });
    await ends;
    const { widgets } = (await pad.owner("widgets")).body;
    for (const name in acknowledged) assertEquals(widgets[name], acknowledged[name], name);
    assertEquals(await pad.titles("/w/kept-0-0.json?limit=1"), "Ant");
  });

  test("without a key the instance is open, the config's widgets are served, and /owner says how to save", async (pad) => {
    await pad.restart({ FEEDPAD_OWNER_KEY: "", FEEDPAD_ALLOW: "" });
    assertEquals(await pad.titles(feedPath(pad.blog, "&limit=1")), "Ant");
    assertEquals([await pad.titles("/w/fixed.json"), await pad.titles("/w/kept-0-0.json")], ["Ant", "not_found"]);
    for (const path of ["widgets", "widgets/fixed", "status", "other"]) {
      const { status, body } = await pad.owner(path);
      assertEquals([status, body.error.message.includes("FEEDPAD_OWNER_KEY")], [404, true]);
    }
  });
}
