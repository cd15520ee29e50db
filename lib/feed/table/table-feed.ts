import type { BaseUrl } from "../../html/base-url.ts";
import { unfold } from "../../html/text.ts";
import { finishFeed } from "../fields.ts";
import { readDescription, readLink, readPicture, readTags } from "../record-values.ts";
import type { JsonFeed, JsonFeedItem } from "../types.ts";
import { columnsOfMembers, type NamedColumns } from "./member-columns.ts";
import type { Table, TableRecord } from "./parse-table.ts";
import { type DateOptions, rowDater } from "./row-dates.ts";

/** Where a table came from, and which of its rows become items. The other rows still help to read the dates. */
export interface TableFeedOptions {
  url: string | undefined;
  base: BaseUrl;
  kept: TableRecord[];
  reading?: NamedColumns & DateOptions;
}

/** A table as a feed, with an item for each row. */
export function tableFeed(table: Table, { url: feedUrl, base, kept, reading = {} }: TableFeedOptions): JsonFeed {
  const { columns, records } = table;
  const _member_columns = columnsOfMembers(columns, reading, kept);
  const { title, url, description, image, tags } = _member_columns;
  const addDates = rowDater(records, _member_columns, reading);

  // Member by member, which is several times faster than `compact`, and this runs for every row.
  const items = kept.map((record) => {
    const item = { id: "" } as JsonFeedItem;
    const link = url && readLink(record[url], base);
    if (link) item.url = link;
    if (title && record[title]) item.title = unfold(record[title]);
    const content = description && record[description] ? readDescription(record[description], base, link) : undefined;
    if (content?.summary) item.summary = content.summary;
    item.content_html = content?.html ?? "";
    const picture = (image && readPicture(record[image], base)) || content?.picture;
    if (picture) item.image = picture;
    addDates(item, record);
    const labels = tags && readTags(record[tags]);
    if (labels) item.tags = labels;
    item._fields = record;
    if (table.misfits.has(record)) item._misfit = true;
    return item;
  });
  return finishFeed({ title: unfold(table.title), feed_url: feedUrl, _columns: columns, _member_columns, items });
}
