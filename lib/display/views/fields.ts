// The columns that `show` names, in the layouts that are no table.
import { columnNamed, keyOf } from "../../feed/find/values.ts";
import { splitList } from "../../options/list.ts";
import { cellText, columnKind, labelOf, MAX_COLUMNS } from "../cells.ts";
import type { Entry } from "../entries.ts";
import { type Child, tree } from "../tree.ts";
import type { ViewContext } from "./context.ts";
import { linkedText } from "./links.ts";
import { directionOf } from "./parts.ts";

/** The columns that `show` names, in its order. A name that no column has is passed over, as after a renaming. */
export function shownColumns(show: string | undefined, columns: string[]): string[] {
  return [...new Set(splitList(show).flatMap((name) => columnNamed(name, columns) ?? []))].slice(0, MAX_COLUMNS);
}

/** The names of the values that an API's `map` has given these entries. */
export function mappedNames(entries: Entry[]): string[] {
  return [...new Set(entries.flatMap(({ fields }) => Object.keys(fields)))];
}

/**
 * Gives each entry its `shown` columns. Where a sheet's first column only stands in for a title, and may well be an
 * article's number, the first shown column that has words of its own becomes the title.
 */
export function addShownColumns(entries: Entry[], headings: string[], show: string | undefined): void {
  if (!show) return;
  const shown = shownColumns(show, headings.length ? headings : mappedNames(entries));
  const [first] = headings;
  const isStandIn = first && !/^(name|title|titel)$/i.test(first) &&
    entries.every((entry) => !cellText(entry, first) || isTitle(cellText(entry, first), entry));
  const lead = isStandIn && shown.find((column) => {
    const texts = entries.map((entry) => cellText(entry, column))
      .filter((text, i) => text && (column === first || !isRepeat(column, entries[i])));
    return texts.length && columnKind(texts) !== "number";
  });
  for (const entry of entries) {
    entry.shown = shown;
    if (lead && cellText(entry, lead)) Object.assign(entry, { title: cellText(entry, lead), post: "" });
  }
}

/** Each shown value with its heading. `entry` has only the details that its row draws, and those are not repeated. */
export function fieldsView(entry: Entry, context: ViewContext): Child {
  const fields = (entry.shown ?? []).flatMap((heading) => {
    const text = cellText(entry, heading);
    if (!text || isRepeat(heading, entry)) return [];
    // A number is stressed as a price would be, but not a year or an article's number.
    const kind = /^\d{4,}$/.test(text) ? undefined : columnKind([text]);
    const value = tree("dd", { dir: directionOf(text) }, ...linkedText(text, heading, context));
    return tree("div", { part: "field", class: kind }, tree("dt", {}, labelOf(heading)), value);
  });
  return fields.length > 0 && tree("dl", {}, ...fields);
}

/** Only a single sheet says which columns its members are made of. Elsewhere they are told by their values. */
function isRepeat(heading: string, entry: Entry): boolean {
  const { url, image, summary, date, event, place, columns } = entry;
  const members = { url, image, description: summary, date, start: event, end: event, place };
  const text = cellText(entry, heading);
  return isTitle(text, entry) ||
    Object.entries(members).some(([member, value]) => value && (columns[member] === heading || value === text));
}

function isTitle(text: string, { title }: Entry): boolean {
  return keyOf(text) === keyOf(title);
}
