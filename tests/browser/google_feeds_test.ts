// /jsapi and Google's controls.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { Hono } from "hono";
import { rss, testApp, upstreamOf } from "../support/app.ts";
import { browserTest } from "../support/browser.ts";
import { serve } from "../support/serve.ts";
import { errorsOf, serveSite } from "./site.ts";

const DYNAMIC = "/uds/solutions/dynamicfeed/gfdynamicfeedcontrol";
const MEDIA = "http://search.yahoo.com/mrss/";
const BODIES = {
  a: rss("A1", "A2 &amp; &lt;b", "A3", "A4", "A5"),
  b: rss("B1", "B2").replace("<title>B2</title>", "<description>B2</description>"),
  dated: `<rss xmlns:media="${MEDIA}"><channel><title>Dated</title>
    <item><title>Old</title><pubDate>2024-03-05T12:00:00Z</pubDate><author>Ann</author><description>Words</description>
      <media:thumbnail url="https://b.example/old.jpg"/></item>
    <item><title>New</title><pubDate>2024-03-09T09:00:00Z</pubDate></item></channel></rss>`,
  atom:
    `<feed xmlns="http://www.w3.org/2005/Atom"><entry><title>One</title></entry><entry><title>Two</title></entry></feed>`,
  page: '<html><link rel="alternate" type="application/rss+xml" href="/a">',
  bare: "<html><p>No feed here.",
};

/** A page that has loaded /jsapi from a service mounted under a path, on a stopped clock. `at(name)` is a feed's URL. */
async function openPage(page, { script = "/jsapi", head = "" } = {}) {
  const stack = new AsyncDisposableStack();
  const upstream = stack.use(upstreamOf(({ url }) => {
    const body = BODIES[new URL(url).pathname.slice(1)];
    return new Response(body, { status: body ? 200 : 404 });
  }));
  const pad = stack.use(serve(new Hono().route("/pad", testApp().app).fetch));
  const site = stack.use(serveSite(
    `${head.replaceAll("PAD", `${pad.origin}/pad`)}<script src="${pad.origin}/pad${script}"></script>
    <script>const at = (name) => "${upstream.origin}/" + name;</script><div id="box">Loading</div>`,
  ));
  const errors = errorsOf(page);
  await page.clock.install({ time: "2024-03-09T11:59:00Z" });
  await page.goto(site.origin);
  await page.clock.pauseAt("2024-03-09T12:00:00Z");
  const paths = () => pad.requests.map(({ url }) => url.pathname);
  return Object.assign(stack, { upstream, errors, paths });
}

const DYNAMIC_HEAD = {
  head: `<link rel="stylesheet" href="PAD${DYNAMIC}.css"><script src="PAD${DYNAMIC}.js"></script>`,
};
const shown = (page, selector) => page.locator(`${selector}:visible`).allInnerTexts();

browserTest("Feed gives JSON, XML or both, and a page that uses no control loads none", async (page) => {
  await using pad = await openPage(page, { head: "<script>var google = { maps: 1 };</script>" });
  const results = await page.evaluate(async (MEDIA) => {
    const { Feed, getElementsByTagNameNS } = google.feeds;
    const load = (name, format, count) => {
      const feed = new Feed(at(name));
      feed.setResultFormat(format);
      feed.includeHistoricalEntries();
      if (count) feed.setNumEntries(count);
      return new Promise((resolve) => feed.load(resolve));
    };
    const [json, xml, mixed, atom, failed] = await Promise.all([
      load("a", "rss", 5),
      load("a", Feed.XML_FORMAT),
      load("dated", Feed.MIXED_FORMAT),
      load("atom", Feed.MIXED_FORMAT),
      load("gone", Feed.MIXED_FORMAT),
    ]);
    return {
      maps: google.maps,
      json: [json.error, json.status.code, json.feed.entries.length, json.xmlDocument],
      xml: [xml.feed, xml.xmlDocument.getElementsByTagName("item").length],
      mixed: mixed.feed.entries.map(({ xmlNode }) =>
        getElementsByTagNameNS(xmlNode, MEDIA, "thumbnail").map((node) => node.getAttribute("url"))
      ),
      atom: atom.feed.entries.map(({ title, xmlNode }) => [title, xmlNode.querySelector("title").textContent]),
      failed: [failed.error.code, failed.feed, failed.xmlDocument],
    };
  }, MEDIA);
  assertEquals(results, {
    maps: 1,
    json: [undefined, 200, 5, undefined],
    xml: [undefined, 4],
    mixed: [["https://b.example/old.jpg"], []],
    atom: [["One", "One"], ["Two", "Two"]],
    failed: [400, { entries: [] }, null],
  });
  assertEquals([[...new Set(pad.paths())], pad.errors], [["/pad/jsapi", "/pad/ajax/services/feed/load"], []]);
});

