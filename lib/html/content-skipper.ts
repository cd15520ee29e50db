import type { Scanner } from "../xml/scanner.ts";
import { TAGS } from "./tags.ts";

const END_TAGS = new Map([...TAGS.keys()].map((name) => [name, new RegExp(`</${name}[\\s>]`, "gi")]));

/** Passes over the content of scripts, styles, frames and the like, in one document. */
export class ContentSkipper {
  /** The elements that have no end tag in the rest of the document. Remembering them saves searching for it again. */
  #unclosed: Set<string> | undefined = undefined;

  /** Moves a scanner that is at the start tag of an HTML element to its end tag. */
  skip(scanner: Scanner): void {
    const { name, source } = scanner;
    if (scanner.selfClosing || this.#unclosed?.has(name)) return;
    const endTag = END_TAGS.get(name)!;
    endTag.lastIndex = scanner.position;
    const found = endTag.exec(source);
    if (found) scanner.position = found.index;
    // What follows an unclosed script or style is its code; after any other lone tag it is prose.
    else if (name === "script" || name === "style") scanner.position = source.length;
    else (this.#unclosed ??= new Set()).add(name);
  }
}
