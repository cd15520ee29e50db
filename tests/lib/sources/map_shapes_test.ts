// What real sheets and APIs hold, read through a `map`.
import { assertEquals } from "@std/assert";
import { titlesOf } from "../../support/app.ts";
import { mapped } from "../../support/records.ts";

const host = { now: () => Date.parse("2027-03-01T12:00:00Z") };
const itemOf = async (record, map) => (await mapped([record], { map }, { host })).items[0];

Deno.test("a blank end, a typed time and an end after midnight all give an event", async () => {
  const map = { title: "{What}", start: "{Day} {From} Europe/London", end: "{Day} {To} Europe/London" };
  for (
    const [from, to, start, end] of [
      ["7:30:00 PM", "", "2027-07-13T18:30:00Z", "2027-07-13T18:30:00Z"],
      ["19.30", "21.00", "2027-07-13T18:30:00Z", "2027-07-13T20:00:00Z"],
      ["7-9pm", "", "2027-07-13T18:00:00Z", "2027-07-13T20:00:00Z"],
      ["after 2nd half", "", "2027-07-13", "2027-07-14"],
      ["22:00", "01:00", "2027-07-13T21:00:00Z", "2027-07-14T00:00:00Z"],
    ]
  ) {
    for (const day of ["13/07/2027", "2027-07-13", '"Tuesday, July 13, 2027"']) {
      const { items } = await mapped(`What,Day,From,To\nQuiz,${day},${from},${to}`, { format: "csv", map }, { host });
      assertEquals([day, from, items[0]._event], [day, from, { start, end, all_day: !start.includes("T") }]);
    }
  }
});

Deno.test("a star in a path means each member", async () => {
  const pieces = (...texts) => texts.map((plain_text) => ({ plain_text }));
  const record = { a: pieces("Big ", "plant", " sale"), b: pieces("un", "sold"), tags: [{ name: "x" }, { name: "y" }] };
  const map = { title: "{a.*.plain_text}", summary: "{b.*.plain_text|join}: {tags.*.name}", tags: "{tags.*.name}" };
  const { title, summary, tags } = await itemOf(record, map);
  assertEquals([title, summary, tags], ["Big plant sale", "unsold: x, y", ["x", "y"]]);
  const records = [record, { ...record, tags: [] }];
  assertEquals((await mapped(records, { map, where: { "tags.*.name": "y" } })).items.length, 1);
});

Deno.test("a summary has no read-more link", async () => {
  const link = "https://blog.example/two/";
  const html = `<p>Other words… <a class="more-link" href="${link}">Continue reading <span>Two</span></a></p>`;
  for (const more of [{}, { url: "{link}" }, { url: "{link}", content_html: "<p>{name}</p>" }]) {
    const item = await itemOf({ name: "Two", link, html }, { title: "{name}", summary: "{html}", ...more });
    assertEquals(item.summary, "Other words…");
  }
});

Deno.test("records may stand under their ids, but an error is none", async () => {
  const trees = { a1: { name: "Oak" }, b2: { name: "Ash" } };
  for (
    const rules of [{ map: { title: "{name}" } }, { map: { title: "{*.name}" } }, {
      items: "*",
      map: { title: "{name}" },
    }]
  ) {
    assertEquals(titlesOf(await mapped(trees, rules)), ["Oak", "Ash"]);
  }
  const failed = await mapped({ error: { name: "Busy" } }, { map: { title: "{name}" } });
  assertEquals(failed.error.code, "bad_upstream_data");
});

Deno.test("a Windows zone and a chart's date are read as they are meant", async () => {
  for (
    const [at, instant] of Object.entries({
      "2027-03-10T19:00:00.0000000 W. Europe Standard Time": "2027-03-10T18:00:00Z",
      "2027-07-10T19:00:00.0000000 Pacific Standard Time": "2027-07-11T02:00:00Z",
      "Date(2027,2,13)": "2027-03-13T00:00:00Z",
      "Date(2027,11,31,19,5,0)": "2027-12-31T19:05:00Z",
    })
  ) {
    for (const member of ["start", "date_published"]) {
      assertEquals((await itemOf({ at }, { title: "a", [member]: "{at}" })).date_published, instant);
    }
  }
});
