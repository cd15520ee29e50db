import type { ErrorData } from "../util/error-data.ts";
import { FeedpadError } from "../util/errors.ts";
import { maxMergedBytes } from "../util/limits.ts";
import type { Log } from "../util/log.ts";
import { within } from "../util/timing.ts";
import type { CacheResult, CacheStatus, Failed } from "./cache.ts";
import type { Admit, Resource } from "./entry.ts";
import type { Payload } from "./payload.ts";
import type { FailedInput, View } from "./view.ts";
import type { AddressedCopy, Payer, ViewMaker } from "./view-maker.ts";

/** An answer that lacks a feed or a picture is soon asked for again. */
export const PARTIAL_FRESH_MS = 5000;
const TOO_LARGE_TO_MERGE: ErrorData = {
  code: "too_large",
  message: "These feeds are too large to merge. Ask for this one on its own.",
};
const STILL_LOADING: ErrorData = { code: "upstream_timeout", message: "The upstream has not answered yet." };

/** Who asks. A hit is served to anyone, without looking at this. */
export interface Caller {
  /** Whom the rate limit counts. */
  readonly client: string;
  /** Throws if the caller's page may cause no upstream call. */
  checkOrigin(): void;
  /** Takes `calls` from the caller's rate, or throws. Only what is spent on an upstream call may be written to storage. */
  spend(calls: number, isForUpstream?: boolean): void | Promise<void>;
}

/** The owner, or a saved widget's first page: no rate and no list of origins holds for them. */
export const FREE_CALLER: Caller = { client: "", checkOrigin() {}, spend() {} };

/** One of several addresses, which was refused before any look-up. */
export interface Refused {
  url: string;
  error: ErrorData;
}

/** What a request reads: one resource, or several of which some may fail. Several need a view. */
export interface ReadRequest<Params = unknown> {
  subject: Resource | (Resource | Refused)[];
  view?: View<Params>;
  params?: Params;
  /** The owner chose the feeds. So refreshing them costs the caller nothing, and their pages may be on any public host. */
  isOwners?: boolean;
  /** Once one of several has come, how long to wait for the others. By default they have the whole time-out. */
  patienceMs?: number;
  /** Asks how each resource is doing, and not for its content. */
  isCheck?: boolean;
  /** The answer may be written to storage. Writes have a quota, which a stranger must not take from the owner's saves. */
  isStorable?: boolean;
}

/** What to send, and how much longer it is fresh. */
export interface Found {
  ok: true;
  payload: Payload;
  freshMs: number;
  status?: CacheStatus;
  /** A part is missing because this caller was refused, so the answer must not be kept for, or given to, another. */
  isPersonal?: boolean;
}

export type ReadResult = Found | Failed;

/** Where the routes get their bytes. A hit is given at once, without a promise. */
export interface Reader {
  read(request: ReadRequest, caller: Caller): ReadResult | Promise<ReadResult>;
}

/** Gets a resource's copy, from this instance's cache or from whichever holds it. */
export type LookUp = (resource: Resource, admit: Admit) => CacheResult | Promise<CacheResult>;

/** What a reader works with, wherever its copies come from. */
export interface ReaderContext {
  views: ViewMaker;
  maxBodyBytes: number;
  log: Log;
}

type Bill = Payer & { admit: Admit };

/** Reads copies through the cache, and makes the views of them. */
export class CacheReader implements Reader {
  readonly #lookUp: LookUp;
  readonly #context: ReaderContext;

  constructor(lookUp: LookUp, context: ReaderContext) {
    this.#lookUp = lookUp;
    this.#context = context;
  }

  read(request: ReadRequest, caller: Caller): ReadResult | Promise<ReadResult> {
    const { subject } = request;
    const bill = billFor(caller, request);
    if (Array.isArray(subject)) return this.#readSeveral(request, subject, bill);
    const answer = (result: CacheResult): ReadResult | Promise<ReadResult> =>
      result.ok ? this.#answer(request, [{ url: subject.url ?? "", entry: result.entry }], [], result, bill) : result;
    const result = this.#lookUp(subject, bill.admit);
    return result instanceof Promise ? result.then(answer) : answer(result);
  }

