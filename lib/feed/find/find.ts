// Searching, filtering, sorting and grouping a list. It reads only indexes of the list, which are made once.
import { FeedpadError } from "../../util/errors.ts";
import type { ChosenFeed, Finding } from "../choose/choice.ts";
import type { DateOrder } from "../table/column-dates.ts";
import { cellsMatching } from "../truth-words.ts";
import type { JsonFeed } from "../types.ts";
import { BLANK, type OrderIndex, orderIndexOf } from "./order-index.ts";
import { itemsWithWord, type TextIndex, textIndexOf } from "./text-index.ts";
import { countValues, itemsWithValue, type ValueIndex, valueIndexOf } from "./value-index.ts";
import { columnsOf, keyOf, readerOf, textsOf } from "./values.ts";

/** Nobody reads through a longer list of choices. The commonest values are the ones that stay. */
const MAX_FILTER_VALUES = 500;

interface Indexes {
  text: TextIndex;
  ids: { bytes: number; ids: string[] };
  values: ValueIndex;
  order: OrderIndex;
}

/** Which index of a list is meant, as plain data. */
export interface IndexName {
  kind: keyof Indexes;
  name?: string;
  dateOrder?: DateOrder;
}

/** `isUnknown` says that the list is a table which has no column of that name. */
export type Index = Indexes[keyof Indexes] & { isUnknown?: boolean };

/** The places in the list of the items that were found, in their order, and the counts for `filters`. */
export interface Matches {
  places: number[];
  filters?: JsonFeed["_filters"];
}

/** Whether a choice asks for anything that takes an index. */
export function isFinding({ q, where, item, sort_by, group, filters }: Finding): boolean {
  return [q, where, item, sort_by, group, filters].some((step) => step !== undefined);
}

export function indexesFor(
  { q, where = [], item, sort_by, group, filters = [], wider }: Finding,
  dateOrder?: DateOrder,
): IndexName[] {
  const names = new Set([
    ...where.concat(wider?.where ?? []).map(([name]) => name),
    ...filters,
    ...group ? [group] : [],
  ]);
  return [
    ...q ? [{ kind: "text" } as const] : [],
    ...item ? [{ kind: "ids" } as const] : [],
    ...sort_by ? [{ kind: "order", name: sortedName(sort_by), dateOrder } as const] : [],
    ...[...names].map((name) => ({ kind: "values", name } as const)),
  ];
}

export function indexOf(feed: ChosenFeed, { kind, name = "", dateOrder }: IndexName): Index {
  const { items } = feed;
  if (kind === "text") return textIndexOf(items);
  if (kind === "ids") {
    return { ids: items.map(({ id }) => id), bytes: items.reduce((sum, { id }) => sum + 32 + 2 * id.length, 0) };
  }
  const read = readerOf(name, columnsOf(feed));
  const values = items.map(read ?? (() => undefined));
  const index = kind === "order" ? orderIndexOf(values, dateOrder) : valueIndexOf(values.map(textsOf));
  return { ...index, isUnknown: !read && Boolean(feed._columns) };
}

/** `indexes` are those that `indexesFor` names, in its order, for a list of `count` items. */
export function find(finding: Finding, indexes: Index[], count: number, names = indexesFor(finding)): Matches {
  const { q = [], where = [], item, sort_by, group, filters, wider } = finding;
  const index = <Kind extends keyof Indexes>(kind: Kind, name?: string): Indexes[Kind] =>
    indexes[names.findIndex((each) => each.kind === kind && each.name === name)] as Indexes[Kind];

  const marksOf = ([name, wanted]: [string, string[]]): Uint8Array =>
    itemsWithValue(index("values", name), wanted.flatMap(cellsMatching));
  const conditions = where.map((condition) => ({ key: keyOf(condition[0]), marks: marksOf(condition) }));
  const wordMarks = q.map((word) => itemsWithWord(index("text"), word));
  const searched = (item ? [index("ids").ids.indexOf(item)] : Array.from({ length: count }, (_, place) => place))
    .filter((place) => place >= 0 && wordMarks.every((marks) => marks[place]));
  const placesWithout = (name?: string): number[] => {
    const others = conditions.filter(({ key }) => key !== name);
    return searched.filter((place) => others.every(({ marks }) => marks[place]));
  };

  let places = placesWithout();
  if (sort_by) places = sorted(places, index("order", sortedName(sort_by)), sort_by.startsWith("-"));
  if (group) places = grouped(places, index("values", group));
  const listed = wider && find({ ...wider, filters }, indexes, count, names).filters;
  const counted = filters?.map((name) => {
    const found = countValues(index("values", name), placesWithout(keyOf(name)));
    if (!listed) return [name, commonest(found)];
    const counts = new Map(found.map(({ value, count }) => [value, count]));
    return [name, listed[name].map(({ value }) => ({ value, count: counts.get(value) ?? 0 }))];
  });
  return { places, filters: counted && Object.fromEntries(counted) };
}

/** The same for a feed whose items are at hand, and which is searched only once. */
export function findIn(feed: JsonFeed, finding: Finding, dateOrder?: DateOrder): JsonFeed {
  const indexes = indexesFor(finding, dateOrder).map((name) => indexOf(feed, name));
  return { ...feed, items: find(finding, indexes, feed.items.length).places.map((place) => feed.items[place]) };
}

/** Refuses a `where` or a `sort_by` whose result would be wrong without a word. */
export function checkFinding(finding: Finding, indexes: Index[]): void {
  for (const [i, { kind, name }] of indexesFor(finding).entries()) {
    const index = indexes[i];
    const isNeeded = kind === "order" || finding.where?.some(([each]) => each === name);
    const fault = index.isUnknown ? "is no column of this table" : "doubt" in index && index.doubt;
    if (!isNeeded || !fault) continue;
    const parameter = kind === "order" ? "sort_by" : "where";
    throw new FeedpadError(
      "bad_request",
      `The parameter "${parameter}" names ${JSON.stringify(name)}, which ${fault}.`,
    );
  }
}

function sortedName(sortBy: string): string {
  return sortBy.replace(/^-/, "");
}

/** Downwards too, words come after numbers and dates, and blanks come last. */
function sorted(places: number[], { ranks, measured }: OrderIndex, isDownwards: boolean): number[] {
  const downwards = (rank: number): number => rank === BLANK ? rank : rank < measured ? -rank : BLANK - 1 - rank;
  const keys = isDownwards ? Float64Array.from(ranks, downwards) : ranks;
  return places.sort((a, b) => keys[a] - keys[b]);
}

/** An item stands under its first value. Those with none come first, since a heading above them would seem theirs. */
function grouped(places: number[], { keys, codes, starts }: ValueIndex): number[] {
  const groups = Map.groupBy(places, (place) => keys[codes[starts[place]]]);
  const unnamed = groups.get("") ?? [];
  groups.delete("");
  return unnamed.concat([...groups.values()].flat());
}

function commonest<Counted extends { count: number }>(counted: Counted[]): Counted[] {
  if (counted.length <= MAX_FILTER_VALUES) return counted;
  const kept = new Set(counted.toSorted((a, b) => b.count - a.count).slice(0, MAX_FILTER_VALUES));
  return counted.filter((each) => kept.has(each));
}
