// The one way from a request to a copy, for a caller's address and a named source alike.
import type { CacheEntry, Loaded } from "../cache/entry.ts";
import { valueOf } from "../cache/payload.ts";
import { explainMissingCalendar } from "../feed/calendar/addresses.ts";
import { columnNamed } from "../feed/find/values.ts";
import type { JsonFeed } from "../feed/types.ts";
import type { ReadingOptions } from "../options/address.ts";
import type { Guard } from "../upstream/guard.ts";
import { isSheetAddress } from "../upstream/sheet-address.ts";
import { forSheet } from "../upstream/sheet-call.ts";
import type { FetchUpstream, UpstreamCall } from "../upstream/upstream.ts";
import { FeedpadError, StatusError, statusOf } from "../util/errors.ts";
import type { JobRunner } from "../util/jobs.ts";
import { DECODE, type Decoded, type SourceRules } from "./decoding/decode.ts";
import { DECODERS } from "./decoding/decoders.ts";
import { isPlainTable } from "./decoding/read-records.ts";

/** A notice is read as headings, and its further lines as rows. */
const MAX_ROWS_OF_A_NOTICE = 3;

/** What a call and its decoding need from the service. */
export interface FetchContext {
  fetch: FetchUpstream;
  jobs: JobRunner;
  ttlMs: number;
  /** How the address asks for its document to be read. */
  reading?: ReadingOptions;
}

/** What a resource at a caller's address needs from the service. */
export interface FeedContext extends FetchContext {
  guard: Guard;
  /** The addresses are the owner's, and are kept out of the copies. */
  isOwners?: boolean;
  /** Without a list of allowed hosts, no address is allowed. */
  isClosed?: boolean;
  now(): number;
}

/**
 * Calls the upstream and decodes its answer. Gives `undefined` where the call's validators still hold. `hidden` is the
 * owner's address that led to this call, and keeps both out of the copy.
 */
export function fetchCopy(
  { source, hidden, ...call }: Omit<UpstreamCall, "accept"> & { source?: SourceRules; hidden?: string },
  { fetch, jobs, reading }: FetchContext,
): Promise<Decoded | undefined> {
  const { accept, hasRows } = DECODERS[source?.definition.format ?? "feed"];
  const isSheet = isSheetAddress(call.url.href) && (!source || hasRows);
  return (isSheet ? forSheet(fetch) : fetch)({ ...call, accept }, async ({ document, validators }) => {
    const decoded = await jobs.run(DECODE, document.bytes.length, () => ({ document, source, hidden, reading }));
    // The validators of a feed that was cut short are those of the whole, and "not modified" would keep the cut copy.
    return { ...decoded, validators: decoded.ok && decoded.facts?.isComplete === false ? undefined : validators };
  }).catch((error: unknown) => {
    const advice = error instanceof FeedpadError && statusOf(error) === 404 && explainMissingCalendar(call.url.href);
    throw advice ? new StatusError(404, advice) : error;
  });
}

/** Refuses a feed that stops short, or a notice in the place of a table, where it would replace a good copy. */
export function checkWhole(loaded: Loaded, previous: CacheEntry | undefined): void {
  if (loaded.facts && !loaded.facts.isComplete && previous?.facts?.isComplete) {
    throw new FeedpadError("upstream_error", "The upstream's feed stops before its end. Try again later.");
  }
  if (previous && isNotice(loaded, previous)) {
    const message = "The upstream sent a line or two of text, with none of the table's headings. Try again later.";
    throw new FeedpadError("upstream_error", message);
  }
}

/** "Down for maintenance, back soon" reads as a table without rows. One that was emptied still has its own headings. */
function isNotice({ facts, payload }: Loaded, previous: CacheEntry): boolean {
  if (!isPlainTable(facts) || facts!.itemCount > MAX_ROWS_OF_A_NOTICE || !previous.facts?.itemCount) return false;
  const columns = valueOf<JsonFeed>(payload)._columns ?? [];
  if (facts!.itemCount && columns.length > 1) return false;
  const earlier = valueOf<JsonFeed>(previous.payload)._columns;
  if (!earlier || facts!.itemCount && earlier.length === 1) return false;
  return columns.every((column) => columnNamed(column, earlier) === undefined);
}
