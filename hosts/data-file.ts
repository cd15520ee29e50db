// The file that holds the saved widgets on Deno and on Node.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import process from "node:process";
import { noRepository, type Repository } from "../lib/saved/repository.ts";
import { messageOf } from "../lib/util/errors.ts";
import { sleep, within } from "../lib/util/timing.ts";
import { asSqlDatabase } from "./node/sqlite.ts";
import { sqlRepository } from "./sql/repository.ts";
import type { SqlDatabase } from "./sql/schema.ts";

/** Another process holds the lock only for the length of one write. */
const LOCK_RETRIES = 100;
const LOCK_PAUSE_MS = 30;
const START_WAIT_MS = 200;

/** The repository in the SQLite file at `location`, by default in the user's data folder. */
export function fileRepository(location: string | undefined = defaultPath()): Repository {
  if (!location || /^(off$|:memory:$|https?:\/\/)/i.test(location)) {
    return noRepository("there is no file to keep them in. Set FEEDPAD_DATA to a path on a lasting disk");
  }
  const path = resolve(location);
  let hasExisted = false;
  return sqlRepository(async (work, isWrite) => {
    if (!existsSync(path)) {
      // Its disk may be away for a moment. An empty file in its place would delete every widget.
      if (hasExisted) throw new Error(`${path} has gone. Put it back, or restart feedpad to begin a new one`);
      if (!isWrite) return;
      // It holds private addresses, so only this user may read it.
      mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
      writeFileSync(path, "", { flag: "a", mode: 0o600 });
    }
    hasExisted = true;
    for (let retries = LOCK_RETRIES;; retries--) {
      try {
        return await withFile(path, work);
      } catch (error) {
        if (!retries || !/is locked/.test(messageOf(error))) throw new Error(`${path}: ${messageOf(error)}`);
        await sleep(Math.random() * 2 * LOCK_PAUSE_MS);
      }
    }
  });
}

/** Reads the store at the start, so that one which is lost before the first request does not pass for a new one. */
export async function noteWhatIsSaved(repository: Repository, { ownerKey }: { ownerKey?: string }): Promise<void> {
  // A failure is reported when a request meets it.
  if (ownerKey) await within(START_WAIT_MS, repository.get("widgets", "").catch(() => {}));
}

/** The file is open only while it is used. So between saves it is whole, and may be copied or replaced. */
async function withFile<T>(path: string, work: (database: SqlDatabase) => T): Promise<T> {
  const { DatabaseSync } = await import("node:sqlite");
  const database = new DatabaseSync(path);
  try {
    // A commit then waits until the disk has it, and so outlasts a power cut too.
    database.exec("PRAGMA synchronous = EXTRA");
    return work(asSqlDatabase(database));
  } finally {
    database.close();
  }
}

function defaultPath(): string | undefined {
  const { XDG_DATA_HOME, APPDATA, HOME } = process.env;
  const folder = XDG_DATA_HOME || APPDATA || (HOME && join(HOME, ".local", "share"));
  return folder && join(folder, "feedpad", "widgets.sqlite");
}
