import { itemsWithin, type View, type ViewInput } from "../lib/cache/view.ts";
import type { Choice, ChosenFeed } from "../lib/feed/choose/choice.ts";
import { choose, looksAtEveryItem, type PagePictures } from "../lib/feed/choose/choose.ts";
import { mergeFeeds } from "../lib/feed/merge.ts";
import type { JsonFeed } from "../lib/feed/types.ts";
import { pickFrom } from "../lib/sources/formats.ts";

/** Which items a view shows, and how. */
export interface ChosenParams<Form> {
  choice: Choice;
  /** It is a merge even where all feeds but one have failed. */
  isMerge: boolean;
  pictures?: PagePictures;
  /** Whatever else the view depends on, as plain data. */
  form: Form;
}

/** A view of the chosen items of one feed or of a merge. */
export type ChosenView<Form> = View<ChosenParams<Form>, JsonFeed>;

/** The view that gives what `draw` makes of the chosen items. A merge's failed feeds are in `_errors`. */
export function chosenView<Form>(
  about: Pick<View, "name" | "isText">,
  draw: (feed: ChosenFeed, form: Form) => unknown,
): Required<Pick<ChosenView<Form>, "settle">> & ChosenView<Form> {
  return {
    ...about,
    settle(params, facts) {
      const { limit = Infinity, ...choice } = params.choice;
      const count = facts.reduce((sum, each) => sum + itemsWithin(undefined, each), 0);
      return { ...params, choice: limit < count ? params.choice : choice };
    },
    itemsNeeded,
    make(inputs, params, failed) {
      const feed = choose(params.isMerge ? merged(inputs) : inputs[0].value, params.choice, params.pictures);
      if (feed._total !== undefined && itemsNeeded(params) < Infinity) feed._total = inputs[0].facts?.itemCount;
      return draw(failed.length ? Object.assign(feed, { _errors: failed }) : feed, params.form);
    },
  };
}

const JSON_VIEW = chosenView<string | undefined>({ name: "feed" }, pickFrom);

/** JSON Feed, or the part of it at the path that is its form. Where nothing is chosen, that is the copy itself. */
export const FEED_VIEW: ChosenView<string | undefined> = {
  ...JSON_VIEW,
  settle(params, facts) {
    const { choice: { total, limit = Infinity }, isMerge, form } = params;
    const isWhole = !total && !isMerge && !form && limit >= itemsWithin(undefined, facts[0]);
    return isWhole ? undefined : JSON_VIEW.settle(params, facts);
  },
};

function itemsNeeded({ choice, isMerge }: ChosenParams<unknown>): number {
  return isMerge || looksAtEveryItem(choice) ? Infinity : (choice.offset ?? 0) + (choice.limit ?? Infinity);
}

function merged(inputs: ViewInput<JsonFeed>[]): JsonFeed {
  return mergeFeeds(inputs.map(({ url, value }) => ({ url, feed: value })));
}
