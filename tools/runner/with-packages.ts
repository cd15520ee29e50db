// `with-packages.ts MAP SCRIPT [arguments]` runs a script with the npm packages of an import map beside the project's.
import { pathToFileURL } from "node:url";
import { writeImportMap } from "./import-map.ts";

const [packages, ...command] = Deno.args;
const mapPath = Deno.makeTempFileSync({ prefix: "feedpad-", suffix: ".json" });
try {
  writeImportMap(mapPath, [pathToFileURL(packages)]);
  const args = ["run", "-A", "--no-lock", `--import-map=${mapPath}`, ...command];
  Deno.exitCode = (await new Deno.Command(Deno.execPath(), { args }).spawn().status).code;
} finally {
  Deno.removeSync(mapPath);
}
