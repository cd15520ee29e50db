import { unfold } from "../../html/text.ts";
import { ianaZone } from "../calendar/zones/iana-zone.ts";
import { isTimedMidnight } from "../dates/parse-date.ts";
import type { JsonFeedItem, MemberColumns } from "../types.ts";
import { readClocks } from "./clock.ts";
import { columnDateReader, type DateOrder } from "./column-dates.ts";
import { type DateReader, eventOf, instantOf, type Moment, onDayOf, readMoment } from "./moments.ts";
import type { TableRecord } from "./parse-table.ts";

const MIDNIGHT = "T00:00:00Z";

/** What the owner says of a table's dates. */
export interface DateOptions {
  dates?: DateOrder;
  /** The IANA zone that its times are in. */
  zone?: string;
}

/** Gives a function that adds a row's date to its item, and its event if the rows are events. */
export function rowDater(
  records: TableRecord[],
  { date, start, end, place }: MemberColumns,
  options: DateOptions,
): (item: JsonFeedItem, record: TableRecord) => void {
  const zone = ianaZone(options.zone ?? "");
  // One column settles nothing for another, since that may be private.
  const [readDate, readStart, readEnd] = [date, start, end].map((column) =>
    columnDateReader(() => records.map((record) => record[column!]), options.dates)
  );
  return (item, record) => {
    const plain = !start && date ? readDate(record[date]) : undefined;
    // Most dates are a day alone or an instant in UTC, and need no closer look.
    if (plain && (record[date!].endsWith("Z") || plain.endsWith(MIDNIGHT) && !isTimedMidnight(plain, record[date!]))) {
      item.date_published = plain;
      return;
    }
    const day = date ? readMoment(record[date], readDate) : undefined;
    const from = start && start !== date && momentIn(record[start], day, readStart) || day;
    if (!from) return;
    item.date_published = instantOf(from, zone);
    if (from.hasTime && !from.zone && !zone) item._timed = "local";
    else if (!start && from.hasTime && item.date_published.endsWith(MIDNIGHT)) item._timed = true;
    if (!start) return;
    const to = end ? momentIn(record[end], from, readEnd) : undefined;
    item._event = eventOf(from, to, { location: place && unfold(record[place]), endsOnLastDay: true, zone });
  };
}

/** A cell has a whole date, or else a time on the `day` of another. */
function momentIn(cell: string, day: Moment | undefined, readDate: DateReader): Moment | undefined {
  if (!cell) return;
  // `1900` would pass for a year.
  const time = cell.replace(/^(\d\d)(\d\d)$/, "$1:$2");
  return !readClocks(time) && readMoment(time, readDate) || day && onDayOf(day, time, readDate);
}
