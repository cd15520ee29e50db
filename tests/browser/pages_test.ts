import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { Hono } from "hono";
import { rss, testApp, upstreamOf } from "../support/app.ts";
import { browserTest } from "../support/browser.ts";
import { HOSTILE_TITLE, hostileFeed } from "../support/hostile-feed.ts";
import { serve } from "../support/serve.ts";
import { assertAccessible } from "./accessibility.ts";
import { errorsOf, packageFile, servePad, serveSite } from "./site.ts";

/** A test of the app mounted under /pad. It fails on a console error or a request to anywhere else. */
function pageTest(name: string, path: string, run, contextOptions = {}) {
  browserTest(name, async (page) => {
    await using server = serve(new Hono().route("/pad", testApp().app).fetch);
    const errors = errorsOf(page);
    page.on("request", (request) => request.url().startsWith(`${server.origin}/pad`) || errors.push(request.url()));
    await page.goto(`${server.origin}/pad${path}`);
    await run(page);
    assertEquals(errors, []);
  }, contextOptions);
}

async function submit(page, label: string, text: string) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

const picturesLoad = (page, selector: string) =>
  page.locator(selector).evaluateAll((images) => Promise.all(images.map((image) => image.decode())));

pageTest("the playground opens on a sample, and follows the address, limit and layout", "", async (page) => {
  await page.getByRole("link", { name: "Lighthouse gets its old lens back" }).waitFor();
  await picturesLoad(page, "[part=image]");
  assertEquals([JSON.parse(await page.textContent("#json")).items.length, await page.isVisible("#sample")], [4, true]);
  await assertAccessible(page);
  await page.getByLabel("Gallery").check();
  await page.locator("[part=item] button").nth(15).waitFor();
  await page.getByLabel("List").check();

  await using upstream = upstreamOf(({ url }) =>
    new Response(
      url.endsWith(".xml") ? rss("A", "B", "C") : '<link rel="alternate" type="application/rss+xml" href="feed.xml">',
    )
  );
  await submit(page, "Limit", "2");
  await submit(page, "Feed or site address", upstream.origin);
  await page.getByRole("link", { name: "B", exact: true }).waitFor();
  assertEquals([await page.locator("[part=item]").count(), await page.isVisible("#sample")], [2, false]);
  await page.getByRole("button", { name: "Copy" }).click();
  assertStringIncludes(
    await page.evaluate("navigator.clipboard.readText()"),
    `<feed-pad url="${upstream.origin}" limit="2">`,
  );

  await submit(page, "Feed or site address", "nonsense");
  await page.getByRole("status").getByText("is not a web address").waitFor();
  await assertAccessible(page);
}, { permissions: ["clipboard-read", "clipboard-write"] });

browserTest(
  "each of the playground's snippets shows the feed on another origin, and a hostile one runs nothing",
  async (page) => {
    await using pad = servePad();
    await using site = serveSite();
    await using upstream = upstreamOf(hostileFeed(site.origin));
    const jquery = await packageFile("jquery3", "dist/jquery.min.js");
    await page.route(
      "https://code.jquery.com/**",
      (route) => route.fulfill({ contentType: "text/javascript", body: jquery }),
    );
    for (
      const [address, title] of [["", "Lighthouse gets its old lens back"], [
        `${upstream.url}?a="</script>&copy='`,
        HOSTILE_TITLE,
      ]]
    ) {
      await page.goto(pad.origin);
      await submit(page, "Feed or site address", address);
      await page.locator("[part=title]").getByText(title).first().waitFor();
      assertEquals(await page.evaluate("self.hacked"), undefined);
      const snippets = [];
      for (const kind of ["Script tag", "fetch", "jQuery", "Widget"]) {
        await page.getByRole("radio", { name: kind }).check();
        snippets.push(await page.textContent("[data-snippet]:visible"));
      }
      assertEquals(new Set(snippets).size, 4);
      for (site.html of snippets) {
        await page.goto(site.origin);
        await page.locator("li").getByText(title).first().waitFor();
        assertEquals(await page.evaluate("self.hacked"), undefined);
      }
    }
    assertEquals(upstream.requests.length, 1);
  },
);

browserTest("the pages work under route() and mount(), with and without the last slash", async (page) => {
  const { app } = testApp();
  await using server = serve(new Hono().route("/routed/deep", app).mount("/mounted", app.fetch).fetch);
  for (const path of ["/routed/deep", "/routed/deep/", "/mounted", "/mounted/"]) {
    await page.goto(server.origin + path, { waitUntil: "commit" });
    await page.waitForSelector("[part=image]");
    await picturesLoad(page, "[part=image]");
    await page.getByRole("link", { name: "Photos" }).click();
    await page.waitForSelector("#photos img");
    await picturesLoad(page, "#photos img");
    assertEquals(page.url(), `${server.origin}${path.replace(/\/$/, "")}/demos/photos`);
  }
});

