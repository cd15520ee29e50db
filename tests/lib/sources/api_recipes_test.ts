// The manual's configs, on stand-ins that are shaped like the services' answers.
import { assertEquals } from "@std/assert";
import { parseConfig } from "../../../lib/sources/named/config-file.ts";
import { fakeNetwork, testApp } from "../../support/app.ts";
import { codeBlocks } from "../../support/manual.ts";

const configs = ["docs/apis.md", "docs/sheets.md"].flatMap((page) => codeBlocks(page, "json"));
const sources = Object.assign({}, ...configs.map((config) => parseConfig(config, "the manual").sources));
const secrets = { PAD_GITHUB_TOKEN: "ghp_0123456789", PAD_AIRTABLE_TOKEN: "pat0123456789" };

/** The source's feed, its items without their ids, and the requests that were sent for it. */
async function cook(path: string, answer) {
  const anyHost = new Proxy({}, { get: () => ["93.184.216.34"] });
  const network = fakeNetwork(anyHost, (url) => typeof answer === "function" ? answer(url) : Response.json(answer));
  const feed = await testApp({ sources, secrets }, network).json(`/sources/${path}`);
  return { feed, items: feed.items.map(({ id: _, ...item }) => item), sent: network.sent };
}

Deno.test("recipe: a Google sheet of a form's answers", async () => {
  const csv = "Timestamp,Email Address,Name of your stall,What do you sell?,Approved\r\n" +
    '1/5/2027 9:30:00,ann@a.example,Ann\'s Hives,"Honey, wax",TRUE\r\n1/6/2027 10:00:00,bo@a.example,Spam,Pills,FALSE';
  const { feed, items, sent } = await cook(
    "stalls",
    (url) =>
      url.hostname === "docs.google.com"
        ? Response.redirect("https://doc-0k-sheets.googleusercontent.com/export/a/b?format=csv", 307)
        : new Response(csv, { headers: { "content-type": "text/csv" } }),
  );
  assertEquals(sent[0].url.href, "https://docs.google.com/spreadsheets/d/1aBcD3fGh/export?format=csv&gid=7");
  assertEquals(feed._columns, ["Stall", "Sells"]);
  assertEquals(items, [{
    title: "Ann's Hives",
    content_html: "",
    _fields: { Stall: "Ann's Hives", Sells: "Honey, wax" },
  }]);
});

Deno.test("recipe: WordPress's REST API", async () => {
  const { items } = await cook("posts", [{
    id: 41,
    date: "2026-06-05T10:30:00",
    date_gmt: "2026-06-05T09:30:00",
    link: "https://blog.example/fair/",
    title: { rendered: "St Mary&#8217;s fair" },
    content: { rendered: '\n<p class="wp-block-paragraph">Tea &amp; cake on the green.</p>\n', protected: false },
    excerpt: { rendered: "<p>Tea &amp; cake [&hellip;]</p>\n", protected: false },
    _embedded: {
      author: [{ id: 1, name: "Ann" }],
      "wp:featuredmedia": [{ source_url: "https://blog.example/fair.jpg" }],
    },
  }]);
  assertEquals(items, [{
    url: "https://blog.example/fair/",
    title: "St Mary’s fair",
    summary: "Tea & cake […]",
    content_html: "<p>Tea &amp; cake on the green.</p>",
    image: "https://blog.example/fair.jpg",
    date_published: "2026-06-05T09:30:00Z",
    authors: [{ name: "Ann" }],
  }]);
});

Deno.test("recipe: GitHub's releases", async () => {
  const release = (tag_name: string, rest) => ({
    html_url: `https://github.com/example/kiln/releases/tag/${tag_name}`,
    tag_name,
    name: "Kiln",
    prerelease: false,
    ...rest,
  });
  const { items, sent } = await cook("releases", [
    release("v3", { draft: true, published_at: null, body_html: "<p>Not yet</p>", assets: [] }),
    release("v2", {
      draft: false,
      published_at: "2026-06-05T09:30:00Z",
      body_html: "<ul>\n<li>Faster</li>\n</ul>",
      assets: [{ download_count: 12 }],
    }),
  ]);
  assertEquals(sent[0].headers.accept, "application/vnd.github.html+json");
  assertEquals(items, [{
    url: "https://github.com/example/kiln/releases/tag/v2",
    title: "Kiln (v2)",
    summary: "Faster",
    content_html: "<ul>\n<li>Faster</li>\n</ul>",
    date_published: "2026-06-05T09:30:00Z",
    _fields: { downloads: 12 },
  }]);
});

Deno.test("recipe: Airtable, with literal braces in its formula", async () => {
  const Photo = [{
    id: "att1",
    url: "https://files.example/full",
    thumbnails: { large: { url: "https://files.example/large" } },
  }];
  const { items, sent } = await cook("members", {
    records: [
      {
        id: "rec1",
        fields: { Name: "Ann", Email: "ann@a.example", "Job Title": "Potter", Skills: ["Clay", "Glaze"], Photo },
      },
      { id: "rec2", fields: { Name: "Bo" } },
    ],
    offset: "itr1/rec2",
  });
  assertEquals(sent[0].url.searchParams.get("filterByFormula"), "{Approved}");
  assertEquals(items, [
    {
      title: "Ann",
      summary: "Potter",
      content_html: "Potter",
      image: "https://files.example/large",
      tags: ["Clay", "Glaze"],
    },
    { title: "Bo", content_html: "" },
  ]);
});

Deno.test("recipe: Open-Meteo's forecast", async () => {
  const { feed, items } = await cook("forecast", {
    latitude: 59.91,
    daily_units: { time: "iso8601", temperature_2m_max: "°C", precipitation_sum: "mm" },
    daily: { time: ["2027-01-05", "2027-01-06"], temperature_2m_max: [0, -3.5], precipitation_sum: [1.2, null] },
  });
  assertEquals(feed._columns, ["Day", "High", "Rain in mm"]);
  assertEquals(items.map((item) => Object.values(item._fields)), [["2027-01-05", "0 °C", 1.2], [
    "2027-01-06",
    "-3.5 °C",
    null,
  ]]);
});

Deno.test("recipe: a GraphQL query", async () => {
  const nodes = [{ title: "Mug", url: "https://shop.example/mug", image: { url: "https://shop.example/mug.jpg" } }];
  const { items, sent } = await cook('products?q=big "mug"', { data: { products: { nodes } } });
  assertEquals(JSON.parse(sent[0].body), { query: sources.products.body.query, variables: { words: 'big "mug"' } });
  assertEquals(items, [{
    url: "https://shop.example/mug",
    title: "Mug",
    content_html: "",
    image: "https://shop.example/mug.jpg",
  }]);
});
