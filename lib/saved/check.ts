import type { CacheResult } from "../cache/cache.ts";
import type { Resource } from "../cache/entry.ts";
import { jsonPayload, valueOf } from "../cache/payload.ts";
import type { Caller, LookUp, Reader, ReadResult, Refused } from "../cache/reader.ts";
import { type IndexName, indexOf } from "../feed/find/find.ts";
import type { Misfits } from "../feed/types.ts";
import { itemsRequest } from "../items/items-query.ts";
import { chosenView } from "../items/views.ts";
import { type ErrorData, toErrorData } from "../util/error-data.ts";
import { sleep } from "../util/timing.ts";

/** The pauses in which a check waits for a refresh to end. Together they are a little over the usual time-out. */
const PAUSES_MS = [100, 200, 400, 800, 1500, 2000, 3000, 3000];
const STILL_WAITING: ErrorData = { code: "upstream_timeout", message: "The upstream is taking long to answer." };

/** What the cache knows of one address. */
export interface AddressCheck {
  /** When it last answered well, in milliseconds since 1970. There is none without a copy. */
  succeededAt?: number;
  /** When that answer was due to be refreshed. */
  dueAt?: number;
  /** Why its last call failed, if it did. */
  error?: ErrorData;
  newestItem?: string;
  misfits?: Misfits;
  /** Present for a table. */
  columns?: string[];
}

/** What the owner should know of an address that works. `omitsMisfits` says that its widget leaves them out. */
export function warningOf({ misfits }: AddressCheck, omitsMisfits: boolean): string | null {
  if (!misfits || !(misfits.areLeftOut || omitsMisfits)) return null;
  const { count, lines } = misfits;
  const more = count > lines.length ? [`${count - lines.length} more`] : [];
  const which = new Intl.ListFormat("en-GB").format([...lines.map(String), ...more]);
  const fault = count === 1
    ? `1 row is left out, because it does not fit the headings and could show something private: line ${which}.`
    : `${count} rows are left out, because they do not fit the headings and could show something private: lines ${which}.`;
  return `${fault} Look in the file for a stray quote, or a comma in a cell that has no quotes around it.`;
}

type Outline = Pick<AddressCheck, "newestItem" | "columns">;

/** The date of a feed's newest item, and its columns. */
export const OUTLINE_VIEW = chosenView<undefined>(
  { name: "outline" },
  ({ items: [item], _columns }): Outline => ({
    newestItem: item?.date_published ?? item?.date_modified,
    columns: _columns,
  }),
);

/** Why a column's order may be wrong, or `null`. */
export const DOUBT_VIEW = chosenView<IndexName>({ name: "doubt" }, (feed, name) => {
  const index = indexOf(feed, name);
  return "doubt" in index && index.doubt || null;
});

/**
 * A reader that also serves `isCheck`: it refreshes each address that is due, and gives a `AddressCheck` for each. It is one
 * read, so that on Workers it runs beside the copies.
 */
export function withChecks(reader: Reader, lookUp: LookUp, now: () => number): Reader {
  async function check(subject: Resource | Refused, caller: Caller): Promise<AddressCheck> {
    if ("error" in subject) return { error: toErrorData(subject.error) };
    const result = await refreshed(subject);
    if (!result.ok) return { error: toErrorData(result.error) };
    const { checkedAt, facts } = result.entry;
    const query = { subject, choice: { sort: "newest", limit: 1 } } as const;
    const outline = facts && await reader.read(itemsRequest(query, OUTLINE_VIEW, undefined), caller);
    return {
      succeededAt: checkedAt,
      dueAt: checkedAt + subject.ttlMs,
      error: result.lastError,
      ...outline?.ok && valueOf<Outline>(outline.payload),
      misfits: facts?.misfits,
    };
  }

  /** The cache gives a stale copy before a slow refresh has ended, and a check needs to know how that ends. */
  async function refreshed(resource: Resource): Promise<CacheResult> {
    const startedAt = now();
    for (let round = 0;; round++) {
      const result = await lookUp(resource, () => Promise.resolve());
      if (!result.ok || result.lastError || result.freshMs > 0 || result.entry.checkedAt >= startedAt) return result;
      if (round === PAUSES_MS.length) return { ...result, lastError: STILL_WAITING };
      await sleep(PAUSES_MS[round]);
    }
  }

  async function checkAll(subjects: (Resource | Refused)[], caller: Caller): Promise<ReadResult> {
    const checks = await Promise.all(subjects.map((subject) => check(subject, caller)));
    return { ok: true, payload: jsonPayload(checks), freshMs: 0 };
  }

  return {
    read: (request, caller) =>
      request.isCheck ? checkAll([request.subject].flat(), caller) : reader.read(request, caller),
  };
}
