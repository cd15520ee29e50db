import { find } from "./characters.ts";

/**
 * Finds the next occurrence of a string, such as `-->`. It remembers the result, so that many unclosed comments or tags
 * do not each search the rest of the text.
 */
export class MarkFinder {
  readonly #text: string;
  readonly #mark: string;
  #from = 0;
  #at = -1;

  constructor(text: string, mark: string) {
    this.#text = text;
    this.#mark = mark;
  }

  /** Where the next mark starts, or the text's length. */
  next(from: number): number {
    if (from < this.#from || from > this.#at) {
      const at = find(this.#text, this.#mark, this.#from = from);
      this.#at = at < 0 ? this.#text.length : at;
    }
    return this.#at;
  }
}
