// The controls with which a visitor searches, filters and sorts.
import { assert, assertEquals } from "@std/assert";
import { rss, upstreamOf } from "../support/app.ts";
import { browserTest } from "../support/browser.ts";
import { MEMBERS, MEMBERS_CSV, namesWith } from "../support/members.ts";
import { assertNoViolation } from "./accessibility.ts";
import { errorsOf, servePad, serveSite } from "./site.ts";
import { change, feedOf, fired, hasFocus, open, pageWith, texts } from "./widget-page.ts";

const PHONE = { viewport: { width: 390, height: 800 }, hasTouch: true };
const DIRECTORY = 'layout="cards" show="Name,Town,Phone" search filters="Category,Town" limit="24" more';
const EMBEDDED = "layout=cards&show=Name,Town,Phone&search&filters=Category,Town&limit=24&more";

/** A site, and a service that reads the members. `padOptions` gets the upstream's address. */
function club(body = MEMBERS_CSV, padOptions = (_url: string) => ({})) {
  const stack = new AsyncDisposableStack();
  const [site, upstream] = [stack.use(serveSite()), stack.use(upstreamOf(body))];
  const url = `${upstream.origin}/members.csv`;
  const pad = stack.use(servePad(padOptions(url)));
  const html = (attributes: string, children = "") =>
    pageWith(pad, /(source|name)=/.test(attributes) ? attributes : `url="${url}" ${attributes}`, children)
      .replace("<main>", "<main><h1>Club</h1>");
  const show = (page, attributes: string, children = "") => open(page, site, html(attributes, children));
  return { site, upstream, pad, url, html, show, [Symbol.asyncDispose]: () => stack.disposeAsync() };
}

const titles = (page) => texts(page, "[part=title]");
const counted = (page, words: string) => page.locator("[part=count]").getByText(words, { exact: true }).waitFor();
const button = (page, name: string) => page.getByRole("button", { name, exact: true });

/** Taps the only member's number, and checks that it would be dialled. No telephone is called. */
async function assertDials(page, name: string) {
  const { Phone } = MEMBERS.find(({ Name }) => Name === name);
  const link = page.getByRole("link", { name: Phone });
  await link.tap({ trial: true });
  assertEquals(await link.getAttribute("href"), `tel:${Phone.replaceAll(" ", "")}`);
}

/** Does something, and waits for the element's next event. */
async function after(page, action) {
  const count = await page.evaluate("events.length");
  await action();
  await fired(page, count + 1);
}

browserTest("a visitor on a phone finds one member of 300, and nothing moves meanwhile", async (page) => {
  await using own = club();
  const errors = errorsOf(page);
  const answer = Promise.withResolvers<void>();
  await page.route("**/feed?*", async (route) => (await answer.promise, route.continue()));
  own.site.html = own.html(DIRECTORY);
  await page.goto(own.site.origin, { waitUntil: "commit" });
  await page.locator(".waiting").waitFor();
  const room = () => page.locator("[part=controls]").boundingBox();
  const before = await room();
  answer.resolve();
  await counted(page, "300 results");
  assertEquals(await room(), before);
  await assertNoViolation(page);

  await page.getByRole("searchbox", { name: "Search" }).tap();
  await page.keyboard.type("okaf");
  await counted(page, "15 results");
  assert(await hasFocus(page.getByRole("searchbox")));
  await button(page, "Weaver").tap();
  await counted(page, "3 results");
  await page.getByRole("combobox", { name: "Town" }).selectOption("Earl & Co");
  await counted(page, "1 result");
  assertEquals(await titles(page), namesWith({ Name: "Okafor", Category: "Weaver", Town: "Earl" }));
  await assertDials(page, (await titles(page))[0]);
  assertEquals([await texts(page, ".chips button"), await page.locator("option").count(), await room()], [
    ["All", "Joiner", "Potter", "Printer", "Weaver"],
    8,
    before,
  ]);
  await assertNoViolation(page);
  assertEquals(errors, []);
}, PHONE);

browserTest(
  "the keyboard alone searches, filters, sorts and clears, and the page's form and shortcuts sleep",
  async (page) => {
    await using own = club();
    await open(
      page,
      own.site,
      own.html('search="Find a member" filters="Category" sortable limit="5"').replace("<feed-pad", "<form><feed-pad")
        .replace("</main>", "</form></main>") +
        `<script>self.seen = []; onsubmit = onkeydown = onkeyup = onkeypress = (e) => void seen.push(e.key ?? e.type)</script>`,
    );
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await press("Tab", ..."okafor", "Enter");
    await counted(page, "15 results");
    assert(await hasFocus(page.getByRole("searchbox", { name: "Find a member" })));
    assertEquals(await page.evaluate("seen"), ["Tab", "Tab"]);
    await press("Tab", "Tab", "Space");
    await counted(page, "4 results");
    assert(await hasFocus(page.getByRole("button", { name: "Joiner", pressed: true })));

    const joiners = namesWith({ Name: "Okafor", Category: "Joiner" });
    await press(...Array(6).fill("Tab"));
    await after(page, () => press("Enter"));
    assertEquals([await titles(page), await texts(page, "[aria-sort=ascending]")], [joiners, ["Name"]]);
    await after(page, () => press("Enter"));
    assertEquals([await titles(page), await texts(page, "[aria-sort=descending]")], [joiners.toReversed(), ["Name"]]);
    await assertNoViolation(page);

    await page.getByRole("searchbox").fill("nobody");
    await counted(page, "0 results");
    assertEquals(await texts(page, "[part=status]"), ["There are no entries that match."]);
    await button(page, "Clear").press("Enter");
    await counted(page, "300 results");
    assertEquals([await page.getByRole("searchbox").inputValue(), await hasFocus(page.getByRole("searchbox"))], [
      "",
      true,
    ]);
  },
);

