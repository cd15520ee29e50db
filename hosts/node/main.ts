/**
 * Runs the feedpad service on Node 22 or later, with the settings in the environment.
 *
 * @module
 */
import process from "node:process";
import { runProcess } from "../process.ts";
import { IS_WORKER, threadsFrom } from "../threads/threads.ts";
import { startOnNode } from "./start.ts";

if (parseInt(process.versions.node) < 22) {
  console.error(`feedpad cannot start. It needs Node 22 or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

// In the bundle this is the only file, so the threads load it too.
if (!IS_WORKER) {
  await runProcess((environment, background) => startOnNode(environment, background, threadsFrom(import.meta.url)));
}
