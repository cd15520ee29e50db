// How a sheet's rows read. The widget draws the same trees as /embed.
import { assertEquals } from "@std/assert";
import { DOMParser } from "deno-dom";
import { layoutFields } from "../../lib/display/fields.ts";
import { padOnWeb } from "../support/web.ts";

async function drawn(sheet: string, parameters) {
  const query = new URLSearchParams({ url: "https://notes.example/sheet.csv", ...parameters });
  const html = await (await padOnWeb({ "/sheet.csv": sheet }).get(`/embed?${query}`)).text();
  const page = new DOMParser().parseFromString(html, "text/html");
  const all = (selector: string) => [...page.querySelectorAll(selector)];
  return {
    all,
    texts: (selector: string) => all(selector).map((node) => node.textContent),
    fields: all("[part=field]").map((node) => [...node.children].map((child) => child.textContent).join(": ")),
  };
}

const SHOP = `Name,"Price, EUR",Photo,Link,Date,Description,Until,Cost
Bowl,12.50,img.example/b.jpg,www.shop.example,13/02/2027,<p>Oat &amp; <b>ash</b> glaze</p>,14/02/2027,3`;

Deno.test("show gives each value with its heading in every layout but the ticker, and repeats nothing", async () => {
  const show = 'Name,"price, eur",Photo,Link,Date,Description,Until';
  const [price, until] = ["Price, EUR: 12.50", "Until: 14/02/2027"];
  for (const layout of ["list", "cards", "carousel", "agenda"]) {
    assertEquals((await drawn(SHOP, { layout, show })).fields, [price, until], layout);
  }
  const some = 'Name,"Price, EUR",Photo,Date';
  assertEquals((await drawn(SHOP, { layout: "compact", show: some })).fields, [price]);
  assertEquals((await drawn(SHOP, { layout: "gallery", show: some })).fields, [
    "Name: Bowl",
    price,
    "Date: 13/02/2027",
  ]);
  assertEquals((await drawn(SHOP, { layout: "ticker", show })).fields, []);
  assertEquals((await drawn(SHOP, { layout: "cards" })).fields, []);
});

Deno.test("without a title column, a card leads with the first shown column that has words", async () => {
  const cardOf = async (sheet: string, show: string) => {
    const { texts, fields } = await drawn(sheet, { layout: "cards", show });
    return [...texts("[part=title]"), ...fields];
  };
  const sheet = "Nr;Ware;Preis\n1001;Hammer;12,50 €";
  assertEquals(await cardOf(sheet, "Ware,Preis"), ["Hammer", "Preis: 12,50 €"]);
  assertEquals(await cardOf(sheet, "Nr,Preis,Ware"), ["Hammer", "Nr: 1001", "Preis: 12,50 €"]);
  assertEquals(await cardOf("Dish,Price\nSoup,4", "Price"), ["Soup", "Price: 4"]);
  assertEquals(await cardOf("Name,Town\nAnn,Ashby", "Town"), ["Ann", "Town: Ashby"]);
});

Deno.test("when a shown column is renamed, the others show", async () => {
  const [sheet, show] = ["Name,Town,Mobile\nAnn,Ashby,1", "Name,Phone,Town"];
  assertEquals((await drawn(sheet, { show })).texts("th,td"), ["Name", "Town", "Ann", "Ashby"]);
  assertEquals((await drawn(sheet, { show, layout: "list" })).fields, ["Town: Ashby"]);
});

Deno.test('fields="shown" asks for the cells wherever show draws them', () => {
  const asks = (options) => layoutFields(options).includes("_fields");
  assertEquals([{ show: "A" }, {}].map((more) => asks({ layout: "cards", ...more })), [true, false]);
  assertEquals(asks({ layout: "ticker", show: "A" }), false);
});
