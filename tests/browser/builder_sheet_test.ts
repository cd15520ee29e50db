// What the builder makes of a sheet that is pasted into it.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { rss, upstreamOf } from "../support/app.ts";
import { stamp, vcalendar, vevent } from "../support/calendars.ts";
import { clientAt } from "../support/owner.ts";
import { assertFaultless } from "./accessibility.ts";
import { addAddress, boxIn, builderTest, closed, saveAs, sheetOf, signIn, snippetOf, unfold } from "./builder-page.ts";
import { shows } from "./paste.ts";

const DAY = 86_400_000;
const rowsOf = (length: number, row: (i: number) => string) => Array.from({ length }, (_, i) => row(i));
const menu = (page, name: string) => page.getByRole("combobox", { name, exact: true });

/** The attributes of the snippet, but for the address. */
async function pasted(page, open, address: string) {
  await open();
  await addAddress(page, address);
  await page.locator("#addresses .read").first().waitFor();
  return (await snippetOf(page)).match(/<feed-pad url=".*?" (.*?) ?fields=/s)[1].replace(/\s+/g, " ");
}

builderTest("a pasted address starts with the choices that most owners would make", async (page, { open }) => {
  const cases = [
    [["Name,Price", ...rowsOf(30, (i) => `A${i},${i}`)], 'layout="table"'],
    [["Name,Price", ...rowsOf(31, (i) => `A${i},${i % 3}`)], 'layout="table" limit="24" more search'],
    [
      ['Name,"Sort, or kind"', ...rowsOf(40, (i) => `A${i},Kind ${i % 3}`)],
      'layout="table" limit="24" more search filters="&quot;Sort, or kind&quot;"',
    ],
    [["Name,Town,Trade", ...rowsOf(40, (i) => `A${i},T${i % 3},K${i % 2}`)], 'layout="table" limit="24" more search'],
    [["Name,Approved?", "Ann,Yes", "Bo,No", "Cy,No"], 'layout="table" show="Name" where="Approved%3F=Yes"'],
    [["Name,Approved", "Ann,"], 'layout="table" show="Name" where="Approved=true"'],
    [["Title,Published", "Emma,1815"], 'layout="table"'],
    [["Date,Time,Reading", "2020-01-05,10:00,4"], 'layout="table"'],
  ];
  for (const [rows, attributes] of cases) {
    await using sheet = sheetOf(rows);
    assertEquals(await pasted(page, open, sheet.url), attributes);
  }
  await using blog = upstreamOf(rss("Post"));
  await using calendar = upstreamOf(vcalendar(vevent(`SUMMARY:Choir DTSTART:${stamp(Date.now() + DAY)}`)));
  assertEquals(await pasted(page, open, `${blog.url} ${calendar.url}`), 'limit="4" sort="nearest"');
});

builderTest("a sheet is never cut off unsaid, and a choice that is taken back stays so", async (page, { open }) => {
  await using sheet = sheetOf(["Name,Price", ...rowsOf(300, (i) => `A${i},${i}`)]);
  await pasted(page, open, sheet.url);
  assertEquals(await page.textContent("#cut-off"), "");
  await unfold(page, "Search for visitors");
  await page.getByLabel("Add a search box").uncheck();
  await page.getByLabel("Add a button for more").uncheck();
  await page.waitForURL(({ search }) => search.includes("url=") && !/more|search/.test(search));
  for (const opened of [page, await page.context().newPage()]) {
    await opened.goto(page.url());
    await opened.getByText("The sheet has 300 rows, and the widget stops after 24.").waitFor();
    assertEquals((await snippetOf(opened)).match(/ more| search/), null);
  }
});