pageTest("the geocoder shows one match, several and none", "/demos/geocoder", async (page) => {
  await submit(page, "Place", "LA");
  await page.getByText("1 match for").waitFor();
  assertEquals(await page.locator("td").allTextContents(), ["Los Angeles, California, US", "34.05217", "-118.24346"]);
  await submit(page, "Place", "springfield");
  await page.getByRole("status").getByText("3 matches").waitFor();
  await assertAccessible(page);
  await submit(page, "Place", "<script>");
  await page.getByText("No matches for “<script>”").waitFor();
  assert(!await page.isVisible("table") && (await page.textContent("pre")).includes("await jsonp"));
});

pageTest("the photo demo shows a loading indicator, 16 thumbnails and a lightbox", "/demos/photos", async (page) => {
  const gate = Promise.withResolvers();
  await page.route("**/photos.json*", async (route) => (await gate.promise, route.continue()));
  await page.reload({ waitUntil: "commit" });
  await page.getByRole("status").getByText("Loading photos").waitFor();
  gate.resolve();
  await page.getByRole("button", { name: "A fair wind" }).click();
  assertEquals([await page.locator("#photos img").count(), await page.textContent("#status")], [16, ""]);
  await page.keyboard.press("ArrowRight");
  assertEquals(await page.textContent("#caption"), "The beam at midnight (3 of 16)");
  await assertAccessible(page);
  await page.keyboard.press("Escape");
  assert(!await page.isVisible("dialog"));
  await assertAccessible(page);
});

for (const javaScriptEnabled of [true, false]) {
  pageTest(
    `the news search works with JavaScript ${javaScriptEnabled ? "on, without a reload" : "off"}`,
    "/demos/news",
    async (page) => {
      let loads = 0;
      page.on("load", () => loads++);
      await submit(page, "Search the news", "energy");
      await page.getByText("3 results for “energy”").waitFor();
      assertEquals((await page.locator("#results li > *").allTextContents()).slice(0, 2), [
        "Wind farm covers the town for a whole week",
        "Jun 17, 2026",
      ]);
      await submit(page, "Search the news", '"><script>top.hacked=1</script>');
      await page.getByText('No results for “"><script>top.hacked=1</script>”').waitFor();
      await page.waitForLoadState();
      assertEquals([loads > 0, await page.isVisible("#styles")], [!javaScriptEnabled, javaScriptEnabled]);
    },
    { javaScriptEnabled },
  );
}

pageTest(
  "each checkbox of the news demo loads a stylesheet and takes it away",
  "/demos/news?q=harbour",
  async (page) => {
    const look =
      "['border', 'background', 'color'].map((name) => getComputedStyle(document.querySelector('#results li'))[name]).join()";
    const plain = await page.evaluate(look);
    for (const name of ["border", "background", "text"]) {
      await page.getByLabel(name, { exact: true }).check();
      for (let tries = 0; await page.evaluate(look) === plain; tries++) assert(tries < 2000, name);
      assertStringIncludes(await page.getAttribute("link:has(+ #page-script)", "href"), name);
      await assertAccessible(page);
      await page.getByLabel(name, { exact: true }).uncheck();
      assertEquals(await page.evaluate(look), plain);
    }
  },
);

browserTest("the demos use the operator's sources where there are any, and show their errors", async (page) => {
  const answers = {
    "/geo": JSON.stringify({
      results: [{ name: "Oslo", admin1: "Oslo", country: "Norway", latitude: 59.91, longitude: 10.75 }],
    }),
    "/photos": 'f({"items":[{"title":"A \\"B\\"","media":{"m":"https://b.example/a.jpg"}}]})',
    "/news": rss("From upstream"),
  };
  await using upstream = upstreamOf(({ url }) =>
    new Response(answers[new URL(url).pathname], { status: url.includes("broken") ? 500 : 200 })
  );
  const source = (path: string, format: string) => ({ url: upstream.origin + path, format });
  await using pad = servePad({
    sources: {
      geocode: source("/geo?name={town}", "json"),
      photos: source("/photos", "jsonp"),
      news: source("/news?s={terms}", "feed"),
    },
  });
  await page.goto(`${pad.origin}/demos/geocoder`);
  await submit(page, "Place", "Oslo");
  await page.getByRole("cell", { name: "Oslo, Norway" }).waitFor();
  await page.goto(`${pad.origin}/demos/photos`);
  await page.getByRole("button", { name: 'A "B"' }).waitFor();
  await page.goto(`${pad.origin}/demos/news?q=tides`);
  assertEquals([await page.textContent("#results a"), await page.textContent(".badge")], [
    "From upstream",
    "Source: news",
  ]);
  await submit(page, "Search the news", "broken");
  await page.getByText("answered HTTP 500").waitFor();
  await page.reload();
  assertStringIncludes(await page.textContent("#status"), "answered HTTP 500");
  assertEquals(upstream.requests.map(({ url }) => url.search), ["?name=Oslo", "", "?s=tides", "?s=broken"]);
});
