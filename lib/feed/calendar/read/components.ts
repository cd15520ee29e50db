// Groups a calendar's lines into components, even where a BEGIN or an END is missing.
import { type Line, readLines } from "./lines.ts";
import { saysPrivate } from "./privacy.ts";

/** The name that is given to a run of lines that stand in no component. */
export const LOOSE_LINES = "loose lines";
/** The components that stand directly in a calendar. One of them ends another whose `END` is missing. */
const TOP_LEVEL = /^V(?:CALENDAR|EVENT|TIMEZONE|TODO|JOURNAL|FREEBUSY|AVAILABILITY)$/;

/** A component, and those directly in it. */
export interface Component {
  name: string;
  lines: Line[];
  parts: Component[];
}

/** What a calendar has beside its whole components. */
interface Remainder {
  /** The calendar's own lines. */
  lines: Line[];
  /** The component in which the file stops. */
  unfinished: Component | undefined;
  complete: boolean;
}

/** Gives each component to `take` once it has ended. */
export function readComponents(text: string, take: (component: Component) => void): Remainder {
  const lines: Line[] = [];
  let loose: Line[] = [];
  let [isInCalendar, hasEnded] = [false, false];
  let open: Component | undefined;
  /** An alarm in an event, or an observance in a zone. */
  let inner: Component | undefined;
  const close = (): void => {
    if (open) take(open);
    open = inner = undefined;
  };
  const closeLoose = (): void => {
    if (!loose.length) return;
    // Such lines may be those of an event that has lost its BEGIN, and may be private.
    const mayBeEvent = hasEnded || loose.some((line) => line.name === "DTSTART" || saysPrivate(line));
    for (const line of loose) if (!mayBeEvent || line.name.startsWith("X-WR-")) lines.push(line);
    take({ name: LOOSE_LINES, lines: loose, parts: [] });
    loose = [];
  };
  readLines(text, (line) => {
    if (line.name !== "BEGIN" && line.name !== "END") {
      // An alarm has no class, so this is the event's, and the alarm may have lost its END.
      const owner = inner && !saysPrivate(line) ? inner : open;
      (owner?.lines ?? loose).push(line);
      return;
    }
    closeLoose();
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
  closeLoose();
  return { lines, unfinished: open, complete: hasEnded && !isInCalendar };
}
