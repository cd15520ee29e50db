import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { rss, upstreamOf } from "../support/app.ts";
import { callbackNames, jsonValues, SEEDED } from "../support/arbitraries.ts";
import { browserTest } from "../support/browser.ts";
import { hostileFeed } from "../support/hostile-feed.ts";
import { packageFile, servePad, serveSite } from "./site.ts";

const PHOTO_FEED = rss("Café").replace("</item>", '<enclosure url="https://b.example/a_m.jpg"/></item>');

browserTest("a plain script tag on another origin gets a feed, or its error", async (page) => {
  await using upstream = upstreamOf(rss("Café"));
  await using pad = servePad();
  await using site = serveSite(
    `<body><script>function show(feed) { document.body.append(feed.error?.code ?? feed.items[0].title, " "); }</script>
    <script src="${pad.origin}${upstream.path}&callback=show"></script><script src="${pad.origin}/feed?callback=show"></script>`,
  );
  await page.goto(site.origin);
  assertEquals((await page.innerText("body")).trim(), "Café bad_request");
});

browserTest("spliced answers run in Chromium, whatever the payload and the name", async (page) => {
  const samples = (await fc.sample(fc.tuple(callbackNames, jsonValues), { ...SEEDED, numRuns: 150 })).map((
    [name, value],
  ) => [`page.${name}`.slice(0, 128), JSON.stringify(value)]);
  await using upstream = upstreamOf(({ url }) => new Response(samples[url.split("?")[1]][1]));
  await using pad = servePad({ sources: { echo: { url: `${upstream.url}?{i}`, format: "json" } } });
  await using site = serveSite(
    `<script>const got = []; const page = new Proxy((value) => got.push(JSON.stringify(value)), { get: () => page });</script>` +
      samples.map(([name], i) => `<script src="${pad.origin}/sources/echo?i=${i}&callback=${name}"></script>`).join(""),
  );
  const encodings = new Set();
  page.on(
    "response",
    (response) => response.url().includes("/echo") && encodings.add(response.headers()["content-encoding"]),
  );
  await page.goto(site.origin);
  assertEquals([await page.evaluate("got"), [...encodings]], [samples.map(([, json]) => json), ["gzip"]]);
});

const CLIENTS = {
  "jQuery 3": [[["jquery3", "dist/jquery.min.js"]], "(url, param) => $.getJSON(`${url}&${param}=?`)"],
  "jQuery 4": [[["jquery4", "dist/jquery.min.js"]], "(url, param) => $.getJSON(`${url}&${param}=?`)"],
  "jQuery 4, asked for JSONP": [
    [["jquery4", "dist/jquery.min.js"]],
    '(url, jsonp) => $.ajax({ url, jsonp, dataType: "jsonp" })',
  ],
  "YUI": [
    ["yui", "oop", "jsonp"].map((name) => ["yui", `${name}/${name}-min.js`]),
    '(url, param) => new Promise((done) => YUI().use("jsonp", (Y) => Y.jsonp(`${url}&${param}={callback}`, done)))',
  ],
  "fetch-jsonp": [
    [["fetch-jsonp", "build/fetch-jsonp.js"]],
    "(url, jsonpCallback) => fetchJsonp(url, { jsonpCallback }).then((answer) => answer.json())",
  ],
};

for (const [client, [files, call]] of Object.entries(CLIENTS)) {
  browserTest(`${client} gets its data from every route`, async (page) => {
    await using upstream = upstreamOf(PHOTO_FEED);
    await using pad = servePad({ sources: { flickr: { url: upstream.url, format: "feed" } } });
    await using site = serveSite('<script src="/client.js"></script>', {
      "/client.js": (await Promise.all(files.map((file) => packageFile(...file)))).join(";\n"),
    });
    await page.goto(site.origin);
    const routes = [
      [upstream.path, "callback"],
      [`/v1/api.json?rss_url=${upstream.url}`, "callback"],
      [
        `/uds/Gfeeds?v=1.0&q=${upstream.url}?a=1`,
        "callback",
      ],
      [`/?q=${upstream.url}`, "callback"],
      ["/services/feeds/photos_public.gne?format=json", "jsoncallback"],
    ];
    for (const [path, param] of routes) {
      const data = await page.evaluate(`(${call})("${pad.origin}${path}", "${param}")`);
      assertEquals((data.items ?? data.responseData.feed.entries)[0].title, "Café");
    }
  });
}

browserTest("a page that writes every string of a drop-in route into HTML runs nothing", async (page) => {
  await using site = serveSite("<body>");
  await using upstream = upstreamOf(hostileFeed(site.origin));
  await using pad = servePad();
  await page.goto(site.origin);
  const urls = [
    "/v1/api.json?rss_url=",
    "/api?q=",
    "/uds/Gfeeds?q=",
    "/services/feeds/photos_public.gne?nojsoncallback=1&url=",
  ]
    .map((path) => pad.origin + path + upstream.url);
  const result = await page.evaluate(async (urls) => {
    const markup = (key, text) =>
      /^(content|description)$/.test(key)
        ? text
        : /^(link|url|m|thumbnail|image)$/.test(key)
        ? `<img src='${text}'><a href="${text}"></a>`
        : `<p title="${text}">${text}</p>`;
    let html = "";
    for (const url of urls) {
      JSON.parse(
        await (await fetch(url)).text(),
        (key, value) => (html += typeof value === "string" ? markup(key, value) : "", value),
      );
    }
    document.body.innerHTML = html;
    await Promise.allSettled([...document.images].map((image) => image.decode()));
    const active = [...document.querySelectorAll("body *")].filter((node) =>
      node.matches("script, iframe, svg, [href^=javascript]") ||
      node.getAttributeNames().some((name) => name.startsWith("on"))
    );
    return [self.hacked, active.length, document.images.length > 5];
  }, urls);
  assertEquals(result, [undefined, 0, true]);
});
