import { assertEquals, assertStringIncludes } from "@std/assert";
import { fakeNetwork, fixture, upstreamOf } from "../support/app.ts";
import { browserTest } from "../support/browser.ts";
import { assertAccessible } from "./accessibility.ts";
import { servePad, serveSite } from "./site.ts";
import { change, feedOf, fired, hasFocus, lastError, open, pageWith, texts } from "./widget-page.ts";

const titles = async (page) => (await texts(page, "[part=title]")).join(" ");
const dataRequests = (pad) =>
  pad.requests.filter(({ url }) => url.pathname === "/feed").map(({ url }) => url.searchParams);

browserTest("each parameter is an attribute", async (page) => {
  const feed = feedOf(
    { title: "Kiln", tags: ["fire"], date_published: "2024-03-03T10:00:00Z", image: "https://blog.example/k.png" },
    { title: "Glaze", date_published: "2024-03-02T10:00:00Z" },
    { title: "Again", date_published: "2024-03-01T10:00:00Z", url: "https://blog.example/Kiln/" },
  );
  const network = fakeNetwork(
    { "blog.example": ["93.184.216.34"] },
    ({ pathname }) =>
      pathname === "/feed" ? new Response(feed) : new Response('<meta property="og:image" content="/page.png">', {
        headers: { "content-type": "text/html" },
      }),
  );
  await using pad = servePad({}, network);
  await using site = serveSite();
  await page.route(
    "https://blog.example/**",
    (route) => route.fulfill({ contentType: "image/svg+xml", body: '<svg xmlns="http://www.w3.org/2000/svg"/>' }),
  );
  await open(page, site, pageWith(pad, 'url="https://blog.example/feed"'));
  let undo = {};
  for (
    const [name, value, expected, pictures] of [
      ["include", "glaze,again", "Glaze Again", 0],
      ["exclude", "glaze", "Kiln Again", 1],
      ["tag", "fire", "Kiln", 1],
      ["since", "2024-03-02", "Kiln Glaze", 1],
      ["has", "image", "Kiln", 1],
      ["unique", "", "Kiln Glaze", 1],
      ["per-feed", "1", "Kiln", 1],
      ["sort", "title", "Again Glaze Kiln", 1],
      ["offset", "2", "Again", 0],
      ["fields", "title", "Kiln Glaze Again", 0],
      ["pictures", "pages", "Kiln Glaze Again", 3],
      ["sort", "best", "", 0],
    ]
  ) {
    await change(page, { ...undo, [name]: value });
    assertEquals([name, await titles(page), await page.locator("img").count()], [name, expected, pictures]);
    undo = { [name]: null };
  }
  assertStringIncludes(await lastError(page), '"sort" must be one of newest');
});

browserTest("more adds a page by keyboard, survives a failure, and hands on the focus when it goes", async (page) => {
  await using upstream = upstreamOf(feedOf(...[..."abcdef"].map((title) => ({ title }))));
  await using pad = servePad();
  await using site = serveSite();
  await open(page, site, pageWith(pad, `url="${upstream.url}" offset="1" limit="2" more`, '<i slot="more">Mehr</i>'));
  const more = page.getByRole("button", { name: "Mehr" });
  await assertAccessible(page);
  await page.route("**/feed?*", (route) => route.abort(), { times: 1 });
  await more.focus();
  for (const [index, expected] of ["b c", "b c d e", "b c d e f"].entries()) {
    await page.keyboard.press("Enter");
    await fired(page, index + 2);
    assertEquals([await titles(page), await page.isVisible("[part=status]")], [expected, index === 0]);
  }
  assertEquals([await more.count(), await hasFocus(page.locator("a").last())], [0, true]);
});

browserTest("a gallery finds pictures far down the feed", async (page) => {
  await using pad = servePad();
  const plain = Array.from({ length: 100 }, (_, index) => ({ title: `${index}` }));
  await using upstream = upstreamOf(feedOf(...plain, { title: "Last", image: `${pad.origin}/assets/icon.svg` }));
  await using site = serveSite();
  await open(page, site, pageWith(pad, `url="${upstream.url}" layout="gallery" target="_top"`));
  await page.getByRole("button", { name: "Last" }).click();
  assertEquals(await page.getAttribute("dialog a", "target"), "_top");
});

browserTest("a listener gets whole items from the one request, unless fields asks for what is shown", async (page) => {
  await using upstream = upstreamOf(fixture("sample.json"));
  await using pad = servePad();
  await using site = serveSite();
  const { items } = await (await fetch(pad.origin + upstream.path)).json();
  const lastItems = async () => JSON.parse(await page.evaluate("JSON.stringify(details.at(-1).items)"));
  pad.requests.length = 0;
  site.csp = "connect-src 'none'";
  await open(page, site, pageWith(pad, `url="${upstream.url}" layout="compact" dates="none" limit="1"`));
  assertEquals([await lastItems(), dataRequests(pad).length], [[items[0]], 1]);
  assertStringIncludes(items[0].content_html, "<p>");

  await change(page, { fields: "shown" });
  assertEquals(dataRequests(pad).map((query) => query.get("fields")), [
    null,
    "url,external_url,title,summary,language,_image_alt,_warning,_event,_timed",
  ]);
  const [{ title, content_html }] = await lastItems();
  assertEquals([title, content_html], [items[0].title, undefined]);
});