browserTest("a late answer never replaces a newer one, and a failed search keeps the items", async (page) => {
  await using own = club();
  await own.show(page, DIRECTORY);
  const late = Promise.withResolvers<void>();
  await page.route(/q=birch/, async (route) => (await late.promise, route.continue()));
  await page.route(/q=dunn/, (route) => route.abort(), { times: 1 });
  const box = page.getByRole("searchbox");
  await Promise.all([page.waitForRequest(/q=birch/), box.fill("birch")]);
  await after(page, () => box.fill("clay"));
  late.resolve();
  await page.locator("script[src*=birch]").waitFor({ state: "detached" });
  assertEquals(await titles(page), namesWith({ Name: "Clay" }));

  await box.fill("dunn");
  await counted(page, "The search failed.");
  assertEquals([await titles(page), await box.inputValue()], [namesWith({ Name: "Clay" }), "dunn"]);
  await counted(page, "15 results");
  assertEquals(await titles(page), namesWith({ Name: "Dunn" }));
});

browserTest(
  "typing asks once after a pause and not for a draft, and more, refresh and Back keep the search",
  async (page) => {
    await using own = club();
    await page.clock.install();
    await own.show(page, 'search filters="Category,Town" limit="2" more refresh="30"');
    await page.clock.pauseAt(await page.evaluate("Date.now()") + 5000);
    const asked: string[] = [];
    page.on("request", (request) => asked.push(new URL(request.url()).searchParams.get("q")));
    await page.getByRole("searchbox").focus();
    const session = await page.context().newCDPSession(page);
    await session.send("Input.imeSetComposition", { text: "とう", selectionStart: 2, selectionEnd: 2 });
    await page.clock.runFor(1000);
    await session.send("Input.insertText", { text: "" });
    for (const key of "clay") await page.keyboard.press(key), await page.clock.runFor(100);
    await after(page, () => page.clock.runFor(200));
    assertEquals(asked, ["clay"]);

    await page.clock.resume();
    await after(page, () => button(page, "Potter").click());
    const potters = namesWith({ Name: "Clay", Category: "Potter" });
    await after(page, () => button(page, "More").click());
    await after(page, () => page.clock.fastForward(31_000));
    assertEquals([await titles(page), potters.length > 2], [potters, true]);

    await page.goto(`${own.site.origin}/elsewhere`);
    await page.goBack();
    await fired(page, 1);
    assertEquals(
      [await titles(page), await page.getByRole("searchbox").inputValue(), await texts(page, "[aria-pressed=true]")],
      [potters.slice(0, 2), "clay", ["Potter"]],
    );
    assertEquals(await page.locator("option").count(), 8);
    await change(page, { search: null });
    assertEquals(await titles(page), namesWith({}).slice(0, 2));
  },
);

browserTest("a visitor narrows the element's own q and where, and leaves a source's q alone", async (page) => {
  await using own = club(MEMBERS_CSV, (url) => ({
    sources: { club: { url: `${url}?edition={q}`, format: "csv", map: { title: "{Name}" } } },
  }));
  await own.show(
    page,
    'q="clay" where="town=Ashby&town=Croft&Category=Potter&Category=Weaver&Category=Joiner" search filters="Town"',
  );
  assertEquals(await texts(page, ".chips button"), ["All", "Ashby", "Croft"]);
  await after(page, () => button(page, "Croft").click());
  assertEquals(await titles(page), ["Hana Clay", "Omar Clay"]);
  await after(page, () => page.getByRole("searchbox").fill("omar"));
  assertEquals(await titles(page), ["Omar Clay"]);

  const queries: string[] = [];
  own.upstream.answer = ({ url }) => (queries.push(new URL(url).search), new Response(MEMBERS_CSV));
  await own.show(page, 'source="club" params="q=spring" search', "<template><p>{title}</p></template>");
  await after(page, () => page.getByRole("searchbox").fill("omar clay"));
  assertEquals(await texts(page, "feed-pad > p"), ["Omar Clay"]);
  assertEquals(queries, ["?edition=spring"]);
});

