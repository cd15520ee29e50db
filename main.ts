/**
 * Runs the feedpad service with the settings in the environment. Run it with the permissions `--allow-net`,
 * `--allow-env`, `--allow-read` and `--allow-write`, and with `--unstable-kv` for the shared cache.
 *
 * @module
 */
import { startOnDeno } from "./hosts/deno/start.ts";
import { runProcess } from "./hosts/process.ts";

await runProcess(startOnDeno);
