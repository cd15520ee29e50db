import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { FeedpadError, parseFeed } from "../../../lib/feed/mod.ts";
import { fixture } from "../../support/app.ts";
import { SEEDED } from "../../support/arbitraries.ts";
import { SHAPES } from "../../support/shapes.ts";

const post = (n: number) =>
  `<item><title>Tom &amp; caf&#233; ${n}</title><link>https://b.example/${n}?a=1&amp;b=2</link>` +
  `<description>&lt;p&gt;One&lt;br&gt;two&lt;/p&gt;</description><enclosure url="https://b.example/a.mp3"/>` +
  `<dc:creator>Desk</dc:creator><pubDate>Tue, 05 Mar 2024 09:30:00 GMT</pubDate></item>`;
const XMLNS = ' xmlns:dc="http://purl.org/dc/elements/1.1/"';
const CLEAN = `<?xml version="1.0"?><rss${XMLNS}><channel><title>Blog</title><link>https://b.example/</link>${
  [1, 2, 3].map(post).join("")
}</channel></rss>`;

const FAULTS: Record<string, (xml: string) => string> = {
  "bare ampersands": (xml) => xml.replaceAll("&amp;", "&"),
  "HTML entities": (xml) => xml.replaceAll("&#233;", "&eacute;"),
  "control characters": (xml) => xml.replaceAll("Tom", "T\x00o\x08m\x1b"),
  "terminal colours": (xml) => xml.replaceAll("Tom", "\x1b[1;32mTom\x1b[0m"),
  "a warning before the declaration": (xml) => `\n<br />\n<b>Warning</b>: no such key in <b>x.php</b><br />\n${xml}`,
  "noise after the end": (xml) => `${xml}<!-- cached --><script>x()</script><item/>`,
  "unescaped HTML": (xml) => xml.replaceAll("&lt;", "<").replaceAll("&gt;", ">"),
  "an unbound prefix": (xml) => xml.replace(XMLNS, ""),
  "a doctype": (xml) => xml.replace("<rss", '<!DOCTYPE rss [<!ENTITY a "<item>]>"><!-- it\'s -->]><rss'),
  "other letter case": (xml) => xml.replaceAll("<pubDate", "<PUBDATE").replaceAll("</item", "</Item"),
  "unquoted attributes": (xml) => xml.replace(/url="(.*?)"\//g, "url=$1 /"),
  "an unclosed empty element": (xml) => xml.replaceAll('"/>', '">'),
  "a misspelt end tag": (xml) => xml.replaceAll("</title>", "</titel>"),
  "stray line breaks between fields": (xml) => xml.replaceAll("<link>", "<br><link>"),
  "items in a wrapper": (xml) => xml.replace("<item>", "<posts><item>").replace("</channel>", "</posts></channel>"),
  "no end": (xml) => xml.replace("</item></channel></rss>", "</it"),
  ...Object.fromEntries(["title", "link", "description", "dc:creator", "pubDate", "item"].map((name) => [
    `no </${name}>`,
    (xml: string) => xml.replaceAll(`</${name}>`, ""),
  ])),
};

for (const [fault, damage] of Object.entries(FAULTS)) {
  Deno.test(`a feed with ${fault} reads like a clean one`, () => {
    assert(damage(CLEAN) !== CLEAN);
    assertEquals(parseFeed(CLEAN).items.length, 3);
    assertEquals(parseFeed(damage(CLEAN)), parseFeed(CLEAN));
  });
}

Deno.test("unescaped HTML in a description does not become the item's fields", () => {
  const [item] = parseFeed(
    `<rss><item><description><p>Use <code>&lt;div&gt;</code></p><svg><title>No</title></svg><link rel="x" href="/no">
    </description><title>Yes</title></item></rss>`,
  ).items;
  assertEquals([item.title, item.url, item.content_html], ["Yes", undefined, "<p>Use <code>&lt;div&gt;</code></p>"]);
});

Deno.test("a JSON Feed with comments, raw line breaks or no end reads like a clean one", () => {
  const json = fixture("sample.json");
  const damaged = [
    `Notice: x\n${json}`,
    `${json}<!-- x -->`,
    json.replace("\\n", "\n"),
    json.replace('"items"', '// x\n"items"'),
    json.replace(/\]\s*\}\s*$/, ""),
  ];
  for (const text of damaged) assertEquals(parseFeed(text), parseFeed(json));
});

