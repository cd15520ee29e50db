// The one place that decides what a saved widget with `publish="shown"` gives. It builds a new feed of what a visitor
// could see, and every page, format and caller's choice starts from that feed.
import type { ViewInput } from "../cache/view.ts";
import type { Layout } from "../display/options.ts";
import type { ChosenFeed, ChosenItem } from "../feed/choose/choice.ts";
import { areEvents } from "../feed/choose/order.ts";
import { compact, nonEmpty } from "../feed/fields.ts";
import { columnsOf } from "../feed/find/values.ts";
import { hashOf } from "../feed/ids.ts";
import type { JsonFeed } from "../feed/types.ts";
import { asRecord } from "../util/as-record.ts";
import { keepPaths, type NamedPath } from "./keep-paths.ts";
import { columnsNamed, columnsOfTemplate, withOnlyColumns } from "./public-columns.ts";
import { drawnBy, type ItemParts, withListed, withoutHidden } from "./public-members.ts";

/** What a visitor could see by using a widget, as plain data. */
export interface Publication {
  /** The feed's own title is not drawn, and may be a person's address, so this takes its place. */
  title: string;
  /** How many items the widget passes over. */
  offset: number;
  /** How many items a visitor can reach, if not all. */
  count?: number;
  layout?: Layout;
  /** The details that are left out. */
  hide: string[];
  /** The columns that the owner has named. All others are then private. */
  show?: string[];
  /** The names in `filters` and `group`, whose values a visitor sees too. */
  listed: string[];
  /** The records that a template repeats for, and what it names in each. */
  template?: NamedPath;
}

/** `inputs` are the feeds that `chosen` was made of. `isPartial` says that others of its merge have failed. */
export function publish(
  chosen: JsonFeed,
  publication: Publication,
  inputs: ViewInput<JsonFeed>[],
  isPartial: boolean,
): ChosenFeed {
  const { title, offset, count = Infinity, hide, show, listed, template } = publication;
  // A merge of a sheet and a blog is a list. It must not turn into a table of every column while the blog is down.
  const headings = isPartial && !publication.layout && !show ? undefined : chosen._columns;
  const isWholeTable = !template && !show && (publication.layout ?? (headings && "table")) === "table";
  // A row whose cells have slipped may have a private one under a public heading.
  const reached = chosen.items.filter(({ _misfit }) => isWholeTable || !_misfit).slice(offset, offset + count);
  const columns = columnsOf({ _columns: headings, items: reached });
  const named = show &&
    [...columnsNamed([...show, ...listed], columns), ...template ? columnsOfTemplate(template, columns) : []];
  const items = named ? withOnlyColumns(reached, named, inputs) : reached;
  const addListed = withListed(listed, columns);
  const finished = (shown: ItemParts[]): ChosenItem[] =>
    withIds(listed.length ? shown.map((item, i) => addListed(item, items[i])) : shown);
  const about = { version: chosen.version, title, _calendar: chosen._calendar };

  if (template) {
    const allowed = {
      ...chosen,
      _member_columns: undefined,
      _columns: headings && (named ?? headings),
      items: items.map(withoutHidden(hide)),
    };
    const kept: Partial<JsonFeed> = asRecord(keepPaths(allowed, [template]));
    return compact({ ...about, ...kept, items: finished(kept.items ?? []) });
  }
  const isAgenda = reached.length > 0 && areEvents(reached);
  const layout = publication.layout ?? (isAgenda ? "agenda" : headings ? "table" : "list");
  const cells = named ?? (layout === "table" ? columns : columnsNamed(listed, columns));
  // The widget does not repeat these columns as fields. Which one is the title may depend on private cells.
  const members = Object.entries(chosen._member_columns ?? {})
    .filter(([member, column]) => member !== "title" && cells.includes(column));
  const _member_columns = members.length ? Object.fromEntries(members) : undefined;
  return compact({
    ...about,
    language: chosen.language,
    _columns: headings && nonEmpty(cells),
    _member_columns,
    items: finished(items.map(drawnBy(layout, publication, cells, Boolean(headings), _member_columns))),
  });
}

/** An item's own id may have been made of anything, so it gets one that is made of what is published. */
function withIds(items: ItemParts[]): ChosenItem[] {
  const counts = new Map<string, number>();
  return items.map((item) => {
    const { url, title, summary, image, date_published, _event, _fields } = item;
    // The occurrences of an event share its link.
    const stem = item.id ?? (!_event && url || hashOf(JSON.stringify(
      [url, title ?? summary ?? image ?? _fields, _event?.start ?? date_published],
    )));
    const count = (counts.get(stem) ?? 0) + 1;
    counts.set(stem, count);
    return { id: count > 1 ? `${stem}-${count}` : stem, ...item };
  });
}
