// What a visitor has chosen with the controls, and how that narrows what the owner has chosen.
import { keyOf } from "../feed/find/values.ts";
import { splitList } from "../options/list.ts";
import type { Options } from "./options.ts";

/** A visitor's choices, in the spelling of the parameters. One that is not made is "". */
export interface Search {
  q: string;
  /** For each of the filters in turn, its pair, such as `Town=Ashby`. */
  where: string[];
  sort_by: string;
}

export const NO_SEARCH: Search = { q: "", where: [], sort_by: "" };
/** Every link of a frame repeats the words, so a long text would multiply the size of the page. */
export const MAX_SEARCH_LENGTH = 200;

/** Whether there are controls above the items. A table's headings are not among them. */
export function hasControls({ search, filters }: Options): boolean {
  return Boolean(search || filters);
}

export function filtersOf({ filters }: Options): string[] {
  return [...new Set(splitList(filters))];
}

/** Whether the visitor's choices may leave items out. */
export function isNarrowing({ q, where }: Search): boolean {
  return Boolean(q || where.some(Boolean));
}

/** The values that the text of a `where` has for one name, as they are compared. */
export function valuesIn(where: string | null | undefined, name: string): string[] {
  return [...new URLSearchParams(where ?? "")].flatMap(([each, value]) =>
    keyOf(each) === keyOf(name) ? keyOf(value) : []
  );
}

/** Whether a visitor may pick a value. Two values of one name mean either, so any but the owner's would widen `where`. */
export function isOffered(ownersWhere: string | null | undefined, name: string, value: string): boolean {
  const owners = valuesIn(ownersWhere, name);
  return !owners.length || owners.includes(keyOf(value));
}

/** The owner's query with the visitor's choices in it. Each value that they picked must be one that is offered. */
export function narrowed(owners: URLSearchParams, search: Search, isSource?: boolean): URLSearchParams {
  const { q, where, sort_by } = search;
  const query = new URLSearchParams(owners);
  const [ownWords, picked] = [owners.get("q") ?? "", where.filter(Boolean).join("&")];
  if (q && isSource) {
    // A source may have a `q` of its own. It then takes the first, and the second searches what it gives.
    query.set("q", ownWords);
    query.append("q", q);
  } else if (q) query.set("q", `${ownWords} ${q}`.trim());
  if (picked) {
    const kept = (owners.get("where") ?? "").split("&").filter((pair) =>
      [...new URLSearchParams(pair).keys()].some((name) => !valuesIn(picked, name).length)
    );
    query.set("where", [...kept, picked].join("&"));
  }
  if (sort_by) query.set("sort_by", sort_by);
  // The owner's `offset` would skip the first matches.
  if (q || picked) query.set("offset", "0");
  return query;
}
