import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { feedPath, rss, titlesOf } from "../../support/app.ts";
import { stamp, vcalendar, vevent } from "../../support/calendars.ts";
import { mapped } from "../../support/records.ts";
import { padOnWeb } from "../../support/web.ts";

const SHEETS = "https://docs.google.com/spreadsheets";
const EXPORT = `${SHEETS}/d/KEY/export?format=csv&gid=7`;
const CONTENT = "https://doc-0k-sheets.googleusercontent.com/export/signed";
const MENU = "Name,Price,Origin\r\nTea,2,Assam\r\nCoffee,3,Kenya\r\nCocoa,4,Ghana";
const served = (body: string, type: string) => () => new Response(body, { headers: { "content-type": type } });
const redirect = (location: string) => () => new Response(null, { status: 307, headers: { location } });
const google = () => ({ [EXPORT]: redirect(CONTENT), [CONTENT]: served(MENU, "application/octet-stream") });

Deno.test("a sheet's address as the browser shows it means its CSV", async () => {
  const cases = {
    "/d/KEY/edit#gid=7": "/d/KEY/export?format=csv&gid=7",
    "/d/KEY/edit?gid=7": "/d/KEY/export?format=csv&gid=7",
    "/u/1/d/KEY/edit?gid=0#gid=7&range=A1": "/d/KEY/export?format=csv&gid=7",
    "/d/KEY/edit?usp=sharing": "/d/KEY/export?format=csv",
    "/d/KEY": "/d/KEY/export?format=csv",
    "/d/KEY/export?format=xlsx": "/d/KEY/export?format=csv",
    "/d/KEY/export?format=csv&range=A1:C9": "/d/KEY/export?format=csv&range=A1:C9",
    "/d/e/2PACX-1v/pubhtml": "/d/e/2PACX-1v/pub?output=csv",
    "/d/e/2PACX-1v/pubhtml?gid=7&single=true": "/d/e/2PACX-1v/pub?gid=7&single=true&output=csv",
  };
  for (const [pasted, read] of Object.entries(cases)) {
    const pad = padOnWeb({ [SHEETS + read]: MENU });
    assertEquals([await pad.read(SHEETS + pasted), pad.calls()], ["Tea,Coffee,Cocoa", [SHEETS + read]], pasted);
  }
});

Deno.test("allowing docs.google.com allows a sheet's redirect, and nothing else there", async () => {
  const elsewhere = `${SHEETS}/d/OTHER/export?format=csv`;
  const pages = {
    ...google(),
    [elsewhere]: redirect("https://notgoogleusercontent.com/"),
    "/moved.csv": redirect(CONTENT),
  };
  const pad = padOnWeb(pages, { allow: "docs.google.com,notes.example" });
  const feed = await pad.json(feedPath("docs.google.com/spreadsheets/d/KEY/edit#gid=7"));
  assertEquals([titlesOf(feed), feed.feed_url], [["Tea", "Coffee", "Cocoa"], EXPORT]);
  for (const address of [CONTENT, elsewhere, "/moved.csv"]) {
    assertEquals((await pad.read(address)).code, "forbidden_target");
  }
  assertEquals((await padOnWeb(pages, { allow: "notes.example" }).read(EXPORT)).code, "forbidden_target");
});

Deno.test("a private sheet says how to share it, at an address and as a source", async () => {
  const login = served("<!doctype html><title>Sign in</title>", "text/html");
  for (const answer of [401, login, "<html>Sign in", redirect("https://accounts.google.com/ServiceLogin?continue=x")]) {
    const sources = { menu: { url: `${SHEETS}/d/KEY/edit#gid=7`, format: "csv" } };
    const pad = padOnWeb({ [EXPORT]: answer }, { allow: "docs.google.com", sources });
    for (const error of [await pad.read(EXPORT), (await pad.json("/sources/menu")).error]) {
      assertStringIncludes(error.message, "press Share");
    }
    assertEquals(pad.calls(), [EXPORT, EXPORT]);
  }
});

Deno.test("a sheet of one column keeps the punctuation in its cells", async () => {
  assertEquals(await padOnWeb({ [EXPORT]: "Hours\nMon | 9\nTue | 10" }).read(EXPORT), "Mon | 9,Tue | 10");
});

