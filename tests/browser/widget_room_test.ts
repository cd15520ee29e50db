import { assert, assertEquals } from "@std/assert";
import { fallbackTag } from "../../routes/site/snippet-parts.ts";
import { upstreamOf } from "../support/app.ts";
import { browserTest } from "../support/browser.ts";
import { widgetWidthCases } from "./cases/widget-width.ts";
import { codeBlocks } from "../support/manual.ts";
import { blogOf, csv, eventOf, LAYOUTS } from "./samples.ts";
import { servePad, serveSite } from "./site.ts";
import { feedOf, fired } from "./widget-page.ts";

widgetWidthCases(browserTest);

const WEEKS = [10, 17, 24].map((day) => eventOf("Evening", `2027-01-${day}T18:30:00Z`, `2027-01-${day}T20:00:00Z`));
/** It starts after the page's first frame, whose shift may be from a layout that Chromium never painted. */
const COUNT_SHIFTS = `<script>
  self.shift = 0;
  const observer = new PerformanceObserver((list) => list.getEntries().forEach(({ value }) => shift += value));
  requestAnimationFrame(() => requestAnimationFrame(() => observer.observe({ type: "layout-shift" })));
</script>`;
const twoFrames = (page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

for (const layout of LAYOUTS) {
  browserTest(`${layout} holds its room while the answer is late`, async (page) => {
    await using upstream = upstreamOf("");
    await using pad = servePad({ sources: { events: { url: upstream.url, format: "json" } } });
    await using site = serveSite();
    upstream.answer = { agenda: feedOf(...WEEKS), table: csv(`Name,Price\n${"Mug,8\n".repeat(9)}`) }[layout] ??
      blogOf(pad, 9);
    const input = layout === "agenda" ? 'source="events"' : `url="${upstream.url}"`;
    site.html = `<meta name="viewport" content="width=device-width"><body style="font:16px/1.5 sans-serif">
      <script>
        self.events = [];
        document.addEventListener("load", ({ target }) => target.matches("feed-pad") && events.push("load"), true);
      </script>
      <script src="${pad.origin}/widget.js"></script>
      <h1>Site</h1><feed-pad ${input} layout="${layout}" limit="3"></feed-pad><p>${"More of the page. ".repeat(400)}
      ${COUNT_SHIFTS}`;
    let gate;
    await page.route(/callback=/, async (route) => (await gate.promise, route.continue()));
    for (const [width, height] of [[375, 667], [1280, 800]]) {
      gate = Promise.withResolvers();
      await page.setViewportSize({ width, height });
      await page.goto(site.origin, { waitUntil: "domcontentloaded" });
      await page.getByText("Loading…").waitFor();
      await twoFrames(page);
      assertEquals(await page.locator("[part=item]").count(), 0);
      const held = (await page.locator("feed-pad").boundingBox()).height;
      gate.resolve();
      await fired(page, 1);
      await twoFrames(page);
      const [shift, taken] = [await page.evaluate("shift"), (await page.locator("feed-pad").boundingBox()).height];
      const report = `at ${width} px: a shift of ${shift}, ${held} px held and ${taken} px taken`;
      assert(shift < 0.1 && Math.abs(held - taken) <= taken / 4, report);
    }
  });
}

browserTest("the room is held in the first frame that shows what follows, wherever the parser paused", async (page) => {
  await using pad = servePad();
  await using site = serveSite();
  // The page is written in two parts, with frames between them, and the element's timer never fires.
  await page.goto(site.origin);
  await page.route(/callback=/, () => {});
  const height = await page.evaluate(async (origin) => {
    const frame = () => new Promise(requestAnimationFrame);
    document.open();
    self.setTimeout = () => 0;
    document.write(`<script src="${origin}/widget.js"></script><feed-pad url="a.example" limit="3">`);
    while (!document.querySelector("feed-pad")?.shadowRoot) await frame();
    for (let i = 0; i < 3; i++) await frame();
    document.write("</feed-pad><p>After</p>");
    await frame();
    await frame();
    return document.querySelector("feed-pad").offsetHeight;
  }, pad.origin);
  assert(height > 100, `${height} px`);
});

browserTest("the recipes and the builder's snippets hold their room, and their link stays in view", async (page) => {
  await using pad = servePad();
  await using site = serveSite();
  const recipes = codeBlocks("docs/recipes.md", "html").map((html) => html.match(/<feed-pad url[^]*<\/feed-pad>/)?.[0]);
  // The builder has measured one row of cards.
  const link = fallbackTag({ words: "Our blog", url: "https://blog.example/", height: 310 });
  const snippets = [
    ...recipes.filter(Boolean),
    `<feed-pad url="a.example" layout="cards" limit="3">${link}</feed-pad>`,
  ];
  const answerTo = (query: URLSearchParams) => {
    const count = Number(query.get("limit") ?? (query.has("per_feed") ? query.getAll("url").length : 3));
    const attachments = query.has("has") ? [{ url: `${pad.origin}/a.mp3`, mime_type: "audio/mpeg" }] : [];
    const feed = JSON.parse(
      blogOf(pad, count, { summary: "The kiln took nine hours to reach its heat. ".repeat(5), attachments }),
    );
    if (/^webcal/.test(query.get("url"))) {
      return { items: WEEKS.map((event, i) => ({ ...feed.items[i], ...event })), _total: 99 };
    }
    if (!/spreadsheets|\.csv/.test(query.get("url"))) return { ...feed, _total: 99 };
    const items = feed.items.map(({ id }) => ({ id, title: "Soup", _fields: { Dish: "Soup", Price: "4.50" } }));
    return { items, _columns: ["Dish", "Price"], _total: 99 };
  };
  let gate;
  await page.route(/callback=/, async (route) => {
    const query = new URL(route.request().url()).searchParams;
    await gate.promise;
    await route.fulfill({
      contentType: "text/javascript",
      body: `${query.get("callback")}(${JSON.stringify(answerTo(query))})`,
    });
  });
  const shifted = [];
  for (const [width, height] of [[375, 667], [1280, 800]]) {
    await page.setViewportSize({ width, height });
    for (const snippet of snippets) {
      gate = Promise.withResolvers();
      site.html =
        `<meta name="viewport" content="width=device-width"><body style="font:16px/1.5 sans-serif;max-width:60em">
        <script src="${pad.origin}/widget.js"></script><h1>Site</h1>${snippet}<p>${"More of the page. ".repeat(400)}
        ${COUNT_SHIFTS}`;
      await page.goto(site.origin, { waitUntil: "domcontentloaded" });
      await page.locator("feed-pad a").click({ trial: true });
      await twoFrames(page);
      gate.resolve();
      await page.locator("[part=item]").first().waitFor();
      await twoFrames(page);
      const shift = await page.evaluate("shift");
      if (shift >= 0.1) shifted.push(`${shift} at ${width} px: ${snippet}`);
    }
  }
  assertEquals(shifted, []);
});
