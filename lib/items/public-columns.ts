// Where an owner has named the columns to show, the others are private, and so is whatever was made of them.
import type { ViewInput } from "../cache/view.ts";
import { compact } from "../feed/fields.ts";
import { columnNamed } from "../feed/find/values.ts";
import { readDescription, readPicture } from "../feed/record-values.ts";
import { isKnownHeading } from "../feed/table/headings.ts";
import { columnsOfMembers } from "../feed/table/member-columns.ts";
import { eventOf } from "../feed/table/moments.ts";
import type { JsonFeed, JsonFeedEvent, JsonFeedItem, MemberColumns } from "../feed/types.ts";
import { BaseUrl } from "../html/base-url.ts";
import { unfold } from "../html/text.ts";
import { writtenOptions } from "../options/address.ts";
import { isPlainTable } from "../sources/decoding/read-records.ts";
import { toText } from "../util/placeholders.ts";
import type { NamedPath } from "./keep-paths.ts";
import type { ItemParts } from "./public-members.ts";

type Rewrite = (item: JsonFeedItem) => ItemParts;

/** The columns that have these names, in their order. */
export function columnsNamed(names: string[], columns: string[]): string[] {
  return [...new Set(names.flatMap((name) => columnNamed(name, columns) ?? []))];
}

/** The columns that a template names in each item. */
export function columnsOfTemplate({ each = [] }: NamedPath, columns: string[]): string[] {
  return columns.filter((column) => each.some(({ path }) => `${path}.`.startsWith(`_fields.${column}.`)));
}

/** The items with only these columns, and with no member that was made of another. */
export function withOnlyColumns(items: JsonFeedItem[], shown: string[], inputs: ViewInput<JsonFeed>[]): ItemParts[] {
  const urlOf = (item: JsonFeedItem): string => item._source?.url ?? inputs[0].url;
  const itemsByUrl = Map.groupBy(items, urlOf);
  const rewrites = new Map(
    inputs.map((input) => [input.url, rewriteFor(input, shown, itemsByUrl.get(input.url) ?? [])]),
  );
  return items.map((item) => {
    const rewritten = rewrites.get(urlOf(item))!(item);
    const cells = item._fields && Object.entries(item._fields).filter(([column]) => shown.includes(column));
    return { ...rewritten, _fields: cells && Object.fromEntries(cells) };
  });
}

function rewriteFor({ url, value, facts }: ViewInput<JsonFeed>, shown: string[], items: JsonFeedItem[]): Rewrite {
  const { _columns: columns, _member_columns: recorded } = value;
  if (!columns) return (item) => item;
  const remaining = shown.filter((column) => columns.includes(column));
  if (recorded || isPlainTable(facts)) {
    // A copy that release 0.2.0 stored has no record, and went by the plainest headings alone.
    const from = recorded ?? columnsOfMembers(columns.filter(isKnownHeading));
    return rowRewrite({ ...from, title: publicTitle(url, columns, remaining, items) }, remaining);
  }
  // A `map` says what each member is made of. Only if it names no title does its first column stand in for one.
  if (remaining.includes(columns[0])) return (item) => item;
  return (item) => ({ ...item, id: undefined, title: titleIn(item, remaining[0]) });
}

/** The copy's own title may have been picked by private values, so it is picked again by the public ones. */
function publicTitle(url: string, columns: string[], remaining: string[], items: JsonFeedItem[]): string | undefined {
  const named = writtenOptions(url);
  const byHeading = columnsOfMembers(columns, named).title!;
  const candidates = remaining.includes(byHeading) ? [...new Set([byHeading, ...remaining])] : remaining;
  return columnsOfMembers(candidates, named, items.map(({ _fields = {} }) => _fields)).title;
}

function rowRewrite(from: MemberColumns, remaining: string[]): Rewrite {
  const isPublic = (column: string | undefined): boolean => column === undefined || remaining.includes(column);
  const hasDate = isPublic(from.date) && isPublic(from.start);
  const base = BaseUrl.of(undefined);
  return (item) => {
    const cell = (column: string | undefined): string => column ? toText(item._fields![column]) : "";
    // A description's relative links were resolved against the row's link, so without that it is read again.
    const content = !isPublic(from.description)
      ? undefined
      : isPublic(from.url)
      ? { html: item.content_html, summary: item.summary, picture: item.image }
      : readDescription(cell(from.description), base, undefined);
    const hasOwnPicture = isPublic(from.image) && readPicture(cell(from.image), BaseUrl.of("https://any.invalid/"));
    return {
      url: isPublic(from.url) ? item.url : undefined,
      title: titleIn(item, from.title),
      summary: content?.summary || undefined,
      content_html: content?.html ?? "",
      image: hasOwnPicture ? item.image : isPublic(from.image) ? content?.picture : undefined,
      date_published: hasDate ? item.date_published : undefined,
      _timed: hasDate ? item._timed : undefined,
      _event: hasDate && item._event ? publicEvent(item._event, isPublic(from.end), isPublic(from.place)) : undefined,
      tags: isPublic(from.tags) ? item.tags : undefined,
      _source: item._source,
    };
  };
}

function publicEvent(event: JsonFeedEvent, hasEnd: boolean, hasPlace: boolean): JsonFeedEvent {
  const { start, all_day, timezone } = event;
  const { end } = hasEnd
    ? event
    : eventOf({ wall: Date.parse(start), hasTime: !all_day }, undefined, { endsOnLastDay: true });
  return compact({ start, end, all_day, location: hasPlace ? event.location : undefined, timezone });
}

function titleIn({ _fields }: JsonFeedItem, column: string | undefined): string | undefined {
  return column && unfold(toText(_fields?.[column])) || undefined;
}
