// The headings of groups, and those that sort a table.
import { columnsOf, keyOf, readerOf, textsOf } from "../../feed/find/values.ts";
import { asRecord } from "../../util/as-record.ts";
import { type Tree, tree } from "../tree.ts";
import type { Surface } from "./context.ts";

type Group = [key: string, heading: string, itemKeys: Set<string>];

/** The items by their first value of that name. The service has put them in order, with those that have none first. */
export function groupsOf(items: [key: string, item: unknown][], feed: unknown, name: string | undefined): Group[] {
  const { _columns } = asRecord(feed) as { _columns?: string[] };
  const read = name && readerOf(name, columnsOf({ _columns, items: items.map(([, item]) => item) }));
  const groups = new Map<string, Group>([["", ["", "", new Set()]]]);
  for (const [itemKey, item] of items) {
    const [heading = ""] = read ? textsOf(read(item)) : [];
    const key = keyOf(heading);
    if (!groups.has(key)) groups.set(key, [`group ${key}`, heading, new Set()]);
    groups.get(key)![2].add(itemKey);
  }
  return [...groups.values()];
}

/** A group's heading, as a row of the tag that its neighbours have. A table's spans that many columns. */
export function groupView(heading: string, rowTag: string, headingTag: string, columns = 1): Tree {
  const view = tree(headingTag, { part: "group" }, tree("bdi", {}, heading));
  return tree(rowTag, { class: "group" }, rowTag === "tr" ? tree("td", { colspan: `${columns}` }, view) : view);
}

/** A table's row of headings, each of which sorts by its column. A feed's table has the title and the date. */
export function sortableHead(head: Tree, isSheet: boolean, { words, sortedBy = "", chooser }: Surface): Tree {
  const cells = (head.children as Tree[]).map(({ attributes, children: [heading] }) => {
    if (typeof heading !== "string") return tree("th", attributes, heading);
    const name = !isSheet && (["title", "date"] as const).find((name) => words[name] === heading) || heading;
    const order = ["ascending", "descending"][[name, `-${name}`].map(keyOf).indexOf(keyOf(sortedBy))];
    const sorter = chooser({ sort_by: order === "ascending" ? `-${name}` : name }, { part: "sort" }, heading);
    return tree("th", { ...attributes, "aria-sort": order }, sorter);
  });
  return { ...head, children: cells };
}
