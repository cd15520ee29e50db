// What a service in a process of its own does alike on Deno and on Node.
import { readFileSync } from "node:fs";
import process from "node:process";
import { messageOf } from "../lib/util/errors.ts";
import { within } from "../lib/util/timing.ts";
import { ConfigError } from "../lib/util/validate.ts";
import { BackgroundWork } from "./background.ts";
import { type Environment, readEnvironment } from "./environment.ts";

/** Deno Deploy kills an instance 5 s after it has asked it to stop. */
const STOP_PATIENCE_MS = 4000;

/** A server that is listening. */
export interface Server {
  /** Stops listening, and resolves once the running answers are sent. */
  shutdown(): Promise<void>;
}

/** Starts a server with the environment's settings, and stops it gently on a signal. A wrong setting ends the process. */
export async function runProcess(
  start: (environment: Environment, background: BackgroundWork) => Promise<Server>,
): Promise<void> {
  try {
    const background = new BackgroundWork();
    const server = await start(readEnvironment({ ...process.env }, readFileSync), background);
    const stop = async (): Promise<never> => {
      await within(STOP_PATIENCE_MS, server.shutdown().then(() => background.settle()));
      process.exit(0);
    };
    process.on("SIGINT", stop);
    if (process.platform !== "win32") process.on("SIGTERM", stop);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    console.error(`feedpad cannot start. ${error.message}`);
    process.exit(1);
  }
}

export function announce(hostname: string, port: number): void {
  console.log(`feedpad is listening on http://${hostname.includes(":") ? `[${hostname}]` : hostname}:${port}/`);
}

export function cannotListen({ hostname, port }: Environment["listen"], error: unknown): ConfigError {
  return new ConfigError(`HOST and PORT: cannot listen on ${hostname}:${port}: ${messageOf(error)}`);
}
