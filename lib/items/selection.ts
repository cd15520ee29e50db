// A selection is every item that a choice keeps, in order. All the pages of a widget are cut from one.
import type { FeedFacts } from "../cache/entry.ts";
import type { FailedInput, View, ViewInput } from "../cache/view.ts";
import type { Choice, ChosenFeed } from "../feed/choose/choice.ts";
import { looksAtEveryItem, select } from "../feed/choose/choose.ts";
import { mergeFeeds, withSource } from "../feed/merge.ts";
import type { JsonFeed } from "../feed/types.ts";
import type { AddressOptions } from "../options/address.ts";
import { isPlainTable } from "../sources/decoding/read-records.ts";
import { withEvents } from "./events.ts";
import { type Publication, publish } from "./publish.ts";

/** What a selection depends on, besides its feeds. */
export interface SelectionParams {
  choice: Choice;
  /** It is a merge even where all feeds but one have failed. */
  isMerge: boolean;
  /** By the address of each feed that has any. */
  addressOptions?: Record<string, AddressOptions | undefined>;
  /** Present for a saved widget with `publish="shown"`. */
  publication?: Publication;
}

export const SELECTION_VIEW: View<SelectionParams, JsonFeed> = withEvents(
  { name: "items", itemsNeeded, make: selectionOf },
  ({ choice }) => choice,
);

/** The owner's choice may go by private values. Whatever a caller of a saved widget asks for must come after this. */
export function selectionOf(inputs: ViewInput<JsonFeed>[], params: SelectionParams, failed: FailedInput[]): ChosenFeed {
  const chosen = select(asOneFeed(inputs, params), params.choice);
  return params.publication ? publish(chosen, params.publication, inputs, failed.length > 0) : chosen;
}

/** Only a widget that publishes a plain feed's first items needs no others. A table may have rows that are left out. */
export function itemsNeeded(
  { choice, isMerge, publication }: SelectionParams,
  facts: (FeedFacts | undefined)[],
): number {
  if (!publication || isMerge || looksAtEveryItem(choice) || isPlainTable(facts[0])) return Infinity;
  return publication.offset + (publication.count ?? Infinity);
}

function asOneFeed(inputs: ViewInput<JsonFeed>[], { isMerge, addressOptions }: SelectionParams): JsonFeed {
  const feeds = inputs.map(({ url, value }) => {
    const label = addressOptions?.[url]?.label;
    return { url, label, feed: label ? { ...value, title: label } : value };
  });
  const [{ url, label, feed }] = feeds;
  return isMerge ? mergeFeeds(feeds) : label ? withSource(url, feed) : feed;
}
