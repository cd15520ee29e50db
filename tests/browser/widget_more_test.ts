import { assertEquals } from "@std/assert";
import { fakeNetwork, testApp, upstreamOf } from "../support/app.ts";
import { browserTest } from "../support/browser.ts";
import { serve } from "../support/serve.ts";
import { servePad, serveSite } from "./site.ts";
import { change, feedOf, fired, open, pageWith, texts } from "./widget-page.ts";

const numbers = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, index) => `${from + index}`);
const feedWith = (titles: string[]) =>
  feedOf(...titles.map((title) => ({ title, date_published: new Date(2e12 / 2 - +title * 6e4).toISOString() })));
const titles = (page) => texts(page, "[part=title]");

async function press(page) {
  const count = await page.evaluate("events.length");
  await page.click("[part=more]");
  await fired(page, count + 1);
}

async function pressToTheEnd(page) {
  while (await page.locator("[part=more]").count()) await press(page);
}

browserTest("more shows every item once and in order, though the feed loses, gains or regains items", async (page) => {
  await using one = upstreamOf("");
  await using other = upstreamOf(() => new Response("", { status: 500 }));
  let service;
  await using pad = serve((request, info) => service.app.fetch(request, info));
  await using site = serveSite();
  const start = (attributes: string) => {
    [one.answer, service] = [feedWith(numbers(1, 30)), testApp()];
    return open(page, site, pageWith(pad, `${attributes} limit="10" more`));
  };

  await start(`url="${one.url}?loses"`);
  [one.answer, service] = [feedWith(numbers(2, 30)), testApp()];
  await pressToTheEnd(page);
  assertEquals(await titles(page), numbers(1, 30));

  // The first visit leaves the second page in the browser's cache.
  await start(`url="${one.url}?gains"`);
  await press(page);
  await start(`url="${one.url}?gains"`);
  [one.answer, service] = [feedWith(numbers(0, 30)), testApp()];
  await pressToTheEnd(page);
  assertEquals(await titles(page), numbers(0, 30));

  await start(`url="${one.url} ${other.url}"`);
  [other.answer, service] = [feedWith(["2.5", "15.5"]), testApp()];
  await pressToTheEnd(page);
  assertEquals(await titles(page), [...numbers(1, 30), "2.5", "15.5"].sort((a, b) => a - b));
});

browserTest("more may hold the button's words, and the load event then has just the new items", async (page) => {
  await using upstream = upstreamOf(feedWith(numbers(1, 5)));
  await using pad = servePad();
  await using site = serveSite();
  await open(page, site, pageWith(pad, `url="${upstream.url}" limit="2" more="Older <episodes>"`));
  await page.getByRole("button", { name: "Older <episodes>" }).click();
  await fired(page, 2);
  assertEquals(await page.evaluate("details[1].items.map(({ title }) => title)"), ["3", "4"]);
  await change(page, { more: "true" });
  assertEquals(await texts(page, "[part=more]"), ["More"]);
});

browserTest("params wins over an attribute of the same name", async (page) => {
  await using upstream = upstreamOf(({ url }) =>
    new Response(feedWith(numbers(1, +new URL(url).searchParams.get("n"))))
  );
  const url = `${upstream.url}?n={limit}&order={sort}`;
  await using pad = servePad({ sources: { api: { url, format: "json" }, feed: { url, format: "feed" } } });
  await using site = serveSite();
  for (const source of ["api", "feed"]) {
    upstream.requests.length = 0;
    await open(page, site, pageWith(pad, `source="${source}" params="limit=8&sort=hot" sort="title" limit="3" more`));
    assertEquals(await titles(page), numbers(1, 3));
    await pressToTheEnd(page);
    assertEquals(await titles(page), numbers(1, 8));
    assertEquals(upstream.requests.map(({ url }) => url.search), ["?n=8&order=hot"]);
  }
  await page.goto(`${pad.origin}/embed?source=feed&params=limit%3D8%26sort%3Dhot&sort=title&limit=3&more`);
  await page.getByRole("link", { name: "More" }).click();
  await page.waitForURL(/offset=3/);
  assertEquals([await titles(page), upstream.requests.at(-1).url.search], [numbers(4, 6), "?n=8&order=hot"]);

  await open(page, site, pageWith(pad, 'source="feed" params="limit=8&sort=hot&exclude=1&exclude=3" limit="3"'));
  assertEquals(await titles(page), ["2", "4", "5"]);
});

browserTest("with pictures from pages, items past the twelfth get theirs too", async (page) => {
  const network = fakeNetwork(
    { "blog.example": ["93.184.216.34"] },
    ({ pathname }) =>
      pathname === "/feed" ? new Response(feedWith(numbers(1, 20))) : new Response(
        `<meta property="og:image" content="${pad.origin}/assets/icon.svg">`,
        { headers: { "content-type": "text/html" } },
      ),
  );
  await using pad = servePad({}, network);
  await using site = serveSite();
  // The service waits only a second for pages, so on a busy machine it must know them beforehand.
  for (const offset of [0, 10]) {
    const path = `/feed?url=https://blog.example/feed&pictures=pages&limit=10&offset=${offset}`;
    while (!(await (await fetch(pad.origin + path)).json()).items.every(({ image }) => image));
  }
  await open(page, site, pageWith(pad, 'url="https://blog.example/feed" pictures="pages" limit="10" more'));
  await press(page);
  assertEquals(await page.locator("img").count(), 20);
});

browserTest("more moves a carousel on to the new cards, and says so truly if it fails", async (page) => {
  await using upstream = upstreamOf(feedWith(numbers(1, 9)));
  await using pad = servePad();
  await using site = serveSite();
  await open(page, site, pageWith(pad, `url="${upstream.url}" layout="carousel" limit="3" more`));
  await press(page);
  const [list, card] = [page.locator("[part=list]"), page.locator("[part=item]").nth(3)];
  assertEquals(Math.round((await card.boundingBox()).x), (await list.boundingBox()).x);
  await page.route(/callback=/, (route) => route.abort());
  await press(page);
  assertEquals([await texts(page, "[part=status]"), await titles(page)], [
    ["More items could not be shown."],
    numbers(1, 6),
  ]);
}, { viewport: { width: 400, height: 640 }, reducedMotion: "reduce" });
