// What the owner is told when a sheet changes under a saved widget.
import { assertEquals, assertMatch } from "@std/assert";
import { closedPad } from "../support/owner.ts";

const url = "https://notes.example/s.csv";
const rowOf = async (pad) => (await pad.owner("status")).body.widgets.w[0];

Deno.test("the status names each column that a widget names and its sheet has lost", async () => {
  for (
    const [place, attributes, template] of [
      ['"show"', { show: "Name,price" }],
      ['"filters"', { filters: "price,tag" }],
      ['"group"', { group: "price" }],
      ['"where"', { where: "price=2" }],
      ['"sort-by"', { "sort-by": "-price" }],
      ["the template", {}, "<p>{_fields.Name} {_fields.price|number}</p>"],
      [`the address's "title"`, { url: `${url}#title=price` }],
    ]
  ) {
    const pages = { "/s.csv": "Name,price\nTea,2" };
    using pad = await closedPad(pages);
    await pad.save("w", { url, ...attributes }, template);
    assertEquals((await rowOf(pad)).warning, null);
    pages["/s.csv"] = "Name,Cost\nTea,2";
    pad.advance(400);
    const { warning, last_error } = await rowOf(pad);
    assertEquals([warning, last_error], [`The sheet has no column "price", which ${place} names.`, null]);
    assertEquals((await pad.ask("/w/w.json")).status, 200);
  }
});

Deno.test("the status tells of an order that is in doubt, and of a zone that is none", async () => {
  using pad = await closedPad({ "/s.csv": "Name,Due\nA,01/02/2027\nB,02/01/2027" });
  await pad.save("w", { url, "sort-by": "Due" });
  assertMatch((await rowOf(pad)).warning, /^The column "Due", .* #dates=dmy/);
  await pad.save("w", { url: `${url}#dates=dmy&zone=London`, "sort-by": "Due" });
  assertEquals((await rowOf(pad)).warning, `The address's "zone" must be one such as Europe/Paris, not "London".`);
});

Deno.test("a notice does not replace a table, but its headings alone do", async () => {
  const pages = { "/s.csv": "Item,Price\nTea,2" };
  using pad = await closedPad(pages);
  await pad.save("w", { url });
  await rowOf(pad);
  for (const notice of ["Down for maintenance, back soon", "Maintenance\nBack soon"]) {
    pages["/s.csv"] = notice;
    pad.advance(400);
    assertMatch((await rowOf(pad)).last_error.message, /none of the table's headings/);
    assertEquals(await pad.titles("/w/w.json"), "Tea");
  }
  pages["/s.csv"] = "Item,Price\n";
  pad.advance(400);
  assertEquals([(await rowOf(pad)).last_error, await pad.titles("/w/w.json")], [null, ""]);
});

Deno.test("a saved widget that keeps columns private goes by the title and the events that its address names", async () => {
  using pad = await closedPad({ "/s.csv": "Name,Act,Day,From,Fee\nAnn,Juggling,2099-03-10,7pm,90" });
  const attributes = {
    url: `${url}#title=Act&date=Day&start=From`,
    publish: "shown",
    from: "2099-01-01",
    to: "2100-01-01",
  };
  await pad.save("w", { ...attributes, show: "Name,Act,Day,From" });
  const [{ title, _event }] = (await pad.ask("/w/w.json")).body.items;
  assertEquals([title, _event.start], ["Juggling", "2099-03-10T19:00:00Z"]);
});
