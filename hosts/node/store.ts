import { homedir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import type { StoreContext } from "../../lib/cache/store.ts";
import { messageOf } from "../../lib/util/errors.ts";
import { ConfigError } from "../../lib/util/validate.ts";
import { SqlStore } from "../sql/store.ts";
import { openSqlite, READ_ONLY } from "./sqlite.ts";

const LEAST_SWEEP_GAP_MS = 10_000;
/** The longest time between sweeps. Other processes add entries that expire too, and a timer cannot wait for weeks. */
const MOST_SWEEP_GAP_MS = 3_600_000;

/** The store in the SQLite file at `location`, by default in the user's cache folder. */
export function fileStore(location: string | undefined, context: StoreContext): SqlStore {
  if (/^https?:\/\//.test(location ?? "")) {
    throw new ConfigError("FEEDPAD_KV must be a file's path or off: only Deno can use a KV Connect URL.");
  }
  let due = Infinity;
  let timer: NodeJS.Timeout | undefined;
  const store: SqlStore = new SqlStore({
    open: () =>
      openSqlite(location ?? defaultPath()).catch((error) => {
        if (!/full|I\/O|readonly/i.test(messageOf(error))) throw error;
        return openSqlite(location ?? defaultPath(), READ_ONLY);
      }),
    close: (database) => database.close?.(),
    needsLeases: true,
    sweepAt(time) {
      const waitMs = Math.min(Math.max(time - context.now(), LEAST_SWEEP_GAP_MS), MOST_SWEEP_GAP_MS);
      if (context.now() + waitMs >= due) return;
      due = context.now() + waitMs;
      clearTimeout(timer);
      timer = setTimeout(() => {
        due = Infinity;
        store.sweep();
      }, waitMs).unref();
    },
  }, context);
  return store;
}

function defaultPath(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "feedpad", "store.sqlite");
}
