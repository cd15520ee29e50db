// How saved widgets lie in SQLite: in a file on Deno and Node, and in a Durable Object on Workers.
import {
  checkVersion,
  emptiedError,
  type Expected,
  FORMAT_VERSION,
  isExpected,
  recordFrom,
  type RecordKind,
  type Repository,
} from "../../lib/saved/repository.ts";
import type { SqlDatabase } from "./schema.ts";

const TABLES = [
  "CREATE TABLE feedpad_saved_format (version INTEGER)",
  "CREATE TABLE feedpad_saved (kind TEXT, name TEXT, record TEXT, PRIMARY KEY (kind, name))",
];
const ALL_RECORDS = "feedpad_saved WHERE kind = ?";
const ONE_RECORD = `${ALL_RECORDS} AND name = ?`;

/** Runs some work on the database. Work that only reads gets `undefined` if there is no database yet. */
export type UseDatabase = <T>(work: (database: SqlDatabase) => T, isWrite: boolean) => Promise<T | undefined>;

/** Only a write makes the tables, so reading works on a full disk and once a day's quota of writes is spent. */
export function sqlRepository(use: UseDatabase): Repository {
  let hasHadTables = false;
  const hasKeptTables = (database: SqlDatabase): boolean => {
    if (hasTables(database)) return hasHadTables = true;
    if (hasHadTables) throw emptiedError();
    return false;
  };
  const read = <T>(work: (database: SqlDatabase) => T): Promise<T | undefined> =>
    use((database) => hasKeptTables(database) ? work(database) : undefined, false);
  const write = (database: SqlDatabase, work: () => boolean): boolean => {
    const isDone = database.transaction(() => {
      if (!hasKeptTables(database)) makeTables(database);
      return work();
    });
    hasHadTables = true;
    return isDone;
  };
  return {
    get: (table, name) => read((database) => recordIn(database, table, name)),
    list: async (table) => await read((database) => select(database, `${ALL_RECORDS} ORDER BY name`, table)) ?? [],
    async count(table) {
      const sql = `SELECT count(*) AS count FROM ${ALL_RECORDS}`;
      return await read((database) => database.query<{ count: number }>(sql, table)[0].count) ?? 0;
    },
    swap: async (...change) => Boolean(await use((database) => write(database, () => swap(database, ...change)), true)),
  };
}

/** It reads bytes, since a runtime may cut or mend damaged text without a word. */
function select(database: SqlDatabase, rows: string, ...values: string[]): [name: string, record: string][] {
  const sql = `SELECT CAST(name AS BLOB) AS name, CAST(record AS BLOB) AS record FROM ${rows}`;
  const found = database.query<{ name: unknown; record: unknown }>(sql, ...values);
  return found.map(({ name, record }) => [recordFrom(name), recordFrom(record)]);
}

function recordIn(database: SqlDatabase, table: RecordKind, name: string): string | undefined {
  return select(database, ONE_RECORD, table, name)[0]?.[1];
}

function swap(database: SqlDatabase, table: RecordKind, name: string, expected: Expected, next?: string): boolean {
  if (!isExpected(recordIn(database, table, name), expected)) return false;
  if (next === undefined) database.query(`DELETE FROM ${ONE_RECORD}`, table, name);
  else database.query("INSERT OR REPLACE INTO feedpad_saved VALUES (?, ?, ?)", table, name, next);
  return true;
}

function makeTables(database: SqlDatabase): void {
  for (const statement of TABLES) database.query(statement);
  database.query("INSERT INTO feedpad_saved_format VALUES (?)", FORMAT_VERSION);
}

/** The version is checked every time, since a newer release may take the file over while this one still runs. */
function hasTables(database: SqlDatabase): boolean {
  if (!database.query("SELECT 1 FROM sqlite_master WHERE name = 'feedpad_saved_format'").length) return false;
  checkVersion(database.query<{ version: number }>("SELECT version FROM feedpad_saved_format")[0]?.version);
  return true;
}
