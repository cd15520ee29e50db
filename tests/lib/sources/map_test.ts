import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import * as v from "valibot";
import { ERROR_MEMBERS } from "../../../hosts/stored-records.ts";
import { AS_OWNER, KEY } from "../../support/owner.ts";
import { feedPath, rss, testApp, titlesOf } from "../../support/app.ts";
import { mapped, padWithApi } from "../../support/records.ts";

const BY_NAME = { map: { title: "{name}" } };
const itemOf = async (record, map) => (await mapped([record], { map })).items[0];

Deno.test("mapped values pass through what a feed's do", async () => {
  const record = {
    n: 7,
    name: "St Mary&#8217;s <em>fair</em>",
    slug: "fair",
    lead: "<p>Tea &amp; cake</p>",
    html: '<p onclick="x()">See <a href="map">the map</a><script>x()</script><img src="/a.jpg"></p>',
    at: 1_800_000_000,
    edited: 999_000_000_000,
    labels: ["Town &amp; country", "a, b", "a, b"],
    by: ["Ann", "Bo"],
  };
  const map = {
    id: "{n}",
    title: "{name}",
    url: "https://a.example/{slug}/?q={name}",
    summary: "{lead}",
    content_html: "{html}",
    date_published: "{at}",
    date_modified: "{edited}",
    tags: "{labels}",
    author: "{by}",
  };
  assertEquals(await itemOf(record, map), {
    id: "7",
    url: "https://a.example/fair/?q=St%20Mary%26%238217%3Bs%20%3Cem%3Efair%3C%2Fem%3E",
    title: "St Mary’s fair",
    summary: "Tea & cake",
    content_html:
      '<p>See <a href="https://a.example/fair/map">the map</a><img src="https://a.example/a.jpg" referrerpolicy="no-referrer"></p>',
    image: "https://a.example/a.jpg",
    date_published: "2027-01-15T08:00:00Z",
    date_modified: "2001-08-28T12:00:00Z",
    authors: [{ name: "Ann" }, { name: "Bo" }],
    tags: ["Town & country", "a, b"],
  });
});

Deno.test("plain text stays text, and a value that is no good leaves its member out", async () => {
  const record = { text: "a < b\nAnn <ann@a.example>", script: "javascript:x()", path: "/a.jpg", zero: 0, none: null };
  const map = {
    id: "1",
    title: "{none} ({absent})",
    summary: "{text}",
    url: "{script}",
    image: "{path}",
    date_published: "{zero}",
    tags: "{none}",
    author: "{none}",
  };
  assertEquals(await itemOf(record, map), {
    id: "1",
    summary: record.text,
    content_html: "a &lt; b<br>Ann &lt;ann@a.example&gt;",
  });
});

Deno.test("other names go into _fields, and a single placeholder keeps its type", async () => {
  const answer =
    '{"n":0,"ok":false,"list":[1,{"a":2}],"Unit Price":2.5,"pm2.5":9,"big":12345678901234567890,"x":0.12345678901234566}';
  const map = {
    n: "{n}",
    ok: "{ok}",
    list: "{list}",
    price: "${Unit Price}",
    pm: "{pm2.5}",
    big: "{big}",
    x: "{x}",
    gone: "{gone}",
    kind: "fixed",
    location: "{n}",
  };
  const { _columns, items: [item] } = await mapped(answer, { map });
  assertEquals(item._fields, {
    n: 0,
    ok: false,
    list: [1, { a: 2 }],
    price: "$2.5",
    pm: 9,
    big: "12345678901234567890",
    x: 0.12345678901234566,
    kind: "fixed",
    location: 0,
  });
  assertEquals([_columns, item.title], [Object.keys(map), "0"]);
  for (const text of ["title", "summary", "content_html"]) {
    assertEquals((await mapped(answer, { map: { [text]: "{n}", ok: "{ok}" } }))._columns, undefined);
  }
});

