import { assert, assertEquals, assertRejects } from "@std/assert";
import { join } from "node:path";
import { VERSION } from "../../lib/util/version.ts";
import { filesIn, importsOf, reachedFrom, read } from "../../tools/build/files.ts";
import { BUNDLES } from "../../tools/build/inputs.ts";
import { scratchFolder } from "../support/app.ts";
import { run } from "../support/hosts.ts";

const config = JSON.parse(read("deno.json"));
const SOURCES = ["main.ts", ...["hosts", "lib", "routes"].flatMap(filesIn)].filter((path) => path.endsWith(".ts"));

/** What each folder may import, beside itself. */
const PURE = ["lib/xml", "lib/html", "lib/feed", "lib/jsonp", "lib/util"];
const LIB = [
  ...PURE,
  "lib/upstream",
  "lib/cache",
  "lib/sources",
  "lib/items",
  "lib/options",
  "lib/saved",
  "lib/service",
  "lib/display",
  "lib/loader",
  "lib/widget",
];
const MAY_IMPORT = {
  "main.ts": ["hosts"],
  hosts: ["routes", ...LIB],
  routes: LIB,
  "lib/saved": ["lib/items", "lib/options", "lib/display", "lib/sources", "lib/cache", ...PURE],
  "lib/service": ["lib/saved", "lib/items", "lib/sources", "lib/upstream", "lib/cache", ...PURE],
  "lib/items": ["lib/display", "lib/options", "lib/sources", "lib/cache", ...PURE],
  "lib/options": ["lib/feed", "lib/util"],
  "lib/sources": ["lib/options", "lib/upstream", "lib/cache", ...PURE],
  "lib/upstream": PURE,
  "lib/cache": PURE,
  lib: ["lib/loader", "lib/jsonp"],
  "lib/display": ["lib/options", "lib/feed", "lib/util"],
  "lib/widget": ["lib/display", "lib/options", "lib/loader", "lib/jsonp", "lib/feed", "lib/util"],
  "lib/loader": ["lib/jsonp", "lib/util"],
  "lib/jsonp": ["lib/util"],
  "lib/feed": ["lib/html", "lib/xml", "lib/jsonp", "lib/util"],
  "lib/html": ["lib/xml", "lib/util"],
  "lib/xml": ["lib/util"],
  "lib/util": [],
};
/** The modules of `node:` that only compute, and that every host has. */
const PORTABLE = ["node:buffer", "node:crypto", "node:stream", "node:zlib"];

const folderOf = (path: string) => path.split("/").slice(0, /^lib\/.+\//.test(path) ? 2 : 1).join("/");

Deno.test("imports run one way between folders", () => {
  assertEquals(new Set(SOURCES.map(folderOf)), new Set(Object.keys(MAY_IMPORT)));
  const wrong = SOURCES.flatMap((path) =>
    importsOf(path).filter((name) => SOURCES.includes(name))
      .filter((name) => ![folderOf(path), ...MAY_IMPORT[folderOf(path)]].includes(folderOf(name)))
      .map((name) => `${path} imports ${name}`)
  );
  assertEquals(wrong, []);
});

Deno.test("lib/ and routes/ name no runtime, socket or store, and lib/ no Hono", () => {
  const namesRuntime = (path: string) => [
    ...read(path).match(/\b(Deno|Bun|process)\.\w+|\b(WebSocket|DurableObject|openKv|DatabaseSync)\b/g) ?? [],
    ...importsOf(path).filter((name) => /^(node:|cloudflare:|@hono\/)/.test(name) && !PORTABLE.includes(name)),
    ...importsOf(path).filter((name) => path.startsWith("lib/") && /^hono\b/.test(name)),
  ];
  assert(
    ["hosts/deno/start.ts", "hosts/sockets.ts", "hosts/workers/mod.ts"].every((path) => namesRuntime(path).length),
  );
  const core = SOURCES.filter((path) => /^(lib|routes)\//.test(path));
  assertEquals(core.flatMap((path) => namesRuntime(path).map((name) => `${path} names ${name}`)), []);
});

Deno.test("the service runs none of the widget's code, and what both draw with compiles without the DOM", async () => {
  assertEquals([...reachedFrom("main.ts")].filter((path) => path.startsWith("lib/widget/")), []);
  using folder = scratchFolder();
  const withoutDom = join(folder.path, "deno.json");
  Deno.writeTextFileSync(withoutDom, JSON.stringify({ compilerOptions: { strict: true, lib: ["deno.worker"] } }));
  const check = (path: string) => run([Deno.execPath(), "check", "-q", "--no-lock", `--config=${withoutDom}`, path]);
  await check("lib/display");
  await assertRejects(() => check("lib/widget/dom.ts"), Error, "Cannot find name 'document'");
});

Deno.test("no imports form a cycle", () => {
  assert(reachedFrom("main.ts").has("lib/xml/scanner.ts"));
  assertEquals(SOURCES.filter((path) => reachedFrom(path).has(path)), []);
});

Deno.test("the loader and the widget depend on no package", () => {
  for (const entry of ["lib/mod.ts", "lib/widget/mod.ts"]) {
    assertEquals([...reachedFrom(entry)].filter((name) => !SOURCES.includes(name)), []);
  }
});

Deno.test("no two exported types have one name", () => {
  const names = SOURCES.flatMap((path) => read(path).match(/(?<=^export (?:interface|type|class) )\w+/gm) ?? []);
  assert(names.includes("CacheEntry"));
  assertEquals(names.filter((name, i) => names.indexOf(name) < i), []);
});

Deno.test("every source file is used", () => {
  const entries = [
    ...Object.values(config.exports).map((path) => path.slice(2)),
    ...BUNDLES.flatMap(({ inputs }) => inputs.map(({ path }) => path)),
  ];
  const used = new Set(entries.flatMap((entry) => [entry, ...reachedFrom(entry)]));
  assertEquals(SOURCES.filter((path) => !used.has(path)), []);
});

Deno.test("the version is the package's, and the start task may run no program or native code", () => {
  assertEquals(VERSION, config.version);
  assertEquals(config.tasks.start.match(/(?<= )(-[A-Z]\w*|--allow-[a-z]+)/g), [
    "--allow-net",
    "--allow-env",
    "--allow-read",
    "--allow-write",
  ]);
});
