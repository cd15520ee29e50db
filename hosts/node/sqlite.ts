import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import type { DatabaseSync, StatementSync } from "node:sqlite";
import type { SqlDatabase, SqlValue } from "../sql/schema.ts";

const SHARED = "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA journal_size_limit = 8000000";
/**
 * The pragmas for a full or read-only disk. Sharing a database needs an extra file, which cannot be made there. With an
 * exclusive lock, the store can still be read.
 */
export const READ_ONLY = "PRAGMA locking_mode = EXCLUSIVE; PRAGMA query_only = ON";

/** Opens a file that other processes may have open too. A locked one throws at once, and never blocks this thread. */
export async function openSqlite(path: string, pragmas: string = SHARED): Promise<SqlDatabase> {
  // Before 22.13 this module needs a flag, and the service should then run without a store.
  const { DatabaseSync } = await import("node:sqlite");
  mkdirSync(dirname(path), { recursive: true });
  const database = new DatabaseSync(path);
  try {
    database.exec(pragmas);
  } catch (error) {
    database.close();
    throw error;
  }
  return asSqlDatabase(database);
}

export function asSqlDatabase(database: DatabaseSync): SqlDatabase {
  const statements = new Map<string, StatementSync>();
  return {
    query<Row>(sql: string, ...values: SqlValue[]): Row[] {
      const statement = statements.get(sql) ?? database.prepare(sql);
      statements.set(sql, statement);
      return statement.all(...values) as Row[];
    },
    close: () => database.close(),
    transaction<T>(work: () => T): T {
      database.exec("BEGIN IMMEDIATE");
      try {
        const result = work();
        database.exec("COMMIT");
        return result;
      } catch (error) {
        // Some errors, a full disk among them, have ended the transaction already.
        if (database.isTransaction !== false) database.exec("ROLLBACK");
        throw error;
      }
    },
  };
}
