import { assert, assertEquals, assertMatch } from "@std/assert";
import { upstreamOf } from "../support/app.ts";
import { browserTest } from "../support/browser.ts";
import { until } from "../support/until.ts";
import { assertNoViolation } from "./accessibility.ts";
import { csv } from "./samples.ts";
import { servePad, serveSite } from "./site.ts";
import { change, open, pageWith, texts } from "./widget-page.ts";

const PRICES = `Article;Description;Price
Schlosserhammer mit Stiel;Forged head on a handle of ash, for the workshop;1.234,50 €
Werkbank;Ask ann@shop.example;12 345 678,90 €`;

/** Runs `check` on the widget, and then on /embed. */
async function onBoth(page, sheet: string, check) {
  await using upstream = upstreamOf(csv(sheet));
  await using pad = servePad();
  await using site = serveSite();
  await open(page, site, pageWith(pad, `url="${upstream.url}"`).replace("<main>", "<main><h1>A</h1>"));
  await check();
  await page.goto(`${pad.origin}/embed?url=${upstream.url}`);
  await check();
}

const scrolling = (page) =>
  page.locator("[part=list]").evaluate((node) => ({
    isCut: node.scrollWidth > node.clientWidth,
    hasShadow: getComputedStyle(node).boxShadow !== "none",
  }));

browserTest(
  "a price list is whole in a narrow place, as a stack of labelled rows",
  (page) =>
    onBoth(page, PRICES, async () => {
      for (const [width, label] of [[280, '"Price"'], [400, '"Price"'], [560, "none"]]) {
        await page.setViewportSize({ width, height: 640 });
        const price = await page.locator("td").last().evaluate((cell) => {
          const range = new Range();
          range.selectNodeContents(cell);
          const [line, ...others] = range.getClientRects();
          return [getComputedStyle(cell, "::before").content, line.right <= innerWidth, others.length];
        });
        assertEquals([width, price, (await scrolling(page)).isCut], [width, [label, true, 0], false]);
        if (width === 400) await assertNoViolation(page);
      }
    }),
);

browserTest("a table that fits stays a table, and one that scrolls shows it", async (page) => {
  await onBoth(page, "Dish,Price\nLeek and potato soup with bread,£6.50", async () => {
    assertEquals(await page.locator("td").last().evaluate((cell) => getComputedStyle(cell).display), "table-cell");
    assertEquals(await scrolling(page), { isCut: false, hasShadow: false });
  });
  const months = Array.from({ length: 13 }, (_, index) => `Month${index}`);
  await onBoth(page, `${months}\n${months.map(() => "1200.50")}`, async () => {
    await until(async () => (await scrolling(page)).hasShadow);
    for (const key of ["Tab", "ArrowRight"]) await page.keyboard.press(key);
    await until(() => page.locator("[part=list]").evaluate((node) => node.scrollLeft > 0));
  });
}, { viewport: { width: 280, height: 640 } });

browserTest("the shown columns fit a sidebar in each layout", async (page) => {
  await using upstream = upstreamOf(csv(PRICES));
  await using pad = servePad();
  await using site = serveSite();
  const attributes = `url="${upstream.url}" show="Article,Description,Price" fields="shown"`;
  await open(page, site, pageWith(pad, attributes).replace("<main>", "<main><h1>A</h1>"));
  for (const layout of ["cards", "list", "compact"]) {
    await change(page, { layout });
    assertEquals((await texts(page, "[part=field]")).at(-1), "Price12 345 678,90 €");
    assert(await page.evaluate("document.documentElement.scrollWidth <= innerWidth"), layout);
  }
  await assertNoViolation(page);
}, { viewport: { width: 280, height: 640 } });

browserTest("inside a site builder's frame, links open outside it", async (page) => {
  await using upstream = upstreamOf(csv("Name,Link\nBowl,https://shop.example/bowl"));
  await using pad = servePad();
  await using inner = serveSite();
  await using site = serveSite(`<iframe src="${inner.origin}"></iframe>`);
  const template = '<template><a href="{url}">{title}</a><a href="#top">Up</a></template>';
  const cases = [["", "", ["_blank", "_blank"]], ['target="_top"', "", ["_top", "_top"]], ["", template, [
    "_blank",
    "",
  ]]];
  const targetsIn = (frame) => frame.locator("a").evaluateAll((links) => links.map(({ target }) => target));
  for (const [attributes, children, targets] of cases) {
    inner.html = pageWith(pad, `url="${upstream.url}" ${attributes}`, children);
    await page.goto(site.origin);
    await page.frameLocator("iframe").getByText("Bowl", { exact: true }).waitFor();
    assertEquals(await targetsIn(page.frameLocator("iframe")), targets);
  }
  await open(page, inner, pageWith(pad, `url="${upstream.url}"`));
  assertEquals(await targetsIn(page), ["", ""]);
});

browserTest("a sheet's events show their times as typed, and once, to a reader in any zone", async (page) => {
  const day = new Date(Date.now() + 30 * 86_400_000).toISOString().slice(0, 10);
  await using upstream = upstreamOf(csv(`Name,Day,From,To,Room,Fee\nQuiz,${day},23:00,23:45,Hall,£3`));
  await using pad = servePad();
  await using site = serveSite();
  const url = `url="${upstream.url}#date=Day&start=From&end=To&place=Room" lang="en-GB" fields="shown"`;
  await open(page, site, pageWith(pad, `${url} show="Name,Day,From,To,Room,Fee"`));
  assertMatch((await texts(page, "[part=time]"))[0], /^23:00\s?.\s?23:45$/);
  assertEquals([await texts(page, "[part=place]"), await texts(page, "dt")], [["Hall"], ["Fee"]]);
  await open(page, site, pageWith(pad, url, "<template><p>{_event.start|time}</p></template>"));
  assertEquals(await texts(page, "feed-pad > p"), ["23:00"]);
}, { timezoneId: "Asia/Tokyo" });
