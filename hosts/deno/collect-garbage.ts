import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

const MIB = 1024 * 1024;
/** A process smaller than this is left to V8. */
const WATCHED_SIZE = 320 * MIB;
const MOST_GARBAGE = 48 * MIB;
const CHECK_MS = 200;

/**
 * V8 lets the remains of several huge feeds pile up, past what an edge instance may use, and Deno Deploy takes no
 * flags that would stop it. So collect them as they come. On older versions of Deno, which offer no way to, this
 * does nothing.
 */
export function collectGarbageEagerly(): void {
  setFlagsFromString("--expose-gc");
  const collect: (() => void) | undefined = runInNewContext("globalThis.gc");
  if (!collect) return;
  let least = 0;
  Deno.unrefTimer(setInterval(() => {
    const usage = Deno.memoryUsage();
    least = Math.min(least, allocated(usage));
    if (usage.rss < WATCHED_SIZE || allocated(usage) - least < MOST_GARBAGE) return;
    collect();
    least = allocated(Deno.memoryUsage());
  }, CHECK_MS));
}

function allocated({ heapUsed, external }: Deno.MemoryUsage): number {
  return heapUsed + external;
}
