import { MAX_DEPTH } from "../util/limits.ts";
import { HEADING, LINK, LIST } from "./nesting.ts";
import { type Tag, TAGS } from "./tags.ts";

/**
 * The lists that are added around list items which came without one. A bare item would close an item of the page's own
 * list.
 */
const ADDED_LIST: Tag = { ...TAGS.get("ul")! };
const ADDED_TERM_LIST: Tag = { ...TAGS.get("dl")! };

/** The elements that are open at the end of the HTML written so far. Its methods return the tags to write. */
export class OpenElements {
  readonly #tags: Tag[] = [];
  /**
   * For each open element, the value that `#reach` had before it was opened. `#reach` is the bit set of the kinds of
   * open element that a new tag can close or belong to.
   */
  readonly #outerReach: number[] = [];
  #reach = 0;

  get innermost(): Tag | undefined {
    const tags = this.#tags;
    return tags.length ? tags[tags.length - 1] : undefined;
  }

  get isInLink(): boolean {
    return (this.#reach & LINK) !== 0;
  }

  get isInAddedList(): boolean {
    return this.innermost === ADDED_LIST || this.innermost === ADDED_TERM_LIST;
  }

  /** Whether a browser would simply put the element inside the innermost one. */
  accepts({ nesting: { ends, within, parents }, isVoid }: Tag): boolean {
    if (this.#reach & ends || (within && !(this.#reach & within))) return false;
    if (parents && !((this.innermost?.nesting.is ?? 0) & parents)) return false;
    return isVoid || this.#tags.length < MAX_DEPTH;
  }

  /** Closes open elements, and adds a missing list, so that `accepts` holds for this element where that is possible. */
  makeRoomFor({ nesting: { ends, within, parents } }: Tag): string {
    let written = "";
    while (this.#reach & ends) written += this.pop();
    if (this.#reach & parents) { while (!(this.innermost!.nesting.is & parents)) written += this.pop(); }
    if (!within || this.#reach & within || this.#tags.length >= MAX_DEPTH) return written;
    const list = within === LIST ? ADDED_LIST : ADDED_TERM_LIST;
    this.push(list);
    return written + list.startTag;
  }

  push(tag: Tag): void {
    if (tag.isVoid) return;
    this.#tags.push(tag);
    this.#outerReach.push(this.#reach);
    this.#reach = (this.#reach & ~tag.nesting.hides) | tag.nesting.is;
  }

  pop(): string {
    this.#reach = this.#outerReach.pop()!;
    return this.#tags.pop()!.endTag;
  }

  /** Closes the innermost element of that name, if there is one, and all inside it. Any heading closes any other. */
  close({ name, nesting }: Tag): string {
    const tags = this.#tags;
    let depth = tags.length - 1;
    while (depth >= 0 && tags[depth].name !== name && !(tags[depth].nesting.is & nesting.is & HEADING)) depth--;
    return depth < 0 ? "" : this.closeDownTo(depth);
  }

  closeDownTo(depth: number): string {
    let written = "";
    while (this.#tags.length > depth) written += this.pop();
    return written;
  }
}
