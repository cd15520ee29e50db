import type { Payload } from "../../lib/cache/payload.ts";
import type { Found } from "../../lib/cache/reader.ts";
import { readyFromDeflated } from "../../lib/cache/ready-bytes.ts";
import { digestOf } from "../../lib/util/digest.ts";
import { CHUNK_BYTES, type SqlDatabase } from "../sql/schema.ts";
import type { KeptResult } from "./kept-result.ts";
import { unlessFailing } from "./storage.ts";

/** Each write reads them all, and read rows have a quota too. */
const MAX_ANSWERS = 32;

interface AnswerRow {
  body: ArrayBuffer;
  fresh_ms: number;
  keep_until: number;
}

/**
 * Finished answers for which a shard had to ask other shards. An idle shard forgets its memory within seconds, and would
 * have to ask them all again for nearly every visit. The store of copies is not used, as it writes seven rows for one.
 */
export class StoredAnswers {
  readonly #database: SqlDatabase;
  readonly #revision: string;

  /** `revision` changes with whatever else the answers depend on, such as the settings. */
  constructor(database: SqlDatabase, revision: string) {
    this.#database = database;
    this.#revision = revision;
  }

  get(key: string, now: number): KeptResult | undefined {
    return unlessFailing(() => {
      const sql = "SELECT body, fresh_ms, keep_until FROM feedpad_answers WHERE id = ? AND keep_until > ?";
      const [row] = this.#database.query<AnswerRow>(sql, this.#idOf(key), now);
      if (!row) return;
      const payload: Payload = { body: readyFromDeflated(new Uint8Array(row.body)) };
      return { result: { ok: true, payload, freshMs: row.fresh_ms }, keptAt: now, keepUntil: row.keep_until };
    });
  }

  /** Leaves out an answer that is too large for one row, or that is one of the rare ones with two forms. */
  put(key: string, { payload: { body, argument }, freshMs }: Found, keepUntil: number): void {
    if (argument || body.deflated.length > CHUNK_BYTES) return;
    const { query } = this.#database;
    unlessFailing(() => {
      query(`CREATE TABLE IF NOT EXISTS feedpad_answers
        (id TEXT PRIMARY KEY, fresh_ms REAL, keep_until REAL, body BLOB) WITHOUT ROWID`);
      this.removeExpired(Date.now());
      // If a new answer pushed another out, a caller who went round more widgets than fit would write at every request.
      if (query("SELECT id FROM feedpad_answers").length >= MAX_ANSWERS) return;
      query(
        "INSERT OR REPLACE INTO feedpad_answers VALUES (?, ?, ?, ?)",
        this.#idOf(key),
        freshMs,
        keepUntil,
        body.deflated,
      );
    });
  }

  removeExpired(now: number): void {
    unlessFailing(() => this.#database.query("DELETE FROM feedpad_answers WHERE keep_until <= ?", now));
  }

  #idOf(key: string): string {
    return digestOf(this.#revision + key);
  }
}
