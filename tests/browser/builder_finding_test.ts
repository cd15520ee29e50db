// The builder's controls for searching, filtering, grouping and sorting.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { clientAt } from "../support/owner.ts";
import { assertFaultless } from "./accessibility.ts";
import { boxIn, builderTest, closed, saveAs, sheetOf, signIn, snippetOf, unfold } from "./builder-page.ts";
import { shows } from "./paste.ts";
import { errorsOf } from "./site.ts";

const STOCK = [
  'Name,"Kind, roughly","Price, EUR",Shop,Stocked',
  "Oak chair,Seats,120,A & B,WAHR",
  "Oak stool,Seats,45,A & B,WAHR",
  "Oak desk,Tables,300,Croft,WAHR",
  "Oak bench,Seats,80,Croft,FALSCH",
  "Oak shelf,Storage,60,Dale,WAHR",
  "Ash desk,Tables,200,Croft,WAHR",
];

/** What the controls say, by option. */
const controlsOf = (page) =>
  page.locator("[data-option]:not([hidden])").evaluateAll((fields) =>
    Object.fromEntries(fields.map((field) => [
      field.dataset.option,
      [...field.querySelectorAll("input, select")].filter(({ type, checked }) =>
        checked || !/checkbox|radio/.test(type)
      )
        .map((control) => control.selectedOptions?.[0].text ?? control.value).join("|"),
    ]))
  );

builderTest("every choice of rows comes back from its link, a reload and a save", async (page, context) => {
  const { open, preview, pad } = context;
  await using sheet = sheetOf(STOCK);
  const errors = errorsOf(page);
  await open({ url: sheet.url, limit: "" });
  await unfold(page, "Search for visitors", "Filters and order");
  await boxIn(page, "Columns to show", "Stocked").uncheck();
  await page.getByLabel("Only rows where").selectOption("Stocked");
  await page.getByLabel("Only rows where").selectOption("Shop");
  await page.getByLabel("Value of condition 2").selectOption("is A & B");
  await page.getByLabel("Only rows where").selectOption("Shop");
  await page.getByLabel("Group by").selectOption("Kind, roughly");
  await page.getByLabel("Add a search box").check();
  await page.getByLabel("The box’s words").fill("Find furniture");
  await boxIn(page, "Let visitors narrow by", "Shop").check();
  await boxIn(page, "Let visitors narrow by", "Kind, roughly").check();
  await page.getByLabel("Let visitors sort by a column").check();
  await page.getByLabel("Only with all of these words").fill("oak");
  await page.getByLabel("Order by a column").selectOption("Price, EUR, highest first");
  const titles = ["Oak desk", "Oak chair", "Oak stool"];
  await shows(preview.locator("[part=item] > :first-child"), titles);
  await shows(preview.locator("[part=group]"), ["Tables", "Seats"]);
  const [chosen, snippet] = [await controlsOf(page), await snippetOf(page)];
  assertEquals(chosen.where, "Stocked|is ticked|Shop|is A & B|Shop|is Croft|Add a condition…");
  assertStringIncludes(snippet, 'where="Stocked=true&amp;Shop=A+%26+B&amp;Shop=Croft"');
  await page.setViewportSize({ width: 375, height: 700 });
  await assertFaultless(page);

  const isBack = async (page) => {
    await shows(page.frameLocator("#preview").locator("[part=item] > :first-child"), titles);
    assertEquals(await controlsOf(page), chosen);
  };
  await page.waitForURL(/sort-by/);
  const other = await page.context().newPage();
  await other.goto(page.url());
  await isBack(other);
  await other.close();
  await page.reload();
  await isBack(page);
  await signIn(page);
  await saveAs(page, "stock");
  await page.evaluate(() =>
    Object.keys(sessionStorage).filter((key) => /draft|page/.test(key)).forEach((key) => sessionStorage.removeItem(key))
  );
  await open({ edit: "stock" });
  await isBack(page);
  const { attributes } = (await clientAt(pad.origin).owner("widgets/stock")).body;
  assertEquals([attributes.show, attributes.filters], [
    'Name,"Kind, roughly","Price, EUR",Shop',
    'Shop,"Kind, roughly"',
  ]);

  // The owner's preview answers a visitor's search, and never with a row that the owner's choice leaves out.
  await preview.getByLabel("Find furniture").fill("desk");
  await shows(preview.locator("[part=item] > :first-child"), ["Oak desk"]);
  await page.getByRole("radio", { name: "iframe" }).check();
  const frame = preview.frameLocator("iframe");
  await frame.getByRole("link", { name: /Seats/ }).click();
  await shows(frame.locator("[part=item] > :first-child"), ["Oak chair", "Oak stool"]);
  await frame.getByLabel("Find furniture").fill("stool");
  await page.keyboard.press("Enter");
  await shows(frame.locator("[part=item] > :first-child"), ["Oak stool"]);
  assertEquals(errors, []);
}, { service: closed({ allow: ["127.0.0.1"] }) });

builderTest("a condition offers the values of a long sheet's last rows too", async (page, { open, preview }) => {
  await using sheet = sheetOf([
    "Name,Town",
    ...Array.from({ length: 600 }, (_, i) => `M${i},${i < 599 ? "Ashby" : "Zeal"}`),
  ]);
  await open({ url: sheet.url });
  await page.getByLabel("Only rows where").selectOption("Town");
  await page.getByLabel("Value of condition 1").selectOption("is Zeal");
  await shows(preview.locator("td"), ["M599", "Zeal"]);
  await page.getByRole("button", { name: "Remove condition 1" }).click();
  await preview.getByText("M0").waitFor();
});
