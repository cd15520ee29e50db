// The statements on entries. Each that changes something is part of its caller's transaction.
import { Buffer } from "node:buffer";
import { ENTRY_OVERHEAD_BYTES, SHARE_AFTER_EVICTION } from "../stored-records.ts";
import { CHUNK_BYTES, type SqlDatabase } from "./schema.ts";

export interface EntryRow {
  head: string;
  expires_at: number;
}

export function readEntry(database: SqlDatabase, id: string): EntryRow | undefined {
  return database.query<EntryRow>("SELECT head, expires_at FROM feedpad_entries WHERE id = ?", id)[0];
}

export function readBody(database: SqlDatabase, id: string): Uint8Array {
  const rows = database.query<{ data: unknown }>("SELECT data FROM feedpad_chunks WHERE id = ? ORDER BY position", id);
  const toBytes = (data: unknown): Uint8Array =>
    data instanceof Uint8Array ? data : new Uint8Array(data instanceof ArrayBuffer ? data : new ArrayBuffer(0));
  return Buffer.concat(rows.map(({ data }) => toBytes(data)));
}

export function updateHead(database: SqlDatabase, id: string, head: string): void {
  database.query("UPDATE feedpad_entries SET head = ? WHERE id = ?", head, id);
}

/** Puts an entry in the place of any that has its ID, and gives the bytes that the store then holds. */
export function putEntry(database: SqlDatabase, id: string, { head, expires_at }: EntryRow, body: Uint8Array): number {
  const bytes = body.length + ENTRY_OVERHEAD_BYTES;
  const freed = deleteRows(database, id);
  database.query("INSERT INTO feedpad_entries VALUES (?, ?, ?, ?)", id, head, bytes, expires_at);
  for (let at = 0; at < body.length; at += CHUNK_BYTES) {
    const chunk = body.subarray(at, at + CHUNK_BYTES);
    database.query("INSERT INTO feedpad_chunks VALUES (?, ?, ?)", id, at / CHUNK_BYTES, chunk);
  }
  return addToTotal(database, bytes - freed);
}

export function removeEntry(database: SqlDatabase, id: string): number {
  return addToTotal(database, -deleteRows(database, id));
}

/** Deletes the entries that would expire first, until the rest fit with room to spare. */
export function evict(database: SqlDatabase, maxBytes: number): void {
  for (let total = Infinity; total > maxBytes * SHARE_AFTER_EVICTION;) {
    const [oldest] = database.query<{ id: string }>("SELECT id FROM feedpad_entries ORDER BY expires_at LIMIT 1");
    if (!oldest) return;
    total = removeEntry(database, oldest.id);
  }
}

/** Deletes what has expired, and gives the time when the next thing will, if there is any. */
export function removeExpired(database: SqlDatabase, now: number): number | undefined {
  const expired = database.query<{ id: string }>("SELECT id FROM feedpad_entries WHERE expires_at <= ?", now);
  for (const { id } of expired) removeEntry(database, id);
  database.query("DELETE FROM feedpad_leases WHERE expires_at <= ?", now);
  const times = ["feedpad_entries", "feedpad_leases"].flatMap((table) =>
    database.query<{ next: number | null }>(`SELECT min(expires_at) AS next FROM ${table}`)[0].next ?? []
  );
  return times.length ? Math.min(...times) : undefined;
}

function deleteRows(database: SqlDatabase, id: string): number {
  database.query("DELETE FROM feedpad_chunks WHERE id = ?", id);
  const [row] = database.query<{ bytes: number }>("DELETE FROM feedpad_entries WHERE id = ? RETURNING bytes", id);
  return row?.bytes ?? 0;
}

function addToTotal(database: SqlDatabase, bytes: number): number {
  return database.query<{ bytes: number }>("UPDATE feedpad_store SET bytes = bytes + ? RETURNING bytes", bytes)[0]
    .bytes;
}
