import { decodeHTMLStrict, replaceCodePoint } from "entities/decode";
import { codeAt, cut, find } from "./characters.ts";
import { TextBuilder } from "./text-builder.ts";

const HASH = 0x23;
const SEMICOLON = 0x3b;
const G = 0x67;
const L = 0x6c;
const T = 0x74;
const PAST_UNICODE = 0x110000;
const NAMED_REFERENCE = /&[a-z][a-z\d]{1,31};/iy;

/** Common entities by their first letter, which spares searching the two thousand that HTML has. */
const COMMON_ENTITIES: { character: string; codes: number[] }[][] = Array.from({ length: 0x80 }, () => []);
for (const name of "amp quot apos nbsp rsquo lsquo rdquo ldquo mdash ndash hellip".split(" ")) {
  const codes = [...`&${name};`].map((character) => codeAt(character, 0));
  COMMON_ENTITIES[codes[1]].push({ character: decodeHTMLStrict(`&${name};`), codes });
}

/** Decodes XML's and HTML's character references. A bare `&` and an unknown entity stay as they are. */
export function decodeEntities(text: string): string {
  let at = find(text, "&", 0);
  if (at < 0) return text;
  const reader = new ReferenceReader(text);
  const decoded = new TextBuilder();
  let copied = 0;
  for (; at >= 0; at = find(text, "&", at + 1)) {
    const meaning = reader.read(at);
    if (meaning === undefined) continue;
    decoded.add(cut(text, copied, at) + meaning);
    copied = reader.end;
    at = copied - 1;
  }
  return decoded.text + cut(text, copied, text.length);
}

class ReferenceReader {
  /** Where the last reference that was read ends. */
  end = 0;
  readonly #text: string;
  readonly #length: number;

  constructor(text: string) {
    this.#text = text;
    this.#length = text.length;
  }

  /** What the reference at `at` stands for, if there is one. */
  read(at: number): string | undefined {
    const first = this.#codeAt(at + 1);
    if (first === HASH) return this.#readNumeric(at);
    // Escaped HTML is thick with `&lt;` and `&gt;`.
    if ((first === L || first === G) && this.#codeAt(at + 2) === T && this.#codeAt(at + 3) === SEMICOLON) {
      this.end = at + 4;
      return first === L ? "<" : ">";
    }
    if (first < 0x41 || first > 0x7a) return;
    for (const { character, codes } of COMMON_ENTITIES[first]) {
      let matched = 2;
      while (matched < codes.length && this.#codeAt(at + matched) === codes[matched]) matched++;
      this.end = at + matched;
      if (matched === codes.length) return character;
    }
    NAMED_REFERENCE.lastIndex = at;
    if (!NAMED_REFERENCE.test(this.#text)) return;
    return decodeHTMLStrict(cut(this.#text, at, this.end = NAMED_REFERENCE.lastIndex));
  }

  /** Control characters are dropped. An emoji may come as its two UTF-16 halves, as some publishers write it. */
  #readNumeric(at: number): string | undefined {
    const code = this.#readNumber(at);
    if (code < 0) return;
    if (code < 0x20) return code === 0x09 || code === 0x0a || code === 0x0d ? String.fromCharCode(code) : "";
    if (code >= 0xd800 && code < 0xdc00) {
      const { end } = this;
      const low = this.#text.startsWith("&#", end) ? this.#readNumber(end) : -1;
      if (low >= 0xdc00 && low < 0xe000) return String.fromCharCode(code, low);
      this.end = end;
    }
    const point = replaceCodePoint(code);
    // `fromCharCode` is much faster than `fromCodePoint`, but works only up to U+FFFF.
    return point > 0xffff ? String.fromCodePoint(point) : String.fromCharCode(point);
  }

  /** The number in the `&#…;` at `at`, or -1. */
  #readNumber(at: number): number {
    const isHex = (this.#codeAt(at + 2) | 0x20) === 0x78;
    const start = at + (isHex ? 3 : 2);
    let number = 0;
    for (let end = start;; end++) {
      const code = this.#codeAt(end);
      const letter = isHex ? (code | 0x20) - 0x61 : -1;
      const digit = code >= 0x30 && code <= 0x39 ? code - 0x30 : letter >= 0 && letter < 6 ? letter + 10 : -1;
      this.end = end + 1;
      if (digit < 0) return code === SEMICOLON && end > start ? number : -1;
      number = Math.min(number * (isHex ? 16 : 10) + digit, PAST_UNICODE);
    }
  }

  #codeAt(at: number): number {
    return at < this.#length ? codeAt(this.#text, at) : 0;
  }
}
