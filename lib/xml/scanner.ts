import { codeAt, cut, find, lowerCase } from "./characters.ts";
import { Declarations, STRAY } from "./declarations.ts";
import { decodeEntities } from "./entities.ts";
import { MarkFinder } from "./mark-finder.ts";
import { readName } from "./names.ts";

/** What the scanner has just read. Comments, doctypes and processing instructions are passed over. */
export type Token = "text" | "cdata" | "open" | "close" | "end";

const BANG = 0x21;
const DOUBLE_QUOTE = 0x22;
const SINGLE_QUOTE = 0x27;
const HYPHEN = 0x2d;
const SLASH = 0x2f;
const COLON = 0x3a;
const LESS = 0x3c;
const EQUALS = 0x3d;
const GREATER = 0x3e;
const QUESTION = 0x3f;
const SPACE = 0x20;

/**
 * Past this many attribute offsets, they move from a plain array, which is cheaper to make, to a typed one, which is
 * cheaper to grow.
 */
const MANY_OFFSETS = 1024;
const CDATA_START = "<![CDATA[";

/**
 * A forgiving pull scanner for XML and HTML. It never fails: what is not markup is text. It jumps between marks with
 * `indexOf` and makes no string until asked, which is what makes it several times faster than a per-character
 * tokenizer, and it takes linear time on any input.
 */
export class Scanner {
  readonly source: string;
  /** Where the current token starts. */
  start = 0;
  /** Where the next token starts. Set it to go back or skip ahead. */
  position = 0;
  /** The current tag's name. */
  name = "";
  selfClosing = false;
  attributeCount = 0;
  /** The element whose text is being read. While it is set, a `<!--` or `<?` that would swallow its end tag is text. */
  field = "";
  /** Four offsets for each attribute: the start and end of its name, and of its value. */
  #offsets: number[] | Int32Array = [];
  readonly #length: number;
  readonly #keepCase: boolean;
  #textStart = 0;
  #textEnd = 0;
  #declarations: Declarations | undefined = undefined;
  #tagEnds: MarkFinder | undefined = undefined;

  /** Names are put in lower case and start with an ASCII letter, unless `keepCase` asks for XML's own rules. */
  constructor(source: string, keepCase = false) {
    this.source = source;
    this.#length = source.length;
    this.#keepCase = keepCase;
  }

  next(): Token {
    const { source } = this;
    while (this.position < this.#length) {
      const start = this.start = this.position;
      if (codeAt(source, start) !== LESS) return this.#readText(start);
      const second = codeAt(source, start + 1);
      const token = second === BANG || second === QUESTION ? this.#readDeclaration() : this.#readTag(second === SLASH);
      if (token) return token;
    }
    this.start = this.position = this.#length;
    return "end";
  }

