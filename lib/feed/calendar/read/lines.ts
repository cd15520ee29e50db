// The content lines of iCalendar, from files that break every rule about them.

/** One property, unfolded. */
export interface Line {
  /** In upper case. */
  name: string;
  /** As written, each with the `;` before it. */
  params: string;
  value: string;
}

/** The properties that are read. The others, attendees and organisers among them, go no further than this file. */
const READ_NAME = new RegExp(
  "^(?:BEGIN|END|UID|DTSTART|DTEND|DURATION|SEQUENCE|RRULE|RDATE|EXDATE|RECURRENCE-ID|STATUS|CLASS|SUMMARY|" +
    "DESCRIPTION|X-ALT-DESC|LOCATION|URL|CATEGORIES|IMAGE|ATTACH|TZID|TZOFFSETFROM|TZOFFSETTO|NAME|X-WR-CALNAME|" +
    "X-WR-CALDESC|X-WR-TIMEZONE|X-ORIGINAL-URL|X-CALENDARSERVER-ACCESS)(?=[:;])",
  "iy",
);
const KNOWN_NAMES = "BEGIN|END|VERSION|PRODID|METHOD|CALSCALE|UID|DT(?:START|END|STAMP)|DURATION|SUMMARY|DESCRIPTION|" +
  "LOCATION|URL|GEO|CLASS|STATUS|TRANSP|SEQUENCE|PRIORITY|CREATED|LAST-MODIFIED|CATEGORIES|ORGANIZER|ATTENDEE|CONTACT|" +
  "COMMENT|ATTACH|IMAGE|RRULE|RDATE|EXDATE|RECURRENCE-ID|ACTION|TRIGGER|TZ[A-Z]{2,10}|X-[A-Z0-9-]{2,80}";
const KNOWN_PROPERTY = new RegExp(`^[ \\t]*(?:${KNOWN_NAMES})[:;]`);
const KNOWN_IN_ANY_CASE = new RegExp(`${KNOWN_PROPERTY.source}(?! )`, "i");
/** Names that no standard has, in the usual spelling. A shouted word with a space after its colon is text. */
const OTHER_PROPERTY = /^[A-Z][A-Z-]{2,40}(?::(?! |\/\/)|;[A-Z-]{1,40}=)/;
const DESCRIPTION = /^(?:DESCRIPTION|X-ALT-DESC)[:;]/i;
/** A whole line that makes an event private, however it is indented or spelled. It is never taken for more of a text. */
const PRIVATE_CLASS =
  /^[ \t]*(?:\w{1,20}\.)?class(?::(?!public)[\w-]+|[ \t]*(?:;[^:]{0,200}:|[:;=])[ \t]*(?:private|confidential|x-[\w-]+))\W*$/i;
/** The same for a line that is not indented, and so is no fold of a valid file. `Class: Year 5` is still text. */
const UNFOLDED_CLASS = /^class[ \t]*:[ \t]*(?!public)(?:private|confidential|[\w-]+\s*$)/i;
/** Writers fold at about 75 bytes, so a line that is much shorter was not folded. */
const SHORTEST_FOLDED = 56;

/** Gives `take` each property that is of use, from a text whose lines end with `\n`. */
export function readLines(text: string, take: (line: Line) => void): void {
  let line = "";
  /** The last of the file's lines that went into `line`. */
  let piece = "";
  let [isIndented, isDescription] = [false, false];
  for (let at = 0; at < text.length;) {
    const found = text.indexOf("\n", at);
    const end = found < 0 ? text.length : found;
    const next = text.slice(at, end);
    at = end + 1;
    if (!next) continue;
    const hasIndent = next[0] === " " || next[0] === "\t";
    if (isPrivateClass(next)) {
      split(line, take);
      [line, isIndented, isDescription] = ["CLASS:PRIVATE", hasIndent, false];
    } else if (hasIndent && !(KNOWN_PROPERTY.test(next) && (isIndented || !mayBeFolded(piece)))) line += next.slice(1);
    else if (!hasIndent && isDescription && !startsProperty(next)) line += `\n${next}`;
    else {
      split(line, take);
      line = hasIndent ? next.trimStart() : next;
      isIndented = hasIndent;
      isDescription = DESCRIPTION.test(line);
    }
    piece = next;
  }
  split(line, take);
}

/** A function that gives a line's parameter of that name, without its quotes. */
export function paramNamed(name: string): (line: Line) => string | undefined {
  const pattern = new RegExp(String.raw`;\s*${name}=(?:"([^"]*)"|((?:\\;|[^;])*))`, "i");
  return ({ params }) => {
    const match = pattern.exec(params);
    return match ? (match[1] ?? match[2]).trim() : undefined;
  };
}

function isPrivateClass(line: string): boolean {
  // A fold may cut the word PUBLIC short, and the usual way reads such a line well.
  return (PRIVATE_CLASS.test(line) || UNFOLDED_CLASS.test(line)) && !line.startsWith("CLASS:");
}

/** Some writers also fold after each line break of a text. */
function mayBeFolded(piece: string): boolean {
  return piece.endsWith("\\n") || new TextEncoder().encode(piece.slice(0, SHORTEST_FOLDED)).length >= SHORTEST_FOLDED;
}

/** Whether a line after a description is a property, or more of the description, pasted in with its line breaks. */
function startsProperty(line: string): boolean {
  return KNOWN_PROPERTY.test(line) || KNOWN_IN_ANY_CASE.test(line) || OTHER_PROPERTY.test(line);
}

function split(line: string, take: (line: Line) => void): void {
  READ_NAME.lastIndex = 0;
  if (!READ_NAME.test(line)) return;
  const name = line.slice(0, READ_NAME.lastIndex);
  const colon = line[name.length] === ":" ? name.length : findValue(line, name.length);
  if (colon >= 0) {
    take({ name: name.toUpperCase(), params: line.slice(name.length, colon), value: line.slice(colon + 1) });
  }
}

/** The first colon that is neither in quotes nor in a zone's unquoted name, such as `(UTC+01:00) Amsterdam`. */
function findValue(line: string, start: number): number {
  let isQuoted = false;
  for (let at = start; at < line.length; at++) {
    if (line[at] === '"') isQuoted = !isQuoted;
    else if (line[at] === ":" && !isQuoted && !isInOffset(line, at)) return at;
  }
  return line.indexOf(":", start);
}

function isInOffset(line: string, colon: number): boolean {
  return line[colon - 1] <= "9" && /[+-]\d\d?:\d\d(?![\dT])/.test(line.slice(colon - 3, colon + 4));
}
