// jquery-rss and vanilla-rss as they are on npm, and what a hostile feed can do to clients that build HTML from strings.
import { assertEquals } from "@std/assert";
import { rss, upstreamOf } from "../support/app.ts";
import { browserTest } from "../support/browser.ts";
import { hostileFeed } from "../support/hostile-feed.ts";
import { errorsOf, packageFile, servePad, serveSite } from "./site.ts";

const DYNAMIC_CONTROL = "/uds/solutions/dynamicfeed/gfdynamicfeedcontrol.js";
const PLUGINS = {
  "jquery-rss": [
    [["jquery3", "dist/jquery.min.js"], ["jquery-rss", "dist/jquery.rss.min.js"]],
    '(urls, options) => new Promise((success, error) => $("#box").empty().rss(urls, { ...options, success, error }))',
  ],
  "vanilla-rss": [
    [["vanilla-rss", "dist/rss.global.min.js"]],
    "(urls, options) => (box.replaceChildren(), new RSS(box, urls, options).render())",
  ],
};

/** Items that are harmless until a plugin fills its template with them. */
const TEMPLATE_ATTACKS = JSON.stringify({
  version: "https://jsonfeed.org/version/1.1",
  items: [
    { title: "{body}", content_html: '<abbr title=" onmouseover=top.hacked=1 ">a</abbr>' },
    { url: "https://b.example/?{body}", content_html: '<abbr title=" onmouseover=top.hacked=1 ">a</abbr>' },
    { title: "$` onmouseover=top.hacked=1 ", content_html: "" },
    { content_html: '<abbr title="$\' onmouseover=top.hacked=1 ">a</abbr>' },
    { authors: [{ name: "' onmouseover='top.hacked=1" }], content_html: "" },
  ],
});

/** What could run, or has, once the page's pictures have loaded or failed. */
const activeParts = (page) =>
  page.evaluate(async () => {
    await Promise.allSettled([...document.images].map((image) => image.decode()));
    const active = [...document.querySelectorAll("#box *")].filter((node) =>
      node.matches("script, iframe, svg, [href^=javascript]") ||
      node.getAttributeNames().some((name) => name.startsWith("on") && node.getAttribute(name))
    );
    return [...active.map((node) => node.outerHTML), ...self.hacked ? ["hacked"] : []];
  });

for (const [name, [files, render]] of Object.entries(PLUGINS)) {
  browserTest(`${name} shows its feeds with only the host changed, and runs nothing of a hostile one`, async (page) => {
    await using site = serveSite('<script src="/plugin.js"></script><div id="box"></div>', {
      "/plugin.js": (await Promise.all(files.map((file) => packageFile(...file)))).join(";\n"),
    });
    const bodies = {
      a: rss("Café", "B", "C"),
      b: rss("D"),
      hostile: hostileFeed(site.origin),
      attacks: TEMPLATE_ATTACKS,
    };
    await using upstream = upstreamOf(({ url }) => new Response(bodies[url.split("?")[1]]));
    await using pad = servePad();
    const errors = errorsOf(page);
    await page.goto(site.origin);
    const show = (feeds: string[], options: object) =>
      page.evaluate(
        `(${render})(...${
          JSON.stringify([feeds.map((feed) => `${upstream.url}?${feed}`), { host: pad.host, ssl: false, ...options }])
        })`,
      );

    await show(["a", "b"], { limit: 2, order: "-title" });
    assertEquals([await page.locator("#box li a").allInnerTexts(), errors], [["[@] D", "[@] Café", "[@] B"], []]);
    assertEquals(await show(["none"], {}).catch(() => "failed"), "failed");

    const entryTemplate =
      `<li title="{title}"><a href="{url}" title='{author}'>{shortBody}</a>{body}<hr class="end"></li>`;
    await show(["hostile", "attacks"], { limit: 9, entryTemplate });
    assertEquals([await activeParts(page), await page.locator("#box > ul > li").count()], [[], 7]);
  });
}

browserTest("a hostile feed runs nothing in Google's controls or XML, nor through Flickr's author", async (page) => {
  await using pad = servePad();
  await using site = serveSite(
    `<script src="${pad.origin}/jsapi"></script><script src="${pad.origin}${DYNAMIC_CONTROL}"></script><div id="box"></div>`,
  );
  const run = "&lt;img src=x onerror=top.hacked=1&gt;";
  const atom = `<feed xmlns="http://www.w3.org/2005/Atom" xml:lang='"${run}'><title>&lt;/title&gt;${run}</title><entry>
    <title>]]&gt;${run}</title><author><name>x onerror=top.hacked=1 </name></author><category term='"${run}'/>
    <summary type="html">&lt;p&gt;a&lt;/p&gt;${run}</summary><content>${run}</content>
    <link rel="enclosure" href="${site.origin}/a.png" type='image/"${run}' title='"${run}'/></entry></feed>`;
  await using upstream = upstreamOf(({ url }) => new Response(url.endsWith("atom") ? atom : hostileFeed(site.origin)));
  await page.goto(site.origin);
  const fromXml = await page.evaluate(async ([padOrigin, urls]) => {
    const add = (html) => Object.assign(box.appendChild(document.createElement("div")), { innerHTML: html });
    const control = new google.feeds.FeedControl();
    const elements = [];
    for (const url of urls) {
      control.addFeed(url);
      const { xmlString } = (await (await fetch(`${padOrigin}/uds/Gfeeds?output=xml&q=${url}`)).json()).responseData;
      elements.push(...add(xmlString).querySelectorAll("img, p, a"));
      // A page may also write what it reads from the document.
      for (const node of new DOMParser().parseFromString(xmlString, "text/xml").querySelectorAll("*")) {
        if (!node.firstElementChild) add(node.textContent);
        for (const { value } of node.attributes) add(`<b title="${value}" lang='${value}'>${value}</b>`);
      }
      const { items } = await (await fetch(`${padOrigin}/services/feeds/photos_public.gne?nojsoncallback=1&url=${url}`))
        .json();
      for (const { author } of items) add(`<img src="x" alt="${author}">${author}`);
    }
    control.draw(add(""));
    new GFdynamicFeedControl(urls, add(""), { stacked: true });
    return elements.length;
  }, [pad.origin, [upstream.url, `${upstream.url}?atom`]]);
  await page.waitForFunction(`document.querySelectorAll(".gfc-result, .gfg-listentry").length == 6`);
  assertEquals([fromXml, await activeParts(page)], [0, []]);
});
