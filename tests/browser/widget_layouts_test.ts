import { assert, assertEquals, assertMatch } from "@std/assert";
import { upstreamOf } from "../support/app.ts";
import { browserTest } from "../support/browser.ts";
import { assertNoViolation } from "./accessibility.ts";
import { until } from "./cases/support.ts";
import { blogOf, csv, EVENTS, LAYOUTS, plain } from "./samples.ts";
import { servePad, serveSite } from "./site.ts";
import { change, feedOf, hasFocus, open, pageWith, texts } from "./widget-page.ts";

const SHEET =
  'Name,Price,Notes,Link\nBowl,"€1,200.50",Stoneware with a speckled oat glaze,https://shop.example/bowl\n' +
  "Mug,8,,\nVase,on request,2 sizes,";

const isInView = (link) =>
  link.evaluate((node) => {
    const { left, right } = node.getBoundingClientRect();
    return left >= 0 && right <= innerWidth;
  });

for (const layout of LAYOUTS) {
  browserTest(`${layout} passes axe-core and works by keyboard, in the widget and on /embed`, async (page) => {
    await using pad = servePad();
    await using upstream = upstreamOf(blogOf(pad, 6));
    await using site = serveSite();
    const html = pageWith(pad, `url="${upstream.url}" layout="${layout}" limit="5" more heading="News"`);
    for (const isEmbed of [false, true]) {
      if (isEmbed) await page.goto(`${pad.origin}/embed?url=${upstream.url}&layout=${layout}&limit=5&more`);
      else await open(page, site, html.replace("<main>", "<main><h1>Site</h1>"));
      await assertNoViolation(page);
      const stops = await page.locator("[part=item] :is([part=title], button), .gallery a, [part=more]").all();
      assertEquals(stops.length, 6);
      for (const stop of stops) {
        for (let presses = 0; presses < 4 && !await hasFocus(stop); presses++) await page.keyboard.press("Tab");
        assert(await hasFocus(stop), await stop.textContent());
        await until(() => isInView(stop));
      }
    }
  }, { viewport: { width: 700, height: 700 } });
}

browserTest("the carousel's buttons move it by whole cards, in both directions of writing", async (page) => {
  await using pad = servePad();
  await using upstream = upstreamOf(blogOf(pad, 5));
  await using site = serveSite();
  const [previous, next] = ["Previous", "Next"].map((name) => page.getByRole("button", { name }));
  const shows = (expected: string) =>
    until(async () => {
      const cards = await Promise.all((await page.locator("li").all()).map(isInView));
      return cards.map(Number).join("") === expected;
    });
  for (const dir of ["ltr", "rtl"]) {
    await open(page, site, pageWith(pad, `url="${upstream.url}" layout="carousel" dir="${dir}"`));
    await until(async () => await previous.getAttribute("aria-disabled") === "true");
    for (const [button, expected] of [[next, "00110"], [next, "00011"], [previous, "01100"]]) {
      await button.focus();
      await page.keyboard.press("Enter");
      await shows(expected);
      await until(async () => await next.getAttribute("aria-disabled") === `${expected === "00011"}`);
      assert(await hasFocus(button));
    }
  }
  assertEquals(await page.locator("ul").evaluate((node) => getComputedStyle(node).scrollSnapType), "x mandatory");
  await change(page, { limit: "2" });
  await next.waitFor({ state: "hidden" });
}, { viewport: { width: 600, height: 700 }, reducedMotion: "reduce" });

browserTest("the ticker moves on one line until it is paused, and not at all for reduced motion", async (page) => {
  await using pad = servePad();
  await using upstream = upstreamOf(blogOf(pad, 8));
  await using site = serveSite();
  const list = page.locator("[part=list]");
  const states = () => list.evaluate((node) => [...new Set(node.getAnimations().map(({ playState }) => playState))]);
  for (const role of ["button", "checkbox"]) {
    await page.emulateMedia({ reducedMotion: "no-preference" });
    if (role === "button") await open(page, site, pageWith(pad, `url="${upstream.url}" layout="ticker"`));
    else await page.goto(`${pad.origin}/embed?url=${upstream.url}&layout=ticker`);
    const moved = await list.evaluate((node) => {
      for (const animation of node.getAnimations()) animation.currentTime = 7000;
      return -node.getBoundingClientRect().left;
    });
    assert(moved > 150 && moved < 450 && (await list.boundingBox()).height < 50, `${moved} px in five seconds`);
    const pause = page.getByRole(role, { name: "Pause" });
    for (const expected of ["paused", "running"]) {
      await pause.press("Space");
      assertEquals(await states(), [expected]);
    }
    await page.emulateMedia({ reducedMotion: "reduce" });
    assertEquals([await states(), await pause.isVisible()], [[], false]);
    await page.locator("a").last().scrollIntoViewIfNeeded();
    assert(await isInView(page.locator("a").last()));
  }
});

