// Fills the controls that filter, group and sort with the names that the content really has.
import { columnKind } from "../../../../lib/display/cells.ts";
import { splitList } from "../../../../lib/options/list.ts";
import { asRecord } from "../../../../lib/util/as-record.ts";
import type { Choices } from "../../builder/presets.ts";
import { find } from "../find.ts";
import { holdsDates, holdsTimes } from "./column-dates.ts";
import { type ColumnFacts, holdsKinds } from "./column-facts.ts";
import type { Content } from "./content.ts";
import { drawBoxes, drawMenu } from "./entries.ts";

/** The columns and members by which the items fall into kinds. */
export function kindsIn({ facts, contacts, items, addresses, sheets }: Content): Choices {
  const columns = facts.filter((column) => holdsKinds(column) && !contacts.has(column.name));
  const members: [name: string, words: string, isThere: boolean][] = [
    ["source", "Site", addresses.length > 1],
    // A sheet's tags are one of its columns, and differ from it only where a cell lists several.
    ["tag", "Tag", items.some(({ tags }) => Array.isArray(tags) && tags.length > (sheets.length ? 1 : 0))],
    ["place", "Place", !sheets.length && items.some(({ _event }) => asRecord(_event).location)],
    ["author", "Author", items.some(({ authors }) => authors)],
  ];
  // A column of a member's name would be taken for it.
  const isFree = (member: string): boolean => !facts.some(({ name }) => name.toLowerCase() === member);
  return [
    ...columns.map(({ name }): [string, string] => [name, name]),
    ...members.flatMap(([name, words, isThere]): Choices => isThere && isFree(name) ? [[name, words]] : []),
  ];
}

/** Call it before the fields are written, since that ticks the boxes and picks the entries. */
export function drawFindingChoices(values: Record<string, string>, content: Content): void {
  const kinds = kindsIn(content);
  // A name that is set stays among the choices, so that it can be unset.
  const withSet = (choices: Choices, names: string[]): Choices => [
    ...choices,
    ...names.filter((name) => name && !choices.some(([offered]) => offered === name))
      .map((name): [string, string] => [name, name]),
  ];
  drawBoxes(find("[data-option=filters] .chips"), withSet(kinds, splitList(values.filters)));
  drawMenu(find("#group"), withSet([["", "No groups"], ...kinds], [values.group]));
  drawMenu(find("#sort-by"), withSet([["", "None"], ...content.facts.flatMap(ordersOf)], [values["sort-by"]]));
}

function ordersOf(column: ColumnFacts): Choices {
  const { name, values } = column;
  if (!values.length || values[0].includes("://") || name.startsWith("-")) return [];
  const [up, down] = holdsDates(column) || holdsTimes(column)
    ? ["earliest first", "latest first"]
    : columnKind(values) === "number"
    ? ["lowest first", "highest first"]
    : ["A to Z", "Z to A"];
  return [[name, `${name}, ${up}`], [`-${name}`, `${name}, ${down}`]];
}
