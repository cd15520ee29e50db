import type { BaseUrl } from "../../html/base-url.ts";
import { unfold } from "../../html/text.ts";
import { isTimedMidnight } from "../dates/parse-date.ts";
import { finishFeed } from "../fields.ts";
import { readDescription, readLink, readTags } from "../record-values.ts";
import type { JsonFeed, JsonFeedItem } from "../types.ts";
import { columnDateReader, type DateOrder } from "./column-dates.ts";
import { columnsOfMembers } from "./headings.ts";
import type { Table, TableRecord } from "./parse-table.ts";

/** Where a table came from, and which of its rows become items. The other rows still help to read the dates. */
export interface TableFeedOptions {
  url: string | undefined;
  base: BaseUrl;
  kept: TableRecord[];
  dateOrder?: DateOrder;
}

/** A table as a feed, with an item for each row. */
export function tableFeed(table: Table, { url: feedUrl, base, kept, dateOrder }: TableFeedOptions): JsonFeed {
  const { columns, records } = table;
  const { title, url, description, image, date, tags } = columnsOfMembers(columns);
  const readDate = columnDateReader(() => records.map((record) => record[date!]), dateOrder);

  // Member by member, which is several times faster than `compact`, and this runs for every row.
  const items = kept.map((record) => {
    const item = { id: "" } as JsonFeedItem;
    const link = url && readLink(record[url], base);
    if (link) item.url = link;
    if (title && record[title]) item.title = unfold(record[title]);
    const content = description && record[description] ? readDescription(record[description], base, link) : undefined;
    if (content?.summary) item.summary = content.summary;
    item.content_html = content?.html ?? "";
    const picture = (image && readLink(record[image], base)) || content?.picture;
    if (picture) item.image = picture;
    const published = date && readDate(record[date]);
    if (published) item.date_published = published;
    if (published && isTimedMidnight(published, record[date])) item._timed = true;
    const labels = tags && readTags(record[tags]);
    if (labels) item.tags = labels;
    item._fields = record;
    if (table.misfits.has(record)) item._misfit = true;
    return item;
  });
  return finishFeed({ title: unfold(table.title), feed_url: feedUrl, _columns: columns, items });
}
