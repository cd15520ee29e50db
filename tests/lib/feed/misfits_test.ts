import { assertEquals, assertMatch } from "@std/assert";
import { parseTable } from "../../../lib/feed/table/parse-table.ts";
import { closedPad } from "../../support/owner.ts";
import { csvFeed, mapped } from "../../support/records.ts";

const HEADINGS = "Name,Phone,Sells,Note";
const GOOD = "Zoe,0100,Tea,paid";
const misfitLines = (...lines: string[]) => [...parseTable(lines.join("\n"))!.misfits.values()];

Deno.test("a row that does not fit the headings is still an item, and is marked", () => {
  const { items } = csvFeed(`${HEADINGS}\n${GOOD}\nLee, Ann,0111,Jam,owes`);
  assertEquals(items.map(({ title, _misfit }) => [title, _misfit]), [["Zoe", undefined], ["Lee", true]]);
});

Deno.test("a comma that shifts a row is noticed, even where the row's last cell is blank or left out", () => {
  for (const row of ["Lee, Ann,0111,Jam,owes", "Lee,Ann,0111,Jam,owes", "Lee,Ann,0111,Jam,", 'Ann,"01,11,Jam,owes']) {
    assertEquals(misfitLines(HEADINGS, GOOD, row, GOOD), [3], row);
    assertEquals(misfitLines(HEADINGS, row), [2], row);
    assertEquals(misfitLines(`${HEADINGS},`, `${GOOD},`, `${row},`), [3], row);
  }
  assertEquals(misfitLines(HEADINGS, "Zoe,0100,Tea", "Lee, Ann,0111,Jam"), [3]);
  assertEquals(misfitLines(HEADINGS, "Lee, Ann,0111,Jam", GOOD), [2]);
  assertEquals(misfitLines("Name;Phone;Sells", "Zoe;0100;Tea", "Ann;0111;0112;Jam"), [3]);
});

Deno.test("rows are shifted even where most of them are", () => {
  assertEquals(misfitLines(HEADINGS, GOOD, ...Array(3).fill("Lee, Ann,0111,Jam,owes")), [3, 4, 5]);
  assertEquals(misfitLines("Name,Cost,Price", "Pen,2,3", ...Array(3).fill("Desk,$1,200,1500")), [3, 4, 5]);
});

Deno.test("a stray quote that swallows a row is noticed, wherever the two quotes are", () => {
  const [first, second] = [["Ann", "0111", "Jam", "owes"], ["Bob", "0122", "Nails", "late"]];
  for (const delimiter of [",", ", ", ";", "\t"]) {
    for (const between of [[], [["Cy", "0133", "Figs", "new"]]]) {
      for (let open = 0; open < 4; open++) {
        for (let close = 0; close < 4; close++) {
          const rows = [first.with(open, `"${first[open]}`), ...between, second.with(close, `${second[close]}"`)];
          const lines = [HEADINGS.split(","), GOOD.split(","), ...rows, GOOD.split(",")].map((row) =>
            row.join(delimiter)
          );
          assertEquals(misfitLines(...lines), [3], lines.join("\n"));
        }
      }
    }
  }
  assertEquals(misfitLines(HEADINGS, GOOD, 'Ann,0111,"Jam', 'Bob,0122,Nails 5"'), [3]);
  assertEquals(misfitLines(HEADINGS, GOOD, 'Ann,0111,Jam,"', 'Bob,0122,Nails,5"'), [3]);
});

Deno.test("the further lines of a cell whose quotes are broken are no rows", () => {
  assertEquals(misfitLines(HEADINGS, 'Ann,0111,Jam,"a "bad" payer', "owes 40", 'since May"', GOOD, "Bob"), [3, 4]);
  assertEquals(misfitLines(HEADINGS, GOOD, 'Ann,0111,Jam,"owes', "since May"), [4]);
});

Deno.test("short rows, cells of several lines and a column without a heading all fit", () => {
  const files = [
    [HEADINGS, GOOD, "Ann,0111", "Bob", "Cy, 0133, Figs"],
    [HEADINGS, GOOD, 'Ann,0111,"Jam, honey\nand figs, dates, nuts",owes', 'Bob,0122,"Nails at 1,200\na ton",late'],
    ["Name,Note", 'Ann,"Dear all,\nJam, honey"', 'Bob,"one\ntwo"'],
    [HEADINGS, GOOD, ...Array(3).fill(`${GOOD},extra`)],
    [HEADINGS, ...Array(3).fill(`${GOOD},`)],
    [`${HEADINGS},`, `${GOOD},`, `${GOOD},`, `${GOOD},extra`],
    [HEADINGS, GOOD, "Ann, 0111,Jam,owes", '"Lee, Bob",0122,5" nails,"Best" payer'],
    ["Name, Phone, Sells", 'Ann, 0111, "Jam, honey"', "Bob, 0122"],
  ];
  for (const lines of files) assertEquals(misfitLines(...lines), [], lines.join("\n"));
  const exported = parseTable('Name,Note\nAnn,"Jam\nBob,Nails"', { delimiter: "," });
  assertEquals(exported!.misfits.size, 0);
});

Deno.test("a misfit is named by its line in the file", () => {
  assertEquals(misfitLines("sep=,", "Stalls", "", HEADINGS, 'Zoe,0100,"Tea\nhot",paid', "", `${GOOD},x`), [8]);
});

Deno.test("a map leaves out a misfit where anything is private, and otherwise marks it", async () => {
  const itemsOf = async (file: string, definition) =>
    (await mapped(file, { format: "csv", ...definition })).items.map(({ title, _misfit }) =>
      _misfit ? `${title}?` : title
    );
  const file = "Name,Sells\nZoe,Tea\nLee, Ann,Jam";
  const whole = { title: "{Name}", summary: "{Sells}" };
  assertEquals(await itemsOf(file, { map: { title: "{Name}" } }), ["Zoe"]);
  assertEquals(await itemsOf(file, { map: whole }), ["Zoe", "Lee?"]);
  assertEquals(await itemsOf(file, { map: { title: "{Name}", row: "{.}" } }), ["Zoe", "Lee?"]);
  assertEquals(await itemsOf(file, { map: whole, where: { Name: ["Zoe", "Lee"] } }), ["Zoe"]);
  assertEquals(await itemsOf("Name,,Sells\nZoe,0100,Tea\nLee, Ann,0111,Jam", { map: whole }), ["Zoe"]);
});

Deno.test("the status names the first ten lines that are left out, until the file is mended", async () => {
  const pages = { "/a.csv": `${HEADINGS}\n${GOOD}\n${"Lee, Ann,0111,Jam,owes\n".repeat(12)}` };
  const sources = { a: { url: "https://notes.example/a.csv", format: "csv", map: { title: "{Name}" } } };
  using pad = await closedPad(pages, { sources });
  await pad.save("a", { source: "a" });
  const warning = async () => (await pad.owner("status")).body.widgets.a[0].warning;
  assertMatch(await warning(), /^12 rows are left out, .*: lines 3, 4, 5, 6, 7, 8, 9, 10, 11, 12 and 2 more\./);
  pages["/a.csv"] = `${HEADINGS}\n${GOOD}\n${GOOD},x`;
  pad.advance(400);
  assertMatch(await warning(), /^1 row is left out, .*: line 3\./);
  pages["/a.csv"] = `${HEADINGS}\n${GOOD}`;
  pad.advance(400);
  assertEquals(await warning(), null);
});