  #readSeveral(request: ReadRequest, subjects: (Resource | Refused)[], bill: Bill): ReadResult | Promise<ReadResult> {
    const distinct = [...new Map(subjects.map((subject) => [subject.url ?? subject, subject])).values()];
    const results = distinct.map((subject) =>
      "error" in subject ? { ok: false as const, error: subject.error } : this.#lookUp(subject, bill.admit)
    );
    const merge = (results: CacheResult[]): ReadResult | Promise<ReadResult> =>
      this.#merge(request, distinct, results, bill);
    return areAtHand(results) ? merge(results) : allWithin(request.patienceMs, results).then(merge);
  }

  #merge(
    request: ReadRequest,
    subjects: (Resource | Refused)[],
    results: CacheResult[],
    bill: Bill,
  ): ReadResult | Promise<ReadResult> {
    const copies: AddressedCopy[] = [];
    const failed: FailedInput[] = [];
    let [bytes, freshMs] = [0, Infinity];
    for (const [index, result] of results.entries()) {
      const { url = "" } = subjects[index];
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
    const isPersonal = results.some((result) => result.isPersonal);
    const statuses = results.map(({ status }) => status);
    const status = statuses.find((status) => status && status !== "hit") ?? statuses.find(Boolean);
    if (!copies.length) {
      return { ok: false, error: results[0].ok ? TOO_LARGE_TO_MERGE : results[0].error, status, isPersonal };
    }
    for (const failure of failed) this.#context.log("error", { ...failure });
    return this.#answer(request, copies, failed, { freshMs, status, isPersonal }, bill);
  }

  #answer(
    { view, params }: ReadRequest,
    copies: AddressedCopy[],
    failed: FailedInput[],
    { freshMs, status, isPersonal }: Omit<Found, "ok" | "payload">,
    bill: Bill,
  ): ReadResult | Promise<ReadResult> {
    const maxFreshMs = view?.maxFreshMs?.(params, copies.map(({ entry }) => entry.facts)) ?? Infinity;
    const found = (payload: Payload): Found => (
      { ok: true, payload, freshMs: Math.min(freshMs, maxFreshMs), status, isPersonal }
    );
    const made = view ? this.#context.views.get(view, params, copies, failed, bill) : copies[0].entry.payload;
    return made instanceof Promise ? made.then(found, failureOf) : found(made);
  }
}

function areAtHand(results: (CacheResult | Promise<CacheResult>)[]): results is CacheResult[] {
  return !results.some((result) => result instanceof Promise);
}

/** Those that take too long go on, for the next to ask. */
function allWithin(ms: number | undefined, results: (CacheResult | Promise<CacheResult>)[]): Promise<CacheResult[]> {
  if (ms === undefined) return Promise.all(results);
  const firstCopy = Promise.withResolvers<void>();
  const arrivals = results.map(async (pending) => {
    const result = await pending;
    if (result.ok) firstCopy.resolve();
    return result;
  });
  return Promise.all(arrivals.map(async (arrival) => {
    await Promise.race([arrival, firstCopy.promise]);
    return await within(ms, arrival) ?? { ok: false, error: STILL_LOADING, status: "miss" };
  }));
}

/** What one read costs its caller. Whoever has paid for an upstream call gets the view with it. */
function billFor(caller: Caller, { isOwners }: ReadRequest): Bill {
  let hasPaid = false;
  const admit: Admit = async () => {
    if (!isOwners) {
      caller.checkOrigin();
      await caller.spend(1, true);
    }
    hasPaid = true;
  };
  return { caller, admit, charge: (share) => hasPaid ? undefined : caller.spend(share) };
}

/** A view fails where it is too large, where the threads are busy, or where its caller has no rate left for it. */
function failureOf(error: unknown): Failed {
  if (error instanceof FeedpadError) return { ok: false, error, isPersonal: error.code === "rate_limited" };
  throw error;
}