Deno.test("entities that a DTD declares are never expanded", () => {
  const xml =
    '<!DOCTYPE rss [<!ENTITY a SYSTEM "file:///etc/passwd"><!ENTITY b "&a;&a;">]><rss><channel><title>&b;</title></channel></rss>';
  assertEquals(parseFeed(xml).title, "&b;");
});

Deno.test("nesting past 256 is too_large wherever it is, and a run of unclosed HTML is not nesting", () => {
  const nest = (name: string, depth = 300) => `<${name}>`.repeat(depth) + `</${name}>`.repeat(depth);
  const inText = (xml: string) => `<item><description>${xml}</description></item>`;
  const deep = [
    nest("x"),
    nest("a"),
    nest("item"),
    nest("channel"),
    `<item>${"<a>".repeat(300)}`,
    inText(nest("div")),
    inText("<x>".repeat(300)),
  ];
  for (const text of [...deep.map((xml) => `<rss><channel>${xml}</channel></rss>`), `{"items":${"[".repeat(300)}`]) {
    assertEquals(assertThrows(() => parseFeed(text), FeedpadError).code, "too_large", text.slice(0, 60));
  }
  for (
    const html of [
      "<br>".repeat(999),
      "<li>x".repeat(999),
      "<p><font>x".repeat(999),
      nest("div", 200),
      `<![CDATA[${nest("div")}]]>`,
    ]
  ) {
    assertEquals(parseFeed(`<rss><channel>${inText(html)}<item/></channel></rss>`).items.length, 2);
  }
});

Deno.test("a long base times many links is refused before it fills memory", () => {
  const xml = `<feed xml:base="https://b.example/${"x".repeat(100_000)}/">${
    '<entry><link href="a"/></entry>'.repeat(5000)
  }</feed>`;
  assertEquals(assertThrows(() => parseFeed(xml), FeedpadError).code, "too_large");
});

Deno.test("every shape of the scaling benchmark is a feed with items", () => {
  for (const [name, make] of Object.entries(SHAPES)) assert(parseFeed(make(50_000)).items.length > 0, name);
});

Deno.test("mutated and cut-off input gives a sound feed or a FeedpadError", async () => {
  const samples = ["sample.rss.xml", "sample.atom.xml", "sample.json"].map(fixture);
  const pieces = [
    "<",
    ">",
    "&",
    '"',
    "'",
    "]]>",
    "<![CDATA[",
    "<!--",
    "</",
    "<item>",
    "</item>",
    "<title>",
    "&#x110000;",
    "{",
    "]",
    "\\",
    ",",
    "\0",
    "",
  ];
  const edits = fc.array(fc.tuple(fc.nat(1500), fc.nat(30), fc.constantFrom(...pieces)), { maxLength: 6 });
  await fc.assert(
    fc.property(
      fc.constantFrom(...samples),
      edits,
      fc.nat(2500),
      fc.nat(1500),
      fc.nat(255),
      (sample, changes, length, at, byte) => {
        const text = changes.reduce(
          (text, [at, cut, piece]) => text.slice(0, at) + piece + text.slice(at + cut),
          sample,
        );
        const bytes = new TextEncoder().encode(text).slice(0, length);
        bytes[at] = byte;
        try {
          const { title, items } = parseFeed(bytes, { url: "https://b.example/" });
          assertEquals(typeof title, "string");
          assertEquals(new Set(items.map((item) => item.id).filter(Boolean)).size, items.length);
          for (const { url = "http://x" } of items) assert(/^https?:\/\//.test(url));
        } catch (error) {
          if (!(error instanceof FeedpadError)) throw error;
        }
      },
    ),
    { ...SEEDED, numRuns: SEEDED.numRuns * 5 },
  );
});
