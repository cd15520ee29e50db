// The one way from a request to a copy, for a caller's address and a named source alike.
import type { CacheEntry, FeedFacts, Loaded } from "../cache/entry.ts";
import { jsonPayload } from "../cache/payload.ts";
import { explainMissingCalendar } from "../feed/calendar/addresses.ts";
import { findCandidates } from "../feed/discovery/candidates.ts";
import type { Candidate } from "../feed/discovery/types.ts";
import { notAFeed } from "../feed/parse-feed.ts";
import { type RawDocument, textOf } from "../upstream/document.ts";
import type { Guard } from "../upstream/guard.ts";
import { isSheetAddress } from "../upstream/sheet-address.ts";
import { forSheet } from "../upstream/sheet-call.ts";
import type { FetchUpstream, UpstreamCall } from "../upstream/upstream.ts";
import { asRecord } from "../util/as-record.ts";
import { type ErrorData, toErrorData } from "../util/error-data.ts";
import { FeedpadError, StatusError, statusOf } from "../util/errors.ts";
import type { Job, JobRunner } from "../util/jobs.ts";
import { badData, decoderOf, decoderOfSource, DECODERS } from "./decoding/decoders.ts";
import type { SourceDefinition } from "./named/definition.ts";
import { publicBaseOf, withoutAddress } from "./decoding/hide-address.ts";
import { pickFrom } from "./decoding/pick.ts";
import { Redactor, type SentSecret } from "./decoding/secrets.ts";

/** What a call and its decoding need from the service. */
export interface FetchContext {
  fetch: FetchUpstream;
  jobs: JobRunner;
  ttlMs: number;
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

/** How a named source's answer is read. An answer from a caller's address is recognised by itself. */
interface SourceRules {
  name: string;
  definition: SourceDefinition;
  secrets: SentSecret[];
  /** Data without `items` is no good, and never replaces a good copy. */
  needsItems?: boolean;
}

/** A copy, or a document that gives none, with the addresses where its feed may be. */
type Decoded = Loaded & { ok: true; remark?: string } | {
  ok: false;
  error: ErrorData;
  page: { url: string; candidates: Candidate[] };
};

/**
 * Calls the upstream and decodes its answer. Gives `undefined` where the call's validators still hold. `hidden` is the
 * owner's address that led to this call, and keeps both out of the copy.
 */
export function fetchCopy(
  { source, hidden, ...call }: Omit<UpstreamCall, "accept"> & { source?: SourceRules; hidden?: string },
  { fetch, jobs }: FetchContext,
): Promise<Decoded | undefined> {
  const { accept } = DECODERS[source?.definition.format ?? "feed"];
  const isSheet = isSheetAddress(call.url.href) && (!source || source.definition.format === "csv");
  return (isSheet ? forSheet(fetch) : fetch)({ ...call, accept }, async ({ document, validators }) => {
    const decoded = await jobs.run(DECODE, document.bytes.length, () => ({ document, source, hidden }));
    // The validators of a feed that was cut short are those of the whole, and "not modified" would keep the cut copy.
    return { ...decoded, validators: decoded.ok && decoded.facts?.isComplete === false ? undefined : validators };
  }).catch((error: unknown) => {
    const advice = error instanceof FeedpadError && statusOf(error) === 404 && explainMissingCalendar(call.url.href);
    throw advice ? new StatusError(404, advice) : error;
  });
}

export const DECODE: Job<{ document: RawDocument; source?: SourceRules; hidden?: string }, Decoded> = {
  name: "decode",
  run({ document, source, hidden }, maxBytes) {
    const text = textOf(document, maxBytes);
    const { url, firstUrl } = document;
    const { definition, secrets = [], needsItems } = source ?? {};
    const decoder = definition ? decoderOfSource(definition) : decoderOf(document);
    const redactor = new Redactor(secrets);
    const { replacer } = redactor;
    const named = source && { ...source, redact: (value: string) => redactor.redact(value) };
    const options = { firstUrl, maxBytes, ...named ? { source: named } : { url: hidden ? publicBaseOf(url) : url } };
    if (!decoder.givesItems) {
      const data = pickFrom(decoder.decode(text, options), definition?.pick);
      if (needsItems && !Array.isArray(asRecord(data).items)) throw badData('has no "items"');
      return { ok: true, payload: jsonPayload(data, { maxBytes, replacer }) };
    }
    // The text is redacted before it is read too, or a shortened summary could keep half a secret. A map does that
    // value by value, since JSON would not survive the redaction of a number.
    const redacted = hidden ? withoutAddress(text, hidden, document) : definition?.map ? text : redactor.redact(text);
    const read = decoder.decode(redacted, options);
    if (!read && definition) throw badData(definition.format === "csv" ? "is not a table" : "is not a feed");
    if (!read) {
      const error = toErrorData((decoder.refusal ?? notAFeed)(text));
      return { ok: false, error, page: { url, candidates: findCandidates(text, url) } };
    }
    // This only checks the path. The copy is the whole feed, since `limit` applies before `pick`. A calendar has
    // no items yet.
    if (!read.feed._calendar) pickFrom(read.feed, definition?.pick);
    const { feed, format, complete, remark } = read;
    if (hidden) delete feed.feed_url;
    const facts = { format, itemCount: feed.items.length, isComplete: complete, isDiscovered: false };
    return { ok: true, payload: jsonPayload(feed, { maxBytes, replacer, isFeed: true }), facts, remark };
  },
};

/** Refuses a feed that stops short, where it would replace a whole one. */
export function checkWhole(facts: FeedFacts | undefined, previous: CacheEntry | undefined): void {
  if (facts && !facts.isComplete && previous?.facts?.isComplete) {
    throw new FeedpadError("upstream_error", "The upstream's feed stops before its end. Try again later.");
  }
}
