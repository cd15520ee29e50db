import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { fixture, rss, upstreamOf } from "../support/app.ts";
import { browserTest } from "../support/browser.ts";
import { HOSTILE_TITLE, hostileFeed } from "../support/hostile-feed.ts";
import { assertAccessible } from "./accessibility.ts";
import { errorsOf, servePad, serveSite } from "./site.ts";

const pageWith = (pad, attributes: string) =>
  `<html lang="en"><title>Site</title><meta name="color-scheme" content="light dark"><main><feed-pad ${attributes}></feed-pad></main>
  <script nonce="n0">self.events = []; for (const type of ["load", "error"]) document.querySelector("feed-pad").addEventListener(type, () => events.push(type));</script>
  <script nonce="n0" src="${pad.origin}/widget.js" async></script>`;
const set = (page, attributes) =>
  page.evaluate(
    (all) => Object.entries(all).forEach((pair) => document.querySelector("feed-pad").setAttribute(...pair)),
    attributes,
  );

browserTest("the list merges feeds, dates them in the reader's locale, and works under a strict CSP", async (page) => {
  await using one = upstreamOf(fixture("sample.json"));
  await using two = upstreamOf(
    "<feed><title>Two</title><entry><title>Later</title><updated>2025-01-02T12:00:00Z</updated><content type='html'>&lt;p>Tea &amp;amp; cake&lt;/p></content></entry></feed>",
  );
  await using pad = servePad();
  await using site = serveSite(pageWith(pad, `url="${one.url}\n ${two.url}" limit="3"`));
  site.csp =
    "default-src 'none'; img-src data:; script-src 'nonce-n0'; require-trusted-types-for 'script'; trusted-types feedpad";
  const errors = errorsOf(page);
  await page.goto(site.origin);
  await page.waitForSelector("[part=item]");
  assertEquals(await page.locator("[part=title]").allTextContents(), ["Later", "Mareas de año nuevo", "1 < 2\n¿no?"]);
  assertEquals([await page.textContent("[part=meta]"), await page.textContent("[part=summary]")], [
    "02.01.2025 · Two",
    "Tea & cake",
  ]);
  assertEquals([await page.evaluate("events"), errors], [["load"], []]);
  await assertAccessible(page);
}, { locale: "de-DE", timezoneId: "UTC" });

browserTest("it shows loading, empty and error states, and only the latest attributes count", async (page) => {
  const gate = Promise.withResolvers();
  await using slow = upstreamOf(async () => (await gate.promise, new Response(rss("Slow"))));
  await using empty = upstreamOf(rss());
  await using pad = servePad();
  await using site = serveSite(pageWith(pad, `url="${slow.url}"`));
  await page.goto(site.origin, { waitUntil: "commit" });
  await page.getByText("Loading…").waitFor();
  await set(page, { url: empty.url, limit: "2" });
  await page.getByText("no entries").waitFor();
  gate.resolve();
  await assertAccessible(page);
  for (
    const [attributes, words] of [[{ url: "nonsense" }, "not a web address"], [{ limit: "many" }, "whole number"], [{
      limit: "1",
      service: `${site.origin}/absent?fail=9&`,
    }, "did not answer"]]
  ) {
    await set(page, attributes);
    await page.getByRole("status").getByText(words).waitFor();
  }
  await assertAccessible(page);
  assertEquals([await page.evaluate("events"), await page.locator("[part=item]").count()], [[
    "load",
    "error",
    "error",
    "error",
  ], 0]);
});

browserTest("the gallery and its lightbox work by keyboard, and pictures move nothing", async (page) => {
  await using pad = servePad();
  await using site = serveSite(pageWith(pad, 'source="sample-photos" layout="gallery"'));
  const gate = Promise.withResolvers();
  await page.route("**/*.svg", async (route) => (await gate.promise, route.continue()));
  await page.goto(site.origin, { waitUntil: "commit" });
  await page.waitForSelector("[part=item]");
  const before = await page.locator("feed-pad").boundingBox();
  gate.resolve();
  await page.locator("[part=image]").evaluateAll((images) => Promise.all(images.map((image) => image.decode())));
  assertEquals([await page.locator("img[loading=lazy]").count(), await page.locator("feed-pad").boundingBox()], [
    16,
    before,
  ]);
  for (const key of ["Tab", "Enter", "ArrowLeft"]) await page.keyboard.press(key);
  assertStringIncludes(await page.innerText("dialog"), "16 of 16");
  await assertAccessible(page);
  await page.locator("dialog a").focus();
  for (const key of ["ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
  assertStringIncludes(await page.innerText("dialog"), "A fair wind");
  await page.keyboard.press("Escape");
  assert(
    !await page.isVisible("dialog") &&
      await page.locator("[part=item] button").first().evaluate((button) => button.matches(":focus")),
  );
});

browserTest("a hostile feed stays text, even from a source that passes it on unchecked", async (page) => {
  await using site = serveSite();
  await using upstream = upstreamOf(hostileFeed(site.origin));
  await using pad = servePad({ sources: { raw: { url: `${upstream.url}?{q}`, format: "json" } } });
  for (const attributes of [`url="${upstream.url}"`, 'source="raw" params="q=1"']) {
    site.html = pageWith(pad, attributes);
    await page.goto(site.origin);
    assertEquals(await page.textContent("[part=title]"), HOSTILE_TITLE);
    await page.click("[part=title]");
    await set(page, { layout: "gallery" });
    await page.click("[part=item] button");
    assertEquals([
      await page.locator("[href^=javascript], [onerror], [onmouseover]").count(),
      await page.evaluate("self.hacked"),
    ], [0, undefined]);
  }
});
