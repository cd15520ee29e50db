import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import * as fc from "fast-check";
import { keepPaths } from "../../lib/items/keep-paths.ts";
import { pathsNamedIn } from "../../lib/saved/template-paths.ts";
import { toText, valueAt } from "../../lib/util/placeholders.ts";
import { rss } from "../support/app.ts";
import { SEEDED } from "../support/arbitraries.ts";
import { closedPad } from "../support/owner.ts";

const SHEET = "https://notes.example/a.csv";

/** The answer of a widget with `publish="shown"`, without its items' ids. */
async function published(pages, attributes, { template, path = "/w/shop.json", ...options } = {}) {
  using pad = await closedPad(pages, options);
  await pad.save("shop", { ...!attributes.source && { url: SHEET }, publish: "shown", ...attributes }, template);
  const { body, text } = await pad.ask(path);
  for (const item of body?.items ?? []) delete item.id;
  return { ...body, text };
}

Deno.test("no title, link, text or picture is made of a private column", async () => {
  const pages = {
    "/a.csv": "Owner,Item,Link,Description,Photo\n" +
      'Ann,Tea,https://ann.example/p/,"<p>Green <a href=""more"">leaf</a><img src=""tea.jpg""></p>",n/a\n',
  };
  const itemFor = async (show: string, template?) =>
    (await published(pages, { show, layout: template ? "" : "cards" }, { template })).items[0];
  assertEquals(await itemFor("item"), { title: "Tea", _fields: { Item: "Tea" } });
  const all = await itemFor("Owner,Link,Description,Photo");
  assertEquals([all.title, all.url, all.image], ["Ann", "https://ann.example/p/", "https://ann.example/p/tea.jpg"]);
  const template = '<div data-html="content_html"></div>{image}{url}{_fields.Item}';
  assertEquals(await itemFor("Description,Photo", template), {
    content_html: "<p>Green <a>leaf</a></p>",
    _fields: { Item: "Tea" },
  });
});

Deno.test("a row whose cells have slipped is left out where some columns are private", async () => {
  const pages = { "/a.csv": "Item,Cost,Price\nTea,1,2\nFish, chips,3,7\nBun,1,4\n" };
  const prices = async (attributes) => (await published(pages, attributes)).items.map(({ _fields }) => _fields.Price);
  assertEquals(await prices({ show: "Item,Price", limit: "2" }), ["2", "4"]);
  assertEquals(await prices({}), ["2", "3", "4"]);
});

Deno.test("a stray quote cannot bring along a row that where keeps private", async () => {
  const pages = { "/a.csv": 'Approved,Name,Note\nyes,Ann,"5 wide\nno,Bob,6 high"\nyes,Cy,fine\n' };
  const sources = { list: { url: SHEET, format: "csv", where: { Approved: "yes" } } };
  for (const attributes of [{ where: "Approved=yes" }, { source: "list" }]) {
    const { items } = await published(pages, attributes, { sources });
    assertEquals(items.map(({ title }) => title), ["Cy"]);
  }
});

Deno.test("a sheet that is merged with a blog gives no columns while the blog is down", async () => {
  const pages = { "/a.csv": "Item,Cost\nTea,1\n", "/blog": 500 };
  const { _columns, items } = await published(pages, { url: `${SHEET} https://notes.example/blog` });
  assertEquals([_columns, items], [undefined, [{ title: "Tea" }]]);
});

Deno.test("a visitor reaches the first items only, or all of them with more", async () => {
  const pages = { "/a.csv": rss("A", "B", "C", "D") };
  const reached = async (attributes, query: string) => {
    const { items, _total } = await published(pages, attributes, { path: `/w/shop.json?${query}` });
    return [items.map(({ title }) => title).join(""), _total];
  };
  assertEquals(await reached({ offset: "1", limit: "2" }, ""), ["BC", 2]);
  assertEquals(await reached({ offset: "1", limit: "2" }, "offset=1&limit=9"), ["C", 2]);
  assertEquals(await reached({ offset: "1", limit: "2", more: "1" }, "offset=1&limit=9"), ["CD", 3]);
  assertEquals(await reached({ limit: "2", publish: "all" }, "offset=2"), ["CD", 4]);
});

