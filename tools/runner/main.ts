// `deno task test [files and flags of deno test]`
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { findChromium } from "../../tests/support/find-chromium.ts";
import { writeImportMap } from "./import-map.ts";

const PACKAGES = new URL("../../tests/packages.json", import.meta.url);
const OFFLINE = new URL("../../tests/offline/import-map.json", import.meta.url);
const JSR_PATIENCE_MS = 60_000;
const EVERYTHING = ["--parallel", "--doc", "tests", "hosts", "lib", "routes", "docs", "README.md"];
const QUICK = ["--ignore=tests/browser", ...EVERYTHING];

const scratch = Deno.makeTempDirSync({ prefix: "feedpad-test-" });
const mapPath = join(scratch, "import-map.json");
const reportPath = join(scratch, "report.xml");

function deno(command: string, args: string[], options: Deno.CommandOptions = {}) {
  const all = [command, "--no-lock", "--no-check", `--import-map=${mapPath}`, ...args];
  return new Deno.Command(Deno.execPath(), { args: all, stdin: "null", ...options }).spawn().status;
}

async function jsrLoads() {
  const probe = join(scratch, "probe.ts");
  Deno.writeTextFileSync(probe, `import "@std/assert"; import "@std/testing/time"; import "deno-dom";`);
  const signal = AbortSignal.timeout(JSR_PATIENCE_MS);
  return (await deno("cache", [probe], { stdout: "null", stderr: "null", signal })).success;
}

async function chooseImportMap() {
  const custom = Deno.env.get("FEEDPAD_TEST_IMPORT_MAP");
  writeImportMap(mapPath, custom ? [PACKAGES, pathToFileURL(custom)] : [PACKAGES]);
  if (custom || await jsrLoads()) return;
  console.log("JSR is out of reach: @std/assert, @std/testing and deno-dom come from the adapters in tests/offline/.");
  writeImportMap(mapPath, [PACKAGES, OFFLINE]);
}

function summary(hasFailed: boolean) {
  const cases = Deno.readTextFileSync(reportPath).split("<testcase ").slice(1);
  const failed = cases.filter((text) => /<(failure|error)\b/.test(text)).length;
  const skipped = cases.filter((text) => /<skipped\b/.test(text)).length;
  // A file that fails outside its tests is in the exit code, but not in the report.
  return `${cases.length - failed - skipped} passed, ${Math.max(failed, Number(hasFailed))} failed${
    skipped ? `, ${skipped} skipped` : ""
  }`;
}

async function run() {
  if (!findChromium()) {
    const required = Boolean(Deno.env.get("FEEDPAD_REQUIRE_BROWSER"));
    console.log(`No Chromium on PATH or in CHROMIUM: the browser tests ${required ? "cannot run" : "are skipped"}.`);
    if (required) return 1;
  }
  await chooseImportMap();
  const targets = Deno.args.length ? Deno.args : Deno.env.get("FEEDPAD_TEST_ALL") ? EVERYTHING : QUICK;
  if (targets === QUICK) console.log("Left out: tests/browser, and Node and Workers. `bash .ci/run` runs everything.");
  // Many tests spend their time waiting, so twice as many files run at once as there are cores.
  const jobs = Deno.env.get("DENO_JOBS") ?? `${Math.min(2 * navigator.hardwareConcurrency, 8)}`;
  const env = { DENO_JOBS: jobs, FEEDPAD_TEST_BUILD: scratch };
  const { code } = await deno("test", ["-A", `--junit-path=${reportPath}`, ...targets], { env });
  // A run that could not load its modules has printed why, and leaves no report.
  if (Deno.readDirSync(scratch).some((file) => file.name === "report.xml")) console.log(summary(code !== 0));
  return code;
}

try {
  Deno.exitCode = await run();
} finally {
  Deno.removeSync(scratch, { recursive: true });
}
