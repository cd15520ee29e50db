// The layouts, as pure functions. The widget and /embed both draw these.
import { asRecord, type UnknownRecord } from "../../util/as-record.ts";
import { dateWriter } from "../dates.ts";
import { type Entry, toEntry } from "../entries.ts";
import { withLocalTimes } from "../local-times.ts";
import type { Layout } from "../options.ts";
import { type Child, type Tree, tree } from "../tree.ts";
import { agendaRows } from "./agenda.ts";
import type { KeyedRows, Surface, ViewContext } from "./context.ts";
import { addShownColumns } from "./fields.ts";
import { groupsOf, groupView, sortableHead } from "./headings.ts";
import { fullView, lineView, tileView } from "./rows.ts";
import { tableRows } from "./table.ts";

/** A feed's items in a layout. */
export interface Drawn {
  layout: Layout;
  context: ViewContext;
  entries: [key: string, entry: Entry][];
  rows: KeyedRows;
  /** A table's row of headings. */
  head?: Tree;
}

export function drawItems(items: [key: string, item: unknown][], feed: UnknownRecord, surface: Surface): Drawn {
  const { options, words, clock, now, dayTag, wordsOf, isRaw } = surface;
  const context = { ...surface, writeDate: dateWriter(options, now, clock) };
  const isGallery = options.layout === "gallery";
  const hide = isGallery ? [] : options.hide ?? [];
  const about = {
    feedLanguage: feed.language,
    columns: feed._member_columns,
    hide,
    untitled: words.untitled,
    wordsOf,
    isRaw,
  };
  const entries = items
    .map(([key, item]): [string, Entry] => [key, toEntry(asRecord(withLocalTimes(item, clock)), about)])
    .filter(([, { image }]) => image || !isGallery);
  const headings = Array.isArray(feed._columns) ? feed._columns.map(String) : [];
  const isAgenda = entries.length > 0 && entries.every(([, { event }]) => event);
  const layout = options.layout ?? (isAgenda ? "agenda" : headings.length ? "table" : "list");
  if (layout !== "ticker") {
    addShownColumns(entries.map(([, entry]) => entry), headings, options.show);
  }
  const rowOf = (entry: Entry): Tree =>
    isGallery
      ? tileView(entry, context)
      : layout === "compact" || layout === "ticker"
      ? lineView(entry, context, layout === "compact" || Boolean(entry.event || entry.place))
      : fullView(entry, context);
  const [head, cells] = layout === "table" ? tableRows(entries, headings, context) : [];
  const rows = groupsOf(items, feed, options.group).flatMap(([groupKey, heading, keys]): KeyedRows => {
    const own = entries.filter(([key]) => keys.has(key));
    const ownRows: KeyedRows = cells?.filter(([key]) => keys.has(key)) ??
      (layout === "agenda"
        ? agendaRows(own, heading ? { ...context, dayTag: dayTag === "h2" ? "h3" : "h4" } : context)
          // Two groups may have the same day.
          .map(([key, row]) => [keys.has(key) ? key : `${groupKey} ${key}`, row])
        : own.map(([key, entry]) => [key, rowOf(entry)]));
    if (!heading || !own.length) return ownRows;
    return [[groupKey, groupView(heading, head ? "tr" : "li", dayTag, head?.children.length)], ...ownRows];
  });
  const isSortable = head && options.sortable;
  return { layout, context, entries, rows, head: isSortable ? sortableHead(head, headings.length > 0, surface) : head };
}

/** What holds a layout's rows. Whatever scrolls sideways takes the focus, so that the arrow keys can move it. */
export function holderView(layout: Layout, rows: Tree[] = [], head?: Child): Tree {
  if (layout === "table") {
    const table = tree("table", { part: "table" }, tree("thead", {}, head), { ...tree("tbody", {}), children: rows });
    return tree("div", { part: "list", class: layout, tabindex: "0" }, table);
  }
  const isCarousel = layout === "carousel";
  // Safari drops the role of a list that has no bullets.
  const attributes = { part: "list", role: "list", class: isCarousel ? "cards carousel" : layout };
  const list = { ...tree("ul", { ...attributes, tabindex: isCarousel ? "0" : undefined }), children: rows };
  return layout === "ticker" ? tree("div", { class: "track", tabindex: "0" }, list) : list;
}

/** How many letters pass by in a ticker, which sets its pace. */
export function lettersIn(rows: KeyedRows): number {
  const count = (node: Tree | string): number =>
    typeof node === "string" ? node.length : node.children.reduce((sum, child) => sum + count(child), 0);
  // The gap between two entries is about as wide as five letters.
  return rows.reduce((sum, [, row]) => sum + count(row) + 5, 0);
}
