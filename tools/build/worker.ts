// Writes what wrangler deploys: the Worker with feedpad.json in it, and the scripts as static assets.
import { Hono } from "hono";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { DEFAULT_CONFIG } from "../../hosts/environment.ts";
import { parseConfig } from "../../lib/sources/named/config-file.ts";
import { ConfigError } from "../../lib/util/validate.ts";
import { decodeText } from "../../lib/xml/charset.ts";
import { addGoogleScriptRoutes } from "../../routes/compat/google/scripts.ts";
import { addScriptRoutes } from "../../routes/scripts.ts";
import { filesIn, read, ROOT } from "./files.ts";

const WORKER = "dist/worker.mjs";
const ASSETS = "dist/assets";
/** Cloudflare makes these itself for a static asset. */
const CLOUDFLARE_HEADERS = ["etag", "vary"];

/** The line that gives the Worker its config file. A mistake in that file stops the build, and so the deploy. */
function configLine(): string {
  if (!existsSync(join(ROOT, DEFAULT_CONFIG))) return "";
  const saved = readFileSync(join(ROOT, DEFAULT_CONFIG));
  parseConfig(saved, DEFAULT_CONFIG);
  return `globalThis.feedpadBundledConfig = ${JSON.stringify(decodeText(saved))};\n`;
}

function bundle(): string {
  const flags = ["-q", "--platform=browser", "--external", "node:*", "--external", "cloudflare:*"];
  const args = ["bundle", "hosts/workers/mod.ts", ...flags];
  const { success, stdout } = new Deno.Command(Deno.execPath(), { args, cwd: ROOT, stderr: "inherit" }).outputSync();
  if (!success) throw new Error("deno bundle failed");
  return new TextDecoder().decode(stdout);
}

/** What the routes of the scripts answer, as files by their paths. The headers go in Cloudflare's `_headers`. */
async function staticAssets(): Promise<Map<string, string>> {
  const app = new Hono();
  addScriptRoutes(app);
  addGoogleScriptRoutes(app);
  const files = new Map<string, string>();
  const rules: string[] = [];
  for (const { path } of app.routes) {
    const response = await app.request(path);
    files.set(ASSETS + path, await response.text());
    const headers = [...response.headers].filter(([name]) => !CLOUDFLARE_HEADERS.includes(name));
    rules.push(path, ...headers.map(([name, value]) => `  ${name}: ${value}`));
  }
  return files.set(`${ASSETS}/_headers`, `${rules.join("\n")}\n`);
}

/** A running `wrangler dev` restarts whenever one of these files is written, so an unchanged one is left alone. */
function writeIfChanged(path: string, text: string): void {
  if (existsSync(join(ROOT, path)) && read(path) === text) return;
  mkdirSync(dirname(join(ROOT, path)), { recursive: true });
  writeFileSync(join(ROOT, path), text);
}

try {
  writeIfChanged(WORKER, configLine() + bundle());
  const assets = await staticAssets();
  for (const [path, text] of assets) writeIfChanged(path, text);
  for (const path of filesIn(ASSETS).filter((path) => !assets.has(path))) rmSync(join(ROOT, path));
} catch (error) {
  if (!(error instanceof ConfigError)) throw error;
  console.error(error.message);
  Deno.exitCode = 1;
}
