// What a browser under test runs in: a home folder, a proxy and a process group, all its own.
import { join } from "node:path";
import { sleep } from "../../../lib/util/timing.ts";
import { serve } from "../serve.ts";

/** How long a browser may take to start, or to answer one command, on a busy machine. */
export const PATIENCE_MS = 120_000;

/**
 * Runs a command until it ends or standard input closes, and then ends its whole process group. The input also closes
 * when the tests crash or are killed, so even then no browser stays behind.
 */
const SUPERVISOR = `
  exec >"$HOME/log" 2>&1
  ("$@"; kill -TERM 0) </dev/null &
  trap : TERM
  read -r _
  kill -TERM 0
  sleep 1
  kill -KILL 0`;

/** For `await using`. Give the browser `proxy` for every host but 127.0.0.1: it passes nothing on. */
export function browserSandbox() {
  const home = Deno.makeTempDirSync({ prefix: "feedpad-browser-" });
  const proxy = serve(() => new Response("Tests reach only 127.0.0.1", { status: 403 }));
  let supervisor: Deno.ChildProcess | undefined;
  let hasEnded = false;
  return {
    home,
    proxy,
    start(command: string[], variables: Record<string, string>) {
      // No variable is inherited, so neither is the desktop's display, message bus or proxy.
      const env = {
        PATH: Deno.env.get("PATH"),
        LANG: "C.UTF-8",
        // Behind UTC, where a day taken for a moment would show as the day before.
        TZ: "America/Los_Angeles",
        HOME: home,
        TMPDIR: home,
        XDG_RUNTIME_DIR: home,
        DBUS_SESSION_BUS_ADDRESS: "disabled:",
        ...variables,
      };
      const args = ["sh", "-c", SUPERVISOR, "sh", ...command];
      supervisor = new Deno.Command("setsid", { args, env, clearEnv: true, stdin: "piped" }).spawn();
      supervisor.status.then(() => hasEnded = true);
    },
    /** Tries `connect` until it stops throwing. If the browser ends or hangs, the error has its output. */
    async whenReady(connect) {
      const deadline = Date.now() + PATIENCE_MS;
      while (true) {
        try {
          return await connect();
        } catch (cause) {
          if (hasEnded || Date.now() > deadline) {
            throw new Error(`The browser did not start:\n${Deno.readTextFileSync(join(home, "log"))}`, { cause });
          }
          await sleep(100);
        }
      }
    },
    async [Symbol.asyncDispose]() {
      await supervisor?.stdin.close();
      await supervisor?.status;
      await proxy[Symbol.asyncDispose]();
      await Deno.remove(home, { recursive: true });
    },
  };
}