browserTest("callbacks come once the page is parsed, also by a dotted name in autoload", async (page) => {
  await using pad = await openPage(page, {
    script:
      `/jsapi?hl=de&autoload={'modules':[{'name':'feeds','version':'1','nocss':true,'callback':'app.feeds.start'}]}`,
    head: "<script>var app = { feeds: { start() { this.found = box.id; new google.feeds.FeedControl(); } } };</script>",
  });
  await page.evaluate(`google.load("feeds", "1", { callback: () => app.loaded = true });
    google.setOnLoadCallback(() => app.ready = true); app.wasEarly = "loaded" in app || "ready" in app`);
  await page.clock.runFor(10);
  assertEquals(await page.evaluate("[app.feeds.found, app.loaded, app.ready, app.wasEarly]"), [
    "box",
    true,
    true,
    false,
  ]);
  assertEquals([await page.locator("link[rel=stylesheet]").count(), pad.errors], [0, []]);
});

browserTest("lookupFeed finds a page's feed, and findFeeds calls back with an error", async (page) => {
  await using pad = await openPage(page, { script: "/uds/api?file=uds.js&v=1.0" });
  const [found, none, gone, search] = await page.evaluate(`Promise.all([
    ...["page", "bare", "gone"].map((name) => new Promise((done) => google.feeds.lookupFeed(at(name), done))),
    new Promise((done) => google.feeds.findFeeds("kilns", done)),
  ])`);
  const { origin } = pad.upstream;
  assertEquals(found, { query: `${origin}/page`, url: `${origin}/a`, status: { code: 200 } });
  assertEquals([none.url, none.error, gone.url, gone.error.code, search.entries], [null, undefined, null, 400, []]);
  assertMatch(search.error.message, /not offered/);
});

browserTest("FeedControl draws each feed under its label, and a failed one as an empty list", async (page) => {
  await using pad = await openPage(page, { head: "<style>.gf-author { display: none }</style>" });
  await page.evaluate(`const control = new google.feeds.FeedControl();
    control.addFeed(at("a"), "<i>First</i>", { numEntries: 2 });
    control.addFeed(at("gone"), "Gone");
    control.addFeed(at("dated"));
    control.setLinkTarget(google.feeds.LINK_TARGET_TOP);
    control.draw(box);
    google.feeds.getBranding(box);`);
  await page.waitForFunction(`document.querySelectorAll(".gf-result").length == 4 && document.styleSheets.length == 2`);
  const lists = await page.locator("#box > .gfc-control > .gfc-resultsbox-visible > .gfc-resultsRoot").evaluateAll(
    (roots) =>
      roots.map((root) => [
        root.querySelector(".gfc-resultsHeader > .gfc-title").innerHTML,
        ...[...root.querySelectorAll(".gfc-results > .gfc-result > .gf-result > .gf-title > a.gf-title[target=_top]")]
          .map((link) => link.textContent),
      ]),
  );
  assertEquals(lists, [["<i>First</i>", "A1", "A2 & <b"], ["Gone"], ["", "Old", "New"]]);
  assertEquals(await shown(page, ".gf-relativePublishedDate"), ["Mar 5, 2024", "3 hours ago"]);
  assertEquals([await shown(page, ".gf-snippet"), await page.locator(".gf-author").nth(2).textContent()], [
    ["Words"],
    "Ann",
  ]);
  assertEquals(await shown(page, ".gf-author"), [], "the page's own rules win");
  assertEquals([await page.locator("#box > div.gf-branding:empty").count(), pad.errors], [1, []]);
}, { locale: "en-US", timezoneId: "UTC" });

