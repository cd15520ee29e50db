// What a shard keeps in its own SQLite database.
import type { StoreContext } from "../../lib/cache/store.ts";
import type { Times } from "../../lib/util/timing.ts";
import { memoryBuckets } from "../../lib/service/rate-limiter.ts";
import type { SqlDatabase, SqlValue } from "../sql/schema.ts";
import { SqlStore } from "../sql/store.ts";
import type { DurableState, DurableStorage } from "./cloudflare.d.ts";
import { SHARD_COUNT } from "./placement.ts";

/** Alarms are kept at least this far apart, since each counts against the quota of calls. */
const LEAST_SWEEP_GAP_MS = 10_000;
/** An object stays in memory for at least this long after a request, so what ends sooner need not be written. */
export const KEPT_IN_MEMORY_MS = 10_000;

/** Times that are written to storage. */
export interface LastingTimes extends Times {
  /** The same times, for a change that is kept in memory alone. */
  unwritten: Times;
}

/** A shard's part of the store. An alarm has it delete what has expired. */
export function shardStore(state: DurableState, context: StoreContext): SqlStore {
  const { storage } = state;
  const sweepAt = async (time: number): Promise<void> => {
    const due = Math.max(time, context.now() + LEAST_SWEEP_GAP_MS);
    if (due < (await storage.getAlarm() ?? Infinity)) await storage.setAlarm(due);
  };
  return new SqlStore({
    open: () => databaseOf(storage),
    needsLeases: false,
    sweepAt: (time) => state.waitUntil(sweepAt(time).catch(() => {})),
  }, { ...context, maxBytes: context.maxBytes / SHARD_COUNT });
}

/**
 * Times that outlast the object's memory: when a client's rate has recovered, or when a source may next be called.
 * Written rows have a quota, so a time that is no more than `unwrittenMs` ahead is kept in memory alone.
 */
export function lastingTimes({ query }: SqlDatabase, unwrittenMs: number): LastingTimes {
  const memory = memoryBuckets();
  const read = (key: string): number | undefined =>
    query<{ full_at: number }>("SELECT full_at FROM feedpad_rates WHERE client = ?", key)[0]?.full_at;
  const get: Times["get"] = (key) => memory.get(key) ?? unlessFailing(() => read(key));
  return {
    get,
    unwritten: { get, set: (key, time) => memory.set(key, time) },
    set(key, time) {
      memory.set(key, time);
      if (time <= Date.now() + unwrittenMs) return;
      unlessFailing(() => {
        query("CREATE TABLE IF NOT EXISTS feedpad_rates (client TEXT PRIMARY KEY, full_at REAL) WITHOUT ROWID");
        query("INSERT OR REPLACE INTO feedpad_rates VALUES (?, ?)", key, time);
        query("DELETE FROM feedpad_rates WHERE full_at < ?", Date.now());
      });
    },
  };
}

/** For tables that the service can do without. A read fails before the first write, and a write once the quota is used. */
export function unlessFailing<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function databaseOf(storage: DurableStorage): SqlDatabase {
  return {
    query: <Row>(sql: string, ...values: SqlValue[]) => storage.sql.exec(sql, ...values).toArray() as Row[],
    transaction: (work) => storage.transactionSync(work),
  };
}
