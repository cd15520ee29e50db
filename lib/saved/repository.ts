import { isUtf8 } from "node:buffer";

/** The version of what repositories hold. A release must go on reading every version that an earlier one wrote. */
export const FORMAT_VERSION = 1;

/** `widgets` holds each widget's JSON by its name. `outages` holds since when a widget's addresses have been failing. */
export type RecordKind = "widgets" | "outages";

/** What a change replaces: that very record, `true` for whichever is there, or `undefined` for none. */
export type Expected = string | true | undefined;

/**
 * Where a host keeps the owner's data. Unlike the cache's store it never drops a record, and it rejects when it cannot
 * do what it is asked.
 */
export interface Repository {
  get(table: RecordKind, name: string): Promise<string | undefined>;
  /** Every record, in the order of the names. */
  list(table: RecordKind): Promise<[name: string, record: string][]>;
  count(table: RecordKind): Promise<number>;
  /**
   * Writes `next`, or deletes the record if that is `undefined`, provided that the record is still `expected`. It
   * resolves to true only once the change would outlast a crash.
   */
  swap(table: RecordKind, name: string, expected: Expected, next: string | undefined): Promise<boolean>;
}

/** A stored value as a record. One that is not UTF-8 gets a mark in front, so that it cannot pass for whole JSON. */
export function recordFrom(stored: unknown): string {
  const bytes = new Uint8Array(stored instanceof Uint8Array || stored instanceof ArrayBuffer ? stored : []);
  return (isUtf8(bytes) ? "" : "\ufffd") + new TextDecoder().decode(bytes);
}

export function isExpected(record: string | undefined, expected: Expected): boolean {
  return expected === true ? record !== undefined : record === expected;
}

/** Refuses data that another release wrote in a form that this one does not know. */
export function checkVersion(version: unknown): void {
  if (version === FORMAT_VERSION) return;
  throw new Error(`their format is version ${version}, which needs a newer release of feedpad`);
}

/** A store that has lost everything must not pass for a new one, or every widget would count as deleted. */
export function emptiedError(): Error {
  return new Error("their store has been emptied or replaced. Put it back, or restart feedpad to begin a new one");
}

/** The repository of a host that has nowhere lasting to save. `reason` tells the owner what to do about it. */
export function noRepository(reason: string): Repository {
  return {
    get: () => Promise.resolve(undefined),
    list: () => Promise.resolve([]),
    count: () => Promise.resolve(0),
    swap: () => Promise.reject(new Error(reason)),
  };
}
