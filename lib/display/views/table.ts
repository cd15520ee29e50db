import { toText } from "../../util/placeholders.ts";
import { type Entry, webUrl } from "../entries.ts";
import { type Child, type Tree, tree } from "../tree.ts";
import type { KeyedRows, ViewContext } from "./context.ts";
import { directionOf, metaView, pictureView, titleView, veilView, whenAndWhere } from "./parts.ts";

export class UnknownColumnError extends Error {}

interface Column {
  heading: string;
  textOf(entry: Entry): string;
  cellOf(entry: Entry): Child;
}

/** Every row has a cell for every column, so a sheet of thousands of columns would take too much memory. */
const MAX_COLUMNS = 200;
/** A column wraps its text if a cell has more characters than this. */
const ONE_LINE_LENGTH = 24;
/** A number as people type one, with its currency or unit: `-1,200.50`, `CHF 12.–`, `4,5 %`, `12 kg`. */
const AMOUNT = /^([A-Z]{3} |[A-Z]{1,2}\$)?[-+−(\p{Sc}\s]*\d[\d\s.,'’]*([-–%)\p{Sc}]|\p{L}{1,2}\.?|[A-Z]{3})?$/u;

/** A table's row of headings, and its other rows. `headings` are a sheet's. It throws if `show` names no column. */
export function tableRows(
  keyed: [key: string, entry: Entry][],
  headings: string[],
  context: ViewContext,
): [head: Tree, rows: KeyedRows] {
  const entries = keyed.map(([, entry]) => entry);
  const all = headings.length ? headings.map((name) => fieldColumn(name, context)) : feedColumns(entries, context);
  const columns = (entries.length ? picked(all, context.options.show) : all).slice(0, MAX_COLUMNS);
  const kinds = columns.map(({ textOf }) => kindOf(entries.map(textOf).filter(Boolean)));
  const head = columns.map(({ heading }, index) =>
    tree("th", { part: "column", scope: "col", class: kinds[index] }, heading)
  );
  const cellsOf = (entry: Entry): Tree[] =>
    columns.map(({ textOf, cellOf }, index) => {
      // A number gets no `dir`. It has no letters to tell its direction by, and must stay aligned with its heading.
      const dir = kinds[index] === "number" ? undefined : directionOf(textOf(entry));
      return tree("td", { part: "cell", class: kinds[index], dir }, cellOf(entry));
    });
  return [
    tree("tr", {}, ...head),
    keyed.map(([key, entry]) => [key, tree("tr", { part: "item", lang: entry.language }, ...cellsOf(entry))]),
  ];
}

function fieldColumn(heading: string, context: ViewContext): Column {
  const textOf = ({ fields }: Entry): string => Object.hasOwn(fields, heading) ? toText(fields[heading]).trim() : "";
  const cellOf = (entry: Entry): Child => {
    const text = textOf(entry);
    if (text === entry.title) return titleView(entry, context);
    if (text === entry.image) {
      return entry.isSensitive ? veilView(context, pictureView(entry, context)) : pictureView(entry, context);
    }
    const isLink = webUrl(text) && !/\s/.test(text);
    return isLink ? tree("a", { class: "address", href: text, target: context.options.target }, text) : text;
  };
  return { heading, textOf, cellOf };
}

/** The columns for items that do not come from a sheet: the title, any date, and any mapped values of an API. */
function feedColumns(entries: Entry[], context: ViewContext): Column[] {
  const { words } = context;
  const dateCell = (entry: Entry): Child => metaView(...whenAndWhere(entry, context));
  const names = new Set(entries.flatMap(({ fields }) => Object.keys(fields)));
  return [
    { heading: words.title, textOf: ({ title }) => title, cellOf: (entry) => titleView(entry, context) },
    ...entries.some(dateCell) ? [{ heading: words.date, textOf: () => "", cellOf: dateCell }] : [],
    ...[...names].map((name) => fieldColumn(name, context)),
  ];
}

/** The columns that `show` names, in its order and whatever their case. */
function picked(columns: Column[], show: string | undefined): Column[] {
  if (!show) return columns;
  const names = new Set(show.split(",").map((name) => name.trim()).filter(Boolean));
  return [...names].map((name) => {
    const column = columns.find(({ heading }) => heading === name) ??
      columns.find(({ heading }) => heading.toLowerCase() === name.toLowerCase());
    if (column) return column;
    const known = columns.map(({ heading }) => heading).join(", ");
    throw new UnknownColumnError(`"show" names the column "${name}", but the columns are: ${known}.`);
  });
}

/**
 * The class of a column. It is "number" if most cells are numbers, since a column of prices may have a few such as "on
 * request".
 */
function kindOf(texts: string[]): string | undefined {
  const isLong = (text: string): boolean => text.length > ONE_LINE_LENGTH && !webUrl(text);
  if (texts.filter((text) => !isLong(text) && AMOUNT.test(text)).length > texts.length / 2) return "number";
  return texts.some(isLong) ? "long" : undefined;
}
