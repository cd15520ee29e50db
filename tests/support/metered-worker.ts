// The Worker on Cloudflare's runtime, with the project's own config, and a meter for what the quotas count.
import { join } from "node:path";
import { read } from "../../tools/build/files.ts";
import { builtWorkerConfig, HOSTS, run } from "./hosts.ts";

async function meteredEntry(classNames: string[]) {
  const flags = ["-q", "--platform=browser", "--format=cjs", "--external", "node:*", "--external", "cloudflare:*"];
  const bundle = await run([Deno.execPath(), "bundle", "hosts/workers/mod.ts", ...flags]);
  const modules = [...new Set(bundle.match(/(?<=require\w*\()"node:\w+"/g))];
  return `import { isolatesOf, meteredClass, meteredWorker } from "./meter.js";
    ${modules.map((name, i) => `import * as module${i} from ${name};`).join("\n")}
    const modules = { ${modules.map((name, i) => `${name}: module${i}`)} };
    const isolate = isolatesOf((module, exports, require) => {\n${bundle}\n}, modules);
    export default meteredWorker(isolate);
    ${classNames.map((name) => `export const ${name} = meteredClass(isolate, "${name}");`).join("\n")}`;
}

/** For `await using`. A request's `X-Isolate` header chooses which of the Worker's isolates answers it. */
export async function startMeteredWorker(settings, folder: string) {
  const config = await builtWorkerConfig();
  const classNames = config.durable_objects.bindings.map(({ class_name }) => class_name);
  const files = {
    "meter.js": read("tests/support/meter.js"),
    "long-waits.js": read("tests/support/long-waits.js"),
    "worker.mjs": await meteredEntry(classNames),
    "wrangler.json": JSON.stringify({ ...config, main: "worker.mjs" }),
  };
  for (const [name, text] of Object.entries(files)) Deno.writeTextFileSync(join(folder, name), text);
  const worker = await HOSTS.Workers(settings, folder, ["--config", join(folder, "wrangler.json")]);
  const meter = async (query: string) => (await fetch(`${worker.origin}/meter?${query}`)).json();
  return {
    ...worker,
    /** Waits for background work, and gives the `requests`, `calls`, `rows` and `awakeMs` since it was last asked. */
    usage: () => meter(""),
    /** The Worker and every object lose their memory, as they do when idle. Their storage stays. */
    forget: () => meter("forget"),
    lengthenWaits: () => meter("lengthen"),
    advance: (seconds: number) => meter(`advance=${seconds}`),
  };
}
