// Writes the browser bundles as modules, and the config's JSON Schema.
import { toJsonSchema } from "@valibot/to-json-schema";
import { join } from "node:path";
import { minify } from "terser";
import { ConfigSchema } from "../../lib/sources/named/definition.ts";
import { read, ROOT } from "./files.ts";
import { BUNDLES, headerFor, type Input, isCurrent } from "./inputs.ts";

const PACKAGE = "@feedpad/feedpad";
const SCHEMA = "docs/feedpad.schema.json";

function deno(...args: string[]): string {
  const { success, stdout } = new Deno.Command(Deno.execPath(), { args, cwd: ROOT, stderr: "inherit" }).outputSync();
  if (!success) throw new Error(`deno ${args.join(" ")} failed`);
  return new TextDecoder().decode(stdout);
}

/** The minifier leaves the spaces in custom properties. Those in a quoted text must stay. */
function withoutLooseSpaces(css: string): string {
  return css.replace(/("[^"]*")|([:,]) /g, "$1$2");
}

/** `deno bundle` minifies; terser then inlines the small functions that keep the source readable. */
async function textOf({ path, format }: Input): Promise<string> {
  if (!format) return read(path);
  if (format === "css") return withoutLooseSpaces(deno("bundle", "-q", "--no-lock", "--minify", path).trim());
  const flags = ["-q", "--no-lock", "--minify", "--platform=browser", `--format=${format}`];
  const { code } = await minify(deno("bundle", ...flags, path, "--external", PACKAGE), {
    ecma: 2022,
    module: format === "esm",
    compress: { passes: 3, unsafe_arrows: true, lhs_constants: false },
    format: { ascii_only: true },
  });
  // The site's scripts load the library as any page would.
  return code!.replaceAll(`"${PACKAGE}"`, '"../feedpad.mjs"');
}

// A module that is generated into lib/ comes first, since the scripts import it.
for (const bundle of BUNDLES.toSorted((one, other) => one.output.localeCompare(other.output))) {
  if (isCurrent(bundle)) continue;
  let body = "// deno-fmt-ignore-file\n";
  for (const [constant, inputs] of Object.entries(bundle.constants)) {
    const texts: Record<string, string> = {};
    for (const [name, input] of Object.entries(inputs)) texts[name] = await textOf(input);
    body += `export const ${constant} = ${JSON.stringify(texts, null, 2)};\n`;
  }
  Deno.writeTextFileSync(join(ROOT, bundle.output), headerFor(bundle, body) + body);
  console.log(`Wrote ${bundle.output}.`);
}

Deno.writeTextFileSync(join(ROOT, SCHEMA), JSON.stringify(toJsonSchema(ConfigSchema)));
deno("fmt", "-q", SCHEMA);
