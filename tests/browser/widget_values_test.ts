// Dates and numbers as their publishers meant them, in layouts and in templates, saved or not.
import { assertEquals } from "@std/assert";
import { upstreamOf } from "../support/app.ts";
import { browserTest } from "../support/browser.ts";
import { csv, eventOf, plain } from "./samples.ts";
import { servePad, serveSite } from "./site.ts";
import { feedOf, open, pageWith, texts } from "./widget-page.ts";

/** Checks the texts of `selector` in a widget with `fields="shown"`, and in a saved one that publishes what it shows. */
async function assertShows(page, answer, { template, selector = "feed-pad i", ...given }, expected: string[]) {
  await using upstream = upstreamOf(answer);
  const attributes = { url: upstream.url, ...given };
  await using pad = servePad({ widgets: { w: { attributes: { ...attributes, publish: "shown" }, template } } });
  await using site = serveSite();
  const spelled = Object.entries(attributes).map(([name, value]) => `${name}="${value}"`).join(" ");
  const own = pageWith(pad, `${spelled} fields="shown"`, template && `<template>${template}</template>`);
  for (const html of [own, pageWith(pad, 'name="w"')]) {
    await open(page, site, html);
    assertEquals((await texts(page, selector)).map(plain), expected);
  }
}

browserTest("an evening in New York that is midnight UTC keeps its day", async (page) => {
  const feed = feedOf(
    ...["2026-12-21T19:00:00-05:00", "2026-12-20"].map((date) => ({ title: date, date_published: date })),
  );
  const days = ["Dec 21, 2026", "Dec 20, 2026"];
  await assertShows(page, feed, { selector: "[part=date]" }, days);
  await assertShows(page, feed, { template: "<i>{date}</i>" }, days);
  await assertShows(page, feed, { template: "<i>{date_published|date}</i>" }, days);
  const sheet = csv("Name,When\nA,2026-12-21T19:00:00-05:00\nB,2026-12-20");
  await assertShows(page, sheet, { template: "<i>{_fields.When|date}</i>" }, days);
}, { locale: "en-US", timezoneId: "America/New_York" });

browserTest("a template shows an event in one zone, and an all-day event as its days", async (page) => {
  const feed = feedOf(
    eventOf("Evening", "2037-03-19T18:30:00Z", "2037-03-19T20:00:00Z"),
    eventOf("Fair", "2037-03-20", "2037-03-22"),
  );
  await using upstream = upstreamOf(feed);
  const template = "<i>{date}, {_event.start|time}, {_event.end|date}</i>";
  const attributes = { source: "events", publish: "shown" };
  await using pad = servePad({
    sources: { events: { url: upstream.url, format: "json" } },
    widgets: { w: { attributes, template } },
  });
  await using site = serveSite();
  for (
    const html of [pageWith(pad, 'source="events"', `<template>${template}</template>`), pageWith(pad, 'name="w"')]
  ) {
    await open(page, site, html);
    assertEquals((await texts(page, "feed-pad i")).map(plain), [
      "Mar 19, 2037, 7:30 PM GMT+1, Mar 19, 2037",
      "Mar 20, 2037, All day, Mar 21, 2037",
    ]);
  }
}, { locale: "en-US", timezoneId: "Asia/Tokyo" });

browserTest("a cell's number is read as its column writes numbers, and in doubt shown as typed", async (page) => {
  const options = { template: "<i>{_fields.Preis|currency:EUR}</i>", lang: "de" };
  const sheetOf = (...prices: string[]) => csv(`Name;Preis\n${prices.map((price) => `A;${price}`).join("\n")}`);
  await assertShows(page, sheetOf("2.450", "1.234,50", "7,5 €", "£9", "auf Anfrage"), options, [
    "2.450,00 €",
    "1.234,50 €",
    "7,50 €",
    "£9",
    "auf Anfrage",
  ]);
  await assertShows(page, sheetOf("2.450", "1,234.50"), options, ["2,45 €", "1.234,50 €"]);
  await assertShows(page, sheetOf("2.450", "12"), options, ["2.450", "12,00 €"]);
});

browserTest("an episode shows its length before it plays, in a player that is dark on a dark page", async (page) => {
  const feed = feedOf(...[3725, 59, undefined].map((duration_in_seconds, index) => ({
    title: `${index}`,
    attachments: [{ url: "https://radio.example/a.mp3", mime_type: "audio/mpeg", duration_in_seconds }],
  })));
  await assertShows(page, feed, { selector: "[part=duration]" }, ["1:02:05", "0:59"]);
  await using upstream = upstreamOf(feed);
  await using pad = servePad();
  await using site = serveSite();
  const looks = [['style="color: #eee"', true], ['background="#123"', true], ['style="color: #333"', false]];
  for (const [look, isDark] of looks) {
    await open(page, site, pageWith(pad, `url="${upstream.url}" ${look}`));
    const scheme = await page.locator("audio").first().evaluate((player) => getComputedStyle(player).colorScheme);
    assertEquals(scheme === "dark", isDark, look);
  }
});

browserTest("a card does not repeat its link, date or summary as fields", (page) => {
  const sheet = csv("Name,Link,Datum,Description,Price\nBowl,shop.example,13.02.2027,<b>Oat</b> glaze,12");
  const options = { layout: "cards", show: "Name,Link,Datum,Description,Price", selector: "[part=field]" };
  return assertShows(page, sheet, options, ["Price12"]);
});