builderTest("cards show a table's columns, and the owner says which is what", async (page, { open, preview, pad }) => {
  await using sheet = sheetOf([
    'Nr,"Ware, kurz",Shop,Ansicht,Preis,Description',
    `1001,Stuhl,https://shop.example/1,${pad.origin}/samples/1.svg,45,Oak`,
  ]);
  await pasted(page, open, sheet.url);
  await page.getByRole("radio", { name: "Cards" }).check();
  await preview.locator("[part=field]", { hasText: "Preis45" }).waitFor();
  await boxIn(page, "Columns to show", "Shop").uncheck();
  await unfold(page, "Which column is what");
  for (const [role, column] of [["Title", "Ware, kurz"], ["Link", "Shop"], ["Picture", "Ansicht"]]) {
    await menu(page, role).focus();
    await menu(page, role).selectOption(column);
    await page.locator("#addresses .read").waitFor();
    assert(await menu(page, role).evaluate((node) => node === document.activeElement));
  }
  await shows(preview.locator("a[part=title][href='https://shop.example/1']"), ["Stuhl"]);
  await preview.locator("img[src$='/1.svg']").waitFor();
  assert(await boxIn(page, "Columns to show", "Shop").isChecked());
  await shows(preview.locator("[part=summary]"), ["Oak"]);
  await boxIn(page, "Columns to show", "Description").uncheck();
  await shows(preview.locator("[part=summary], [part=field] dd"), ["1001", "45"]);
  assertStringIncludes(await snippetOf(page), "#title=Ware%2C%20kurz&amp;link=Shop&amp;picture=Ansicht");
});

builderTest("a sheet of events becomes an agenda, once its dates are settled", async (page, { open, preview, pad }) => {
  // The 2nd of a month that is two to four months away, which can also be read as a day of February.
  const day = [2, 3].map((months) =>
    new Date(Date.UTC(new Date().getUTCFullYear(), new Date().getUTCMonth() + months, 2))
  )
    .find((date) => date.getUTCMonth() !== 1);
  const typed = `02/${day.getUTCMonth() + 1}/${day.getUTCFullYear()}`;
  await using sheet = sheetOf([
    "Day,Price,Doors,From,To,Title,Room",
    `${typed},4.50,19:00,19.30,21.00,Choir,Hall`,
    "01/01/2020,3.00,9:30,10.00,11.00,Past,Yard",
  ]);
  await open();
  await signIn(page);
  await addAddress(page, sheet.url);
  const answer = day.toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });
  await page.getByLabel(`Which day is ${typed}?`).selectOption(answer);
  await shows(preview.locator(".agenda [part=title]"), ["Choir"]);
  const chosen = () =>
    Promise.all(["Date", "Starts at", "Ends at", "Place", "Times are in"].map((name) => menu(page, name).inputValue()));
  assertEquals(await chosen(), ["Day", "From", "To", "Room", "Asia/Tokyo"]);
  await page.setViewportSize({ width: 375, height: 700 });
  await assertFaultless(page);
  await menu(page, "Starts at").selectOption("Doors");
  await preview.locator("[part=time]", { hasText: "7:00" }).waitFor();
  await saveAs(page, "events");
  const { items: [{ _event }] } = (await clientAt(pad.origin).ask("/w/events.json")).body;
  const date = day.toISOString().slice(0, 10);
  assertEquals([_event.start, _event.end, _event.location], [`${date}T10:00:00Z`, `${date}T12:00:00Z`, "Hall"]);
  await page.waitForURL(/edit=/);
  await page.reload();
  await shows(preview.locator(".agenda [part=title]"), ["Choir"]);
  assertEquals([await chosen(), await page.getByLabel("Which day").inputValue()], [[
    "Day",
    "Doors",
    "To",
    "Room",
    "Asia/Tokyo",
  ], "dmy"]);
}, { service: closed(), timezoneId: "Asia/Tokyo", locale: "en-US" });

builderTest("an order by dates that can be read in two ways waits for the answer", async (page, { open, preview }) => {
  await using sheet = sheetOf(["Name,Joined", "Ann,01/02/2020", "Bo,02/01/2020"]);
  await open({ url: sheet.url, show: "Name", "sort-by": "Joined" });
  await page.locator("#stage").getByText("Answer the question below the sheet’s address.").waitFor();
  await page.getByLabel("Which day is 01/02/2020?").selectOption("1 February 2020");
  await shows(preview.locator("td"), ["Bo", "Ann"]);
});

builderTest("leaving the agenda brings back the rows that are past", async (page, { open, preview }) => {
  await using sheet = sheetOf([
    "Name,Date",
    "Past,2020-01-05",
    `Fair,${new Date(Date.now() + 9 * DAY).toISOString().slice(0, 10)}`,
  ]);
  await pasted(page, open, sheet.url);
  await boxIn(page, "Columns to show", "Date").uncheck();
  await page.getByRole("radio", { name: "Agenda" }).check();
  assertStringIncludes(await snippetOf(page), 'show="Name,Date"');
  await shows(preview.locator(".agenda [part=title]"), ["Fair"]);
  await page.getByRole("radio", { name: "List" }).check();
  await shows(preview.locator("[part=title]"), ["Past", "Fair"]);
});
