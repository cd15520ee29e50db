import { Scanner, type Token } from "../../xml/scanner.ts";
import { type Tag, TAGS } from "./tags.ts";

const END_TAGS = new Map(
  [...TAGS.values()].filter((tag) => tag.fate === "drop").map((
    { name },
  ) => [name, new RegExp(`</${name}[\\s>]`, "gi")]),
);

/** A scanner that knows HTML's elements and passes over the content of scripts, styles, frames and the like. */
export class HtmlScanner extends Scanner {
  /** The current tag, if HTML has it. */
  tag: Tag | undefined = undefined;
  /** Elements whose end tag does not come again, so that a run of them searches for it once. */
  #unclosed: Set<string> | undefined = undefined;

  override next(): Token {
    const token = super.next();
    if (token !== "open" && token !== "close") return token;
    this.tag = TAGS.get(this.name);
    if (token === "open" && this.tag?.fate === "drop" && !this.selfClosing) this.#skipContent(this.name);
    return token;
  }

  #skipContent(name: string): void {
    if (this.#unclosed?.has(name)) return;
    const endTag = END_TAGS.get(name)!;
    endTag.lastIndex = this.position;
    const found = endTag.exec(this.source);
    if (found) this.position = found.index;
    // What follows an unclosed script or style is its code; after any other lone tag it is prose.
    else if (name === "script" || name === "style") this.position = this.source.length;
    else (this.#unclosed ??= new Set()).add(name);
  }
}
