import { checkDepth } from "./limits.ts";

/** What the scanner has just read. A literal is any run of other characters: a number, `true`, or a mistake. */
export type JsonToken = "open" | "close" | "comma" | "colon" | "string" | "literal" | "end";

const BACKSLASH = 0x5c;
const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/y;
const LITERAL = /[^\s"{}[\],:/]+/y;

/**
 * A forgiving pull scanner for JSON text. It passes over white space and comments, and refuses nothing but nesting past
 * the limit. jsonc-parser's scanner will not do: it ends a string at a raw line break, drops bad escapes, and takes
 * several times as long as `JSON.parse`.
 */
export class JsonScanner {
  /** Where the current token starts. */
  start = 0;
  /** Where it ends. */
  position = 0;
  /** How many objects and arrays are open after it. */
  depth = 0;
  readonly #json: string;

  constructor(json: string) {
    this.#json = json;
  }

  /** The current token as it stands in the text. */
  get raw(): string {
    return this.#json.slice(this.start, this.position);
  }

  next(): JsonToken {
    while (this.position < this.#json.length) {
      this.start = this.position++;
      switch (this.#json[this.start]) {
        case '"':
          this.position = this.#findStringEnd();
          return "string";
        case "{":
        case "[":
          checkDepth(++this.depth);
          return "open";
        case "}":
        case "]":
          if (this.depth > 0) this.depth--;
          return "close";
        case ",":
          return "comma";
        case ":":
          return "colon";
        case " ":
        case "\t":
        case "\n":
          break;
        case "/":
          this.#pass(COMMENT);
          break;
        default:
          if (this.#pass(LITERAL)) return "literal";
      }
    }
    return "end";
  }

  #pass(pattern: RegExp): boolean {
    pattern.lastIndex = this.start;
    const matches = pattern.test(this.#json);
    if (matches) this.position = pattern.lastIndex;
    return matches;
  }

  #findStringEnd(): number {
    const json = this.#json;
    for (let at = json.indexOf('"', this.position); at >= 0; at = json.indexOf('"', at + 1)) {
      let backslashes = 0;
      while (json.charCodeAt(at - backslashes - 1) === BACKSLASH) backslashes++;
      if (backslashes % 2 === 0) return at + 1;
    }
    return json.length;
  }
}

/** Refuses JSON text whose first value nests too deeply, before a parser spends memory or stack on it. */
export function checkJsonDepth(json: string): void {
  const scanner = new JsonScanner(json);
  while (scanner.next() !== "end" && scanner.depth > 0);
}
