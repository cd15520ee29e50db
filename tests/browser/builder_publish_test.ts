// What the builder and the list of saved widgets do to keep hidden what an owner hides.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { rss, upstreamOf } from "../support/app.ts";
import { clientAt } from "../support/owner.ts";
import { assertFaultless } from "./accessibility.ts";
import { addAddress, builderTest, closed, saveAs, signIn, snippetOf, snippetsOf } from "./builder-page.ts";
import { paste, shows } from "./paste.ts";
import { errorsOf } from "./site.ts";

const NAMES = ["Ada", "Bo", "Cy", ...Array.from({ length: 22 }, (_, index) => `Member ${index}`)];
/** Only the last row has a phone number. */
const SHEET = [
  "Kontakt,Wer,Link,Cost,Abends",
  ...NAMES.map((name, index) =>
    `secret${index}@club.example,${name},https://club.example/${index},9.75,${index === 24 ? "0171 1234567" : ""}`
  ),
].join("\n");

function sheetTest(name: string, run, service?) {
  builderTest(name, async (page, context) => {
    await using upstream = upstreamOf(({ url }) =>
      url.endsWith(".xml")
        ? new Response(rss("One", "Two"))
        : new Response(SHEET, { headers: { "content-type": "text/csv" } })
    );
    const client = clientAt(context.pad.origin);
    const saved = async (name: string) => (await client.owner(`widgets/${name}`)).body;
    await run(page, { ...context, client, saved, feed: upstream.url, url: `${upstream.origin}/secret-file.csv` });
  }, { service });
}

const press = (page, name: string) => page.getByRole("button", { name, exact: true }).click();
const column = (page, name: string) => page.getByRole("checkbox", { name, exact: true });

sheetTest("contacts start unticked, and an unsaved widget says who can read the sheet", async (page, context) => {
  const { open, preview, url } = context;
  await open({ url, limit: "2" });
  await shows(preview.locator("th"), ["Wer", "Link", "Cost"]);
  await shows(page.locator("#show-reasons"), [
    "“Kontakt” is left out, since it seems to hold e-mail addresses. " +
    "“Abends” is left out, since it seems to hold phone numbers.",
  ]);
  await page.getByText("anyone can read the whole sheet").waitFor();
  assertEquals(JSON.stringify(await snippetsOf(page)).includes("publish"), false);
  await assertFaultless(page);

  // With the last column unticked, nothing is shown in place of everything.
  for (const name of ["Wer", "Link", "Cost"]) await column(page, name).uncheck();
  await page.locator("#stage").getByText("Tick a column to show.").waitFor();
  assertEquals(await snippetOf(page), "");

  await open({ url, show: "Wer,Kontakt" });
  await shows(preview.locator("th"), ["Wer", "Kontakt"]);
  await page.getByText("“Kontakt” seems to hold e-mail addresses, which visitors will see.").waitFor();
  await open({ url, layout: "cards" });
  await page.getByRole("radio", { name: "Your HTML" }).check();
  await preview.getByText("Wer: Ada").waitFor();
  assertEquals((await preview.locator("body").innerText()).includes("secret"), false);
});

