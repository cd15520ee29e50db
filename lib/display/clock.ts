import { timeZoneOf } from "../options/checks.ts";
import type { Options } from "./options.ts";

export const MINUTE = 60_000;
export const DAY = 1440 * MINUTE;

/** Times in the language and the zone that the options ask for. A zone of `undefined` is the reader's. */
export interface Clock {
  locales: string[];
  /** The zone to show a time in, given the zone of its event. */
  zoneFor(own?: string): string | undefined;
  format(style: Intl.DateTimeFormatOptions, timeZone: string | undefined): Intl.DateTimeFormat;
  /** The date that `time` falls on in that zone, given as midnight UTC of that date. */
  dayOf(time: number, timeZone: string | undefined): number;
  /** When the clocks of that zone show `wall`, which is given as if they were in UTC. */
  instantAt(wall: number, timeZone: string | undefined): number;
  /** The name of the zone, or nothing if the reader's own clock shows the same time. */
  zoneName(time: number, timeZone: string | undefined): string;
}

/** Where the reader is unknown, as on a server, the defaults are English and UTC, and a zone is always named. */
export function createClock({ lang, timezone }: Options, isReaderUnknown?: boolean): Clock {
  const locales = [...lang ? [lang] : [], ...isReaderUnknown ? ["en"] : []];
  // Making a formatter takes about a hundred times as long as using one.
  const formats = new Map<string, Intl.DateTimeFormat>();
  const zones = new Map<string, string | undefined>();
  const format = (style: Intl.DateTimeFormatOptions, timeZone?: string, languages = locales): Intl.DateTimeFormat => {
    const key = JSON.stringify([style, timeZone]);
    if (!formats.has(key)) formats.set(key, new Intl.DateTimeFormat(languages, { ...style, timeZone }));
    return formats.get(key)!;
  };
  const offsetOf = (time: number, timeZone?: string): number => {
    const written = format({ timeZoneName: "longOffset" }, timeZone, ["en"]).format(time);
    const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):(\d\d)/.exec(written) ?? [];
    return (sign === "-" ? -1 : 1) * (+hours * 60 + +minutes) * MINUTE;
  };
  return {
    locales,
    format,
    zoneFor(own) {
      if (timezone && timezone !== "reader") return timezone;
      if (timezone && !isReaderUnknown) return;
      if (own && !zones.has(own)) zones.set(own, timeZoneOf(own));
      return zones.get(own!) ?? (isReaderUnknown ? "UTC" : undefined);
    },
    dayOf: (time, timeZone) => Math.floor((time + offsetOf(time, timeZone)) / DAY) * DAY,
    instantAt: (wall, timeZone) => wall - offsetOf(wall - offsetOf(wall, timeZone), timeZone),
    zoneName(time, timeZone) {
      if (!isReaderUnknown && offsetOf(time, timeZone) === offsetOf(time)) return "";
      const parts = format({ timeZoneName: "short" }, timeZone).formatToParts(time);
      return parts.find(({ type }) => type === "timeZoneName")!.value;
    },
  };
}
