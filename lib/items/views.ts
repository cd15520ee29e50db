import { itemsWithin, type ListPage, type View } from "../cache/view.ts";
import type { ChosenFeed } from "../feed/choose/choice.ts";
import { cutPage, looksAtEveryItem, type PagePictures, withoutPaging } from "../feed/choose/choose.ts";
import type { JsonFeed } from "../feed/types.ts";
import { pickFrom } from "../sources/decoding/pick.ts";
import { type Timed, withEvents } from "./events.ts";
import { asSavedWidget } from "./saved-widget.ts";
import { itemsNeeded, SELECTION_VIEW, selectionOf, type SelectionParams } from "./selection.ts";

/** Items drop out of `since=7d` as time passes, however long the feed itself is fresh. */
const SINCE_FRESH_MS = 300_000;

/** Which items a view shows, and how. */
export interface ChosenParams<Options = unknown> extends SelectionParams {
  pictures?: PagePictures;
  /**
   * For a saved widget, whose answers show no address. `offset` is its own, from which its callers count. `isPaged` says
   * that the caller chose the page.
   */
  saved?: { offset: number; isPaged: boolean };
  /** The input is the page's items alone, which have been cut from a longer list. */
  isCut?: true;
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
    pageOf,
    make(inputs, params, failed) {
      const feed = cutPage(selectionOf(inputs, params, failed), params.choice, params.pictures);
      if (params.isCut && params.choice.total) feed._total = inputs[0].facts?.itemCount;
      if (failed.length) Object.assign(feed, { _errors: failed });
      return draw(params.saved ? asSavedWidget(feed, failed, params.saved.offset) : feed, params.options);
    },
  };
  return withEvents(view, ({ choice }) => choice);
}

/** JSON Feed, or the part of it at the path that is its options. */
export const FEED_VIEW = chosenView<string | undefined>({ name: "feed", isCopy: (path) => !path }, pickFrom);

/**
 * One feed with no filter is its own selection. Of any other, the first page is made directly, since most widgets are
 * never asked for a second and a selection takes much memory.
 */
function pageOf<Options>(params: Timed<ChosenParams<Options>>): ListPage<ChosenParams<Options>> | undefined {
  const { choice, pictures, saved, options, ...feeds } = params;
  const { offset: start = 0, limit: count = Infinity, fields, total } = choice;
  const cut = { choice: { fields, total }, isMerge: false, pictures, saved, isCut: true, options } as const;
  if (!feeds.isMerge && !feeds.publication && feeds.eventsAt === undefined && !looksAtEveryItem(choice)) {
    return { start, count, params: { ...cut, addressOptions: feeds.addressOptions } };
  }
  if (saved ? !saved.isPaged : !start) return;
  const selection = { view: SELECTION_VIEW, params: { ...feeds, choice: withoutPaging(choice) } };
  return { selection, start, count, params: cut };
}
