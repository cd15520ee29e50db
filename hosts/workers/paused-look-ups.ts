import type { CacheResult } from "../../lib/cache/cache.ts";
import type { CacheEntry } from "../../lib/cache/entry.ts";
import { type Failure, standingError } from "../../lib/cache/failure.ts";
import { boundedMap } from "../../lib/cache/bounded-map.ts";
import type { LookedUp } from "./local-reads.ts";
import type { LookUpReply } from "./protocol.ts";

/** Room for some 400 resources. */
const MAX_BYTES = 1024 * 1024;

interface Pause extends Pick<Failure, "error" | "until"> {
  /** Whether a stale copy stands in. */
  hasCopy: boolean;
}

/** What other shards have said of upstreams that failed. They would say the same until the pause is over. */
export class PausedLookUps {
  readonly #pauses = boundedMap<Pause>(MAX_BYTES, ({ error }) => 2 * error.message.length);

  note(key: string, { result, pausedMs }: LookUpReply): void {
    const error = result.ok ? result.lastError : result.error;
    if (!pausedMs || !error || result.isPersonal) return;
    this.#pauses.set(key, { error, until: Date.now() + pausedMs, hasCopy: result.ok });
  }

  /** What the resource's shard would answer, if that is known. `copy` is the one in memory here. */
  get(key: string, copy: CacheEntry | undefined): LookedUp | undefined {
    const [pause, now] = [this.#pauses.get(key), Date.now()];
    const error = standingError(pause, now);
    if (!pause || !error || pause.hasCopy !== Boolean(copy)) return;
    const pausedMs = pause.until - now;
    const result: CacheResult = copy
      ? { ok: true, entry: copy, freshMs: 0, status: "hit", lastError: pause.error }
      : { ok: false, error, status: "hit", pauseMs: pausedMs };
    return { result, pausedMs };
  }
}
