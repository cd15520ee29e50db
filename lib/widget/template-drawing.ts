import type { Options } from "../display/options.ts";
import { groupsOf, groupView } from "../display/views/headings.ts";
import { toDom } from "./dom.ts";
import type { Words } from "../display/words.ts";
import { onPictureError, replaceFailedPictures } from "./failed-pictures.ts";
import type { FeedRequest } from "./request.ts";
import { ShownRows } from "./rows.ts";
import { templateFiller } from "./template.ts";
import { fallbackOf, templateOf } from "./template-source.ts";

/**
 * The text of the two comments that mark the rows. Comments survive when the page is copied, as by Turbo or `innerHTML
 * +=`.
 */
const START = "feed-pad";
const END = "/feed-pad";

/** A template's rows, in the page's own DOM where the template stands. */
export class TemplateDrawing {
  /** Whether something is shown in the place of the rows that are to come. */
  readonly hasFallback: boolean;
  readonly #fill: ReturnType<typeof templateFiller>;
  readonly #options: Options;
  readonly #marks = [new Comment(START), new Comment(END)];
  readonly #rows: ShownRows;
  /** The marks of rows that were there before: from a copy of the page, or from the site's build. */
  #oldMarks: Comment[];
  /**
   * The page's children that the rows will replace. A saved template has no place of its own in the page, so it
   * replaces them as a layout does.
   */
  #fallback: ChildNode[];

  constructor(host: Element, template: HTMLTemplateElement, request: FeedRequest, words: Words) {
    const own = templateOf(host);
    this.#fill = templateFiller(template, request, words);
    this.#options = request.options;
    this.#oldMarks = marksIn(host);
    this.#fallback = own ? [] : fallbackOf(host);
    this.hasFallback = this.#fallback.length > 0 || Boolean(rangeOver(this.#oldMarks)?.cloneContents().children.length);
    if (own) own.after(...this.#marks);
    else host.append(...this.#marks);
    this.#rows = new ShownRows(this.#marks[1].parentElement!, this.#marks[1]);
    host.addEventListener("error", onRowPictureError, true);
  }

  get isEmpty(): boolean {
    return !this.#rows.size;
  }

  /** Whether a script has taken the rows away, as one does that morphs the page into the server's version. */
  get isLost(): boolean {
    return !this.#marks[1].parentNode;
  }

  takes(): boolean {
    return true;
  }

  /** Shows these items, by their keys. Returns the nodes of those that are new. */
  show(items: Map<string, unknown>, answer: unknown, isSanitised: boolean): ChildNode[] {
    const siblings = [...items.values()];
    const drawn = new Map<string, ChildNode[]>();
    for (const [groupKey, heading, keys] of groupsOf([...items], answer, this.#options.group)) {
      if (heading) drawn.set(groupKey, [this.#headingOf(heading)]);
      for (const key of keys) {
        const row = this.#fill(items.get(key), isSanitised, siblings);
        replaceFailedPictures(row);
        drawn.set(key, [...row.childNodes]);
      }
    }
    rangeOver(this.#oldMarks.splice(0))?.deleteContents();
    for (const node of this.#fallback.splice(0)) node.remove();
    return this.#rows.update(drawn);
  }

  /** A group's heading, as a row that may stand where the template does. */
  #headingOf(heading: string): HTMLElement {
    const parent = this.#marks[1].parentElement!;
    const rowTag = parent.matches("table,tbody") ? "tr" : parent.matches("ul,ol") ? "li" : "div";
    const columns = parent.closest("table")?.rows[0]?.cells.length ?? 99;
    const row = toDom(groupView(heading, rowTag, this.#options.heading ? "h3" : "h2", columns));
    row.style.cssText = "grid-column:1/-1;width:100%;list-style:none";
    return row;
  }

  clear(): void {
    this.#rows.clear();
    for (const mark of this.#marks) mark.remove();
  }
}

/**
 * Handles a row's failed picture. In React and Vue, the template's own `<img src="{image}">` fails too, but must stay.
 */
function onRowPictureError(event: Event): void {
  if (!(event.target as Element).closest("template")) onPictureError(event);
}

function marksIn(host: Element): Comment[] {
  const comments = document.createTreeWalker(host, NodeFilter.SHOW_COMMENT);
  const marks: Comment[] = [];
  while (comments.nextNode()) {
    const comment = comments.currentNode as Comment;
    const isMark = [START, END].includes(comment.data.trim());
    if (isMark && comment.parentElement!.closest("feed-pad") === host) marks.push(comment);
  }
  return marks;
}

/** The range from the first mark to the last. The HTML parser may have put them under different parents. */
function rangeOver(marks: Comment[]): Range | undefined {
  if (!marks[0]?.parentNode || !marks.at(-1)!.parentNode) return;
  const range = new Range();
  range.setStartBefore(marks[0]);
  range.setEndAfter(marks.at(-1)!);
  return range;
}
