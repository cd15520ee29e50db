import { hashOf } from "../../ids.ts";
import type { CalendarEvent, Change, Series } from "../schedule.ts";
import { DAY } from "../time.ts";
import type { ReadEvent } from "./event.ts";
import type { PrivateVersions } from "./privacy.ts";

/** An id is repeated in each occurrence. */
const MAX_ID_LENGTH = 200;
/** A `UID` that ends as the id of an occurrence does could clash with one. */
const OCCURRENCE_ID = /\/\d{8}T\d{6}$/;

/** Groups events by their `UID`, and leaves out all that is cancelled, private or superseded. */
export function toSeries(events: ReadEvent[], privateVersions: PrivateVersions): Series[] {
  for (const { uid, event, isPrivate } of events) {
    if (isPrivate && !isChange(event)) privateVersions.add(uid, event.sequence);
  }
  const series: Series[] = [];
  for (const [id, group] of Map.groupBy(events, idOf)) {
    const found = seriesOf(id, group, privateVersions);
    if (found) series.push(found);
  }
  return series;
}

function idOf({ uid, event }: ReadEvent): string {
  if (!uid) return hashOf(JSON.stringify(event));
  return uid.length > MAX_ID_LENGTH || OCCURRENCE_ID.test(uid) ? hashOf(uid) : uid;
}

/** Whether `event` supersedes `other`. Of two with one `SEQUENCE`, the first in the file stands. */
export function isRevisionOf(event: CalendarEvent, other: CalendarEvent | undefined): boolean {
  return !other || (event.sequence ?? 0) > (other.sequence ?? 0);
}

function seriesOf(id: string, group: ReadEvent[], privateVersions: PrivateVersions): Series | undefined {
  let latest = -Infinity;
  let privateFrom = Infinity;
  for (const { event, isOverride, isPrivate } of group) {
    if (!isOverride) latest = Math.max(latest, event.sequence ?? 0);
    // Two times of one series may be written in different zones, which are less than a day apart.
    if (isPrivate && isChange(event) && event.isOnward) privateFrom = Math.min(privateFrom, event.replaces.wall - DAY);
  }
  const isSeriesPrivate = privateVersions.outlast(group[0].uid, latest);
  const isHidden = ({ event, isOverride, isPrivate }: ReadEvent): boolean =>
    isOverride
      ? isPrivate ?? (isSeriesPrivate || (isChange(event) && event.replaces.wall > privateFrom))
      : isPrivate || isSeriesPrivate;
  // Of two versions with one SEQUENCE the first stands, so the private ones go first.
  const versions = group.toSorted((a, b) => Number(isHidden(b)) - Number(isHidden(a)));
  let main: ReadEvent | undefined;
  for (const read of versions) if (!isChange(read.event) && isRevisionOf(read.event, main?.event)) main = read;
  const changes: Change[] = [];
  for (const read of versions) {
    if ((read.isCancelled ?? main?.isCancelled) || isHidden(read)) read.event.details = undefined;
    if (isChange(read.event)) changes.push(read.event);
  }
  if (!main?.event.details && !changes.some(({ details }) => details)) return;
  return changes.length ? { id, main: main?.event, changes } : { id, main: main?.event };
}

function isChange(event: CalendarEvent): event is Change {
  return (event as Partial<Change>).replaces !== undefined;
}
