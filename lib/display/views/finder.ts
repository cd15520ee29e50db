// The controls above the items: the search box, the filters and the count. They know nothing of the layout.
import { keyOf } from "../../feed/find/values.ts";
import type { JsonFeed } from "../../feed/types.ts";
import type { Options } from "../options.ts";
import { filtersOf, isNarrowing, isOffered, MAX_SEARCH_LENGTH, type Search, valuesIn } from "../search.ts";
import { type Child, type Tree, tree } from "../tree.ts";
import type { Words } from "../words.ts";
import type { Chooser } from "./context.ts";

/** A filter is a row of buttons if it has no more values than this, and they have no more letters together. */
const [MAX_BUTTONS, MAX_LETTERS] = [6, 70];

export interface FinderState {
  options: Options;
  words: Words;
  search: Search;
  ownersWhere?: string | null;
  /** Every value of each filter, with a count of 0 where the other choices leave it no item. */
  values?: JsonFeed["_filters"];
  /** How many items were found, or what to say in the place of that. */
  found?: number | string;
  chooser: Chooser;
  /** What stands before the names of the form's fields. */
  prefix?: string;
  /** A frame's button, which sends the form. */
  submit?: Child;
}

/** The rows of the controls. Before the first answer they are empty, and have their height already. */
export function finderRows(state: FinderState): (Tree | undefined)[] {
  const { options, words, search, found = "", chooser, prefix = "", submit } = state;
  const label = options.search === true ? words.search : options.search;
  const box = tree("input", {
    part: "search",
    type: "search",
    name: `${prefix}q`,
    value: search.q,
    placeholder: label,
    "aria-label": label,
    maxlength: `${MAX_SEARCH_LENGTH}`,
    autocomplete: "off",
    enterkeyhint: "search",
  });
  const count = typeof found === "string" ? found : found === 1 ? words.foundOne : words.found.replace("%", `${found}`);
  return [
    label ? tree("div", { class: "box" }, box, submit) : undefined,
    ...filtersOf(options).map((name, index) => filterRow(name, index, state)),
    tree(
      "div",
      { class: "found" },
      tree("span", { part: "count", role: "status", dir: "auto" }, count),
      isNarrowing(search) && chooser({ q: "", where: [] }, { part: "clear" }, words.clear),
    ),
  ];
}

function filterRow(name: string, index: number, state: FinderState): Tree {
  const { words, search: { where }, ownersWhere, values, chooser, prefix = "", submit } = state;
  const [picked] = valuesIn(where[index], name);
  const offered = (values?.[name] ?? []).filter(({ value }) => isOffered(ownersWhere, name, value));
  // A value that has left the feed stays while it is picked, or nothing would say why there are no items.
  if (picked && !offered.some(({ value }) => keyOf(value) === picked)) offered.push({ value: picked, count: 0 });
  const choices = [{ value: "", count: 1 }, ...offered].map(({ value, count }) => ({
    text: value || words.all,
    pair: value && `${new URLSearchParams([[name, value]])}`,
    isPicked: keyOf(value) === (picked ?? ""),
    kind: count ? undefined : "none",
  }));
  const label = /^(source|tag|place|author)$/.test(name) ? words[name as keyof Words] : name;
  const field = { name: `${prefix}where`, "aria-label": label };
  const isList = offered.length > MAX_BUTTONS || offered.map(({ value }) => value).join("").length > MAX_LETTERS;
  const nodes = choices.map(({ text, pair, isPicked, kind }): Tree => {
    if (isList) return tree("option", { value: pair, class: kind, selected: isPicked ? "" : undefined }, text);
    const change = { where: Object.assign([...where], { [index]: pair }) };
    return chooser(change, { part: isPicked ? "filter picked" : "filter", class: kind, dir: "auto" }, text, isPicked);
  });
  return tree(
    "div",
    { class: "filter", hidden: values && !offered.length ? "" : undefined },
    tree("span", { part: "label", "aria-hidden": "true" }, label),
    isList
      ? tree("div", { class: "menu" }, tree("div", {}, tree("select", { part: "filter", ...field }, ...nodes)), submit)
      : tree(
        "div",
        { class: "chips", role: "group", "aria-label": label },
        tree("input", { type: "hidden", name: field.name, value: where[index] }),
        ...nodes,
      ),
  );
}