  /** Moves past what a sticky pattern for markup matches at the next token, and returns whether it did. */
  passMarkup(pattern: RegExp): boolean {
    if (this.position >= this.#length || codeAt(this.source, this.position) !== LESS) return false;
    pattern.lastIndex = this.position;
    const matches = pattern.test(this.source);
    if (matches) this.position = pattern.lastIndex;
    return matches;
  }

  /** The current text or CDATA section, entities undecoded. */
  get text(): string {
    return cut(this.source, this.#textStart, this.#textEnd);
  }

  /** Whether that text is all white space. */
  get isBlank(): boolean {
    for (let at = this.#textStart; at < this.#textEnd; at++) if (codeAt(this.source, at) > SPACE) return false;
    return true;
  }

  /** The current token as it stands in the source. */
  get raw(): string {
    return cut(this.source, this.start, this.position);
  }

  attributeName(index: number): string {
    const name = cut(this.source, this.#offsets[index * 4], this.#offsets[index * 4 + 1]);
    return this.#keepCase ? name : lowerCase(name);
  }

  attributeValue(index: number): string {
    return decodeEntities(cut(this.source, this.#offsets[index * 4 + 2], this.#offsets[index * 4 + 3]));
  }

  /** The decoded value of the current tag's first attribute of that name. */
  attribute(name: string): string | undefined {
    for (let i = 0; i < this.attributeCount; i++) if (this.attributeIs(i, name)) return this.attributeValue(i);
  }

  /** Compares an attribute's name with one in lower case, without making a string of it. */
  attributeIs(index: number, name: string): boolean {
    const start = this.#offsets[index * 4];
    if (this.#offsets[index * 4 + 1] - start !== name.length) return false;
    for (let i = 0; i < name.length; i++) {
      if ((codeAt(this.source, start + i) | 0x20) !== (codeAt(name, i) | 0x20)) return false;
    }
    return true;
  }

  /** Whether an attribute's name starts with `x`, as `xmlns` and `xml:base` do. */
  attributeMayBeXml(index: number): boolean {
    return (codeAt(this.source, this.#offsets[index * 4]) | 0x20) === 0x78;
  }

  /** Whether an attribute's name may start with `data-`. */
  get hasDataAttribute(): boolean {
    for (let i = 0; i < this.attributeCount; i++) {
      if (codeAt(this.source, this.#offsets[i * 4] + 4) === HYPHEN) return true;
    }
    return false;
  }

  #find(mark: string, from: number): number {
    const at = find(this.source, mark, from);
    return at < 0 ? this.#length : at;
  }

  /** Reads from the token's start to the first `<` at or after `from` that may start markup. */
  #readText(from: number): Token {
    this.#textStart = this.start;
    let end = this.#find("<", from);
    while (end + 1 < this.#length && !mayFollowLess(codeAt(this.source, end + 1))) {
      end = this.#find("<", end + 1);
    }
    this.#textEnd = this.position = end;
    return "text";
  }

  #readDeclaration(): Token | undefined {
    const { source, start } = this;
    const declarations = this.#declarations ??= new Declarations(source, this.#keepCase);
    const isCdata = source.startsWith(CDATA_START, start);
    const end = isCdata ? declarations.cdataEnd(start, this.field) : declarations.skip(start, this.field);
    if (end === STRAY) return this.#readText(start + 1);
    this.position = end;
    if (!isCdata) return;
    this.#textStart = start + CDATA_START.length;
    this.#textEnd = end;
    if (source[end] === "]") this.position += "]]>".length;
    return "cdata";
  }

  #readTag(closing: boolean): Token | undefined {
    const { source } = this;
    const nameStart = this.start + (closing ? 2 : 1);
    let at = nameStart;
    let code = codeAt(source, at);
    if (!isLetter(code) && !(this.#keepCase && (code === 0x5f || code > 0x7f))) return this.#readText(at);
    readName(source, nameStart, this.#length, this.#keepCase, this);
    at = this.position;
    code = codeAt(source, at);
    // `<me@example.org>` and `<http://example.org>` are text.
    if ((code > SPACE && code !== GREATER && code !== SLASH) || codeAt(source, at - 1) === COLON) {
      return this.#readText(at);
    }
    this.attributeCount = 0;
    this.selfClosing = false;
    if (code !== GREATER) at = this.#readAttributes(at);
    if (codeAt(source, at) === GREATER) {
      this.position = at + 1;
      return closing ? "close" : "open";
    }
    // A tag that was cut off is dropped, but `x<y` is text.
    if (at < this.#length || !(closing || source.includes("=", nameStart))) return this.#readText(at);
    this.position = at;
  }

  /** Returns where the attributes end: at a `>`, or, if this was no tag after all, at a `<` or the end. */
  #readAttributes(from: number): number {
    const { source } = this;
    let at = from;
    while (at < this.#length) {
      let code = codeAt(source, at);
      if (code === GREATER || code === LESS) break;
      if (code <= SPACE || code === SLASH) {
        this.selfClosing ||= code === SLASH;
        at++;
        continue;
      }
      const slot = this.attributeCount++ * 4;
      if (slot >= MANY_OFFSETS && slot === this.#offsets.length) this.#offsets = doubled(this.#offsets);
      this.selfClosing = false;
      this.#offsets[slot] = at;
      do code = codeAt(source, ++at); while (code > SPACE && code !== SLASH && (code < LESS || code > GREATER));
      this.#offsets[slot + 1] = this.#offsets[slot + 2] = this.#offsets[slot + 3] = at;
      while (code <= SPACE) code = codeAt(source, ++at);
      if (code === EQUALS) at = this.#readValue(at + 1, slot + 2);
    }
    return at;
  }

  #readValue(from: number, slot: number): number {
    const { source } = this;
    let at = from;
    let code = codeAt(source, at);
    while (code <= SPACE) code = codeAt(source, ++at);
    if (code !== DOUBLE_QUOTE && code !== SINGLE_QUOTE) {
      this.#offsets[slot] = at;
      while (code > SPACE && code !== GREATER && code !== LESS) code = codeAt(source, ++at);
      return this.#offsets[slot + 1] = at;
    }
    const quoteAt = this.#find(code === DOUBLE_QUOTE ? '"' : "'", ++at);
    const after = codeAt(source, quoteAt + 1);
    const endsWell = after <= SPACE || after === GREATER || after === SLASH;
    // A quote left open would swallow the document up to the next one, so the value ends with the tag instead.
    const end = endsWell ? quoteAt : Math.min(quoteAt, (this.#tagEnds ??= new MarkFinder(source, ">")).next(at));
    this.#offsets[slot] = at;
    this.#offsets[slot + 1] = end;
    return end === quoteAt ? Math.min(end + 1, this.#length) : end;
  }
}

function doubled(offsets: ArrayLike<number>): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(offsets.length * 2);
  larger.set(offsets);
  return larger;
}

function isLetter(code: number): boolean {
  return (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
}

function mayFollowLess(code: number): boolean {
  return code === SLASH || isLetter(code) || code === BANG || code === QUESTION || code === 0x5f || code > 0x7f;
}
