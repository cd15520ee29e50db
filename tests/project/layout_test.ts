import { assert, assertEquals } from "@std/assert";
import { posix } from "node:path";
import { VERSION } from "../../lib/util/version.ts";
import { filesIn, GENERATED, inputFiles, read } from "../../tools/build/inputs.ts";

const config = JSON.parse(read("deno.json"));
const SOURCES = ["main.ts", ...filesIn("lib"), ...filesIn("routes")].filter((path) => path.endsWith(".ts"));

/** What a file imports, types included: project files by path, packages by name. */
function importsOf(path: string) {
  const specifiers = path === GENERATED ? [] : [...read(path).matchAll(/^(?:import|export|\}) .*?from "(.+)";$/gm)];
  return specifiers.map(([, name]) => name.startsWith(".") ? posix.join(posix.dirname(path), name) : name);
}

function reachedFrom(path: string, reached = new Set<string>()) {
  for (const name of importsOf(path)) {
    if (!reached.has(name) && reached.add(name) && SOURCES.includes(name)) reachedFrom(name, reached);
  }
  return reached;
}

Deno.test("no imports form a cycle", () => {
  assert(reachedFrom("main.ts").has("lib/xml/scanner.ts"));
  assertEquals(SOURCES.filter((path) => reachedFrom(path).has(path)), []);
});

Deno.test("lib knows nothing of routes, Hono or the environment", () => {
  const knows = (path: string) =>
    importsOf(path).some((name) => /^(routes|hono)/.test(name)) || /Deno\.env|process\.env/.test(read(path));
  assertEquals(filesIn("lib").filter(knows), []);
});

Deno.test("the loader and the widget depend on no package, and the build watches every file in them", () => {
  for (const entry of ["lib/mod.ts", "lib/widget/mod.ts"]) {
    assertEquals([...reachedFrom(entry)].filter((name) => !inputFiles().includes(name)), []);
  }
});

Deno.test("every source file is used", () => {
  const entries = [
    ...Object.values(config.exports).map((path) => path.slice(2)),
    ...SOURCES.filter((path) => /^routes\/(scripts|pages\/client)\//.test(path)),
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
