// Where an owner has named the columns to show, the others are private, and so is whatever was made of them.
import type { ViewInput } from "../cache/view.ts";
import { columnNamed } from "../feed/find/values.ts";
import { readDescription, readLink } from "../feed/record-values.ts";
import { columnsOfMembers } from "../feed/table/headings.ts";
import type { JsonFeed, JsonFeedItem } from "../feed/types.ts";
import { BaseUrl } from "../html/base-url.ts";
import { unfold } from "../html/text.ts";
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
  const rewrites = new Map(inputs.map((input) => [input.url, rewriteFor(input, shown)]));
  return items.map((item) => {
    const rewritten = rewrites.get(item._source?.url ?? inputs[0].url)!(item);
    const cells = item._fields && Object.entries(item._fields).filter(([column]) => shown.includes(column));
    return { ...rewritten, _fields: cells && Object.fromEntries(cells) };
  });
}

function rewriteFor({ value: { _columns: columns }, facts }: ViewInput<JsonFeed>, shown: string[]): Rewrite {
  if (!columns) return (item) => item;
  const remaining = shown.filter((column) => columns.includes(column));
  if (isPlainTable(facts)) return rowRewrite(columns, remaining);
  // A `map` says what each member is made of. Only if it names no title does its first column stand in for one.
  if (remaining.includes(columns[0])) return (item) => item;
  return (item) => ({ ...item, id: undefined, title: titleIn(item, remaining[0]) });
}

function rowRewrite(columns: string[], remaining: string[]): Rewrite {
  const from = columnsOfMembers(columns);
  const isPublic = (column: string | undefined): boolean => column === undefined || remaining.includes(column);
  const titleColumn = isPublic(from.title) ? from.title : columnsOfMembers(remaining).title;
  const base = BaseUrl.of(undefined);
  return (item) => {
    const cell = (column: string | undefined): string => column ? toText(item._fields![column]) : "";
    // A description's relative links were resolved against the row's link, so without that it is read again.
    const content = !isPublic(from.description)
      ? undefined
      : isPublic(from.url)
      ? { html: item.content_html, summary: item.summary, picture: item.image }
      : readDescription(cell(from.description), base, undefined);
    const hasOwnPicture = isPublic(from.image) && readLink(cell(from.image), BaseUrl.of("https://any.invalid/"));
    return {
      url: isPublic(from.url) ? item.url : undefined,
      title: titleIn(item, titleColumn),
      summary: content?.summary || undefined,
      content_html: content?.html ?? "",
      image: hasOwnPicture ? item.image : isPublic(from.image) ? content?.picture : undefined,
      date_published: isPublic(from.date) ? item.date_published : undefined,
      _timed: isPublic(from.date) ? item._timed : undefined,
      tags: isPublic(from.tags) ? item.tags : undefined,
      _source: item._source,
    };
  };
}

function titleIn({ _fields }: JsonFeedItem, column: string | undefined): string | undefined {
  return column && unfold(toText(_fields?.[column])) || undefined;
}
