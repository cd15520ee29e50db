import { asRecord } from "../util/as-record.ts";
import type { Clock } from "./clock.ts";

/** A sheet's times that name no zone are written as UTC. This moves them to where they will be shown as typed. */
export function withLocalTimes(value: unknown, clock: Clock): unknown {
  const item = asRecord(value);
  if (item._timed !== "local") return value;
  const moved = (date: unknown): unknown => {
    const wall = Date.parse(`${date}`);
    return Number.isNaN(wall) ? date : new Date(clock.instantAt(wall, clock.zoneFor())).toISOString();
  };
  const event = asRecord(item._event);
  const _event = item._event && { ...event, start: moved(event.start), end: moved(event.end) };
  return { ...item, date_published: moved(item.date_published), _event };
}