sheetTest("a save publishes only what the preview shows, and every snippet works with it", async (page, context) => {
  const { open, preview, site, url, client, saved } = context;
  await open();
  await signIn(page);
  await addAddress(page, url);
  await page.getByLabel("Items to show").fill("2");
  await page.getByLabel("Skip the first").evaluate((box) => box.closest("details").open = true);
  await page.getByLabel("Skip the first").fill("1");
  await shows(preview.locator("a[part=title]"), ["Bo", "Cy"]);
  await column(page, "Link").uncheck();
  await shows(preview.locator("td"), ["Bo", "9.75", "Cy", "9.75"]);
  assertEquals(await preview.locator("td a").count(), 0);
  await saveAs(page, "club");
  assertEquals((await saved("club")).attributes, {
    url,
    layout: "table",
    limit: "2",
    offset: "1",
    show: "Wer,Cost",
    fields: "shown",
    publish: "shown",
  });

  // Cards take their titles from the first ticked column, and publish no column that is not ticked.
  await page.getByRole("radio", { name: "Cards" }).check();
  await shows(preview.locator("[part=title]"), ["Bo", "Cy"]);
  await shows(preview.locator("[part=field] dd"), ["9.75", "9.75"]);
  await column(page, "Cost").uncheck();
  await saveAs(page, "club");
  const { text, body } = await client.ask("/w/club.json");
  assertEquals((await client.ask("/w/club.json?fields=all")).text.match(/secret|9\.75|club\.example/g), null, text);
  await page.getByRole("radio", { name: "iframe" }).check();
  await shows(preview.frameLocator("iframe").locator("[part=title]"), ["Bo", "Cy"]);
  const snippets = await snippetsOf(page);
  assertEquals(JSON.parse(await page.textContent("#json")), body);
  assertEquals(JSON.stringify(snippets).match(/secret|publish/g), null);

  const visitor = await page.context().newPage();
  const errors = errorsOf(visitor);
  for (const kind of ["Widget", "iframe", "JSONP", "fetch", "jQuery"]) {
    await paste(visitor, site, snippets[kind]);
    await shows((kind === "iframe" ? visitor.frameLocator("iframe") : visitor).locator("[part=title], #feed a"), [
      "Bo",
      "Cy",
    ]);
  }
  assertEquals(errors, []);
  assertStringIncludes(await (await fetch(snippets.RSS.match(/href="(.*?)"/)[1])).text(), "<title>Cy</title>");

  // A template that names no title gives a developer its values, and no list of untitled links.
  await page.getByRole("radio", { name: "Your HTML" }).check();
  await preview.getByText("Wer: Bo").waitFor();
  await saveAs(page, "club");
  await paste(visitor, site, (await snippetsOf(page)).fetch);
  await visitor.getByText('"Wer": "Bo"').waitFor();
}, closed());

sheetTest("a saved widget keeps its choice of columns, even when their headings change", async (page, context) => {
  const { open, preview, url, client, saved } = context;
  await client.save("all", { url, limit: "1" });
  await client.save("renamed", { url, show: "Who", publish: "shown" });
  await open({ edit: "all" });
  await signIn(page);
  await shows(preview.locator("th"), ["Kontakt", "Wer", "Link", "Cost", "Abends"]);
  await page.getByText("Visitors can read the whole sheet until you press Save again.").waitFor();
  await saveAs(page, "all");
  await page.getByText("The others stay private.").waitFor();
  assertEquals([(await saved("all")).attributes.publish, (await saved("all")).attributes.show], ["shown", undefined]);

  await open({ edit: "renamed" });
  await page.locator("#stage").getByText("Tick a column to show.").waitFor();
  await press(page, "Saved");
  await page.getByText("Not saved. Tick a column to show.").waitFor();
  assertEquals((await saved("renamed")).attributes.show, "Who");
}, closed());

sheetTest("the list marks an older widget that publishes what it hides, and mends it", async (page, context) => {
  const { pad, url, feed, client, saved } = context;
  const widgets = {
    blog: { url: feed, layout: "cards", limit: "1", more: "1" },
    cards: { url, layout: "cards" },
    chosen: { url, show: "Wer", publish: "all" },
    club: { url, show: "Wer", limit: "2" },
    mended: { url, show: "Wer", publish: "shown" },
    whole: { url, layout: "table" },
  };
  for (const [name, attributes] of Object.entries(widgets)) await client.save(name, attributes);
  await page.setViewportSize({ width: 375, height: 700 });
  await page.goto(`${pad.origin}/widgets`);
  await signIn(page);
  const marked = page.locator(".card:has(.warning) h2");
  await shows(marked, ["cards", "club", "fixed"]);
  await page.getByText("Anyone can read the columns that are not ticked and the items after the first 2.").waitFor();
  assertEquals(await page.locator("[data-name=fixed] .warning button").count(), 0);
  await assertFaultless(page);

  // A change that arrives between the read and the write is not overwritten.
  const theirs = { ...widgets.club, heading: "Theirs" };
  let isRaced = false;
  await page.route("**/owner/widgets/club", async (route) => {
    if (route.request().method() === "PUT" && !isRaced) await client.save("club", theirs).then(() => isRaced = true);
    await route.continue();
  });
  await press(page, "Publish only what is shown in club");
  await page.getByText("club was changed elsewhere just now").waitFor();
  assert((await client.ask("/w/club.json")).text.includes("secret0"));
  await press(page, "Publish only what is shown in club");
  await page.getByText("club now publishes only what it shows.").waitFor();
  await shows(marked, ["cards", "fixed"]);
  assertEquals(await saved("club"), { attributes: { ...theirs, publish: "shown" } });
  assert(!(await client.ask("/w/club.json")).text.includes("secret"));
}, closed({ widgets: { fixed: { attributes: { source: "sample-news", hide: "summary" } } } }));
