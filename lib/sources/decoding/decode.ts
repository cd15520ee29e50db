// From an upstream's document to a copy. What every format needs is done here, so that no decoder can forget it.
import type { FeedFacts, Loaded } from "../../cache/entry.ts";
import { jsonPayload } from "../../cache/payload.ts";
import { findCandidates } from "../../feed/discovery/candidates.ts";
import type { Candidate } from "../../feed/discovery/types.ts";
import { makeSafe } from "../../feed/make-safe.ts";
import { notAFeed } from "../../feed/parse-feed.ts";
import type { ReadFeed } from "../../feed/types.ts";
import type { ReadingOptions } from "../../options/address.ts";
import { type RawDocument, textOf } from "../../upstream/document.ts";
import { asRecord } from "../../util/as-record.ts";
import { type ErrorData, toErrorData } from "../../util/error-data.ts";
import type { Job } from "../../util/jobs.ts";
import type { SourceDefinition } from "../types.ts";
import { badData, decoderOf, decoderOfSource } from "./decoders.ts";
import { publicBaseOf, withoutAddress } from "./hide-address.ts";
import { pickFrom } from "./pick.ts";
import { Redactor, type SentSecret } from "./secrets.ts";

/** The stores keep no other mark of a copy that holds events than these two names of formats. */
const [SCHEDULE_FORMAT, EVENTS_FORMAT] = ["ical", "events"];

/** How a named source's answer is read. An answer from a caller's address is recognised by itself. */
export interface SourceRules {
  name: string;
  definition: SourceDefinition;
  secrets: SentSecret[];
  /** Data without `items` is no good, and never replaces a good copy. */
  needsItems?: boolean;
}

/** A copy, or a document that gives none, with the addresses where its feed may be. */
export type Decoded = Loaded & { ok: true; remark?: string } | {
  ok: false;
  error: ErrorData;
  page: { url: string; candidates: Candidate[] };
};

export const DECODE: Job<
  { document: RawDocument; source?: SourceRules; hidden?: string; reading?: ReadingOptions },
  Decoded
> = {
  name: "decode",
  run({ document, source, hidden, reading }, maxBytes) {
    const text = textOf(document, maxBytes);
    const { url, firstUrl } = document;
    const { definition, secrets = [], needsItems } = source ?? {};
    const decoder = definition ? decoderOfSource(definition) : decoderOf(document);
    const redactor = new Redactor(secrets);
    const { replacer } = redactor;
    const named = source && { ...source, redact: (value: string) => redactor.redact(value) };
    const options = {
      firstUrl,
      maxBytes,
      reading,
      ...named ? { source: named } : { url: hidden ? publicBaseOf(url) : url },
    };
    if (!decoder.givesItems) {
      const data = pickFrom(decoder.decode(text, options), definition?.pick);
      if (needsItems && !Array.isArray(asRecord(data).items)) throw badData('has no "items"');
      return { ok: true, payload: jsonPayload(data, { maxBytes, replacer }) };
    }
    // The text is redacted before it is read too, or a shortened summary could keep half a secret. A map does that
    // value by value, since JSON would not survive the redaction of a number.
    const redacted = definition?.map ? text : redactor.redact(text);
    const read = decoder.decode(redacted, options);
    if (!read && definition) throw badData(`is not ${decoder.noun}`);
    if (!read) {
      const error = toErrorData((decoder.refusal ?? notAFeed)(text));
      return { ok: false, error, page: { url, candidates: findCandidates(text, url) } };
    }
    const feed = hidden ? withoutAddress(read.feed, hidden, document) : read.feed;
    // This only checks the path. The copy is the whole feed, since `limit` applies before `pick`. A calendar has
    // no items yet.
    if (!feed._calendar) pickFrom(feed, definition?.pick);
    makeSafe(feed);
    const payload = jsonPayload(feed, { maxBytes, replacer, isFeed: true });
    return { ok: true, payload, facts: factsOf(read), remark: read.remark };
  },
};

/** Whether a copy holds events. They are chosen by the clock, so a view must know of them without reading the copy. */
export function holdsEvents(facts: FeedFacts | undefined): boolean {
  return facts?.format === SCHEDULE_FORMAT || facts?.format === EVENTS_FORMAT;
}

function factsOf({ feed: { _calendar, items }, format, complete, misfits }: ReadFeed): FeedFacts {
  return {
    format: _calendar ? SCHEDULE_FORMAT : items.some(({ _event }) => _event) ? EVENTS_FORMAT : format,
    itemCount: items.length,
    isComplete: complete,
    isDiscovered: false,
    ...misfits && { misfits },
  };
}
