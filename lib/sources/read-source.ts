import type { FeedFacts } from "../cache/entry.ts";
import { jsonPayload, type Payload } from "../cache/payload.ts";
import { readFeed } from "../feed/parse-feed.ts";
import type { ReadFeed } from "../feed/types.ts";
import { type RawDocument, textOf } from "../upstream/document.ts";
import { asRecord } from "../util/as-record.ts";
import type { Job } from "../util/jobs.ts";
import type { SourceDefinition } from "./definition.ts";
import { factsOf } from "./read-feed.ts";
import { badData, pickFrom, readData } from "./formats.ts";
import { Redactor, type SentSecret } from "./secrets.ts";

interface SourceAnswer {
  document: RawDocument;
  definition: SourceDefinition;
  secrets: SentSecret[];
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
    const read = readWithoutAddress(redactor.redact(text));
    if (!read) throw badData("is not a feed");
    pickFrom(read.feed, definition.pick);
    return { payload: jsonPayload(read.feed, { maxBytes, replacer, isFeed: true }), facts: factsOf(read) };
  },
};

/** The source's address is the operator's business, so relative links resolve against the feed's home page instead. */
function readWithoutAddress(text: string): ReadFeed | undefined {
  const read = readFeed(text, undefined);
  // A JSON Feed that states its own address has that for its base.
  const states = read?.format === "json" && read.feed.feed_url;
  const hidden = states ? readFeed(text.replaceAll('"feed_url"', '"_"'), undefined) : read;
  delete hidden?.feed.feed_url;
  return hidden;
}