browserTest(
  "events are an agenda by default, in their own zone, which is named if the reader's differs",
  async (page) => {
    await using upstream = upstreamOf(feedOf(...EVENTS.map((event) => ({ ...event, content_text: "" }))));
    await using pad = servePad({ sources: { api: { url: upstream.url, format: "json" } } });
    await using site = serveSite();
    await page.clock.setFixedTime("2027-01-01T12:00:00Z");
    await open(page, site, pageWith(pad, 'source="api"').replace("<main>", "<main><h1>Site</h1>"));
    const times = async () => (await texts(page, "[part=day], [part=time]")).map(plain);
    assertEquals(await times(), [
      ...["Tuesday, January 5", "7:30 – 9:00 PM GMT+1"],
      ...["Saturday, January 9", "All day", "10:00 PM – 6:00 AM GMT+1"],
      ...["Thursday, January 14", "All day, until Jan 17"],
      ...["Friday, January 22", "5:00 PM, until Jan 24, 4:00 PM GMT+1"],
    ]);
    assertEquals(await texts(page, "[part=place]"), Array(5).fill("The yard"));
    await assertNoViolation(page);
    await change(page, { timezone: "reader", lang: "de" });
    assertEquals((await times()).slice(0, 6), [
      ...["Mittwoch, 6. Januar", "03:30–05:00 Uhr"],
      ...["Samstag, 9. Januar", "Ganztägig"],
      ...["Sonntag, 10. Januar", "06:00–14:00 Uhr"],
    ]);
    await change(page, { timezone: "Asia/Seoul", lang: null, limit: "1" });
    assertEquals(await times(), ["Wednesday, January 6", "3:30 – 5:00 AM"]);
    for (const layout of ["list", "cards", "compact", "carousel", "ticker", "table"]) {
      await change(page, { layout });
      assertEquals((await texts(page, "[part=meta]")).map(plain), ["Wed, Jan 6 · 3:30 – 5:00 AM · The yard"], layout);
    }
  },
  { locale: "en-US", timezoneId: "Asia/Tokyo" },
);

browserTest("a sheet is a table by default, with numbers at the end", async (page) => {
  await using upstream = upstreamOf(csv(SHEET));
  await using pad = servePad();
  await using site = serveSite();
  const cells = () =>
    page.locator("table").evaluate((table) =>
      [...table.rows].map((row) => [...row.cells].map((cell) => cell.textContent))
    );
  for (const isEmbed of [true, false]) {
    if (isEmbed) await page.goto(`${pad.origin}/embed?url=${upstream.url}`);
    else {await open(
        page,
        site,
        pageWith(pad, `url="${upstream.url}" fields="shown"`).replace("<main>", "<main><h1>A</h1>"),
      );}
    assertEquals((await cells()).slice(0, 3), [
      ["Name", "Price", "Notes", "Link"],
      ["Bowl", "€1,200.50", "Stoneware with a speckled oat glaze", "https://shop.example/bowl"],
      ["Mug", "8", "", ""],
    ]);
    const aligned = page.locator("th, tr:last-child td").evaluateAll((all) =>
      all.map((cell) => getComputedStyle(cell).textAlign)
    );
    assertEquals((await aligned).join(" "), "start end start start start end start start");
    assertEquals(
      await page.getByRole("link", { name: "Bowl", exact: true }).getAttribute("href"),
      "https://shop.example/bowl",
    );
    await assertNoViolation(page);
  }
  await change(page, { show: "price, Name" });
  assertEquals((await cells()).slice(0, 2), [["Price", "Name"], ["€1,200.50", "Bowl"]]);
  await change(page, { show: "Prize" });
  assertMatch(await page.evaluate("details.at(-1).message"), /"Prize", but the columns are: Name, Price, Notes, Link/);
});