Deno.test("records come from a list, one object or equally long lists, in every format", async () => {
  const cases = [
    [{ data: { list: [{ name: "A" }, null, {}, { name: "B" }] } }, { items: "data.list" }, "A,B"],
    [{ name: "A", tags: [1, 2] }, { items: "." }, "A"],
    [{ name: ["A", "B"], n: [1, 2] }, {}, "A,B"],
    [{ name: ["A", "B"], n: [1] }, {}, "A, B"],
    [["A", "B"], { map: { title: "{.}" } }, "A,B"],
    [[["A", 1], ["B", 2]], { map: { title: "{0}" } }, "A,B"],
    [[], {}, ""],
    [{ name: [], n: [] }, {}, ""],
    ['show([{"name":"A"}]);', { format: "jsonp" }, "A"],
    ['<set><row name="A"/><row><name>B</name></row></set>', { format: "xml", items: "set.row" }, "A,B"],
    ['<set><row name="A"/></set>', { format: "xml", items: "set.row" }, "A"],
    ["n;name\n1;A\n2;B", { format: "csv" }, "A,B"],
    ["n;name", { format: "csv" }, ""],
  ];
  for (const [answer, definition, titles] of cases) {
    const feed = await mapped(answer, { ...BY_NAME, ...definition });
    assertEquals([feed.title, feed.items && titlesOf(feed).join()], ["api", titles], JSON.stringify(answer));
  }
});

Deno.test("where keeps the records that match at every path", async () => {
  const records = [{ name: "A", on: true, n: 1, in: { tags: [3, 4] } }, { name: "B", on: false, n: "1" }, {
    name: "C",
    n: 0,
  }];
  const table = "name,on,n\nA,TRUE,1.0\nB,false,2\nC,,";
  const cases = [
    [records, { on: false }, "B"],
    [records, { on: [false, null] }, "B,C"],
    [records, { n: 1 }, "A,B"],
    [records, { n: "0" }, "C"],
    [records, { n: [false, "", null] }, ""],
    [records, { on: "false" }, ""],
    [records, { n: [0, 1], on: true }, "A"],
    [records, { "in.tags": 4 }, "A"],
    [records, { name: "a" }, ""],
    [table, { on: true }, "A"],
    [table, { n: [0, 1] }, "A"],
    [table, { on: null }, "C"],
    [table, { on: "true" }, ""],
  ];
  for (const [answer, where, titles] of cases) {
    const feed = await mapped(answer, { ...BY_NAME, where, format: answer === table ? "csv" : "json" });
    assertEquals(titlesOf(feed).join(), titles, JSON.stringify(where));
  }
});

Deno.test("a row that is left out still settles the dates of the others", async () => {
  const definition = { format: "csv", where: { name: "A" }, map: { date_published: "{on}" } };
  const { items } = await mapped("name,on\nA,01/02/2099\nB,13/02/2099", definition);
  assertEquals(items.map((item) => item.date_published), ["2099-02-01T00:00:00Z"]);
});

Deno.test("start, end and location make an event", async () => {
  const eventOf = async (answer, format = "json") => {
    const map = { start: "{from}", end: "{to}", location: "{at}" };
    const { items: [item] } = await padWithApi(answer, { format, map }).json(
      "/sources/api?from=2027-01-01&to=2027-12-31",
    );
    return [item.date_published, item._event];
  };
  assertEquals(await eventOf({ from: "2027-07-05 19:30 Europe/Oslo", to: "2027-07-05T21:00+02:00", at: "Hall" }), [
    "2027-07-05T17:30:00Z",
    { start: "2027-07-05T17:30:00Z", end: "2027-07-05T19:00:00Z", all_day: false, location: "Hall" },
  ]);
  const days = (end: string) => ["2027-01-05T00:00:00Z", { start: "2027-01-05", end, all_day: true }];
  assertEquals(await eventOf({ from: "2027-01-05" }), days("2027-01-06"));
  assertEquals(await eventOf({ from: "2027-01-05", to: "2027-01-13" }), days("2027-01-13"));
  assertEquals(await eventOf("from,to\n05/01/2027,13/01/2027", "csv"), days("2027-01-14"));
  assertEquals((await eventOf({ from: "2027-01-05T00:00:00Z" }))[1].all_day, false);
});

const UNFIT = `Source "api": The upstream's answer does not fit the source's map. ` +
  "Check the source's definition, or try again later.";

/** What a caller and the log are told of an answer that does not fit. */
async function failureOf(answer, definition) {
  const pad = padWithApi(answer, definition);
  const { error } = await pad.json("/sources/api");
  return { error, logged: pad.lines.map((line) => JSON.parse(line)).find(({ event }) => event === "source").message };
}

