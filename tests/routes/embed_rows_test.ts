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

Deno.test("addresses and phone numbers in cells are links, and other numbers are not", async () => {
  const cases = [
    ["Notes", "www.club.example", "https://www.club.example"],
    ["Notes", "ann.o'neil+x@club.example", "mailto:ann.o'neil+x@club.example"],
    ["Notes", "+44 1632 960000", "tel:+441632960000"],
    ["Notes", "+44 (0)1632 960000", "tel:+441632960000"],
    ["Notes", "(202) 555-0143", "tel:2025550143"],
    ["Notes", "see https://c.example/m, (or www.d.example/n).", "https://c.example/m", "https://www.d.example/n"],
    ["Notes", "https://c.example/a_(b)?to=a@b.example", "https://c.example/a_(b)?to=a@b.example"],
    ["Notes", "Write to ann@club.example. Or call 01632 960000.", "mailto:ann@club.example", "tel:01632960000"],
    ["Notes", "詳細はhttps://c.example/m。", "https://c.example/m"],
    ["Phone", "01632 960000 / 07700 900123", "tel:01632960000", "tel:07700900123"],
    ["Phone", "01632 960000, 07700 900123", "tel:01632960000", "tel:07700900123"],
    ["Telefon", "030/23125-000", "tel:03023125000"],
    ["Tél.", "01.99.00.12.34", "tel:0199001234"],
    ["Website", "club.example/join", "https://club.example/join"],
    ...["1 234 567,50 €", "+1 200 000 000 €", "+1 200", "+51.50741234", "2027-02-13", "0-306-40615-2", "01632960000"]
      .map((text) => ["Notes", text]),
    ...["90210-1234", "SW1A 1AA", "notes.txt", "Node.js", "3@4.50", "javascript:alert(1)", "www.", "10.0.0.1"]
      .map((text) => ["Notes", text]),
    ...["2027-02-13", "13.02.2027", "90210-1234", "2019-2027", "1234567.50"].map((text) => ["Contact", text]),
    ["Contact ID", "12345678"],
    ["Hotel", "12345678"],
  ];
  const headings = [...new Set(cases.map(([heading]) => heading))];
  const rows = cases.map(([own, text]) => ["A", "n/a", ...headings.map((heading) => heading === own ? text : "")]);
  const sheet = [["Name", "Link", ...headings], ...rows].map((cells) => `"${cells.join('","')}"`).join("\n");
  for (const layout of ["table", "cards"]) {
    const items = (await drawn(sheet, { layout, show: headings.join() })).all("[part=item]");
    const found = items.map((item, i) => [
      cases[i][0],
      [...item.querySelectorAll("td,dd")].map((cell) => cell.textContent).join(""),
      ...[...item.querySelectorAll("a")].map((link) => link.getAttribute("href")),
    ]);
    assertEquals(found, cases);
  }
  const { texts } = await drawn("Mail,Description\nann@club.example,See www.club.example", { layout: "list" });
  assertEquals(texts("a"), ["ann@club.example", "www.club.example"]);
});

Deno.test('fields="shown" asks for the cells wherever show draws them', () => {
  const asks = (options) => layoutFields(options).includes("_fields");
  assertEquals([{ show: "A" }, {}].map((more) => asks({ layout: "cards", ...more })), [true, false]);
  assertEquals(asks({ layout: "ticker", show: "A" }), false);
});
