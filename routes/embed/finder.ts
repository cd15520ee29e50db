// A frame's controls, as a plain form and links.
import {
  filtersOf,
  hasControls,
  isNarrowing,
  isOffered,
  MAX_SEARCH_LENGTH,
  type Search,
  valuesIn,
} from "../../lib/display/search.ts";
import type { Options } from "../../lib/display/options.ts";
import { type Child, tree } from "../../lib/display/tree.ts";
import type { Chooser } from "../../lib/display/views/context.ts";
import { finderRows } from "../../lib/display/views/finder.ts";
import { wordsFor } from "../../lib/display/words.ts";
import type { ChosenFeed } from "../../lib/feed/choose/choice.ts";

/** On `/embed`, `q`, `where` and `sort_by` are the owner's, so the visitor's have this before their names. */
export const VISITORS = "visitor_";

/** What a frame's links and form are made of. */
export interface FrameState {
  /** The parameters that stay, whatever the visitor chooses. */
  fixed: [name: string, value: string][];
  search: Search;
  /** What stands before the names of the visitor's parameters. */
  prefix: string;
  ownersWhere?: string;
  /** The `sort_by` that is in effect, where it may be told. */
  sortedBy?: string;
}

/** What a visitor asks for, as far as the frame has a control for it. */
export function readSearch(
  { q = "", where, sort_by = "" }: Partial<Record<keyof Search, string>>,
  options: Options,
  ownersWhere?: string,
): Search {
  return {
    q: options.search ? q.trim().slice(0, MAX_SEARCH_LENGTH) : "",
    where: filtersOf(options).map((name) => {
      const values = valuesIn(where, name).filter((value) => isOffered(ownersWhere, name, value));
      return `${new URLSearchParams(values.map((value) => [name, value]))}`;
    }),
    sort_by: options.sortable ? sort_by.trim() : "",
  };
}

/** The address of the frame after a change of the visitor's choices, or at another `offset`. */
export function linkTo({ fixed, search, prefix }: FrameState, change: Partial<Search>, offset?: number): string {
  const { q, where, sort_by } = { ...search, ...change };
  const query = new URLSearchParams(offset === undefined ? fixed : [["offset", `${offset}`], ...fixed]);
  for (const [name, value] of Object.entries({ q, where: where.filter(Boolean).join("&"), sort_by })) {
    if (value) query.set(prefix + name, value);
  }
  return `?${query}`;
}

export function chooserFor(frame: FrameState): Chooser {
  return (change, attributes, text, isPicked) =>
    tree("a", { ...attributes, href: linkTo(frame, change), "aria-current": isPicked ? "true" : undefined }, text);
}

export function formView(frame: FrameState, options: Options, { _filters = {}, _total = 0 }: ChosenFeed): Child {
  if (!hasControls(options)) return;
  const { fixed, search, prefix, ownersWhere } = frame;
  const words = wordsFor(options.lang);
  // An `offset` that is fixed is the owner's, and a search starts at the first item.
  const skipped = isNarrowing(search) ? 0 : Number(new Map(fixed).get("offset") ?? 0);
  const kept = search.sort_by ? [...fixed, [`${prefix}sort_by`, search.sort_by]] : fixed;
  const rows = finderRows({
    options,
    words,
    search,
    ownersWhere,
    values: _filters,
    found: Math.max(0, _total - skipped),
    chooser: chooserFor(frame),
    prefix,
    submit: tree("button", { part: "submit" }, words.search),
  });
  const fields = kept.map(([name, value]) => tree("input", { type: "hidden", name, value }));
  return tree("form", { part: "controls", role: "search" }, ...fields, ...rows);
}