Deno.test("an answer that does not fit is logged with its paths, and never replaces a good copy", async () => {
  const cases = [
    [
      { errors: [{ message: "Quota" }], data: null },
      'nothing at "data", where "items" points. Its paths are: data, errors.0.message.',
    ],
    [
      { data: [{ Name: "x", owner: { login: "y" } }] },
      'no record with "name", which "map" names. Its paths are: Name, owner.login.',
    ],
    [{ data: "Try later" }, "Its paths are: none."],
    [{ data: { errors: [] } }, "Its paths are: errors."],
  ];
  for (const [bad, words] of cases) {
    const definition = { ...BY_NAME, items: "data" };
    const { error, logged } = await failureOf(bad, definition);
    assertEquals([error.code, error.message], ["bad_upstream_data", UNFIT]);
    assertStringIncludes(logged, words);
    const pad = padWithApi({ data: [{ name: "Good" }] }, definition);
    await pad.read("source:api");
    pad.pages["/api"] = JSON.stringify(bad);
    assertEquals(await pad.refresh("source:api"), "Good");
  }
  assertStringIncludes(
    (await failureOf("Name,Price\nTea,2", { ...BY_NAME, format: "csv" })).logged,
    "are: Name, Price.",
  );
});

Deno.test("the log names a path that no record has", async () => {
  const pad = padWithApi([{ name: "A", link: "x" }], {
    map: { title: "{name}", url: "{lnk}" },
    where: { hiden: null },
  });
  assertEquals(await pad.read("source:api"), "A");
  const { target, message } = pad.lines.map((line) => JSON.parse(line)).find(({ event }) => event === "source");
  assertEquals([target, message], ["source api", 'No record has "lnk" or "hiden". The paths are: name, link.']);
});

Deno.test("a mapped source is filtered, merged and written as a feed is", async () => {
  const records = [{ name: "Old", at: "2020-01-01", stock: { towns: ["Oslo"] } }, { name: "New", at: "2021-01-01" }];
  const pad = padWithApi(records, {
    title: "Shop",
    map: { title: "{name}", date_published: "{at}", towns: "{stock.towns}" },
  });
  pad.pages["/blog"] = rss("Post");
  assertEquals(titlesOf(await pad.json("/sources/api/feed?include=oslo")), ["Old"]);
  const merged = await pad.json(feedPath("source:api", "&url=https://notes.example/blog"));
  assertEquals([titlesOf(merged), merged.items[0]._source], [["New", "Old", "Post"], {
    title: "Shop",
    url: "source:api",
  }]);
  for (const path of ["/feed.rss", "/embed"]) {
    assertStringIncludes(await (await pad.get(`${path}?url=source:api`)).text(), ">Old<");
  }
});

Deno.test("an echoed secret is in no member, not even cut in half", async () => {
  const secrets = { KEY: "k3y-0123456789abcdef", ACCOUNT: "48151623" };
  const record = { text: `${"x".repeat(288)}${secrets.KEY}`, account: 48151623, deep: { key: secrets.KEY } };
  const definition = {
    headers: { key: "${KEY}", account: "${ACCOUNT}" },
    map: { summary: "{text}", a: "{account}", d: "{deep}" },
  };
  const feed = await mapped([record], definition, { secrets });
  assertEquals(feed.items[0]._fields, { a: "REDACTED", d: { key: "REDACTED" } });
  assert(!JSON.stringify(feed).includes("k3y-"));
});

Deno.test("a mistake in map, where, items or body stops the start, and is named", () => {
  const post = { method: "POST", params: { q: {} } };
  const cases = [
    [{ map: "{name}" }, '"map" must be an object'],
    [{ map: ["{name}"] }, '"map" must be an object'],
    [{ map: {} }, '"map" has no placeholder'],
    [{ map: { title: "name" } }, '"map" has no placeholder'],
    [{ map: { title: 5 } }, '"map.title" must be'],
    ...["{name", "name}", "{}", "{{name}}", "{ name }"].map((title) => [{ map: { title } }, '"map.title" has a brace']),
    [{ map: { title: "{a[0].b}" } }, '"map.title" has {a[0].b}: write an index'],
    [{ map: { n: "{n|number:1}" } }, '"map.n" has a format'],
    [{ ...BY_NAME, format: "feed" }, '"map" is for the formats'],
    [{ ...BY_NAME, pick: "data" }, '"pick" cannot go with "map"'],
    [{ ...BY_NAME, items: "a..b" }, '"items" must be a dotted path'],
    [{ ...BY_NAME, items: "{data}" }, '"items" must be a dotted path'],
    [{ ...BY_NAME, items: "rows", format: "csv" }, '"items" is not for csv'],
    [{ ...BY_NAME, where: ["draft"] }, '"where" must be an object'],
    [{ ...BY_NAME, where: { n: { gt: 1 } } }, '"where.n" must be'],
    [{ ...BY_NAME, where: { n: [] } }, '"where.n" must'],
    [{ ...BY_NAME, where: { "{n}": 1 } }, '"where.{n}" must be a path'],
    [{ ...BY_NAME, where: { constructor: "Lotus" } }, '"where" cannot have the key'],
    [{ where: { draft: false } }, '"where" does nothing without "map"'],
    [{ items: "data" }, '"items" does nothing without "map"'],
    [{ method: "PUT" }, '"method" must be GET or POST'],
    [{ body: {} }, '"body" needs "method": "POST"'],
    [{ ...post, body: { q: "{Q}" } }, '"params.q" is not used'],
    [{ ...post, body: { "{q}": 1 } }, '"body" has a placeholder in the key "{q}"'],
    [{ ...post, body: ["{q}", "${ABSENT}"] }, '"body" needs the secret ABSENT'],
    [{ ...post, body: ["{q}", "${KEY"] }, '"body" has a ${ without its }'],
    [{ ...post, body: ["{q}", NaN] }, '"body" must be a JSON value'],
  ];
  for (const [change, words] of cases) {
    const sources = { api: { url: "https://a.example/", format: "json", ...change } };
    assertThrows(() => testApp({ sources }), Error, `Source "api": ${words}`);
  }
});

