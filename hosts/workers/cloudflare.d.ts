// The little of Cloudflare's runtime that feedpad uses.

/** A Durable Object's own storage. */
export interface DurableStorage {
  sql: { exec(sql: string, ...values: unknown[]): { toArray(): unknown[] } };
  transactionSync<T>(work: () => T): T;
  getAlarm(): Promise<number | null>;
  setAlarm(time: number): Promise<void>;
}

/** What the runtime gives a Durable Object. */
export interface DurableState {
  storage: DurableStorage;
  waitUntil(work: Promise<unknown>): void;
}

/** A binding to the objects of one class. Their methods are called as if they were here. */
export interface DurableNamespace<Stub> {
  getByName(name: string): Stub;
}

/**
 * The base of a class whose methods others may call.
 *
 * @ignore
 */
export declare class DurableObject {
  constructor(state: unknown, env: unknown);
}

/** Keeps the current request alive until `work` has ended, for up to 30 seconds after its answer. */
export declare function waitUntil(work: Promise<unknown>): void;

/** The Worker's bindings. */
export declare const env: Record<string, unknown>;
