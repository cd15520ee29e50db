// How saved widgets lie in SQLite: in a file on Deno and Node, and in a Durable Object on Workers.
import {
  checkVersion,
  type Expected,
  FORMAT_VERSION,
  isExpected,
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

interface Row {
  name: string;
  record: string;
}

/** Runs some work on the database. Work that only reads gets `undefined` if there is no database yet. */
export type UseDatabase = <T>(work: (database: SqlDatabase) => T, isWrite: boolean) => Promise<T | undefined>;

/** Only a write makes the tables, so reading works on a full disk and once a day's quota of writes is spent. */
export function sqlRepository(use: UseDatabase): Repository {
  const select = async <Row>(sql: string, ...values: string[]): Promise<Row[]> =>
    await use((database) => hasTables(database) ? database.query<Row>(sql, ...values) : [], false) ?? [];
  return {
    get: async (table, name) => (await select<Row>(`SELECT record FROM ${ONE_RECORD}`, table, name))[0]?.record,
    list: async (table) =>
      (await select<Row>(`SELECT name, record FROM ${ALL_RECORDS} ORDER BY name`, table))
        .map(({ name, record }) => [name, record]),
    count: async (table) =>
      (await select<{ count: number }>(`SELECT count(*) AS count FROM ${ALL_RECORDS}`, table))[0]?.count ?? 0,
    swap: async (...change) => Boolean(await use((database) => swap(database, ...change), true)),
  };
}

function swap(database: SqlDatabase, table: RecordKind, name: string, expected: Expected, next?: string): boolean {
  return database.transaction(() => {
    if (!hasTables(database)) {
      for (const statement of TABLES) database.query(statement);
      database.query("INSERT INTO feedpad_saved_format VALUES (?)", FORMAT_VERSION);
    }
    if (!isExpected(database.query<Row>(`SELECT record FROM ${ONE_RECORD}`, table, name)[0]?.record, expected)) {
      return false;
    }
    if (next === undefined) database.query(`DELETE FROM ${ONE_RECORD}`, table, name);
    else database.query("INSERT OR REPLACE INTO feedpad_saved VALUES (?, ?, ?)", table, name, next);
    return true;
  });
}

/** The version is checked every time, since a newer release may take the file over while this one still runs. */
function hasTables(database: SqlDatabase): boolean {
  if (!database.query("SELECT 1 FROM sqlite_master WHERE name = 'feedpad_saved_format'").length) return false;
  checkVersion(database.query<{ version: number }>("SELECT version FROM feedpad_saved_format")[0]?.version);
  return true;
}