browserTest("group puts headings in every layout and in a template, with fields=shown too", async (page) => {
  await using own = club("Dish,Course\nLeek,Soups\nPie,Mains\nBread,\nPea,soups\n");
  const order = ["Bread", "Soups", "Leek", "Pea", "Mains", "Pie"];
  await own.show(page, 'group="course" fields="shown"');
  for (const layout of ["list", "cards", "compact", "carousel", "ticker", "agenda", "table"]) {
    await change(page, { layout });
    assertEquals(await texts(page, "[part=group], [part=title]"), order, layout);
    if (layout === "cards" || layout === "table") await assertNoViolation(page);
  }
  await own.show(page, 'group="Course" fields="shown"', "<ul><template><li>{title}</li></template></ul>");
  assertEquals(await texts(page, "ul > li"), order);

  await using blog = upstreamOf(rss("A", "B").replace("</item>", "<category>Kilns</category></item>"));
  await open(page, own.site, pageWith(own.pad, `url="${blog.url}" group="tag" filters="tag" fields="shown" lang="de"`));
  assertEquals(await texts(page, "[part=label], [part=group], [part=title]"), ["Thema", "B", "Kilns", "A"]);
});

browserTest("a gallery's lightbox passes over the headings of groups", async (page) => {
  await using own = club();
  const image = "https://blog.example/a.png";
  await page.route(
    image,
    (route) => route.fulfill({ contentType: "image/svg+xml", body: '<svg xmlns="http://www.w3.org/2000/svg"/>' }),
  );
  await using blog = upstreamOf(
    feedOf({ title: "Ant", image, tags: ["x"], _sensitive: true }, { title: "Bee", image, tags: ["x"] }, {
      title: "Cat",
      image,
      tags: ["y"],
    }),
  );
  await open(page, own.site, pageWith(own.pad, `url="${blog.url}" layout="gallery" group="tag"`));
  await button(page, "Bee").click();
  await page.keyboard.press("ArrowRight");
  await page.getByRole("dialog").getByText("Cat").waitFor();
});

browserTest("a heading whose order the service refuses does not spoil the next search", async (page) => {
  await using own = club("Name,Size\nAnn,2.450\nBob,950\n");
  await own.show(page, "search sortable");
  await button(page, "Size").click();
  await counted(page, "The search failed.");
  await after(page, () => page.getByRole("searchbox").fill("bob"));
  assertEquals(await titles(page), ["Bob"]);
});

browserTest("a page cannot offer a control that its saved widget lacks", async (page) => {
  await using own = club(MEMBERS_CSV, (url) => ({ widgets: { club: { attributes: { url, limit: "3" } } } }));
  await own.show(page, 'name="club" search sortable filters="Town"');
  assertEquals([(await titles(page)).length, await page.locator("input, button").count()], [3, 0]);
});

browserTest("/embed finds a member with no script, and keeps its controls and the owner's choice", async (page) => {
  await using own = club();
  const errors = errorsOf(page);
  own.site.html = `<iframe width="380" height="700" src="${own.pad.origin}/embed?url=${own.url}&${EMBEDDED}"></iframe>`;
  await page.goto(own.site.origin);
  const frame = page.frameLocator("iframe");
  await frame.getByRole("searchbox").fill("okaf");
  await page.keyboard.press("Enter");
  await counted(frame, "15 results");
  await frame.getByRole("link", { name: "Weaver" }).tap();
  await counted(frame, "3 results");
  await frame.getByRole("combobox", { name: "Town" }).selectOption("Earl & Co");
  await frame.getByRole("button").last().tap();
  await counted(frame, "1 result");
  assertEquals(await titles(frame), namesWith({ Name: "Okafor", Category: "Weaver", Town: "Earl" }));
  await assertDials(frame, (await titles(frame))[0]);
  assertEquals([(await texts(frame, ".chips a")).length, await frame.locator("option").count()], [5, 8]);
  await frame.getByRole("link", { name: "Clear" }).tap();
  await counted(frame, "300 results");

  const owners = "q=clay&where=Town%3DAshby%26Town%3DCroft&search&filters=Town&sortable&limit=1&more";
  await page.goto(`${own.pad.origin}/embed?url=${own.url}&${owners}&visitor_where=Town%3DBlaby`);
  assertEquals(await texts(page, ".chips a, [part=count]"), ["All", "Ashby", "Croft", "5 results"]);
  for (const name of ["Croft", "Name", "Name", "More"]) await page.getByRole("link", { name }).click();
  assertEquals(await titles(page), ["Hana Clay"]);
  assertEquals(errors, []);
}, { ...PHONE, javaScriptEnabled: false });

browserTest("axe-core finds nothing in a frame's controls", async (page) => {
  await using own = club();
  for (const query of [`${EMBEDDED}&visitor_q=nobody`, "search&sortable&group=Town&limit=5&visitor_sort_by=Fee"]) {
    await page.goto(`${own.pad.origin}/embed?url=${own.url}&${query}`);
    await assertNoViolation(page);
  }
});
