import { itemsWithin, type ListPage, type View } from "../cache/view.ts";
import type { ChosenFeed } from "../feed/choose/choice.ts";
import { cutPage, looksAtEveryItem, type PagePictures, selectingPartOf } from "../feed/choose/choose.ts";
import { checkFinding, find, type Index, indexesFor, isFinding } from "../feed/find/find.ts";
import type { JsonFeed } from "../feed/types.ts";
import { pickFrom } from "../sources/decoding/pick.ts";
import { type Timed, withEvents } from "./events.ts";
import { asSavedWidget } from "./saved-widget.ts";
import {
  dateOrderOf,
  INDEX_VIEW,
  itemsNeeded,
  SELECTION_VIEW,
  selectionOf,
  type SelectionParams,
} from "./selection.ts";

/** Items drop out of `since=7d`, and others become the nearest, as time passes, however long the feed itself is fresh. */
const SINCE_FRESH_MS = 300_000;

/** Which items a view shows, and how. */
export interface ChosenParams<Options = unknown> extends SelectionParams {
  pictures?: PagePictures;
  /** For a saved widget, whose answers show no address. `isPaged` says that the caller chose the page. */
  saved?: { isPaged: boolean };
  /** Present where the input is the page's items alone, cut from a longer list, with what was counted in that list. */
  cut?: Pick<JsonFeed, "_filters">;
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
      about.maxFreshMs?.(params, facts) ?? (params.choice.since || params.choice.now ? SINCE_FRESH_MS : undefined),
    itemsNeeded,
    pageOf,
    make(inputs, params, failed) {
      const feed = cutPage(selectionOf(inputs, params, failed), params.choice, params.pictures);
      if (params.cut && params.choice.total) Object.assign(feed, { _total: inputs[0].facts?.itemCount }, params.cut);
      if (failed.length) Object.assign(feed, { _errors: failed });
      return draw(params.saved ? asSavedWidget(feed, failed) : feed, params.options);
    },
  };
  return withEvents(view, ({ choice }) => choice);
}

/** JSON Feed, or the part of it at the path that is its options. */
export const FEED_VIEW = chosenView<string | undefined>({ name: "feed", isCopy: (path) => !path }, pickFrom);

/**
 * One feed with no filter is its own selection. Of any other, the first page is made directly unless it is a search,
 * since most widgets are never asked for a second and a selection takes much memory.
 */
function pageOf<Options>(params: Timed<ChosenParams<Options>>): ListPage<ChosenParams<Options>> | undefined {
  const { choice, pictures, saved, options, ...feeds } = params;
  const { offset: start = 0, limit: count = Infinity, fields, total } = choice;
  const isSearch = isFinding(choice);
  const isCopy = !feeds.isMerge && !feeds.owners && !feeds.publication && feeds.eventsAt === undefined &&
    !looksAtEveryItem(choice) && !(isSearch && feeds.addressOptions);
  if (!isCopy && !isSearch && (saved ? !saved.isPaged : !start)) return;

  const addressOptions = isCopy ? feeds.addressOptions : undefined;
  const cut = { choice: { fields, total }, isMerge: false, addressOptions, pictures, saved, cut: {}, options };
  const search: ListPage<ChosenParams<Options>>["search"] = {
    indexes: indexesFor(choice, dateOrderOf(params)).map((name) => ({ view: INDEX_VIEW, params: name })),
    run(indexes: Index[], itemCount) {
      // A saved widget goes on when a column is renamed, and its status tells the owner.
      if (!saved) checkFinding(choice, indexes);
      const { places, filters: _filters } = find(choice, indexes, itemCount);
      return { places, params: { ...cut, cut: { _filters } } };
    },
  };
  return {
    selection: isCopy ? undefined : { view: SELECTION_VIEW, params: { ...feeds, choice: selectingPartOf(choice) } },
    search: isSearch ? search : undefined,
    start,
    count,
    params: cut,
  };
}
