import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { run } from "../../tests/support/hosts.ts";
import { startService } from "../../tests/support/process.ts";
import { compare } from "./rounds.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const FIRST_RELEASE = "080a3b0";

/** Starts a minute, each timed from the process's launch to its first answer. */
const startsOf = (root: string) => async () => {
  const start = performance.now();
  await using service = await startService({}, { main: join(root, "main.ts") });
  await (await fetch(`${service.origin}/health`)).arrayBuffer();
  return 60_000 / (performance.now() - start);
};

/** Gives a folder that holds the project as it was at a commit. */
export async function checkOut(commit: string, scratch: string) {
  const [archive, folder] = [join(scratch, `${commit}.tar`), join(scratch, commit)];
  Deno.mkdirSync(folder);
  await run(["git", "-C", ROOT, "archive", "-o", archive, commit]);
  await run(["tar", "-xf", archive, "-C", folder]);
  return folder;
}

/** The service's cold start on Deno, beside that of the first release. */
export async function benchStart(scratch: string, rounds: number) {
  const released = await checkOut(FIRST_RELEASE, scratch);
  await compare("Cold starts", "a minute", rounds, { "the first release": startsOf(released), now: startsOf(ROOT) });
}
