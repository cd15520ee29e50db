import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { LABELS } from "../../routes/site/builder/labels.ts";
import { OPTIONS } from "../../routes/site/builder/options.ts";
import { rss, titlesOf, upstreamOf } from "../support/app.ts";
import { addAddress, builderTest, snippetOf, snippetsOf, unfold } from "./builder-page.ts";
import { shows } from "./paste.ts";
import { errorsOf } from "./site.ts";

const JARGON = /upstream|attribute|parameter/i;
const shownOptions = (page) =>
  page.locator("[data-option]:not([hidden])").evaluateAll((fields) => fields.map(({ dataset }) => dataset.option));

Deno.test("every attribute of the widget has a control, but for those that the builder sets itself", () => {
  const without = [...OPTIONS.keys()].filter((name) => !(name in LABELS));
  assertEquals(without.sort(), ["fields", "item", "params", "service", "source", "url"]);
});

builderTest("the builder follows the address, the limit and the layout", async (page, { open, preview }) => {
  const errors = errorsOf(page);
  await open();
  assertEquals([await page.locator("#starts button").count(), await page.isVisible("#copy")], [6, false]);
  await page.getByRole("button", { name: "A blog" }).click();
  for (const [layout, count] of [["Cards", 6], ["Compact", 10], ["Gallery", 12], ["List", 4]]) {
    await page.getByRole("radio", { name: layout }).check();
    await preview.locator(`.${layout.toLowerCase()} > [part=item]:nth-child(${count}):last-child`).waitFor();
  }
  await using upstream = upstreamOf(({ url }) =>
    new Response(
      url.endsWith(".xml") ? rss("A", "B", "C") : '<link rel="alternate" type="application/rss+xml" href="feed.xml">',
    )
  );
  assertEquals(await page.inputValue("#limit"), "4");
  await page.getByLabel("Items to show").fill("2");
  await addAddress(page, upstream.origin);
  await shows(preview.locator("[part=title]"), ["A", "B"]);
  assertStringIncludes(await snippetOf(page), `<feed-pad url="${upstream.origin}" limit="2" fields="shown">`);
  assertStringIncludes(await page.innerText(".output"), "To save widgets, set FEEDPAD_OWNER_KEY.");

  await page.waitForURL(/limit=2/);
  await page.getByRole("link", { name: "Start again" }).click();
  await page.getByRole("link", { name: "Go on with it" }).click();
  await shows(preview.locator("[part=title]"), ["A", "B"]);
  assertEquals(errors, []);
});

builderTest("each address shows what it holds or what is wrong, and none is lost", async (page, { open, preview }) => {
  const answers = { "/a": rss("A1", "A2"), "/b,1.xml": rss("B1"), "/page": "<html>Hello</html>" };
  await using upstream = upstreamOf(({ url }) => {
    const answer = answers[new URL(url).pathname];
    return new Response(answer, { status: answer ? 200 : url.endsWith("/down") ? 503 : 404 });
  });
  const at = (path: string) => upstream.origin + path;
  await open();
  await addAddress(page, `${at("/down")} ${at("/page")}; nonsense`);
  assertEquals([await snippetOf(page), await page.isEnabled("#copy")], ["", false]);
  await addAddress(page, `${at("/a")},${at("/b,1.xml")}, ${at("/gone")}`);
  await shows(page.locator("#addresses p"), [
    "The site has a fault of its own at the moment. Try again later.",
    "No feed was found here. Look on the site for a link called RSS or Feed, and paste the address of that link.",
    "This is not a web address. It should look like https://blog.example. The widget leaves it out.",
    "",
    "",
    "The site has nothing at this address. It may be mistyped, or may have moved.",
  ]);
  await shows(page.locator("#addresses .read small"), [
    `2 items · ${upstream.host}/a`,
    `1 item · ${upstream.host}/b,1.xml`,
  ]);
  await shows(preview.locator("[part=title]"), ["A1", "A2", "B1"]);
  assert(!(await snippetOf(page)).includes("nonsense") && await page.isEnabled("#copy"));
  assertStringIncludes(await page.textContent("#snippet-note"), "Not every address works");
  assert(!JARGON.test(await page.textContent("main")));

  await page.getByRole("button", { name: "Change the address" }).last().click();
  assertEquals([await page.inputValue("#url"), await page.locator("#addresses li").count()], [at("/gone"), 5]);
  await page.getByRole("button", { name: `Remove ${at("/a")}` }).click();
  await shows(preview.locator("[part=title]"), ["B1"]);
});

builderTest("the browser itself asks Apple for a podcast's feed, and never runs the answer", async (page, { open }) => {
  await using upstream = upstreamOf(rss("Episode"));
  const asked = [];
  await page.route("https://itunes.apple.com/**", (route) => {
    asked.push([route.request().url(), route.request().resourceType()]);
    const headers = { "access-control-allow-origin": "*" };
    route.fulfill({ headers, contentType: "text/javascript", json: { results: [{ feedUrl: upstream.url }] } });
  });
  // Should the look-up fail, the service is not to be asked for Apple's page.
  await page.route(/feed\?url=[^&]*apple/, (route) => route.abort());
  await open();
  await addAddress(page, "podcasts.apple.com/gb/podcast/tide-tables/id1234?i=5");
  await page.locator("#addresses li").waitFor();
  assertStringIncludes(await snippetOf(page), `url="${upstream.url}"`);
  assertEquals(asked, [["https://itunes.apple.com/lookup?id=1234", "fetch"]]);
});

