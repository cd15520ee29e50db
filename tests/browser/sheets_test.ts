// The snippets of the manual's page on sheets, pasted into a page of another origin.
import { assertEquals } from "@std/assert";
import { parseConfig } from "../../lib/sources/named/config-file.ts";
import { fakeNetwork } from "../support/app.ts";
import { browserTest } from "../support/browser.ts";
import { codeBlocks } from "../support/manual.ts";
import { paste, shows } from "./paste.ts";
import { errorsOf, servePad, serveSite } from "./site.ts";

const PAGE = "docs/sheets.md";
const [OPEN_SHEET, PRIVATE_COLUMNS] = codeBlocks(PAGE, "html");

/** Pastes a snippet while Google's stand-in gives the CSV that `csvOf` makes, and runs `check`. */
async function withSheet(page, snippet: string, csvOf: (origin: string) => string, check: (pad) => Promise<void>) {
  const network = fakeNetwork(
    new Proxy({}, { get: () => ["93.184.216.34"] }),
    ({ hostname }) =>
      hostname === "docs.google.com"
        ? Response.redirect("https://doc-0k-sheets.googleusercontent.com/export/a", 307)
        : new Response(csvOf(pad.origin), { headers: { "content-type": "text/csv" } }),
  );
  const { sources } = parseConfig(codeBlocks(PAGE, "json")[0], PAGE);
  await using pad = servePad({ sources, allow: "docs.google.com" }, network);
  await using site = serveSite();
  const errors = errorsOf(page);
  await paste(page, site, snippet.replaceAll("https://pad.example", pad.origin));
  await check(pad);
  assertEquals(errors, []);
}

browserTest(
  "a sheet's address shows its rows as a table",
  (page) =>
    withSheet(
      page,
      OPEN_SHEET,
      () => 'Menu,,\n,,\nDish,Price,2027\nSoup,4.50,<b>new</b>\n"Pie, hot",12.00,',
      async () => {
        await shows(page.locator("th"), ["Dish", "Price", "2027"]);
        await shows(page.locator("td"), ["Soup", "4.50", "<b>new</b>", "Pie, hot", "12.00", ""]);
      },
    ),
);

browserTest("as cards, its columns Title, Photo and Link fill them", (page) => {
  const snippet = OPEN_SHEET.replace("<feed-pad ", '<feed-pad layout="cards" ');
  const csvOf = (origin: string) => `Code,Title,Photo,Link\n7,Sailing,${origin}/samples/2.svg,boats.example/sail`;
  return withSheet(page, snippet, csvOf, async (pad) => {
    assertEquals(await page.getByRole("link", { name: "Sailing" }).getAttribute("href"), "https://boats.example/sail");
    assertEquals(await page.locator(".cards img").getAttribute("src"), `${pad.origin}/samples/2.svg`);
  });
});

browserTest("a source shows the rows and columns that it names", (page) => {
  const csv =
    "Email,Name of your stall,What do you sell?,Approved\na@a.example,Hives,Honey,TRUE\nb@a.example,Spam,Pills,";
  return withSheet(
    page,
    PRIVATE_COLUMNS,
    () => csv,
    () => shows(page.locator("th, td"), ["Stall", "Sells", "Hives", "Honey"]),
  );
});
