// The members of an item that a visitor can see.
import { isPictureIn } from "../display/cells.ts";
import { SUMMARY_LENGTH, toEntry } from "../display/entries.ts";
import type { Layout } from "../display/options.ts";
import { phrasesFor } from "../display/words.ts";
import { compact } from "../feed/fields.ts";
import { columnNamed, keyOf } from "../feed/find/values.ts";
import type { JsonFeedEvent, JsonFeedItem, MemberColumns } from "../feed/types.ts";
import { htmlToText } from "../html/text.ts";
import { toText } from "../util/placeholders.ts";

/** Some of an item's members. Even `_event` may lack some of its own. */
export type ItemParts = Partial<JsonFeedItem>;

/** The members that each word of `hide` stands for. `place` is a member of `_event`. */
const MEMBERS_HIDDEN_BY: Record<string, (keyof JsonFeedItem)[] | undefined> = {
  summary: ["summary", "_summary_html", "_hidden_summary"],
  image: ["image", "_image_alt", "banner_image"],
  date: ["date_published", "date_modified", "_timed"],
  source: ["_source"],
  audio: ["attachments"],
};

/** For a template, which draws only what it names: gives an item without the members that `hide` names. */
export function withoutHidden(hide: string[]): (item: ItemParts) => ItemParts {
  const blanks = Object.fromEntries(
    hide.flatMap((word) => MEMBERS_HIDDEN_BY[word] ?? []).map((name) => [name, undefined]),
  );
  return (item) => {
    const _event = item._event && hide.includes("place") ? { ...item._event, location: undefined } : item._event;
    return compact({ ...item, _event, ...blanks });
  };
}

/**
 * Gives what a layout draws of an item. It starts from the entry that the widget itself would make, so a text is no
 * longer here than on the page. `cells` are the columns to keep, and `hasHeadings` says that the feed is a table.
 */
export function drawnBy(
  layout: Layout,
  { layout: namedLayout, hide, show }: { layout?: Layout; hide: string[]; show?: string[] },
  cells: string[],
  hasHeadings: boolean,
  memberColumns: MemberColumns | undefined,
): (item: ItemParts) => ItemParts {
  const isFull = ["list", "cards", "carousel", "agenda"].includes(layout);
  // A table of a feed has columns of its own for the title and the date, which `show` names in the page's language.
  const hasColumn = (word: "title" | "date"): boolean =>
    layout !== "table" || (hasHeadings ? word === "title" : !show || show.some((name) => isPhrase(word, name)));
  const hasTitle = hasColumn("title");
  const hasWhen = hasColumn("date") && !hide.includes("date");
  const hasPostDate = hasWhen && layout !== "gallery" && layout !== "ticker";
  // An agenda always gives the hours. Without `layout`, any page that has only events is an agenda.
  const hasTimes = hasWhen || layout === "agenda" || !namedLayout && layout !== "table";
  const context = {
    feedLanguage: undefined,
    columns: memberColumns,
    hide: hide.filter((word) => word !== "image" || layout !== "gallery"),
    untitled: "",
    wordsOf: (html: string) => htmlToText(html, SUMMARY_LENGTH),
  };

  return (item) => {
    const entry = toEntry(item, context);
    const { _event: event } = item;
    const _fields = cells.filter((column) => Object.hasOwn(entry.fields, column))
      .map((column) => [column, asDrawn(entry.fields[column])]);
    const isInCell = layout === "table" && cells.some((column) => isPictureIn(column, entry));
    const image = isFull || layout === "gallery" || isInCell ? entry.image : undefined;
    // A post that has no title goes by its text, or else by what its picture shows.
    const [isPost, isBare] = [!item.title && hasTitle, !item.title && !entry.post && hasTitle];
    const place = hasColumn("date") && entry.place;
    const times = event && hasTimes &&
      { start: event.start, end: event.end, all_day: event.all_day, timezone: event.timezone };
    const audio = isFull && item.attachments?.find(({ url }) => url === entry.audio);
    const dateMember = item.date_published ? "date_published" : "date_modified";
    return compact({
      url: hasTitle ? entry.url : undefined,
      title: hasTitle ? item.title : undefined,
      summary: (isFull ? entry.summary || entry.post : isPost && entry.post && entry.title) || undefined,
      image,
      _image_alt: (image ? entry.imageAlt : isBare && entry.title) || undefined,
      _sensitive: entry.isSensitive && (isFull || image) ? true : undefined,
      _hidden_summary: isFull && !hide.includes("summary") && entry.hiddenSummary || undefined,
      ...event
        ? { date_published: times ? instantOf(event.start) : undefined, _timed: times ? item._timed : undefined }
        : hasPostDate && { [dateMember]: item[dateMember], _timed: item._timed },
      language: item.language,
      attachments: audio
        ? [compact({ url: audio.url, mime_type: audio.mime_type, duration_in_seconds: entry.duration || undefined })]
        : undefined,
      _fields: _fields.length ? Object.fromEntries(_fields) : undefined,
      _event: times || place ? compact({ ...times, location: place || undefined }) as JsonFeedEvent : undefined,
      _source: isFull && entry.source ? { title: entry.source } : undefined,
    });
  };
}

/**
 * Adds to what is `shown` of an item the values that a filter or a group's heading shows of the `whole` one. `names`
 * are those of the filters and the group.
 */
export function withListed(names: string[], columns: string[]): (shown: ItemParts, whole: ItemParts) => ItemParts {
  const listedColumns = names.flatMap((name) => columnNamed(name, columns) ?? []);
  const members = names.filter((name) => columnNamed(name, columns) === undefined).map(keyOf);
  return (shown, { _fields = {}, tags, authors, _source, _event }) => {
    const item = { ...shown };
    const cells = listedColumns.filter((column) => Object.hasOwn(_fields, column))
      .map((column) => [column, asDrawn(_fields[column])]);
    if (cells.length) item._fields = { ...Object.fromEntries(cells), ...shown._fields };
    if (tags && members.includes("tag")) item.tags = tags;
    if (authors && members.includes("author")) {
      item.authors = authors.map(({ name }, i) => ({ ...shown.authors?.[i], name }));
    }
    if (_source && members.includes("source")) item._source = { title: _source.title };
    if (_event?.location && members.includes("place")) item._event = { ...shown._event!, location: _event.location };
    return item;
  };
}

function isPhrase(word: "title" | "date", name: string): boolean {
  return phrasesFor(word).some((phrase) => phrase.toLowerCase() === name.toLowerCase());
}

/** A cell shows a list as its entries' text, and nothing of an object. */
function asDrawn(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(toText);
  return typeof value === "object" ? toText(value) : value;
}

/** The start of an all-day event is a date alone. */
function instantOf(start: string): string {
  return start.includes("T") ? start : `${start}T00:00:00Z`;
}
