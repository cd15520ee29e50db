import type { ErrorCode } from "../util/errors.ts";
import type { Job } from "../util/jobs.ts";
import type { FeedFacts } from "./entry.ts";
import type { ItemList } from "./item-ends.ts";
import { jsonPayload, type Payload, textPayload, toItemList } from "./payload.ts";

/** One copy that a view is made from. */
export interface ViewInput<Value> {
  /** The address that the caller gave, in full. */
  url: string;
  /** A copy of its own, which the view may change. */
  value: Value;
  facts: FeedFacts | undefined;
}

/** One of several feeds that could not be had. */
export interface FailedInput {
  url: string;
  code: ErrorCode;
  message: string;
}

/**
 * A form of one or more copies. It is made once, perhaps on another thread or machine, where it is found by its name.
 * So its `params` are plain data, whose JSON is part of its key, and it depends on nothing but its arguments.
 */
export interface View<Params = unknown, Value = unknown> {
  name: string;
  /** `make` gives a document's text, and not a value to send as JSON. */
  isText?: boolean;
  /** Reads an input's JSON, where `JSON.parse` will not do. */
  parse?(json: string): Value;
  /**
   * The parameters as they bear on these copies, so that requests with one answer share one view. For one copy,
   * `undefined` means the copy as it is. A view that depends on the time `now` puts that in its parameters.
   */
  normalize?(params: Params, facts: (FeedFacts | undefined)[], now: number): Params | undefined;
  /** The most milliseconds that the view is fresh, where it changes with time while its copies do not. */
  maxFreshMs?(params: Params, facts: (FeedFacts | undefined)[]): number | undefined;
  /** The size in bytes that it is priced and scheduled by at the least, where a small copy may mean much work. */
  leastBytes?(params: Params): number;
  /** How many of each feed's first items `make` looks at. The rest are cut off before parsing. */
  itemsNeeded?(params: Params, facts: (FeedFacts | undefined)[]): number;
  /** Says how the view can be made from one page of a longer list, where it can. */
  pageOf?(params: Params): ListPage<Params> | undefined;
  make(inputs: ViewInput<Value>[], params: Params, failed: FailedInput[]): unknown;
}

/** A view, and its parameters. */
export interface ViewOf {
  view: View;
  params: unknown;
}

/** Plain data about a list, which is kept beside it. `bytes` is the memory that it takes. */
export interface ListIndex {
  bytes: number;
}

/** Some items of a list. `make` is given them as its one input, whose `itemCount` counts all the pages. */
export interface ListPage<Params> {
  /** The view that makes the list, once for all its pages. Without one, the list is the only copy. */
  selection?: ViewOf;
  /** Where the page is cut from some of the list's items, or from all of them in another order. */
  search?: {
    /** The views that make indexes of the list, once for all its searches. Each gives a `ListIndex`. */
    indexes: ViewOf[];
    /** Gives the places in the list of the items that were found, and what `make` is then given as parameters. */
    run(indexes: ListIndex[], itemCount: number): { places: number[]; params: Params };
  };
  start: number;
  count: number;
  /** What `make` is given in the place of the view's own parameters. */
  params: Params;
}

/** What a view's job is given: each input's value is still its JSON. */
export interface ViewOrder {
  inputs: ViewInput<Uint8Array>[];
  params: unknown;
  failed: FailedInput[];
}

export function jobOf(view: View): Job<ViewOrder, Payload> {
  return {
    name: `view ${view.name}`,
    run(order, maxBytes) {
      const made = makeFrom(view, order);
      return view.isText ? textPayload(String(made), maxBytes) : jsonPayload(made, { maxBytes });
    },
  };
}

/** The job of a view that is a page's `selection`. */
export function selectionJobOf(view: View): Job<ViewOrder, ItemList> {
  return { name: `selection ${view.name}`, run: (order, maxBytes) => toItemList(makeFrom(view, order), maxBytes) };
}

/** The job of a view that is one of a search's `indexes`. */
export function indexJobOf(view: View): Job<ViewOrder, ListIndex> {
  return { name: `index ${view.name}`, run: (order) => makeFrom(view, order) as ListIndex };
}

function makeFrom(view: View, { inputs, params, failed }: ViewOrder): unknown {
  const { parse = JSON.parse } = view;
  const parsed = inputs.map((input) => ({ ...input, value: parse(new TextDecoder().decode(input.value)) }));
  return view.make(parsed, params, failed);
}

/** How many of a feed's items `limit` comes to, so that all limits past the end share one view. */
export function itemsWithin(limit: number | undefined, facts: FeedFacts | undefined): number {
  return Math.min(limit ?? Infinity, facts?.itemCount ?? Number.MAX_SAFE_INTEGER);
}