Deno.test("the feed is called by its heading, its label or its name, and an unknown publish is refused", async () => {
  const titleFor = async (attributes) => (await published({ "/a.csv": rss("A") }, attributes)).title;
  assertEquals(
    await Promise.all([{ heading: "News" }, { url: `${SHEET}#label=Club` }, {}].map(titleFor)),
    ["News", "Club", "shop"],
  );
  using pad = await closedPad({});
  const { body } = await pad.put("shop", { attributes: { url: SHEET, publish: "some" } });
  assertEquals(body.error.message, 'The attribute "publish" must be all or shown.');
});

Deno.test("a hidden picture is not fetched from the item's page either", async () => {
  const page = () =>
    new Response('<meta property="og:image" content="/a.jpg">', { headers: { "content-type": "text/html" } });
  const pages = { "/a.csv": rss("A"), "https://blog.example/0": page };
  const imageFor = async (hide: string) => (await published(pages, { pictures: "pages", hide })).items[0].image;
  assertEquals([await imageFor(""), await imageFor("image")], ["https://blog.example/a.jpg", undefined]);
});

Deno.test("a table of a mapped source has only the columns that show names, in any of the widget's languages", async () => {
  const sources = { jobs: { url: SHEET, format: "json", map: { title: "{t}", date_published: "{d}", Pay: "{p}" } } };
  const pages = { "/a.csv": '[{"t": "Cook", "d": "2027-01-05", "p": 9}]' };
  const itemFor = async (show: string) =>
    (await published(pages, { source: "jobs", layout: "table", show }, { sources })).items[0];
  assertEquals(await itemFor("Titel,Pay"), { title: "Cook", _fields: { Pay: 9 } });
  assertEquals(await itemFor("date"), { date_published: "2027-01-05T00:00:00Z" });
});

Deno.test("a template of an API's own answer gets the values that it names, digit for digit", async () => {
  const sources = { api: { url: SHEET, format: "json" } };
  const record = '{"id": 12345678901234567890, "by": {"name": "Ann", "mail": "a@b.example"}, "sale": {"cost": 1}}';
  const pages = { "/a.csv": `{"token": "t", "data": {"list": [${record}, ${record}]}}` };
  const template = '{id} {by.name} <b data-if="sale">Sale</b>';
  const { text } = await published(pages, { source: "api", items: "data.list", limit: "1" }, { sources, template });
  assertEquals(text, '{"data":{"list":[{"id":12345678901234567890,"by":{"name":"Ann"},"sale":{"_present":true}}]}}');
});

Deno.test("RSS is written of whatever part of an attachment a template names", async () => {
  const pages = { "/a.csv": rss("A").replace("</item>", '<enclosure url="https://b.example/a.mp3"/></item>') };
  const rssFor = async (template: string) => (await published(pages, {}, { template, path: "/w/shop.rss" })).text;
  assertStringIncludes(await rssFor("{attachments.0.url}"), '<enclosure url="https://b.example/a.mp3"');
  assert(/<item>(?!.*enclosure)/s.test(await rssFor('<b data-if="attachments">{title}</b>')));
});

Deno.test("a template's paths are read with their lists, entities and formats, and not from its styles", () => {
  const template = `<style>p{url}</style><ul class="summary"><li data-each="authors"><img src="{avatar}">{name}
    <li data-unless=" image ">{_fields.Q&amp;A}</ul>{_event.start|time}<!-- {tags} -->`;
  const path = (path: string) => ({ path });
  assertEquals(pathsNamedIn(template), [
    { path: "authors", each: ["avatar", "name"].map(path) },
    ...["image", "_fields.Q&A", "_event.start", "_event.timezone", "_timed", "_event.all_day"].map(path),
  ]);
});

Deno.test("what is kept for some paths reads the same at those paths", async () => {
  const keys = fc.constantFrom("a", "b", "a.b", "0", "1", "length", "__proto__", "");
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(fc.nat(3), fc.string(), fc.constant(null)),
      fc.array(tie("value")),
      fc.dictionary(keys, tie("value")),
    ),
  }));
  const paths = fc.array(fc.array(keys, { minLength: 1, maxLength: 3 }).map((steps) => steps.join(".")));
  await fc.assert(
    fc.property(value, paths, (value, paths) => {
      const kept = JSON.parse(JSON.stringify(keepPaths(value, paths.map((path) => ({ path })))));
      for (const path of paths) assertEquals([path, toText(valueAt(kept, path))], [path, toText(valueAt(value, path))]);
    }),
    SEEDED,
  );
});