Deno.test("a sheet is a table whatever its first cell holds, and also once its rows are gone", async () => {
  const read = (csv: string) => padOnWeb({ [EXPORT]: csv }).read(EXPORT);
  assertEquals([await read("<b>Dish</b>,Price\nTea,2"), await read("Dish")], ["Tea", ""]);
});

Deno.test("a table is told by its path or its type, and other text is still no feed", async () => {
  const pad = padOnWeb({
    "/a.CSV?v=2": MENU,
    "/a.tsv": MENU.replaceAll(",", "\t"),
    "/typed": served(MENU, "text/csv; charset=utf-8"),
    "/tabs": served(MENU.replaceAll(",", "\t"), "text/tab-separated-values"),
    "/download.csv": redirect("/plain"),
    "/link": redirect("/a.tsv"),
    "/plain": MENU,
    "/plain?name=a.csv": MENU,
    "/feed.csv": rss("Post"),
    "/page.csv": "<html><body>Not found, sorry",
  });
  for (const path of ["/a.CSV?v=2", "/a.tsv", "/typed", "/tabs", "/download.csv", "/link"]) {
    assertEquals(await pad.read(path), "Tea,Coffee,Cocoa", path);
  }
  for (const path of ["/plain", "/plain?name=a.csv", "/page.csv"]) {
    assertEquals((await pad.read(path)).code, "not_a_feed", path);
  }
  assertStringIncludes((await pad.read("/page.csv")).message, "an HTML page, not a table");
  assertEquals(await pad.read("/feed.csv"), "Post");
});

Deno.test("an error page or a file cut short does not replace a good table", async () => {
  for (const bad of ["Service unavailable", "<html>Down, sorry", "", 'Name,Price\n"Te']) {
    const pages = { "/menu.csv": MENU };
    const pad = padOnWeb(pages);
    await pad.read("/menu.csv");
    pages["/menu.csv"] = bad;
    assertEquals(await pad.refresh("/menu.csv"), "Tea,Coffee,Cocoa", bad);
  }
});

Deno.test("a csv source gives the items that its address gives, and hides that address", async () => {
  const url = `${SHEETS}/d/KEY/edit?gid={tab}#gid={tab}`;
  const sources = {
    menu: { url, format: "csv" },
    cheap: { url: "${SHEET}", format: "csv", where: { Price: [2, 3] }, title: "Cheap" },
  };
  const pad = padOnWeb(google(), { sources, secrets: { SHEET: `${SHEETS}/d/KEY/edit#gid=7` } });
  const [direct, named] = [await pad.json(feedPath(EXPORT)), await pad.json("/sources/menu?tab=7")];
  assertEquals([named.items, named._columns, named.title], [direct.items, direct._columns, "menu"]);
  assert(!JSON.stringify(named).includes("google"));
  const cheap = await pad.json("/sources/cheap/feed");
  assertEquals([cheap.title, titlesOf(cheap)], ["Cheap", ["Tea", "Coffee"]]);
});

Deno.test("filters look in every cell, and the columns stay", async () => {
  const pad = padOnWeb({ "/menu.csv": MENU, "/more.csv": "Name,Size\nBun,large", "/blog": rss("Post") });
  const ask = (rest: string) => pad.json(feedPath("https://notes.example/menu.csv", rest));
  assertEquals(titlesOf(await ask("&include=kenya,ghana&exclude=4")), ["Coffee"]);
  const headingOnly = await ask("&include=origin");
  assertEquals([headingOnly.items, headingOnly._columns], [[], ["Name", "Price", "Origin"]]);
  const { items: [{ id: _, ...first }], _columns } = await ask("&fields=_fields&limit=1");
  assertEquals([first, _columns], [{ _fields: { Name: "Tea", Price: "2", Origin: "Assam" } }, [
    "Name",
    "Price",
    "Origin",
  ]]);
  const merged = await ask("&url=https://notes.example/more.csv");
  assertEquals([titlesOf(merged), merged._columns], [["Tea", "Coffee", "Cocoa", "Bun"], [
    "Name",
    "Price",
    "Origin",
    "Size",
  ]]);
  assertEquals((await ask("&url=https://notes.example/blog"))._columns, undefined);
  assertStringIncludes(
    await (await pad.get("/feed.rss?url=https://notes.example/menu.csv")).text(),
    "<title>Cocoa</title>",
  );
});

