// Writes the browser bundles as one module, and the config's JSON Schema.
import { toJsonSchema } from "@valibot/to-json-schema";
import { join } from "node:path";
import { minify } from "terser";
import { ConfigSchema } from "../../lib/sources/definition.ts";
import { GENERATED, headerFor, read, ROOT } from "./inputs.ts";

const PACKAGE = "@feedpad/feedpad";

function deno(...args: string[]) {
  const { success, stdout } = new Deno.Command(Deno.execPath(), { args, cwd: ROOT, stderr: "inherit" }).outputSync();
  if (!success) throw new Error(`deno ${args.join(" ")} failed`);
  return new TextDecoder().decode(stdout);
}

/** `deno bundle` minifies; terser then inlines the small functions that keep the source readable. */
async function bundle(entry: string, format: "iife" | "esm", ...flags: string[]) {
  const bundled = deno(
    "bundle",
    "-q",
    "--no-lock",
    "--minify",
    "--platform=browser",
    `--format=${format}`,
    entry,
    ...flags,
  );
  const options = {
    ecma: 2022,
    module: format === "esm",
    compress: { passes: 3, unsafe_arrows: true },
    format: { ascii_only: true },
  };
  return (await minify(bundled, options)).code;
}

/** The demos load the library as any page would. */
async function pageScript(name: string) {
  const code = await bundle(`routes/site/client/${name}.ts`, "esm", "--external", PACKAGE);
  return code.replaceAll(`"${PACKAGE}"`, '"../feedpad.mjs"');
}

const byName = async (names: string[], make) =>
  Object.fromEntries(await Promise.all(names.map(async (name) => [name, await make(name)])));
const DEMOS = ["geocoder", "photos", "news"];
const constants = {
  BUNDLES: {
    "feedpad.js": await bundle("lib/loader/entries/global.ts", "iife"),
    "feedpad.mjs": await bundle("lib/mod.ts", "esm"),
    "widget.js": await bundle("lib/widget/mod.ts", "iife"),
    jsapi: await bundle("routes/compat/google/client/jsapi.ts", "iife"),
    frame: await bundle("lib/loader/entries/frame.ts", "iife"),
  },
  PAGE_SCRIPTS: await byName(["playground", ...DEMOS], pageScript),
  DEMO_SOURCES: await byName(DEMOS, (name) => read(`routes/site/client/${name}.ts`).trim()),
  SITE_CSS: read("routes/site/client/site.css"),
};
const body = "// deno-fmt-ignore-file\n" +
  Object.entries(constants).map(([name, value]) => `export const ${name} = ${JSON.stringify(value, null, 2)};\n`).join(
    "",
  );
Deno.writeTextFileSync(join(ROOT, GENERATED), headerFor(body) + body);

Deno.writeTextFileSync(join(ROOT, "docs/feedpad.schema.json"), JSON.stringify(toJsonSchema(ConfigSchema)));
deno("fmt", "-q", "docs/feedpad.schema.json");
console.log(`Wrote ${GENERATED} and docs/feedpad.schema.json.`);
