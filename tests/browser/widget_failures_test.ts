import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { wordsFor } from "../../lib/display/words.ts";
import { read } from "../../tools/build/files.ts";
import { rss, testApp, upstreamOf } from "../support/app.ts";
import { browserTest } from "../support/browser.ts";
import { codeBlocks, MANUAL } from "../support/manual.ts";
import { serve } from "../support/serve.ts";
import { until } from "./cases/support.ts";
import { servePad, serveSite } from "./site.ts";
import { change, consoleOf, feedOf, fired, hasFocus, lastError, open, pageWith, texts, wav } from "./widget-page.ts";

const failWith = (status: number) => () => new Response("", { status });
const settled = (page) => page.locator("[aria-busy=false]").waitFor({ state: "attached" });

browserTest("a failure is one short line for visitors, and the address and cause for the owner", async (page) => {
  await using upstream = upstreamOf(failWith(503));
  await using pad = servePad();
  await using site = serveSite();
  const lines = consoleOf(page);
  // None of these children shows anything that could stand in for the line.
  await open(page, site, pageWith(pad, `url="${upstream.url}"`, " <noscript>No scripts</noscript><br><p></p>"));
  assertEquals(await page.textContent("[part=status]"), wordsFor("en").error);
  assertStringIncludes(await lastError(page), "503");
  assertEquals(await page.evaluate("[details[0] instanceof Error, details[0].code]"), [true, "upstream_error"]);
  assertEquals(lines, [`feedpad: ${upstream.url}: ${await lastError(page)}`]);
});

browserTest("the console names each failed address of a merge, whether some or all have failed", async (page) => {
  await using good = upstreamOf(rss("Post"));
  await using down = upstreamOf(failWith(503));
  await using gone = upstreamOf(failWith(404));
  await using pad = servePad();
  await using site = serveSite();
  const lines = consoleOf(page);
  const hasBoth = () =>
    [[down, "503"], [gone, "404"]].every(([{ url }, cause]) =>
      lines.some((line) => line.startsWith(`feedpad: ${url}: `) && line.split(": ").slice(2).join().includes(cause))
    );
  await open(page, site, pageWith(pad, `url="${down.url} ${good.url} ${gone.url}"`));
  assertEquals([await texts(page, "[part=title]"), await page.textContent("[part=status]")], [["Post"], ""]);
  assertEquals([hasBoth(), lines.length], [true, 2]);
  lines.length = 0;
  await change(page, { url: `${down.url} ${gone.url}` });
  await until(hasBoth);
});

browserTest("it tries again four times, recovers by itself, and leaves a wrong address alone", async (page) => {
  await using upstream = upstreamOf(failWith(503));
  const service = testApp();
  await using pad = serve(service.app.fetch);
  await using site = serveSite();
  const calls = () => pad.requests.filter(({ url }) => url.pathname === "/feed").length;
  const waitMinutes = async (count: number) => {
    for (let minute = 0; minute < count; minute++) {
      await page.clock.fastForward(60_000);
      await settled(page);
    }
  };
  await page.clock.install();
  await open(page, site, pageWith(pad, `url="${upstream.url}"`));
  await waitMinutes(7);
  assertEquals([calls(), await page.evaluate("events")], [5, ["error"]]);

  await change(page, { url: "nonsense" });
  await waitMinutes(2);
  assertEquals(calls(), 6);

  await change(page, { url: upstream.url });
  upstream.answer = rss("Back");
  service.advance(600);
  await waitMinutes(1);
  assertEquals([await texts(page, "[part=title]"), await page.textContent("[part=status]")], [["Back"], ""]);
});

browserTest("it gives up on a service that does not answer, whose late answer does no harm", async (page) => {
  const gate = Promise.withResolvers();
  await using upstream = upstreamOf(() => gate.promise);
  await using pad = servePad({ timeout: 120 });
  await using site = serveSite(pageWith(pad, `url="${upstream.url}"`));
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.clock.install();
  await page.goto(site.origin, { waitUntil: "commit" });
  await until(() => upstream.requests.length);
  await page.clock.fastForward(30_000);
  await fired(page, 1);
  assertEquals(await page.evaluate("details[0].code"), "no_answer");
  gate.resolve(new Response(rss("Late")));
  await page.clock.fastForward(2000);
  await fired(page, 2);
  const leftOver = () => [
    ...document.querySelectorAll("script[src*=callback]"),
    ...Object.keys(self).filter((name) => /^feedpad/.test(name)),
  ];
  await page.waitForFunction(`!(${leftOver})().length`);
  assertEquals([await texts(page, "[part=title]"), errors], [["Late"], []]);
});