builderTest("only the controls that apply are shown, and only their values are pasted", async (page, { open }) => {
  const expected = [
    [{ source: "sample-news", layout: "cards" }, "columns ratio since", "show from per-feed template items"],
    [{ source: "sample-news", layout: "ticker" }, "accent include", "columns ratio more hide"],
    [{ source: "sample-sheet" }, "show", "columns ratio"],
    [{ source: "sample-calendar" }, "from to timezone", "since show"],
    [{ url: "source:sample-news source:sample-social" }, "per-feed unique", "columns"],
  ];
  for (const [query, shown, hidden] of expected) {
    await open(query);
    await snippetOf(page);
    const options = await shownOptions(page);
    assertEquals(`${shown} ${hidden}`.split(" ").filter((name) => options.includes(name)).join(" "), shown);
  }
  await open({ source: "sample-news", layout: "cards", columns: "2" });
  await page.getByRole("radio", { name: "List" }).check();
  assert(!(await snippetOf(page)).includes("columns"));
  await page.getByRole("radio", { name: "Carousel" }).check();
  assertStringIncludes(await snippetOf(page), 'columns="2"');

  await open({ source: "sample-sheet", show: "Price,Gone,Name" });
  assertStringIncludes(await snippetOf(page), 'show="Price,Name"');
  await page.getByRole("checkbox", { name: "Category" }).check();
  assertStringIncludes(await snippetOf(page), 'show="Price,Name,Category"');
});

builderTest("the look's controls change the preview, and say what they cannot use", async (page, { open, preview }) => {
  await open({ source: "sample-news", layout: "cards", limit: "1" });
  await unfold(page, "Look", "Filters", "Dates");
  await page.getByRole("button", { name: "Paper" }).click();
  await page.getByLabel("Pick a colour: Titles").fill("#ff0000");
  await page.getByLabel("Heading").fill("Town & harbour");
  await page.getByLabel("Text size").fill("20");
  await page.getByLabel("Background", { exact: true }).fill("blurple");
  await page.getByLabel("Shape of pictures").selectOption("Square");
  await page.getByRole("checkbox", { name: "Summary" }).uncheck();
  await page.getByLabel("Language", { exact: true }).selectOption("Another language…");
  await page.getByLabel("The language’s name").fill("Svenska");
  await preview.getByText("21 juni 2026").waitFor();
  assertStringIncludes(
    await snippetOf(page),
    'heading="Town &amp; harbour" accent="#ff0000" color="#3b3128" font="Georgia, serif" size="20" radius="2" ' +
      'ratio="1/1" hide="summary" lang="sv"',
  );
  const look = (title) => `${getComputedStyle(title).color} ${getComputedStyle(title).fontFamily}`;
  assertEquals(await preview.locator("[part=title]").evaluate(look), "rgb(255, 0, 0) Georgia, serif");
  assertStringIncludes(await page.textContent("#background-note"), "it must be a colour");
  await page.getByLabel("The language’s name").fill("Elvish");
  await page.locator("#lang-note").getByText("it must be a language’s name").waitFor();

  await page.getByLabel("Never with these words").fill("lighthouse ferry");
  await page.getByText("“lighthouse ferry” must appear as a whole phrase.").waitFor();
  await page.getByRole("button", { name: "Match each word on its own" }).click();
  await shows(preview.locator("[part=title]"), ["Wind farm covers the town for a whole week"]);
});

builderTest(
  "every control takes its value from a link, and hands it to the widget",
  async (page, { open, preview }) => {
    const given = "layout=cards limit=2 more=1 pictures=pages include=e,t exclude=owls tag=weather,harbour " +
      "since=2026-01-01 has=image sort=oldest per-feed=5 offset=1 unique=1 dates=none lang=pt-BR refresh=45 target=_blank";
    const query = given.split(" ").map((pair) => pair.split("="));
    await open([...query, ["snippet", "fetch"]]);
    assertStringIncludes(await snippetOf(page), "per_feed=5");
    const json = JSON.parse(await page.textContent("#json"));
    const written = new URL(page.url()).searchParams;
    assertEquals(query.filter(([name, value]) => written.get(name) !== value), []);
    const attributes = query.map(([name, value]) => /unique|more/.test(name) ? name : `${name}="${value}"`);
    assertStringIncludes(
      (await snippetsOf(page)).Widget,
      `<feed-pad source="sample-news" ${attributes.join(" ")} fields="shown">`,
    );
    await shows(preview.locator("[part=title]"), titlesOf(json));

    await open({ lang: "German", layout: "grid", per_feed: "few", theme: "dark", snippet: "iframe" });
    assertStringIncludes(await snippetOf(page), "limit=4&amp;lang=de&amp;theme=dark");
    assertEquals(
      await page.textContent("#left-out"),
      "The link’s “Layout” was left out: it must be one of list, cards, compact, gallery, carousel, ticker, agenda, " +
        "table. The link’s “Most per address” was left out: it must be a whole number, such as 10.",
    );
    await open({ since: "Tuesday" });
    assertEquals(await snippetOf(page), "");
    assertStringIncludes(await page.textContent("#stage-note"), "“Published” must be");
  },
);

builderTest("every link to the help leads to a part of it", async (page, { open, pad }) => {
  const links = new Set();
  for (let index = 0; index < 6; index++) {
    await open();
    await page.locator("#starts button").nth(index).click();
    for (const hash of await page.locator("a[href*='help#']").evaluateAll((all) => all.map(({ hash }) => hash))) {
      links.add(hash);
    }
  }
  await page.goto(`${pad.origin}/help`);
  assertEquals(await page.locator([...links].join()).count(), 10);
  assertEquals(links.size, 10);
});
