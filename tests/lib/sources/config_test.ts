import { assertEquals, assertThrows } from "@std/assert";
import { Ajv } from "ajv";
import { Buffer } from "node:buffer";
import { parseConfig } from "../../../lib/sources/named/config-file.ts";
import { Source } from "../../../lib/sources/named/source.ts";
import { createApp } from "../../../hosts/deno/mod.ts";
import { read } from "../../../tools/build/files.ts";
import { codeBlocks } from "../../support/manual.ts";

const EXAMPLE = read("docs/feedpad.example.json");

Deno.test("a config reads the same however it was saved", () => {
  const commented = EXAMPLE.replace('"sources"', '// Keys go in the environment.\n/* "x": */ "sources"').replace(
    '"ttl": 600',
    '"ttl": 600,',
  );
  const saved = [
    commented,
    `\ufeff${commented}`.replaceAll("\n", "\r\n"),
    commented.replaceAll("\n", "\r"),
    Buffer.from(`\ufeff${commented}`, "utf16le"),
  ];
  for (const text of saved) assertEquals(parseConfig(text, "config").sources, JSON.parse(EXAMPLE).sources);
});

Deno.test("a config that is not sound JSON is refused at its line", () => {
  const cases = [
    ['{\n"sources": {"a" 1}}', "f.json, line 2, column 17"],
    ['{"sources":{"a":{},\n"a":{}}}', '"a" is given twice'],
    ["", "is empty"],
    ['{"source":{}}', '"source" is not a known key'],
  ];
  for (const [text, words] of cases) assertThrows(() => parseConfig(text, "f.json"), Error, words);
});

Deno.test("a wrong source is named with its key", () => {
  const url = "https://a.example/{q}";
  const cases = [
    [{ fromat: "json", format: undefined }, '"fromat" is not a known key'],
    [{ format: "yaml" }, '"format" must be'],
    [{ ttl: -1 }, '"ttl"'],
    [{ pick: "a..b" }, '"pick"'],
    [{ url: "ftp://a.example/" }, '"url" must be a full'],
    [{ url: `${url}?k=\${ABSENT}` }, '"url" needs the secret ABSENT'],
    [{ headers: { key: "${constructor}" } }, '"headers.key" needs the secret constructor'],
    [{ headers: { key: "${LINES}" } }, '"headers.key" must be printable'],
    [{ headers: { key: "{q}" } }, '"headers.key" has a parameter'],
    ...["https://{q}.a.example/", "https://a.example{q}", "https://a.example:{q}/", "{q}"].map((
      url,
    ) => [{ url }, '"url" has a parameter in its host']),
    [{ url: "https://a.example/?f={callback}" }, '"url" cannot take {callback}'],
    [{ params: { q: { pattern: "a)(b" } } }, '"params.q.pattern" is not a valid'],
    [{ params: { q: { pattern: "\\d+", default: "x" } } }, '"params.q.default"'],
    [{ params: { q: { patern: "x" } } }, '"params.q.patern" is not a known key'],
    [{ params: { other: {} } }, '"params.other" is not used'],
  ];
  for (const [change, words] of cases) {
    assertThrows(
      () => createApp({ sources: { geo: { url, format: "json", ...change } }, secrets: { LINES: "a\nb" } }),
      Error,
      `Source "geo": ${words}`,
    );
  }
});

Deno.test("the example starts, and the editors' schema takes it and refuses a misspelling", () => {
  createApp(parseConfig(EXAMPLE, "example"));
  const isValid = new Ajv().compile(JSON.parse(read("docs/feedpad.schema.json")));
  assertEquals([isValid(JSON.parse(EXAMPLE)), isValid(JSON.parse(EXAMPLE.replace('"ttl"', '"tll"')))], [true, false]);
});

Deno.test("a released config keeps the cache keys that it had", () => {
  const geo = {
    ttl: 60,
    minInterval: 1,
    pick: "Set",
    arrays: ["Row"],
    headers: { "X-Key": "${KEY}" },
    params: { q: { default: "LA", pattern: ".+" } },
    format: "xml",
    url: "https://geo.example/{kind}?q={q}&f=%7Bx%7D&key=${KEY}",
  };
  const news = { url: "https://docs.google.com/spreadsheets/d/KEY/gviz/tq", format: "jsonp" };
  const keys = Object.entries(parseConfig(JSON.stringify({ sources: { geo, news } }), "config").sources).map((
    [name, definition],
  ) =>
    new Source(name, definition, { secrets: { KEY: "k-123456" } }).resource((param) =>
      param === "kind" ? "a b" : undefined
    ).key
  );
  assertEquals(keys, ["source geo soe4lDerUSrodh_b3G11O7", "source news w3teAyq7KVrXpdMdOfZC1i"]);
});

Deno.test("the editors' schema takes the manual's recipes, and refuses a wrong map, where, items or method", () => {
  const isValid = new Ajv().compile(JSON.parse(read("docs/feedpad.schema.json")));
  const recipes = ["docs/apis.md", "docs/sheets.md"].flatMap((page) => codeBlocks(page, "json"));
  assertEquals(recipes.map((recipe) => isValid(JSON.parse(recipe))), Array(6).fill(true));
  for (const change of [{ map: { title: 1 } }, { where: { n: {} } }, { items: "a..b" }, { method: "PUT" }]) {
    assertEquals(isValid({ sources: { api: { url: "https://a.example/", format: "json", ...change } } }), false);
  }
});
