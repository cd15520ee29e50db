import { cellText, columnKind, isPictureIn, labelOf, MAX_COLUMNS } from "../cells.ts";
import type { Entry } from "../entries.ts";
import { type Child, type Tree, tree } from "../tree.ts";
import type { KeyedRows, ViewContext } from "./context.ts";
import { mappedNames, shownColumns } from "./fields.ts";
import { linkedText } from "./links.ts";
import { directionOf, metaView, pictureView, titleView, veilView, whenAndWhere } from "./parts.ts";

export class UnknownColumnError extends Error {}

interface Column {
  heading: string;
  textOf(entry: Entry): string;
  cellOf(entry: Entry): Child;
}

/** With more columns, a stacked row would fill a phone's screen, so such a table scrolls. */
const MAX_STACKED_COLUMNS = 12;
/** How many characters fit side by side in a narrow sidebar, and how many a cell's padding is worth. */
const NARROW_LINE = 30;
const PADDING = 3;
/** The least width that the stylesheet gives to running text, in characters. */
const LONG_WIDTH = 15;

/** A table's row of headings, and its other rows. `headings` are a sheet's. It throws if `show` names no column. */
export function tableRows(
  keyed: [key: string, entry: Entry][],
  headings: string[],
  context: ViewContext,
): [head: Tree, rows: KeyedRows] {
  const entries = keyed.map(([, entry]) => entry);
  const all = headings.length ? headings.map((name) => fieldColumn(name, context)) : feedColumns(entries, context);
  const columns = (entries.length ? picked(all, context.options.show) : all).slice(0, MAX_COLUMNS);
  const texts = columns.map(({ textOf }) => entries.map(textOf).filter(Boolean));
  const kinds = texts.map(columnKind);
  const width = columns.reduce((sum, { heading }, index) => sum + leastWidth(heading, texts[index], kinds[index]), 0);
  const isWide = width > NARROW_LINE && columns.length <= MAX_STACKED_COLUMNS;
  const labels = columns.map(({ heading }) => labelOf(heading));
  const head = columns.map(({ heading }, index) =>
    tree("th", { part: "column", scope: "col", class: kinds[index] }, heading)
  );
  const cellsOf = (entry: Entry): Tree[] =>
    columns.map(({ heading, textOf, cellOf }, index) => {
      const [kind, text, content] = [kinds[index], textOf(entry), cellOf(entry)];
      // A number gets no `dir`. It has no letters to tell its direction by, and must stay aligned with its heading.
      const dir = kind === "number" ? undefined : directionOf(text);
      const speaksForItself = text === entry.title && kind !== "number" || isPictureIn(heading, entry);
      const label = isWide && content && !speaksForItself ? labels[index] : undefined;
      return tree("td", { part: "cell", class: kind, dir, "data-label": label }, content);
    });
  return [
    tree("tr", { class: isWide ? "wide" : undefined }, ...head),
    keyed.map(([key, entry]) => [key, tree("tr", { part: "item", lang: entry.language }, ...cellsOf(entry))]),
  ];
}

/** About how many characters wide a column is once its text has wrapped. A number or a phone number does not wrap. */
function leastWidth(heading: string, texts: string[], kind: string | undefined): number {
  const unbroken = [heading, ...texts].flatMap((text) => text.split(/(?<=\p{L}{3}),? /u));
  return PADDING + unbroken.reduce((most, { length }) => Math.max(most, length), kind === "long" ? LONG_WIDTH : 0);
}

function fieldColumn(heading: string, context: ViewContext): Column {
  const textOf = (entry: Entry): string => cellText(entry, heading);
  const cellOf = (entry: Entry): Child => {
    const text = textOf(entry);
    if (text === entry.title) return titleView(entry, context);
    if (isPictureIn(heading, entry)) {
      return entry.isSensitive ? veilView(context, pictureView(entry, context)) : pictureView(entry, context);
    }
    const linked = linkedText(text, heading, context);
    // A stacked cell is a grid, in which the words around a link must stay together.
    return linked.length > 1 ? tree("span", {}, ...linked) : text;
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
