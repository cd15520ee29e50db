// The service on each of its hosts, built and started by the manual's own commands.
import { parse } from "jsonc-parser";
import { cpSync, existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { read, ROOT } from "../../tools/build/files.ts";
import { ownEnvironment, spawnServer, TEST_SETTINGS } from "./process.ts";

const WRANGLER = "wrangler@4.173.1";
/** Wrangler would otherwise report its use, look for updates, and fetch a sample of `request.cf`. */
const QUIET_TOOLS = {
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_HIDE_BANNER: "true",
  CLOUDFLARE_CF_FETCH_ENABLED: "false",
  npm_config_prefer_offline: "true",
  npm_config_update_notifier: "false",
  NO_COLOR: "1",
};

/** Node and Workers need tools that the README's test command does not fetch. */
export const TESTS_ALL_HOSTS = Boolean(Deno.env.get("FEEDPAD_TEST_ALL"));

/** Runs a command to its end, and gives its output. */
export async function run([program, ...args]: string[], options = {}) {
  const { success, stdout, stderr } = await new Deno.Command(program, { args, cwd: ROOT, ...options }).output();
  const [output, errors] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (!success) throw new Error(`${program} ${args.join(" ")} failed:\n${output}${errors}`);
  return output;
}

let node22;

async function findNode22() {
  const program = Deno.env.get("NODE22") || "node";
  const [version, path] = (await run([program, "-p", "process.versions.node + '\\n' + process.execPath"])).split("\n");
  if (parseInt(version) < 22) {
    throw new Error(`${path} is Node ${version}. Set NODE22 to the path of Node 22 or later.`);
  }
  return path;
}

/** An environment whose `node` is 22 or later, as the service and wrangler need. */
export async function withNode22(variables = {}) {
  const PATH = `${dirname(await (node22 ??= findNode22()))}:${Deno.env.get("PATH")}`;
  return { clearEnv: true, env: { ...ownEnvironment(), ...QUIET_TOOLS, PATH, ...variables } };
}

export const wrangler = (...args: string[]) => ["npx", "-y", WRANGLER, ...args];

/** Copies what a build needs, and so leaves behind the feedpad.json and the .dev.vars that this clone may have. */
export function copyProject(folder: string) {
  for (const name of ["hosts", "lib", "routes", "tools", "deno.json", "deno.lock", "wrangler.jsonc"]) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  }
}

let sharedFolder = Deno.env.get("FEEDPAD_TEST_BUILD");

/** A path in the folder that the test runner names for all test files. A benchmark gets a folder of its own. */
function sharedPath(name: string) {
  if (!sharedFolder) {
    sharedFolder = Deno.makeTempDirSync({ prefix: "feedpad-" });
    addEventListener("unload", () => Deno.removeSync(sharedFolder, { recursive: true }));
  }
  return join(sharedFolder, name);
}

/** Gives the text that `make` gives. The first test file to ask for that name makes it, and the others wait for that. */
async function once(name: string, make: () => Promise<string>) {
  using lock = await Deno.open(sharedPath(`${name}.lock`), { create: true, write: true });
  await lock.lock(true);
  const result = sharedPath(`${name}.txt`);
  if (!existsSync(result)) Deno.writeTextFileSync(result, await make());
  return Deno.readTextFileSync(result);
}

/** Gives the path of a copy of the project in which the task has run. */
const builtByTask = (task: string) =>
  once(task, async () => {
    const project = sharedPath(task.replace(":", "-"));
    copyProject(project);
    await run([Deno.execPath(), "task", "-q", task], { cwd: project });
    return project;
  });

/** The program that npx would start, which takes it a second to find. This first run also fills Node's compile cache. */
const findWrangler = (options) =>
  once("wrangler", async () => {
    const script = "wrangler --version >/dev/null && command -v wrangler";
    return (await run(["npx", "-y", "-p", WRANGLER, "sh", "-c", script], options)).trim();
  });

/** The project's config for wrangler, with the paths of a finished build in place of the command that makes one. */
export async function builtWorkerConfig() {
  const project = await builtByTask("bundle:workers");
  const { build: _, main, assets, ...config } = parse(read("wrangler.jsonc"));
  return { ...config, main: join(project, main), assets: { ...assets, directory: join(project, assets.directory) } };
}

/** In a process group of its own, so that what the command starts is stopped with it. */
const start = (command: string[], options) =>
  spawnServer(
    new Deno.Command("setsid", {
      args: command,
      cwd: ROOT,
      stdin: "null",
      stdout: "piped",
      stderr: "piped",
      ...options,
    }),
    {
      isGroup: true,
    },
  );

/** Each takes the settings, and a folder for its store. */
export const HOSTS = {
  Deno(settings, folder: string) {
    const env = { ...ownEnvironment(), ...TEST_SETTINGS, FEEDPAD_KV: join(folder, "kv"), ...settings };
    return start([Deno.execPath(), "task", "-q", "start"], { clearEnv: true, env });
  },
  async Node(settings, folder: string, prefix = []) {
    const project = await builtByTask("bundle");
    const options = await withNode22({ ...TEST_SETTINGS, FEEDPAD_KV: join(folder, "sqlite"), ...settings });
    // Away from the clone, where it could find packages.
    Deno.mkdirSync(join(folder, "dist"), { recursive: true });
    Deno.copyFileSync(join(project, "dist/node.mjs"), join(folder, "dist/node.mjs"));
    return start([...prefix, "node", "dist/node.mjs"], { ...options, cwd: folder });
  },
  /** `flags` name a project or a config of the test's own. */
  async Workers(settings, folder: string, flags?: string[]) {
    if (!flags) {
      flags = ["--config", join(folder, "wrangler.json")];
      Deno.writeTextFileSync(flags[1], JSON.stringify(await builtWorkerConfig()));
    }
    const vars = Object.entries({ ...TEST_SETTINGS, FEEDPAD_KV: "", ...settings })
      .flatMap(([name, value]) => ["--var", `${name}:${value}`]);
    const local = ["--ip", "127.0.0.1", "--port", "0", "--inspector-port", "0", "--persist-to", folder];
    const options = await withNode22({
      XDG_CONFIG_HOME: join(folder, "config"),
      NODE_COMPILE_CACHE: sharedPath("compiled"),
    });
    const args = ["dev", ...local, ...vars, ...flags];
    // A test's own clone is started as an owner would start it, with the secrets that it has.
    if (flags.includes("--cwd")) return start(wrangler(...args), options);
    // The owner's key in this clone's .dev.vars would close the instance.
    return start([await findWrangler(options), ...args, "--env-file", "/dev/null"], options);
  },
};
