// A text with its escapes read, and the way back from a place in it to the text as it was written.
import { countWhile } from "../../util/count-while.ts";
import { decodeEntities } from "../../xml/entities.ts";

/** From a start up to an end, which is exclusive. */
export type TextRange = [start: number, end: number];

/** What a text says once some of its escapes are read. */
export interface UnescapedText {
  text: string;
  /** Where a range of this text stands in the text as it was written. */
  toWritten(range: TextRange): TextRange;
}

/** Percent-encoding, HTML's references and the backslash escapes of scripts. A browser needs no `;` after a number. */
const ESCAPE =
  /%[0-7][\da-f]|%[c-f][\da-f](?:%[89ab][\da-f]){1,3}|&#(?:\d+|x[\da-f]+);?|&[a-z][a-z\d]{1,31};|\\(?:u[\da-f]{4}|x[\da-f]{2}|[/,;])/gi;
/** An address in a link's parameter, in escaped HTML, has three layers. */
const MAX_LAYERS = 6;

/** A text as it was written. */
export function asWritten(text: string): UnescapedText {
  return { text, toWritten: (range) => range };
}

/** Puts its meaning in the place of each match of a global pattern, which must have no capturing group. */
export function readFurther(
  before: UnescapedText,
  pattern: RegExp,
  meaningOf: (escape: string) => string,
): UnescapedText {
  const escapes: { start: number; end: number; writtenEnd: number }[] = [];
  let shrinkage = 0;
  const text = before.text.replace(pattern, (escape, at: number) => {
    const meaning = meaningOf(escape);
    if (meaning === escape) return escape;
    escapes.push({ start: at - shrinkage, end: at - shrinkage + meaning.length, writtenEnd: at + escape.length });
    shrinkage += escape.length - meaning.length;
    return meaning;
  });
  if (!escapes.length) return before;
  const placeAfter = (count: number, index: number): number =>
    count ? index + escapes[count - 1].writtenEnd - escapes[count - 1].end : index;
  return {
    text,
    // An escape that means nothing is left out of the range where it touches either end.
    toWritten: ([start, end]) =>
      before.toWritten([
        placeAfter(countWhile(escapes, (escape) => escape.end <= start), start),
        placeAfter(countWhile(escapes, (escape) => escape.start < end), end),
      ]),
  };
}

/** Reads every kind of escape, also those that are escaped again. What `gaps` matches is dropped from each layer. */
export function readEscapes(text: string, gaps?: RegExp): UnescapedText {
  let reading = asWritten(text);
  for (let layer = 0; layer < MAX_LAYERS; layer++) {
    const next = readFurther(gaps ? readFurther(reading, gaps, () => "") : reading, ESCAPE, meaningOfEscape);
    if (next === reading) break;
    reading = next;
  }
  return reading;
}

/** Replaces ranges of a text. They may overlap, and come in any order. */
export function replaceRanges(text: string, ranges: TextRange[], replacement: string): string {
  let [replaced, copied] = ["", 0];
  for (const [start, end] of ranges.toSorted(([a], [b]) => a - b)) {
    if (start >= copied) replaced += text.slice(copied, start) + replacement;
    copied = Math.max(copied, end);
  }
  return replaced + text.slice(copied);
}

/** What one escape stands for. One that is not valid stands for itself. */
function meaningOfEscape(escape: string): string {
  if (escape[0] === "&") return decodeEntities(escape.endsWith(";") ? escape : `${escape};`);
  if (escape[0] === "\\") return escape.length > 2 ? String.fromCharCode(parseInt(escape.slice(2), 16)) : escape[1];
  try {
    return decodeURIComponent(escape);
  } catch {
    return escape;
  }
}