Deno.test("/openapi.json gives a mapped source the filters and a feed's schema, and tells nothing of its request", async () => {
  const definition = { ...BY_NAME, method: "POST", body: { untold: "{q}" }, params: { q: {} } };
  const { paths, components: { schemas } } = await padWithApi([], definition).json("/openapi.json");
  const { parameters, responses } = paths["/sources/api"].get;
  assertEquals(["q", "include"].map((name) => parameters.some((parameter) => parameter.name === name)), [true, true]);
  assertStringIncludes(JSON.stringify(responses[200]), "schemas/Feed");
  assertStringIncludes(JSON.stringify(parameters.find(({ name }) => name === "fields")), "_fields");
  assert(schemas.Feed.properties._columns && schemas.Item.properties._fields);
  assert(!JSON.stringify(paths["/sources/api"]).includes("untold"));
});

Deno.test("mapped events that have ended are left out", async () => {
  const inDays = (days: number) => ({ name: `${days}`, at: Date.now() + days * 86_400_000 });
  assertEquals(titlesOf(await mapped([-2, 3].map(inDays), { map: { title: "{name}", start: "{at}" } })), ["3"]);
});

Deno.test("an XML element gives its text, whether or not it has attributes", async () => {
  const answer = '<set><row><name lang="en">A</name><tag id="1">x</tag><tag>y</tag><on by="z">true</on></row></set>';
  const map = { title: "{name} ({name.lang})", tags: "{tag}", Name: "{name}" };
  const { items } = await mapped(answer, { format: "xml", items: "set.row", where: { on: true }, map });
  assertEquals(items.map(({ title, tags, _fields }) => [title, tags, _fields]), [["A (en)", ["x", "y"], {
    Name: "A",
  }]]);
});

Deno.test("a table's headings are listed only where something shows that they are headings", async () => {
  const listed = async (table: string) =>
    /Its paths are: (.*)\./.exec(
      (await failureOf(table, { format: "csv", map: { title: "{stall}" } })).logged,
    )[1];
  assertEquals(await listed("Stall,Sells\nAnn,jam"), "Stall, Sells");
  assertEquals(await listed("Name,Sells\nAnn,jam"), "Name, Sells");
  assertEquals(await listed("Ann,jam\nBo,tea"), "withheld, since its first row may hold values and not headings");
});

Deno.test("a stored failure tells its paths to the owner alone, even one that release 0.2.0 stored", async () => {
  using kv = await Deno.openKv(":memory:");
  const instance = () => padWithApi([{ Secret: 1 }], BY_NAME, { kv, ownerKey: KEY });
  const [first, second] = [instance(), instance()];
  await first.json("/sources/api");
  await first.settle();
  assertEquals((await second.json("/sources/api")).error.message, UNFIT);
  assertStringIncludes((await second.json("/sources/api", AS_OWNER)).error.message, "Its paths are: Secret.");
  assertEquals(second.calls(), []);

  const message =
    `The upstream's answer has no record with "name", which "map" names. Its paths are: Secret. Check it.`;
  const stored = v.parse(v.object(ERROR_MEMBERS), { code: "bad_upstream_data", message });
  assertEquals(stored.message, "The upstream's answer does not fit the source's map.");
});
