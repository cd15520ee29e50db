// Cloudflare's runtime on its own. `wrangler dev` would put a proxy in front, which costs more than a hit.
import { parse } from "jsonc-parser";
import { join } from "node:path";
import { sleep } from "../../lib/util/timing.ts";
import { run, withNode22, wrangler } from "../../tests/support/hosts.ts";
import { read } from "../build/files.ts";
import { SERVER_CORE } from "./load.ts";

const FIND_BINARY = `const { realpathSync } = require("fs");
  const { createRequire } = require("module");
  const bin = process.env.PATH.split(":").map((folder) => folder + "/wrangler").find(require("fs").existsSync);
  createRequire(realpathSync(bin))("workerd").default`;

/** Serves the module `script`, for `await using`. With `vars`, it is feedpad's Worker, and gets its Durable Objects. */
export async function startWorkerd(folder: string, script: string, vars?: Record<string, string>) {
  const [npx, yes, name] = wrangler();
  const binary = (await run([npx, yes, "-p", name, "node", "-p", FIND_BINARY], await withNode22())).trim();
  const { compatibility_date: date } = parse(read("wrangler.jsonc"));
  const probe = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const address = `127.0.0.1:${probe.addr.port}`;
  probe.close();
  const feedpad = vars && `
    bindings = [(name = "FEEDPAD_SHARDS", durableObjectNamespace = "FeedpadShard"),
      ${Object.entries(vars).map(([name, text]) => `(name = "${name}", text = ${JSON.stringify(text)})`)}],
    durableObjectNamespaces = [(className = "FeedpadShard", uniqueKey = "shards", enableSql = true)],
    durableObjectStorage = (localDisk = "disk"),`;
  Deno.mkdirSync(folder);
  Deno.writeTextFileSync(join(folder, "main.mjs"), script);
  Deno.writeTextFileSync(
    join(folder, "config.capnp"),
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [
        (name = "main", worker = (modules = [(name = "main.mjs", esModule = embed "main.mjs")], ${feedpad ?? ""}
          compatibilityDate = "${date}", compatibilityFlags = ["nodejs_compat"])),
        (name = "disk", disk = (path = ".", writable = true)),
        (name = "internet", network = (allow = ["local"]))],
      sockets = [(name = "http", address = "${address}", http = (), service = "main")]);`,
  );
  const [program, ...args] = [...SERVER_CORE, binary, "serve", "config.capnp"];
  const child = new Deno.Command(program, { args, cwd: folder, stdout: "null", stderr: "null" }).spawn();
  const origin = `http://${address}`;
  for (
    let tries = 0;
    !await Deno.connect(probe.addr).then((socket) => (socket.close(), true), () => false);
    await sleep(100)
  ) {
    if (++tries > 100) throw new Error("workerd did not start");
  }
  return {
    origin,
    pid: child.pid,
    [Symbol.asyncDispose]: async () => void (child.kill("SIGKILL"), await child.status),
  };
}
