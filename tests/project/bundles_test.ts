import { assert, assertEquals, assertNotMatch, assertStringIncludes } from "@std/assert";
import { toJsonSchema } from "@valibot/to-json-schema";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { ConfigSchema } from "../../lib/sources/named/definition.ts";
import { read, ROOT } from "../../tools/build/files.ts";
import { BUNDLES, isCurrent } from "../../tools/build/inputs.ts";
import { scratchFolder, testApp } from "../support/app.ts";

Deno.test("the generated files are as new as their sources; if not, run `deno task build`", () => {
  assertEquals(BUNDLES.filter((bundle) => !isCurrent(bundle)).map(({ output }) => output), []);
  assertEquals(JSON.parse(read("docs/feedpad.schema.json")), JSON.parse(JSON.stringify(toJsonSchema(ConfigSchema))));
});

Deno.test("the scripts are served cacheable, compressed and within their sizes", async () => {
  const pad = testApp();
  for (const [path, limit] of [["/feedpad.js", 4600], ["/feedpad.mjs", 4700], ["/widget.js", 28_000]]) {
    const response = await pad.get(path, { "accept-encoding": "gzip" });
    const bytes = await response.bytes();
    assert(bytes.length <= limit, `${path} is ${bytes.length} bytes`);
    assertEquals(gunzipSync(bytes).toString(), await (await pad.get(path)).text());
    assertStringIncludes(response.headers.get("cache-control"), "max-age=3600");
    assertEquals((await pad.get(path, { "if-none-match": response.headers.get("etag") })).status, 304);
  }
});

Deno.test("the classic script's global holds what the module exports", async () => {
  const globals = {};
  new Function("globalThis", await (await testApp().get("/feedpad.js")).text())(globals);
  assertEquals(Object.keys(globals.feedpad).sort(), Object.keys(await import("@feedpad/feedpad")));
});

Deno.test("an app that imports only jsonp does not carry the script and stylesheet loader", () => {
  using folder = scratchFolder();
  const entry = join(folder.path, "app.ts");
  Deno.writeTextFileSync(entry, `export { jsonp } from "${import.meta.resolve("@feedpad/feedpad")}";`);
  const { stdout } = new Deno.Command(Deno.execPath(), { args: ["bundle", "--no-lock", "--minify", entry], cwd: ROOT })
    .outputSync();
  const code = new TextDecoder().decode(stdout);
  assertStringIncludes(code, "noCacheIE");
  assertNotMatch(code, /onProgress|preload|insertBefore|__proto__|WeakMap/);
});
