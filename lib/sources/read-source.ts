import type { FeedFacts } from "../cache/entry.ts";
import { jsonPayload, type Payload } from "../cache/payload.ts";
import { readFeed } from "../feed/parse-feed.ts";
import { type RawDocument, textOf } from "../upstream/document.ts";
import { asRecord } from "../util/as-record.ts";
import type { Job } from "../util/jobs.ts";
import type { SourceDefinition } from "./definition.ts";
import { factsOf } from "./read-feed.ts";
import { badData, pickFrom, readData } from "./formats.ts";
import { Redactor } from "./secrets.ts";

interface SourceAnswer {
  document: RawDocument;
  definition: SourceDefinition;
  /** The values of the secrets in use. */
  secrets: string[];
  needsItems: boolean | undefined;
}

/** Makes a source's copy. A `feed` source's is the whole feed, since `limit` applies before `pick`. */
export const READ_SOURCE: Job<SourceAnswer, { payload: Payload; facts?: FeedFacts }> = {
  name: "read source",
  run({ document, definition, secrets, needsItems }, maxBytes) {
    const redactor = new Redactor(secrets);
    const { replacer } = redactor;
    const text = textOf(document, maxBytes);
    if (definition.format !== "feed") {
      const data = pickFrom(readData(text, definition), definition.pick);
      if (needsItems && !Array.isArray(asRecord(data).items)) throw badData('has no "items"');
      return { payload: jsonPayload(data, { maxBytes, replacer }) };
    }
    // Redacted before it is read too, or a shortened summary could keep half a secret.
    const read = readFeed(redactor.redact(text), document.url);
    if (!read) throw badData("is not a feed");
    // The source's address is the operator's business.
    delete read.feed.feed_url;
    pickFrom(read.feed, definition.pick);
    return { payload: jsonPayload(read.feed, { maxBytes, replacer, isFeed: true }), facts: factsOf(read) };
  },
};
