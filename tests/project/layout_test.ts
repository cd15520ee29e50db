import { assert, assertEquals } from "@std/assert";
import { VERSION } from "../../lib/util/version.ts";
import { filesIn, reachedFrom, read } from "../../tools/build/files.ts";
import { BUNDLES } from "../../tools/build/inputs.ts";

const config = JSON.parse(read("deno.json"));
const SOURCES = ["main.ts", ...["hosts", "lib", "routes"].flatMap(filesIn)].filter((path) => path.endsWith(".ts"));

Deno.test("no imports form a cycle", () => {
  assert(reachedFrom("main.ts").has("lib/xml/scanner.ts"));
  assertEquals(SOURCES.filter((path) => reachedFrom(path).has(path)), []);
});

Deno.test("the loader and the widget depend on no package", () => {
  for (const entry of ["lib/mod.ts", "lib/widget/mod.ts"]) {
    assertEquals([...reachedFrom(entry)].filter((name) => !SOURCES.includes(name)), []);
  }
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
