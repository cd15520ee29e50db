import { MarkFinder } from "./mark-finder.ts";

/** Returned in place of a position when a `<!` or `<?` starts no markup, and so is plain text. */
export const STRAY = -1;

const SIMPLE_DECLARATION = /<[!?][a-z[][^<>]*>/iy;
const DOCTYPE = /<!doctype/iy;
const DOCTYPE_PART = /<!--[^]*?(?:-->|$)|"[^"]*"|'[^']*'|[[\]<>]/g;
const XML_INSTRUCTION = /<\?\w*xml/iy;
const PHP = /<\?php/iy;
/** How Word and WordPress start their comments, which excerpts often cut short. */
const GENERATED_COMMENT = /<!--\s{0,9}(?:\[if|\/\*|\/?wp:)/y;

/**
 * Finds the ends of comments, CDATA sections, processing instructions and doctypes, and tells them from the same marks
 * in a sentence. `field` names the element whose text is being read, if any: a mark that would swallow its end tag is
 * a stray one.
 */
export class Declarations {
  readonly #source: string;
  readonly #isStrictXml: boolean;
  readonly #commentEnds: MarkFinder;
  readonly #instructionEnds: MarkFinder;
  readonly #cdataStarts: MarkFinder;
  readonly #cdataEnds: MarkFinder;
  #sawComment = false;
  #sawDoctype = false;
  /** How many more characters may be searched for end tags. The limit keeps the time linear in the document's size. */
  #searchBudget: number;

  constructor(source: string, isStrictXml: boolean) {
    this.#source = source;
    this.#isStrictXml = isStrictXml;
    this.#commentEnds = new MarkFinder(source, "-->");
    this.#instructionEnds = new MarkFinder(source, "?>");
    this.#cdataStarts = new MarkFinder(source, "[CDATA");
    this.#cdataEnds = new MarkFinder(source, "]]>");
    this.#searchBudget = 8 * source.length;
  }

  /** Where the text of the CDATA section at `start` ends: at `]]>`, or at the field's end tag if that was forgotten. */
  cdataEnd(start: number, field: string): number {
    const source = this.#source;
    const textStart = start + "<![CDATA[".length;
    const end = this.#cdataEnds.next(textStart);
    if (!field || (end < source.length && this.#cdataStarts.next(textStart) > end)) return end;
    const endTag = this.#swallowedEndTag(start, end, field);
    if (endTag < 0) return end;
    return source.slice(Math.max(0, start - 80), start).trimEnd().endsWith(">") ? endTag : STRAY;
  }

  /** Where the next token starts after any other `<!` or `<?` at `start`. */
  skip(start: number, field: string): number {
    if (this.#source.startsWith("<!--", start)) return this.#skipComment(start, field);
    if (this.#source[start + 1] === "?") return this.#skipInstruction(start, field);
    // XML has no declaration inside an element. Whoever reads the text as HTML will pass over it.
    if (field) return STRAY;
    if (this.#sawDoctype || !this.#matches(DOCTYPE, start)) return this.#skipSimple(start);
    this.#sawDoctype = true;
    return this.#skipDoctype(start);
  }

  #skipComment(start: number, field: string): number {
    const source = this.#source;
    const end = this.#commentEnds.next(start + 2);
    if (end === source.length) {
      const wasCutOff = this.#matches(GENERATED_COMMENT, start) || (this.#sawComment && !/>/.test(source.slice(-9)));
      if (!wasCutOff) return STRAY;
    }
    if (field && this.#swallowedEndTag(start, end, field) >= 0) return STRAY;
    this.#sawComment = true;
    return end + "-->".length;
  }

  #skipInstruction(start: number, field: string): number {
    const isXml = this.#isStrictXml || field !== "";
    // In HTML, `<?php` can only be part of a code sample, so it stays as text.
    if (!isXml && this.#matches(PHP, start)) return STRAY;
    const simpleEnd = this.#skipSimple(start);
    if (simpleEnd !== STRAY) {
      const last = this.#source[simpleEnd - 2];
      if (last === "?" || last === "/" || (!field && this.#matches(XML_INSTRUCTION, start))) return simpleEnd;
    }
    if (!isXml || !/[a-z]/i.test(this.#source[start + 2] ?? "")) return STRAY;
    const end = this.#instructionEnds.next(start + 2);
    if (end === this.#source.length || (field && this.#swallowedEndTag(start, end, field) >= 0)) return STRAY;
    return end + "?>".length;
  }

  #skipSimple(start: number): number {
    return this.#matches(SIMPLE_DECLARATION, start) ? SIMPLE_DECLARATION.lastIndex : STRAY;
  }

  /** Skips a doctype together with its internal subset. The entities that are declared there are never expanded. */
  #skipDoctype(start: number): number {
    let inSubset = false;
    DOCTYPE_PART.lastIndex = start + 1;
    for (let part; (part = DOCTYPE_PART.exec(this.#source)?.[0]);) {
      if (part === "[" || part === "]") inSubset = part === "[";
      else if (!inSubset && (part === ">" || part === "<")) return part === ">" ? DOCTYPE_PART.lastIndex : STRAY;
    }
    return inSubset ? this.#source.length : STRAY;
  }

  /** Where the field's own end tag stands between `start` and `end`, or -1. */
  #swallowedEndTag(start: number, end: number, field: string): number {
    const source = this.#source;
    // If the field's end tag comes right after this section, an end tag inside the section is only quoted text. That
    // does not hold if another field of the same name starts after the inner end tag.
    const after = source.slice(end, end + 1000);
    const endsAfterwards = this.#isTag(end + after.indexOf("<"), `</${field}`);
    let endTag = -1;
    let depth = 0;
    for (let from = start + 1; this.#searchBudget > 0;) {
      const at = source.indexOf("<", from);
      if (at < 0 || at >= end) break;
      this.#searchBudget -= at - from + 1;
      from = at + 1;
      if (this.#isTag(at, `<${field}`)) depth++;
      else if (endTag < 0 && this.#isTag(at, `</${field}`) && --depth < 0) endTag = at;
      if (endTag >= 0 && (!endsAfterwards || depth >= 0)) return endTag;
    }
    return -1;
  }

  #isTag(at: number, opening: string): boolean {
    const end = at + opening.length;
    // The name's length is limited, or a hostile document could have a huge name compared again at every `<`.
    return opening.length < 80 && /[\s>]/.test(this.#source[end] ?? "") &&
      this.#source.slice(at, end).toLowerCase() === opening;
  }

  #matches(pattern: RegExp, at: number): boolean {
    pattern.lastIndex = at;
    return pattern.test(this.#source);
  }
}
