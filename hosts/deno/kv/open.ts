import { retryWhileLocked } from "../../store-link.ts";
import { messageOf } from "../../../lib/util/errors.ts";
import type { Log } from "../../../lib/util/log.ts";
import { within } from "../../../lib/util/timing.ts";

const PATIENCE_MS = 3000;

/** Opens Deno KV. Where that fails, the service runs on memory alone, and the log says why. */
export async function openStore(location: string | undefined, log: Log): Promise<Deno.Kv | undefined> {
  try {
    if (typeof Deno.openKv !== "function") throw new Error("this runtime has no Deno KV; --unstable-kv turns it on");
    const kv = await within(PATIENCE_MS, retryWhileLocked(() => Deno.openKv(location)));
    if (!kv) throw new Error("no answer in time; it may be locked");
    return kv;
  } catch (error) {
    log("store", {
      message: `The store (FEEDPAD_KV) did not open, so answers are kept in memory alone: ${messageOf(error)}`,
    });
  }
}
