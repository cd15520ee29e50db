// A selection is every item that a choice keeps, in order. All the pages of a widget are cut from one.
import type { FeedFacts } from "../cache/entry.ts";
import type { FailedInput, View, ViewInput } from "../cache/view.ts";
import type { Choice, ChosenFeed, Finding } from "../feed/choose/choice.ts";
import { looksAtEveryItem, select, withOnly } from "../feed/choose/choose.ts";
import { findIn, type IndexName, indexOf } from "../feed/find/find.ts";
import { mergeFeeds, withSource } from "../feed/merge.ts";
import type { DateOrder } from "../feed/table/column-dates.ts";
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
  /** What a saved widget's owner has narrowed it to. Its callers can only narrow it further. */
  owners?: { finding?: Finding; offset?: number; fields?: Choice["fields"] };
  /** Present for a saved widget with `publish="shown"`. */
  publication?: Publication;
}

export const SELECTION_VIEW: View<SelectionParams, JsonFeed> = withEvents(
  { name: "items", itemsNeeded, make: selectionOf },
  ({ choice }) => choice,
);

export const INDEX_VIEW: View<IndexName, ChosenFeed> = {
  name: "index",
  make: ([{ value }], name) => indexOf(value, name),
};

/** The owner's choice may go by private values. Whatever a caller of a saved widget asks for must come after this. */
export function selectionOf(inputs: ViewInput<JsonFeed>[], params: SelectionParams, failed: FailedInput[]): ChosenFeed {
  const { owners: { finding, offset = 0, fields } = {}, publication } = params;
  const selected = select(asOneFeed(inputs, params), params.choice);
  // A row that does not fit the headings may hold another, which `where` would have kept private.
  if (finding?.where) selected.items = selected.items.filter(({ _misfit }) => !_misfit);
  const chosen = finding ? findIn(selected, finding, dateOrderOf(params)) : selected;
  const feed = publication
    ? publish(chosen, publication, inputs, failed.length > 0)
    : { ...chosen, items: chosen.items.slice(offset) };
  return fields ? { ...feed, items: feed.items.map((item) => withOnly(fields, item)) } : feed;
}

/** The order of day and month that any of the addresses names. */
export function dateOrderOf({ addressOptions = {} }: Pick<SelectionParams, "addressOptions">): DateOrder | undefined {
  return Object.values(addressOptions).find((options) => options?.dates)?.dates;
}

/** Only a widget that publishes a plain feed's first items needs no others. A table may have rows that are left out. */
export function itemsNeeded(
  { choice, isMerge, owners, publication }: SelectionParams,
  facts: (FeedFacts | undefined)[],
): number {
  if (!publication || isMerge || owners?.finding || looksAtEveryItem(choice) || isPlainTable(facts[0])) return Infinity;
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
