// The recipes for sheets, followed step by step in the builder and up to the pasted page.
import { assert, assertEquals } from "@std/assert";
import { read } from "../../tools/build/files.ts";
import { clientAt } from "../support/owner.ts";
import { addAddress, boxIn, builderTest, closed, saveAs, sheetOf, signIn, snippetOf, unfold } from "./builder-page.ts";
import { assertPasteAccessible, paste, shows } from "./paste.ts";
import { errorsOf } from "./site.ts";

/** `follow` takes the recipe's steps, and `visit` gets the page that the saved widget is pasted into. */
function recipeTest(heading: string, rows: string[], follow, visit) {
  builderTest(`the recipe "${heading}" leads from the builder to a page`, async (page, { open, site, pad }) => {
    assert(read("docs/recipes.md").includes(`### ${heading}\n`));
    await using sheet = sheetOf(rows);
    const errors = errorsOf(page);
    await open();
    await signIn(page);
    await page.getByRole("button", { name: "A sheet" }).click();
    await addAddress(page, sheet.url);
    await page.getByText(`${rows.length - 1} rows`).waitFor();
    await follow(page);
    await saveAs(page, "ours");
    const snippet = await snippetOf(page);
    await page.setViewportSize({ width: 375, height: 700 });
    await paste(page, site, snippet);
    await visit(page, clientAt(pad.origin));
    await assertPasteAccessible(page);
    assertEquals(errors, []);
  }, { service: closed() });
}

const titles = (page) => page.locator("[part=title]");
const [TRADES, TOWNS] = [["Baker", "Florist", "Joiner", "Plumber"], ["Ashby", "Croft", "Dale"]];

recipeTest("A directory", [
  "Name,Category,Town,Phone",
  ...Array.from({ length: 300 }, (_, i) => `Member ${100 + i},${TRADES[i % 4]},${TOWNS[i % 3]},+44 1632 960${100 + i}`),
], async (page) => {
  await page.getByRole("radio", { name: "Cards" }).check();
  await boxIn(page, "Columns to show", "Phone").check();
  await unfold(page, "Search for visitors");
  assert(await boxIn(page, "Let visitors narrow by", "Category").isChecked());
  await boxIn(page, "Let visitors narrow by", "Town").check();
}, async (page) => {
  await page.getByRole("button", { name: "More" }).click();
  await titles(page).nth(47).waitFor();
  await page.getByRole("searchbox").fill("39");
  await page.getByRole("button", { name: "Plumber" }).click();
  await shows(titles(page), ["Member 391", "Member 395", "Member 399"]);
  await page.getByRole("button", { name: "Dale" }).click();
  await shows(titles(page), ["Member 399"]);
  assertEquals(await page.getByRole("link", { name: "+44 1632 960399" }).getAttribute("href"), "tel:+441632960399");
});

recipeTest("A menu", [
  "Course,Dish,Description,Price",
  "Starters,Soup,Leek and potato,£5.50",
  "Mains,Pie,With greens,£14.00",
  "Starters,Olives,From Puglia,£4.00",
  "Puddings,Tart,Served warm,£6.00",
  "Mains,Risotto,With peas,£13.00",
], async (page) => {
  await page.getByRole("radio", { name: "List" }).check();
  await unfold(page, "Which column is what");
  await page.getByRole("combobox", { name: "Title" }).selectOption("Dish");
  await page.getByLabel("Group by").selectOption("Course");
  await boxIn(page, "Columns to show", "Course").uncheck();
  await page.getByLabel("Items to show").fill("");
}, async (page) => {
  await shows(
    page.locator("[part=group], [part=title], [part=field] dd"),
    "Starters Soup £5.50 Olives £4.00 Mains Pie £14.00 Risotto £13.00 Puddings Tart £6.00".split(" "),
  );
  await page.getByText("Leek and potato").waitFor();
});

recipeTest("A form's answers", [
  "Timestamp,Email Address,Name of your stall,What do you sell?,Approved",
  "1/2/2026 10:00:00,secret1@mail.example,Ann’s,Jam,TRUE",
  "1/3/2026 10:00:00,secret2@mail.example,Refused,Pills,FALSE",
  "1/4/2026 10:00:00,secret3@mail.example,Bo’s,Bread,TRUE",
  "1/5/2026 10:00:00,secret4@mail.example,Waiting,Soap,",
], async (page) => {
  await shows(page.locator("#conditions option:checked"), ["Approved", "is ticked"]);
  assert(!await boxIn(page, "Columns to show", "Email Address").isChecked());
  assert(!await page.getByText("Which day is").isVisible());
}, async (page, client) => {
  await shows(page.locator("td"), ["Ann’s", "Jam", "Bo’s", "Bread"]);
  const queries = ["", "fields=all&limit=99", "where=Approved%3Dfalse", "where=", "q=secret", "filters=Email+Address"];
  for (const path of ["", ".js", ".json", ".rss", ".atom"]) {
    for (const query of queries) {
      const { text } = await client.ask(`/w/ours${path}?${query}`);
      assertEquals([path, query, text.match(/secret\d|Email Address|Refused|Pills|Waiting|Soap/)], [path, query, null]);
      assert(path === ".js" || text.includes("Bo’s"), `${path}?${query}`);
    }
  }
});
