import { cellText, columnKind, isPictureOf, MAX_COLUMNS } from "../cells.ts";
import { type Entry, webUrl } from "../entries.ts";
import { type Child, type Tree, tree } from "../tree.ts";
import type { KeyedRows, ViewContext } from "./context.ts";
import { mappedNames, shownColumns } from "./fields.ts";
import { directionOf, metaView, pictureView, titleView, veilView, whenAndWhere } from "./parts.ts";

export class UnknownColumnError extends Error {}

interface Column {
  heading: string;
  textOf(entry: Entry): string;
  cellOf(entry: Entry): Child;
}

/** A table's row of headings, and its other rows. `headings` are a sheet's. It throws if `show` names no column. */
export function tableRows(
  keyed: [key: string, entry: Entry][],
  headings: string[],
  context: ViewContext,
): [head: Tree, rows: KeyedRows] {
  const entries = keyed.map(([, entry]) => entry);
  const all = headings.length ? headings.map((name) => fieldColumn(name, context)) : feedColumns(entries, context);
  const columns = (entries.length ? picked(all, context.options.show) : all).slice(0, MAX_COLUMNS);
  const kinds = columns.map(({ textOf }) => columnKind(entries.map(textOf).filter(Boolean)));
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
  const textOf = (entry: Entry): string => cellText(entry, heading);
  const cellOf = (entry: Entry): Child => {
    const text = textOf(entry);
    if (text === entry.title) return titleView(entry, context);
    if (isPictureOf(text, entry.image)) {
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
  return [
    { heading: words.title, textOf: ({ title }) => title, cellOf: (entry) => titleView(entry, context) },
    ...entries.some(dateCell) ? [{ heading: words.date, textOf: () => "", cellOf: dateCell }] : [],
    ...mappedNames(entries).map((name) => fieldColumn(name, context)),
  ];
}

/** The columns that `show` names. A single wrong name must not empty the page, but with no right one it throws. */
function picked(columns: Column[], show: string | undefined): Column[] {
  if (!show) return columns;
  const headings = columns.map(({ heading }) => heading);
  const shown = shownColumns(show, headings);
  if (shown.length) return shown.map((heading) => columns[headings.indexOf(heading)]);
  throw new UnknownColumnError(`"show" names the column "${show}", but the columns are: ${headings.join(", ")}.`);
}
