// What an owner deploys to Cloudflare: the config, the build and the manual's steps.
import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { parse } from "jsonc-parser";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { read } from "../../tools/build/files.ts";
import { fixture, rss, scratchFolder, titlesOf, upstreamOf } from "../support/app.ts";
import { copyProject, HOSTS, run, TESTS_ALL_HOSTS, withNode22, wrangler } from "../support/hosts.ts";
import { codeBlocks } from "../support/manual.ts";

const config = parse(read("wrangler.jsonc"));
const releasedConfig = fixture("wrangler-0.1.0.jsonc");
const test = (name: string, run) => Deno.test(name, { ignore: !TESTS_ALL_HOSTS }, run);

/** An owner's copy of the repository, with these files of their own, for `using`. */
function cloneWith(files) {
  const folder = scratchFolder();
  copyProject(folder.path);
  for (const [name, data] of Object.entries(files)) Deno.writeFileSync(join(folder.path, name), Buffer.from(data));
  return folder;
}

Deno.test("every command that builds for a deploy or a release names the version of Deno that CI checks with", () => {
  const [pinned] = read(".ci/run").match(/deno@[\d.]+/);
  for (const path of ["wrangler.jsonc", "docs/deploying.md", "docs/library.md", ".github/workflows/publish.yml"]) {
    assertEquals(new Set(read(path).match(/(?<=npx -y )deno\S*/g)), new Set([pinned]), path);
  }
  assertStringIncludes(read("docs/deploying.md"), config.build.command);
});

Deno.test("the deploy button asks for the owner's key alone, and suggests no value for it", () => {
  assertEquals(read(".dev.vars.example").split("\n").filter((line) => /^[^#]/.test(line)), ["FEEDPAD_OWNER_KEY="]);
});

Deno.test("the config keeps a log without a line for each request, leaves assets free, and keeps its migrations", () => {
  assertEquals([config.observability.enabled, config.observability.logs.invocation_logs], [true, false]);
  assertEquals(config.cache, undefined);
  assertEquals(config.migrations[0], parse(releasedConfig).migrations[0]);
});

test("the manual's command would deploy the Worker, its assets and the owner's key", async () => {
  const key = "correct-horse-battery-staple";
  using clone = cloneWith({ ".dev.vars": read(".dev.vars.example").replace("KEY=\n", `KEY=${key}\n`) });
  const [command] = codeBlocks("docs/start.md", "sh");
  assertEquals(codeBlocks("docs/deploying.md", "sh")[0], command);
  const [, , , ...args] = command.trim().split(" ");
  const options = { ...await withNode22({ XDG_CONFIG_HOME: join(clone.path, "config") }), cwd: clone.path };
  const output = await run(wrangler(...args, "--dry-run"), options);
  for (const part of ["FEEDPAD_SHARDS", "FEEDPAD_OWNER_KEY", "dist/assets"]) assertStringIncludes(output, part);
  assert(!output.includes(key));
  // The free plan takes 3 MB.
  assert(Number(/gzip: ([\d.]+) KiB/.exec(output)[1]) < 3000);
});

test("feedpad.json is bundled, at any size and as Notepad saves it, and takes its secrets from .dev.vars", async () => {
  await using upstream = upstreamOf(({ url }) => new Response(rss(new URL(url).searchParams.get("q"))));
  const source = (i: number) => [`s${i}`, { url: `${upstream.url}?q=Zoë+${i}&key=\${API_KEY}`, format: "feed" }];
  const sources = Object.fromEntries(Array.from({ length: 100 }, (_, i) => source(i)));
  const text = `\ufeff// \`Ours\` </script>\r\n${JSON.stringify({ sources })}`;
  assert(text.length > 5120);
  using clone = cloneWith({ "feedpad.json": Buffer.from(text, "utf16le"), ".dev.vars": "API_KEY=k-123456\n" });
  await using worker = await HOSTS.Workers({}, clone.path, ["--cwd", clone.path]);
  assertEquals(titlesOf(await (await fetch(`${worker.origin}/sources/s99`)).json()), ["Zoë 99"]);
  assertEquals(upstream.requests[0].url.searchParams.get("key"), "k-123456");
});

Deno.test("a mistake in feedpad.json stops the build, and is named with its place", async () => {
  using clone = cloneWith({ "feedpad.json": '{\n  "sources": {,}\n}' });
  const building = run([Deno.execPath(), "task", "-q", "bundle:workers"], { cwd: clone.path });
  await assertRejects(() => building, Error, "feedpad.json, line 2, column 15: not valid JSON");
});

test("the config of release 0.1.0 still serves feeds, and the scripts from the Worker", async () => {
  using clone = cloneWith({ "wrangler.jsonc": releasedConfig });
  await using upstream = upstreamOf(rss("A"));
  await using worker = await HOSTS.Workers({}, clone.path, ["--cwd", clone.path]);
  assertEquals(titlesOf(await (await fetch(worker.origin + upstream.path)).json()), ["A"]);
  assertStringIncludes(await (await fetch(`${worker.origin}/widget.js`)).text(), "feed-pad");
});
