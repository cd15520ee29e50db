// Finds given texts in another, however they are spelled there, and cuts them out.
import { readEscapes, replaceRanges, type TextRange, type UnescapedText } from "./reading.ts";

/** A text to cut out. It is compared without regard to case or escapes. */
export interface TextToCut {
  text: string;
  /** What must stand just before it. That stays. */
  lead?: string;
  /** Must match the text before those two, with a `$`. */
  before?: RegExp;
  /** Must not match the text after it, with a `^`. */
  notAfter?: RegExp;
  /** Whether it is a whole path and query, whose first characters are common in other links. */
  isAddress?: boolean;
}

type PlainCut = TextToCut & { lead: string };

/** What may stand inside a word without showing: a tag, a line break that a URL parser drops, an invisible character. */
const GAPS = /<[^<>]{0,200}>|[\t\n\r\u00ad\u200b-\u200d\u2060]/g;
/** Whatever may keep a secret's letters and digits from standing side by side. Ordinary text seldom has any of it. */
const DISGUISE = new RegExp(
  [
    // An escape of a letter, a digit or a gap, or of a part of another escape.
    /%(?:25){0,5}(?:0|3\d|[46][1-9a-f]|[57][\da]|26%(?:25){0,5}23|5c|c2|e2|[\da-f]?[<&])|\\[ux]/,
    /&(?:amp;){0,5}#(?!0?(?:3[49]|6[02]);|82[1-3]\d;|x2[27];|x20[12][\da-f];|038;\w{1,40}=)/,
    /&(?:amp;){0,5}(?:percnt|bsol|fjlig|shy|zwn?j|nobreak|newline|tab|\w{4,16}space);/,
    // A gap: an invisible character, inline tags inside a word, or a line break inside an address.
    /[\u00ad\u200b-\u200d\u2060]/,
    /<(?<=[a-z\d]<)(?!\/?(?:p|br|li|div|t[dh]|h\d)\b)[^<>]{0,200}>(?:<[^<>]{0,200}>){0,12}[a-z\d]/,
    /[\t\n\r][a-z\d](?<=:\/\/[^\s<>"]{1,300}[\t\n\r]{1,2}.)/,
  ].map(({ source }) => source).join("|"),
  "i",
);
/** A text that was cut short may end inside an escape. */
const ELLIPSIS = /^(?:[%&\\][#\w]{0,7}){0,4}(?:…|\.\.\.)/;
/** So many characters of a secret are cut where an ellipsis follows them. Fewer tell nothing. */
const TELLING_LENGTH = 4;
/** How far the text around a match is looked at. */
const CONTEXT_LENGTH = 200;

/** Cuts texts out of many others, nearly all of which hold none of them. */
export class Cutter {
  readonly #cuts: PlainCut[];
  /**
   * A text without a clue or a disguise need not have its escapes read. The pattern has only a few plain letters, since
   * one with their other spellings takes as long to compile as a feed takes to read.
   */
  readonly #clues: RegExp;

  constructor(cuts: TextToCut[]) {
    this.#cuts = cuts.map((cut) => {
      const lead = plainOf(cut.lead ?? "");
      return { ...cut, lead, text: lead + plainOf(cut.text) };
    }).filter(({ text }) => text);
    this.#clues = new RegExp([...new Set(this.#cuts.map(clueOf))].join("|"), "i");
  }

  /** Gives the same string if there is nothing to cut. */
  cut(text: string): string {
    if (this.#clues.test(text) || DISGUISE.test(text)) return this.#cutAll(text);
    if (!text.endsWith("…")) return text;
    // A summary may have been cut short before an address came to its clue.
    const lastWord = text.slice(text.lastIndexOf(" ") + 1);
    return /[/=%&\\]/.test(lastWord) ? this.#cutAll(text) : text;
  }

  #cutAll(text: string): string {
    // Gaps may hide a secret inside a word. But a tag may also hold one, and a line break may end a word.
    const [read, joined] = [readEscapes(text), readEscapes(text, GAPS)];
    const ranges = (joined.text === read.text ? [read] : [read, joined]).flatMap((reading) => this.#rangesIn(reading));
    return ranges.length ? replaceRanges(text, ranges, "") : text;
  }

  #rangesIn({ text, toWritten }: UnescapedText): TextRange[] {
    const folded = fold(text);
    return this.#cuts.flatMap((cut) => find(folded, cut)).map(toWritten);
  }
}

/** The form in which texts are compared. */
export function plainOf(text: string): string {
  return fold(readEscapes(text).text);
}

/** Form encoding swaps `+` and a space, and a URL parser reads `\` as `/`. Only `İ` is longer in lower case. */
function fold(text: string): string {
  return text.replaceAll("İ", "i").toLowerCase().replaceAll("+", " ").replaceAll("\\", "/");
}

/** A few letters and digits that any spelling of a cut has, unless it disguises them. */
function clueOf({ text, lead, isAddress }: PlainCut): string {
  const runs = text.slice(lead.length).match(/[a-z\d]+/g) ?? text.match(/[a-z\d]+/g) ?? [""];
  const longest = runs.reduce((best, run) => run.length > best.length ? run : best);
  if (isAddress) return longest.slice(0, 2 * TELLING_LENGTH);
  return (runs.find((run) => run.length >= TELLING_LENGTH) ?? longest).slice(0, TELLING_LENGTH);
}

/** Where a cut stands in a text, whole or up to an ellipsis. */
function find(folded: string, { text, lead, before, notAfter }: PlainCut): TextRange[] {
  const ranges: TextRange[] = [];
  const head = text.slice(0, lead.length + TELLING_LENGTH);
  for (let start = folded.indexOf(head); start >= 0;) {
    let length = head.length;
    while (length < text.length && folded[start + length] === text[length]) length++;
    const isWhole = length === text.length;
    // The first dot of an ellipsis may have passed for a dot of the address.
    const end = start + length - Number(!isWhole && text[length - 1] === "." && folded[start + length] === ".");
    const after = folded.slice(end, end + CONTEXT_LENGTH);
    const ends = isWhole ? !notAfter?.test(after) : ELLIPSIS.test(after);
    if (ends && (before?.test(folded.slice(Math.max(start - CONTEXT_LENGTH, 0), start)) ?? true)) {
      ranges.push([start + lead.length, end]);
    }
    // Going on from the middle of the match keeps the time linear, even for an address that repeats itself.
    start = folded.indexOf(head, start + Math.ceil(length / 2));
  }
  return ranges;
}