browserTest("FeedControl's tabs are there at once, and switch by click and by arrow key", async (page) => {
  await using pad = await openPage(page);
  await page.evaluate(`const control = new google.feeds.FeedControl(), heard = [];
    control.addFeed(at("a"), "First");
    control.addFeed(at("b"), "Second");
    control.setNumEntries(1);
    control.draw(box, { drawMode: google.feeds.FeedControl.DRAW_MODE_TABBED });
    for (const tab of document.querySelectorAll(".gfc-tabsArea > .gfc-tabHeader")) {
      tab.addEventListener("click", () => heard.push(document.querySelector(".gfc-tabhActive").innerHTML));
    }
    self.heard = heard;`);
  await page.waitForFunction(`document.querySelectorAll(".gf-result").length == 2`);
  const state = async () => [
    ...await shown(page, ".gfc-tabhActive[aria-selected=true]"),
    ...await shown(page, "a.gf-title[target=_self]"),
    await page.textContent(".gfc-tabhInactive"),
    await page.textContent(".gfc-tabData.gfc-tabdInactive a"),
  ];
  assertEquals(await state(), ["First", "A1", "Second", "B1"]);
  await page.getByRole("tab", { name: "Second" }).click();
  assertEquals(await state(), ["Second", "B1", "First", "A1"]);
  await page.keyboard.press("ArrowRight");
  assertEquals(await state(), ["First", "A1", "Second", "B1"]);
  assertEquals([await page.evaluate("heard"), pad.errors], [["Second", "First"], []]);
});

browserTest("the dynamic control moves through entries and feeds, and rests under the pointer", async (page) => {
  await using pad = await openPage(page, DYNAMIC_HEAD);
  await page.evaluate(
    `new GFdynamicFeedControl([{ url: at("a"), title: "Mine" }, at("gone"), at("b")], "box", { numResults: 3 })`,
  );
  await page.waitForFunction(`!Object.keys(self).some((name) => /^feedpad\\d/.test(name))`);
  const state = async () =>
    (await shown(page, ":is(.gfg-title, .gfg-entry > .gf-result a[target=_blank], .gfg-listentry-highlight)")).join();
  assertEquals(await shown(page, ".gfg-root > .gfg-list > .gfg-listentry-even > a"), ["A1", "A3"]);
  const states = [await state()];
  for (const ms of [4999, 1, 5000, 5000, 5000, 5000]) states.push(await page.clock.runFor(ms).then(state));
  assertEquals(states, [
    "Mine,A1,A1",
    "Mine,A1,A1",
    "Mine,A2 & <b,A2 & <b",
    "Mine,A3,A3",
    "Blog,B1,B1",
    "Blog,B2,B2",
    "Mine,A1,A1",
  ]);

  await page.hover(".gfg-listentry:last-child");
  await page.clock.runFor(10_000);
  assertEquals(await state(), "Mine,A3,A3");
  await page.mouse.move(5, 600);
  await page.clock.runFor(5000);
  assertEquals(await state(), "Blog,B1,B1");

  await page.locator(".gfg-listentry a").first().focus();
  await page.keyboard.press("Tab");
  await page.clock.runFor(10_000);
  assertEquals([await state(), pad.errors], ["Blog,B2,B2", []]);
});

browserTest("the dynamic control, stacked, horizontal and failing", async (page) => {
  await using pad = await openPage(page, DYNAMIC_HEAD);
  const draw = async (feeds: string, options: object) => {
    await page.evaluate(`void new GFdynamicFeedControl(${feeds}, box, ${JSON.stringify(options)})`);
    await page.waitForFunction(`!Object.keys(self).some((name) => /^feedpad\\d/.test(name))`);
  };
  await draw('[at("dated"), at("b")]', {
    stacked: true,
    title: "News",
    sortByDate: true,
    displayTime: 100,
    pauseOnHover: false,
  });
  assertEquals(await shown(page, ".gfg-root > :not(.gfg-entry)"), ["News", "Dated", "New\nOld", "Blog", "B1\nB2"]);
  assertEquals(await shown(page, ".gfg-subtitle"), ["Dated", "Blog"]);
  await page.hover(".gfg-title");
  await page.clock.runFor(200);
  assertEquals(await shown(page, ".gfg-entry a"), ["B1"]);

  await draw('at("dated")', { horizontal: true, linkTarget: "_top" });
  assertEquals(await shown(page, "#box > .gfg-horizontal-container > .gfg-horizontal-root"), ["Old"]);
  assertEquals([await page.locator(".gfg-list").count(), await page.getAttribute("#box a", "target")], [0, "_top"]);

  await draw('at("gone")', {});
  assertMatch(await page.innerText(".gfg-entry"), /404/);
  await page.evaluate('void new GFdynamicFeedControl(at("a"), "nowhere")');
  assert(pad.errors.length === 1 && pad.errors[0].includes('"nowhere"'), pad.errors.join());
});
