import type { ErrorData } from "../util/error-data.ts";
import { maxMergedBytes } from "../util/limits.ts";
import type { Log } from "../util/log.ts";
import type { CacheResult, CacheStatus, Failed } from "./cache.ts";
import type { Admit, Resource } from "./entry.ts";
import type { Payload } from "./payload.ts";
import type { FailedInput, View } from "./view.ts";
import type { Charge, Copy, ViewMaker } from "./view-maker.ts";

/** An answer that lacks a feed or a picture is soon asked for again. */
export const PARTIAL_FRESH_MS = 5000;
const TOO_LARGE_TO_MERGE: ErrorData = {
  code: "too_large",
  message: "These feeds are too large to merge. Ask for this one on its own.",
};

/** Who asks. Nothing of it is looked at for a hit. */
export interface Caller {
  /** Whom the rate limit counts. */
  readonly client: string;
  /** Throws if the caller's page may cause no upstream call. */
  checkOrigin(): void;
  spend: Charge;
}

/** One of several addresses, which was refused before any look-up. */
export interface Refused {
  url: string;
  error: ErrorData;
}

/** What a request reads: one resource, or several of which some may fail. Several need a view. */
export interface Reading<Params = unknown> {
  subject: Resource | (Resource | Refused)[];
  view?: View<Params>;
  params?: Params;
}

/** What to send and how much longer it is fresh, or why there is nothing. */
export type ReadResult = { ok: true; payload: Payload; freshMs: number; status?: CacheStatus } | Failed;

/** Where the routes get their bytes. A hit is given at once, without a promise. */
export interface Reader {
  read(reading: Reading, caller: Caller): ReadResult | Promise<ReadResult>;
  /** Is told of a hit that a route has repeated without asking. */
  countHit(): void;
}

/** Gets a resource's copy, from this instance's cache or from whichever holds it. */
export type LookUp = (resource: Resource, admit: Admit, caller: Caller) => CacheResult | Promise<CacheResult>;

/** What a reader works with, wherever its copies come from. */
export interface ReaderContext {
  views: ViewMaker;
  maxBodyBytes: number;
  counters: { hits: number };
  log: Log;
}

/** Reads copies through the cache, and makes the views of them. */
export class CacheReader implements Reader {
  readonly #lookUp: LookUp;
  readonly #context: ReaderContext;

  constructor(lookUp: LookUp, context: ReaderContext) {
    this.#lookUp = lookUp;
    this.#context = context;
  }

  countHit(): void {
    this.#context.counters.hits++;
  }

  read({ subject, view, params }: Reading, caller: Caller): ReadResult | Promise<ReadResult> {
    // Whoever has paid for the upstream call gets the view with it.
    let hasPaid = false;
    const admit: Admit = async () => {
      caller.checkOrigin();
      await caller.spend(1);
      hasPaid = true;
    };
    const viewOf = (copies: Copy[], failed: FailedInput[]): Payload | Promise<Payload> =>
      view
        ? this.#context.views.get(view, params, copies, failed, (share) => hasPaid ? undefined : caller.spend(share))
        : copies[0].entry.payload;
    if (Array.isArray(subject)) return this.#readSeveral(subject, admit, caller, viewOf);
    return then(this.#lookUp(subject, admit, caller), (result) => {
      if (!result.ok) return result;
      const { entry, freshMs, status } = result;
      return then(
        viewOf([{ url: subject.url ?? "", entry }], []),
        (payload) => ({ ok: true, payload, freshMs, status }),
      );
    });
  }

  async #readSeveral(
    subjects: (Resource | Refused)[],
    admit: Admit,
    caller: Caller,
    viewOf: (copies: Copy[], failed: FailedInput[]) => Payload | Promise<Payload>,
  ): Promise<ReadResult> {
    const distinct = [...new Map(subjects.map((subject) => [subject.url ?? subject, subject])).values()];
    const results: CacheResult[] = await Promise.all(
      distinct.map((subject) =>
        "error" in subject ? { ok: false as const, error: subject.error } : this.#lookUp(subject, admit, caller)
      ),
    );
    const copies: Copy[] = [];
    const failed: FailedInput[] = [];
    let [bytes, freshMs] = [0, Infinity];
    for (const [index, result] of results.entries()) {
      const { url = "" } = distinct[index];
      const size = result.ok ? result.entry.payload.body.plain.length : 0;
      if (result.ok && bytes + size <= maxMergedBytes(this.#context.maxBodyBytes)) {
        copies.push({ url, entry: result.entry });
        bytes += size;
        freshMs = Math.min(freshMs, result.freshMs);
      } else {
        const { code, message } = result.ok ? TOO_LARGE_TO_MERGE : result.error;
        failed.push({ url, code, message });
        freshMs = Math.min(freshMs, PARTIAL_FRESH_MS);
      }
    }
    const statuses = results.map(({ status }) => status);
    const status = statuses.find((status) => status && status !== "hit") ?? statuses.find(Boolean);
    if (!copies.length) return { ok: false, error: results[0].ok ? TOO_LARGE_TO_MERGE : results[0].error, status };
    for (const failure of failed) this.#context.log("error", { ...failure });
    return { ok: true, payload: await viewOf(copies, failed), freshMs, status };
  }
}

/** Goes on at once where there is nothing to wait for. */
function then<T>(
  value: T | Promise<T>,
  next: (value: T) => ReadResult | Promise<ReadResult>,
): ReadResult | Promise<ReadResult> {
  return value instanceof Promise ? value.then(next) : next(value);
}