browserTest("children with no slot show until the entries are there, and stay if loading fails", async (page) => {
  const gate = Promise.withResolvers();
  await using upstream = upstreamOf(() => gate.promise);
  await using pad = servePad();
  await using site = serveSite(pageWith(pad, `url="${upstream.url}"`, '<p id="built">From the build</p>'));
  const state = async () => [await page.isVisible("#built"), await page.locator("[part]:visible").count() > 0];
  await page.goto(site.origin, { waitUntil: "commit" });
  await until(() => upstream.requests.length);
  assertEquals(await state(), [true, false]);
  gate.resolve(new Response(rss("Fresh")));
  await fired(page, 1);
  assertEquals(await state(), [false, true]);
  await change(page, { url: "nonsense" });
  assertEquals(await state(), [true, false]);
});

browserTest("where the script fails to load, no snippet of the manual shows more than one line", async (page) => {
  const snippets = MANUAL.flatMap((path) => codeBlocks(path, "html")).filter((html) => html.includes("</feed-pad>"));
  assert(snippets.length > 5);
  for (const snippet of snippets) {
    await page.setContent(snippet.replace(/<script.*?<\/script>/gs, ""));
    const shown = await page.locator("feed-pad").first().evaluate((host) => ({
      slots: [...host.querySelectorAll("[slot]")].map(({ slot }) => slot).filter((slot) => slot !== "error"),
      lines: host.innerText.split("\n").filter(Boolean).length,
    }));
    assertEquals([snippet, shown.slots, shown.lines <= 1], [snippet, [], true]);
    if (read("docs/recipes.md").includes(snippet)) assertEquals([snippet, shown.lines], [snippet, 1]);
  }
});

browserTest("the console says that filters and fields do nothing on a source that gives no items", async (page) => {
  await using upstream = upstreamOf(feedOf({ title: "Kiln" }));
  const { url } = upstream;
  await using pad = servePad({ sources: { api: { url, format: "json" }, feed: { url, format: "feed" } } });
  await using site = serveSite();
  const lines = consoleOf(page);
  await open(page, site, pageWith(pad, 'source="feed" include="kiln" per-feed="1" fields="title"'));
  await change(page, { source: "api", include: null, "per-feed": null, fields: "shown", limit: "1", more: "" });
  assertEquals(lines, []);
  await change(page, { include: "glaze", "per-feed": "1", fields: "title" });
  assertMatch(lines.join("\n"), /^feedpad: api: This source gives no items.* include, per-feed, fields .* map\.$/);
});

for (
  const [name, children] of [
    ["a layout", ""],
    ["a template", '<template><p>{title} <audio controls src="{attachments.0.url}"></audio></p></template>'],
  ]
) {
  browserTest(`in ${name}, an episode plays on and keeps the focus when a refresh gets an empty feed`, async (page) => {
    await using audio = upstreamOf(wav);
    await using upstream = upstreamOf(
      feedOf({ title: "Episode", attachments: [{ url: audio.url, mime_type: "audio/wav" }] }, { title: "Note" }),
    );
    await using pad = servePad({ sources: { raw: { url: upstream.url, format: "json", ttl: 0 } } });
    await using site = serveSite();
    await page.clock.install();
    await open(page, site, pageWith(pad, 'source="raw" refresh="30"', children));
    const player = page.locator("audio").first();
    await player.press("Space");
    await page.waitForFunction((node) => node.currentTime > 0, await player.elementHandle());
    upstream.answer = feedOf();
    // A slow upstream leaves the service's old copy in place for one more round.
    for (let count = 2; await page.evaluate("details.at(-1).items.length"); count++) {
      await page.clock.fastForward(30_000);
      await fired(page, count);
    }
    assertEquals([await hasFocus(player), await player.evaluate((node) => node.paused)], [true, false]);
    assertEquals([await page.getByText("Note").count(), await page.textContent("[part=status]")], [0, ""]);
  });
}

browserTest("the page's load event does not wait for a feed that hangs, whose items come later", async (page) => {
  await using upstream = upstreamOf("");
  await using pad = servePad({ widgets: { w: { attributes: { url: `${upstream.url}?saved` } } } });
  await using site = serveSite();
  const snippets = [
    `<script src="${pad.origin}/widget.js" async></script><feed-pad url="${upstream.url}"></feed-pad>`,
    `<feed-pad><script src="${pad.origin}/w/w.js" async></script></feed-pad>`,
  ];
  for (const snippet of snippets) {
    const gate = Promise.withResolvers();
    upstream.answer = () => gate.promise;
    // The picture keeps the page loading until the widget has made its request.
    site.gates["/picture"] = until(() => upstream.requests.length > snippets.indexOf(snippet));
    site.html = `${snippet}<img src="/picture">`;
    await page.goto(site.origin);
    assertEquals(await texts(page, "[part=status]"), ["Loading…"]);
    gate.resolve(new Response(rss("Late")));
    await page.getByText("Late").waitFor();
  }
});
