// The one way from a request to a copy, for a caller's address and a named source alike.
import type { CacheEntry, FeedFacts } from "../cache/entry.ts";
import { explainMissingCalendar } from "../feed/calendar/addresses.ts";
import type { ReadingOptions } from "../options/address.ts";
import type { Guard } from "../upstream/guard.ts";
import { isSheetAddress } from "../upstream/sheet-address.ts";
import { forSheet } from "../upstream/sheet-call.ts";
import type { FetchUpstream, UpstreamCall } from "../upstream/upstream.ts";
import { FeedpadError, StatusError, statusOf } from "../util/errors.ts";
import type { JobRunner } from "../util/jobs.ts";
import { DECODE, type Decoded, type SourceRules } from "./decoding/decode.ts";
import { DECODERS } from "./decoding/decoders.ts";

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

/** Refuses a feed that stops short, where it would replace a whole one. */
export function checkWhole(facts: FeedFacts | undefined, previous: CacheEntry | undefined): void {
  if (facts && !facts.isComplete && previous?.facts?.isComplete) {
    throw new FeedpadError("upstream_error", "The upstream's feed stops before its end. Try again later.");
  }
}
