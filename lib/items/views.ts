import { itemsWithin, type View, type ViewInput } from "../cache/view.ts";
import type { Choice, ChosenFeed } from "../feed/choose/choice.ts";
import { choose, looksAtEveryItem, type PagePictures } from "../feed/choose/choose.ts";
import { mergeFeeds, withSource } from "../feed/merge.ts";
import type { JsonFeed } from "../feed/types.ts";
import type { AddressOptions } from "../options/address.ts";
import { pickFrom } from "../sources/decoding/pick.ts";
import { withEvents } from "./events.ts";
import { asSavedWidget } from "./saved-widget.ts";

/** Items drop out of `since=7d` as time passes, however long the feed itself is fresh. */
const SINCE_FRESH_MS = 300_000;

/** Which items a view shows, and how. */
export interface ChosenParams<Options = unknown> {
  choice: Choice;
  /** It is a merge even where all feeds but one have failed. */
  isMerge: boolean;
  /** By the address of each feed that has any. */
  addressOptions?: Record<string, AddressOptions | undefined>;
  pictures?: PagePictures;
  /** For a saved widget, whose answers show no address. `offset` is its own, from which its callers count. */
  saved?: { offset: number };
  /** Whatever else the view depends on, as plain data. */
  options: Options;
}

/** A view of the chosen items of one feed or of a merge. */
export type ChosenView<Options> = View<ChosenParams<Options>, JsonFeed>;

/** The view that gives what `draw` makes of the chosen items. A merge's failed feeds are in `_errors`. */
export function chosenView<Options>(
  about: Pick<ChosenView<Options>, "name" | "isText" | "maxFreshMs"> & {
    /** Whether the view of a whole feed, with nothing chosen, is the copy itself. */
    isCopy?(options: Options): boolean;
  },
  draw: (feed: ChosenFeed, options: Options) => unknown,
): ChosenView<Options> {
  const view: ChosenView<Options> = {
    ...about,
    normalize(params, facts) {
      const { limit = Infinity, ...choice } = params.choice;
      const count = facts.reduce((sum, each) => sum + itemsWithin(undefined, each), 0);
      const isWhole = limit >= count && !choice.total && !params.isMerge && !params.addressOptions;
      if (isWhole && about.isCopy?.(params.options)) return;
      return { ...params, choice: limit < count ? params.choice : choice };
    },
    maxFreshMs: (params, facts) =>
      about.maxFreshMs?.(params, facts) ?? (params.choice.since ? SINCE_FRESH_MS : undefined),
    itemsNeeded,
    make(inputs, params, failed) {
      const feed = choose(asOneFeed(inputs, params), params.choice, params.pictures);
      if (feed._total !== undefined && itemsNeeded(params) < Infinity) feed._total = inputs[0].facts?.itemCount;
      if (failed.length) Object.assign(feed, { _errors: failed });
      return draw(params.saved ? asSavedWidget(feed, failed, params.saved.offset) : feed, params.options);
    },
  };
  return withEvents(view, ({ choice }) => choice);
}

/** JSON Feed, or the part of it at the path that is its options. */
export const FEED_VIEW = chosenView<string | undefined>({ name: "feed", isCopy: (path) => !path }, pickFrom);

function itemsNeeded({ choice, isMerge }: ChosenParams<unknown>): number {
  return isMerge || looksAtEveryItem(choice) ? Infinity : (choice.offset ?? 0) + (choice.limit ?? Infinity);
}

function asOneFeed(inputs: ViewInput<JsonFeed>[], { isMerge, addressOptions }: ChosenParams): JsonFeed {
  const feeds = inputs.map(({ url, value }) => {
    const label = addressOptions?.[url]?.label;
    return { url, label, feed: label ? { ...value, title: label } : value };
  });
  const [{ url, label, feed }] = feeds;
  return isMerge ? mergeFeeds(feeds) : label ? withSource(url, feed) : feed;
}
