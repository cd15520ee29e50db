// A selection is every item that a choice keeps, in order. All the pages of a widget are cut from one.
import type { View, ViewInput } from "../cache/view.ts";
import type { Choice, ChosenFeed } from "../feed/choose/choice.ts";
import { select } from "../feed/choose/choose.ts";
import { mergeFeeds, withSource } from "../feed/merge.ts";
import type { JsonFeed } from "../feed/types.ts";
import type { AddressOptions } from "../options/address.ts";
import { withEvents } from "./events.ts";

/** What a selection depends on, besides its feeds. */
export interface SelectionParams {
  choice: Choice;
  /** It is a merge even where all feeds but one have failed. */
  isMerge: boolean;
  /** By the address of each feed that has any. */
  addressOptions?: Record<string, AddressOptions | undefined>;
}

export const SELECTION_VIEW: View<SelectionParams, JsonFeed> = withEvents(
  { name: "items", make: selectionOf },
  ({ choice }) => choice,
);

export function selectionOf(inputs: ViewInput<JsonFeed>[], params: SelectionParams): ChosenFeed {
  return select(asOneFeed(inputs, params), params.choice);
}

function asOneFeed(inputs: ViewInput<JsonFeed>[], { isMerge, addressOptions }: SelectionParams): JsonFeed {
  const feeds = inputs.map(({ url, value }) => {
    const label = addressOptions?.[url]?.label;
    return { url, label, feed: label ? { ...value, title: label } : value };
  });
  const [{ url, label, feed }] = feeds;
  return isMerge ? mergeFeeds(feeds) : label ? withSource(url, feed) : feed;
}
