import { BaseUrl } from "../../../html/base-url.ts";
import { guessText } from "../../../html/text.ts";
import { checkItemCount } from "../../../util/limits.ts";
import { cleanText } from "../../../xml/charset.ts";
import { compact, finishFeed } from "../../fields.ts";
import type { ReadFeed } from "../../types.ts";
import type { DeclaredZone, Observance, UnexpandedFeed } from "../schedule.ts";
import { type Component, LOOSE_LINES, readComponents } from "./components.ts";
import { periodsOf, type ReadEvent, readEvent, textOf } from "./event.ts";
import type { Line } from "./lines.ts";
import { privacyOf, PrivateVersions } from "./privacy.ts";
import { toSeries } from "./series.ts";
import { readOffset, readRule, readTime } from "./values.ts";

const BEGINNING = /^[ \t]*BEGIN:[ \t]*V(?:CALENDAR|EVENT)[ \t]*$/im;

/** Whether a text is iCalendar. A server's warnings may come first, but a page that quotes a calendar is none. */
export function isCalendar(text: string): boolean {
  const head = text.trimStart().slice(0, 4096);
  const start = head.search(BEGINNING);
  return start >= 0 && !/<(?:\?xml|!doctype|html|head|body|rss|feed|rdf)\b|^\s*[{[]/i.test(head.slice(0, start));
}

/** Reads iCalendar into a feed that has a schedule and, until it is expanded, no items. */
export function readCalendar(text: string, url: string | undefined): ReadFeed {
  const events: ReadEvent[] = [];
  const zones: DeclaredZone[] = [];
  const privateVersions = new PrivateVersions();
  let isCalendarPrivate = false;
  const { lines, unfinished, complete } = readComponents(cleanText(text), (component) => {
    const event = component.name === "VEVENT" && readEvent(component.lines);
    if (event) {
      if (isCalendarPrivate) event.isPrivate ??= true;
      checkItemCount(events.push(event));
    } else if (component.name === "VTIMEZONE") zones.push(readZone(component));
    else if (privacyOf(component.lines)) {
      privateVersions.add(wordIn(component, "UID"), parseInt(wordIn(component, "SEQUENCE") ?? "") || 0);
      if (component.name !== LOOSE_LINES || wordIn(component, "DTSTART")) return;
      // A class outside any event is that of an event which ended too early, or else that of the whole calendar.
      if (events.length) events.at(-1)!.isPrivate = true;
      else isCalendarPrivate = true;
    }
  });
  // An event that is cut short may have lost the line that makes it private. Any whole version supersedes it.
  if (unfinished) privateVersions.add(wordIn(unfinished, "UID"), -Infinity);
  const [title, description] = [textIn(lines, "X-WR-CALNAME", "NAME"), textIn(lines, "X-WR-CALDESC", "DESCRIPTION")];
  const base = BaseUrl.of(url);
  const home = base.resolve(textIn(lines, "X-ORIGINAL-URL", "URL"));
  const feed: UnexpandedFeed = finishFeed({
    title: guessText(title ?? ""),
    home_page_url: home,
    feed_url: base.href,
    description: description && guessText(description),
    _calendar: true,
    items: [],
  });
  feed._schedule = compact({
    base: base.href ?? home,
    zone: textIn(lines, "X-WR-TIMEZONE"),
    zones,
    series: toSeries(events, privateVersions),
  });
  return { feed, format: "ical", complete };
}

function readZone({ lines, parts }: Component): DeclaredZone {
  return { id: textIn(lines, "TZID") ?? "", observances: [...new Set(parts)].flatMap(readObservance) };
}

function readObservance({ lines }: Component): Observance[] {
  const [start, rule, before, after] = ["DTSTART", "RRULE", "TZOFFSETFROM", "TZOFFSETTO"]
    .map((name) => textIn(lines, name) ?? "");
  const offset = readOffset(after);
  if (offset === undefined) return [];
  const more = lines.filter(({ name }) => name === "RDATE").flatMap(periodsOf).map(({ start }) => start.wall);
  const onsets = [readTime(start)?.wall ?? 0, ...more];
  return [compact({ onsets, rule: readRule(rule), offsetBefore: readOffset(before) ?? offset, offset })];
}

/** A property's value as it is written. */
function wordIn({ lines }: Component, name: string): string | undefined {
  return lines.find((line) => line.name === name)?.value.trim();
}

/** The text of the first of those properties that is there. */
function textIn(lines: Line[], ...names: string[]): string | undefined {
  return names.map((name) => textOf(lines.find((line) => line.name === name))).find(Boolean);
}