Deno.test("the sample sheet has rows with pictures that the service serves", async () => {
  const pad = padOnWeb({});
  const { _columns, items } = await pad.json(feedPath("source:sample-sheet"));
  assertEquals([_columns.includes("Price"), items.length, pad.calls()], [true, 6, []]);
  for (const { image } of items) assertStringIncludes(await (await pad.get(image)).text(), "<svg");
});

Deno.test("a calendar is never read as a table, however it begins", async () => {
  const start = `DTSTART:${stamp(Date.now() + 86_400_000)}`;
  const calendar = vcalendar(
    vevent(`${start} SUMMARY:Open ATTENDEE;CN="secret,\\ A":mailto:a@club.example`),
    vevent(`${start} SUMMARY:secret CLASS:PRIVATE`),
  );
  const answerTo = async (file) => {
    const answer = await padOnWeb({ "/a.csv": file }).json(feedPath("https://notes.example/a.csv"));
    assertEquals(JSON.stringify(answer).match(/secret/i), null);
    return answer.error?.code ?? titlesOf(answer).join().toLowerCase();
  };
  const readable = [
    `\uFEFF${calendar}`,
    `\uFEFF\uFEFF${calendar}`,
    Buffer.from(`\uFEFF${calendar}`, "utf16le"),
    Buffer.from(calendar, "utf16le"),
    "\r\n".repeat(5000) + calendar,
    `Warning: "x, y" is undefined\n${calendar}`,
    `Notice, line 3: ${calendar}`,
    `sep=,\n${calendar}`,
    calendar.toLowerCase(),
    calendar.replaceAll("\n", ""),
    calendar.replaceAll("\n", "\n  "),
    calendar.replace("VERSION:2.0", "VERSION:1.0"),
    calendar.slice(calendar.indexOf("BEGIN:VEVENT")),
  ];
  for (const [i, file] of readable.entries()) assertEquals(await answerTo(file), "open", `${i}`);
  const refused = [
    "Warning, again\n".repeat(500) + calendar,
    `[warning] x\n${calendar}`,
    calendar.replaceAll("\r\n", "\\n"),
    calendar.replace(/^.+/gm, (line) => `"${line.replaceAll('"', '""')}",`),
  ];
  for (const [i, file] of refused.entries()) assertEquals(await answerTo(file), "not_a_feed", `${i}`);
  for (const narrowed of [{ map: { title: "{.}" } }, { where: { Approved: true } }]) {
    assertEquals((await mapped(calendar, { format: "csv", ...narrowed })).error.code, "bad_upstream_data");
  }
});

Deno.test("a table that quotes a calendar in a cell is still a table", async () => {
  const file = `Name,Invitation\nAnn,"\n${vcalendar(vevent("DTSTART:20270105 SUMMARY:Party"))}"`;
  assertEquals(await padOnWeb({ "/a.csv": file }).read("/a.csv"), "Ann");
});

Deno.test("a table may be as large as the manual says, and one a fifth larger is refused whatever the limit", async () => {
  const stated = /about ([\d,]+) rows of three 10-character cells/.exec(Deno.readTextFileSync("docs/sheets.md"))[1];
  const firstOf = async (rows: number, host = {}) => {
    const lines = Array.from({ length: rows }, (_, i) => `${1e9 + i},0123456789,0123456789\n`);
    const pad = padOnWeb({ "/a.csv": `First cell,Other cell,Third cell\n${lines.join("")}` }, { host });
    const { error, items } = await pad.json(feedPath("https://notes.example/a.csv", "&limit=1"));
    return error?.code ?? items[0].title;
  };
  const rows = Number(stated.replaceAll(",", ""));
  const asOnWorkers = { maxBodyBytes: 4 * 1024 * 1024 };
  assertEquals(await firstOf(rows), "1000000000");
  assertEquals(await firstOf(rows / 4, asOnWorkers), "1000000000");
  assertEquals(await firstOf(1.2 * rows / 4, asOnWorkers), "too_large");
});
