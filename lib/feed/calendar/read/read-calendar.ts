import { BaseUrl } from "../../../html/base-url.ts";
import { guessText } from "../../../html/text.ts";
import { checkItemCount } from "../../../util/limits.ts";
import { cleanText } from "../../../xml/charset.ts";
import { compact, finishFeed } from "../../fields.ts";
import type { ReadFeed } from "../../types.ts";
import type { DeclaredZone, Observance, UnexpandedFeed } from "../schedule.ts";
import { periodsOf, type ReadEvent, readEvent, textOf } from "./event.ts";
import { type Line, readLines } from "./lines.ts";
import { toSeries } from "./series.ts";
import { readOffset, readRule, readTime } from "./values.ts";

/** The components that stand directly in a calendar. One of them ends another whose `END` is missing. */
const TOP_LEVEL = /^V(?:CALENDAR|EVENT|TIMEZONE|TODO|JOURNAL|FREEBUSY|AVAILABILITY)$/;
const BEGINNING = /^[ \t]*BEGIN:[ \t]*V(?:CALENDAR|EVENT)[ \t]*$/im;

/** A component, and those directly in it. */
interface Component {
  name: string;
  lines: Line[];
  parts: Component[];
}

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
  const { lines, complete } = readComponents(cleanText(text), (component) => {
    const event = component.name === "VEVENT" && readEvent(component.lines);
    if (event) checkItemCount(events.push(event));
    if (component.name === "VTIMEZONE") zones.push(readZone(component));
  });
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
    series: toSeries(events),
  });
  return { feed, format: "ical", complete };
}

/** Gives each component to `take` once it has ended, and returns the calendar's own lines. */
function readComponents(text: string, take: (component: Component) => void): { lines: Line[]; complete: boolean } {
  const lines: Line[] = [];
  let [isInCalendar, hasEnded] = [false, false];
  let open: Component | undefined;
  /** An alarm in an event, or an observance in a zone. */
  let inner: Component | undefined;
  const close = (): void => {
    if (open) take(open);
    open = inner = undefined;
  };
  readLines(text, (line) => {
    if (line.name !== "BEGIN" && line.name !== "END") {
      if (open) (inner ?? open).lines.push(line);
      // Other lines between components are from an event that has lost its BEGIN, and may be private.
      else if (!hasEnded || line.name.startsWith("X-WR-")) lines.push(line);
      return;
    }
    const name = line.value.trim().toUpperCase();
    if (line.name === "END") {
      if (name === open?.name || TOP_LEVEL.test(name)) close();
      else if (name === inner?.name) inner = undefined;
      if (name === "VCALENDAR") isInCalendar = false;
      hasEnded = !open;
    } else if (open && !TOP_LEVEL.test(name)) open.parts.push(inner ??= { name, lines: [], parts: [] });
    else {
      close();
      hasEnded = false;
      if (name === "VCALENDAR") isInCalendar = true;
      else open = { name, lines: [], parts: [] };
    }
  });
  // A component that is still open may lack the line that makes it private, so it is left out.
  return { lines, complete: hasEnded && !isInCalendar };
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

/** The text of the first of those properties that is there. */
function textIn(lines: Line[], ...names: string[]): string | undefined {
  return names.map((name) => textOf(lines.find((line) => line.name === name))).find(Boolean);
}
