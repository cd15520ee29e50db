import { decodeText } from "../../../xml/charset.ts";
import { nonEmpty } from "../../fields.ts";
import { guessType } from "../../media-types.ts";
import type { CalendarEvent, Change, Time } from "../schedule.ts";
import { type Line, paramNamed } from "./lines.ts";
import { privacyOf } from "./privacy.ts";
import { readEndAfter, readRule, readText, readTime, zoneOf } from "./values.ts";

/** A `VEVENT`, with what decides its place in the calendar. */
export interface ReadEvent {
  uid: string | undefined;
  event: CalendarEvent | Change;
  /** It has a `RECURRENCE-ID`, even if that cannot be read. */
  isOverride: boolean;
  /** Each is `undefined` where the event does not say. */
  isCancelled: boolean | undefined;
  isPrivate: boolean | undefined;
}

/** The standard advises one rule an event. */
const MAX_RULES = 8;
const MAX_TAGS = 50;

const [rangeOf, charsetOf, typeOf] = ["RANGE", "CHARSET", "FMTTYPE"].map(paramNamed);

/** Reads the lines of a `VEVENT`. One with no start is no event. */
export function readEvent(lines: Line[]): ReadEvent | undefined {
  const byName = new Map<string, Line[]>();
  for (const line of lines) if (line.value.trim()) byName.get(line.name)?.push(line) ?? byName.set(line.name, [line]);
  const all = (name: string): Line[] | undefined => byName.get(name);
  const first = (name: string): Line | undefined => all(name)?.[0];
  const word = (name: string): string | undefined => first(name)?.value.trim();
  const text = (name: string): string | undefined => textOf(first(name));

  const recurrenceId = first("RECURRENCE-ID");
  const replaces = timeOf(recurrenceId);
  const start = timeOf(first("DTSTART")) ?? replaces;
  if (!start) return;
  const end = timeOf(first("DTEND")) ?? readEndAfter(start, word("DURATION") ?? "");
  // A date has no zone. But with an end that has a time of day, it means midnight in the zone that it was written with.
  if (start.isDate && end && !end.isDate) end.zone ??= zoneOf(first("DTSTART") ?? recurrenceId!);
  const event: CalendarEvent & Partial<Change> = {
    start,
    end,
    sequence: parseInt(word("SEQUENCE") ?? "") || undefined,
    rules: nonEmpty(all("RRULE")?.slice(0, MAX_RULES).flatMap(({ value }) => readRule(value) ?? [])),
    added: nonEmpty(all("RDATE")?.flatMap(periodsOf)),
    removed: nonEmpty(all("EXDATE")?.flatMap(periodsOf).map(({ start }) => start)),
    replaces,
    isOnward: (recurrenceId && rangeOf(recurrenceId)?.toUpperCase() === "THISANDFUTURE") || undefined,
    details: {
      title: text("SUMMARY"),
      url: text("URL"),
      location: text("LOCATION"),
      description: text("DESCRIPTION"),
      html: text("X-ALT-DESC"),
      image: textOf(all("IMAGE")?.find(isAddress) ?? all("ATTACH")?.find((line) => isAddress(line) && isPicture(line))),
      tags: nonEmpty(all("CATEGORIES")?.flatMap(tagsOf).slice(0, MAX_TAGS)),
    },
  };
  const status = word("STATUS");
  return {
    uid: word("UID"),
    event,
    isOverride: Boolean(recurrenceId),
    isCancelled: status ? /^CANCELL?ED$/i.test(status) : undefined,
    isPrivate: privacyOf(lines),
  };
}

/** A line's value as text, unless it is blank. */
export function textOf(line: Line | undefined): string | undefined {
  if (!line) return;
  return readText(line.params && /QUOTED-PRINTABLE/i.test(line.params) ? unquote(line) : line.value).trim() ||
    undefined;
}

/** Quoted-printable is from vCalendar, but scripts copied from that time still write it. */
function unquote(line: Line): string {
  const contentType = `charset=${charsetOf(line) ?? "utf-8"}`;
  return line.value.replaceAll("=\n", "").replace(/=0D=0A|=0[AD]/gi, "\n").replace(/(?:=[2-9A-F][\dA-F])+/gi, (run) => {
    const bytes = Uint8Array.from(run.slice(1).split("="), (hex) => parseInt(hex, 16));
    return decodeText(bytes, contentType);
  });
}

function timeOf(line: Line | undefined): Time | undefined {
  return line && readTime(line.value, zoneOf(line));
}

/** The times of a list, each with its end if it is written as `START/END` or `START/DURATION`. */
export function periodsOf(line: Line): { start: Time; end?: Time }[] {
  const zone = zoneOf(line);
  return line.value.split(/\\?,/).flatMap((period) => {
    const [from, to] = period.split("/");
    const start = readTime(from, zone);
    const end = start && to && (readTime(to, zone) ?? readEndAfter(start, to));
    return start ? end ? { start, end } : { start } : [];
  });
}

function tagsOf({ value }: Line): string[] {
  return value.split(/(?<!\\),/).map((tag) => readText(tag).trim()).filter(Boolean);
}

/** Other values are the file itself in Base64, or name a part of an e-mail. */
function isAddress({ value, params }: Line): boolean {
  return /^\s*(?:https?:|\/)/i.test(value) && !/BASE64/i.test(params);
}

function isPicture(line: Line): boolean {
  return /^image\//i.test(typeOf(line) ?? guessType(line.value.trim()) ?? "");
}
