import type { JsonFeed } from "../feed/types.ts";
import { asRecord } from "../util/as-record.ts";
import { isNarrowing, narrowed, NO_SEARCH, type Search } from "../display/search.ts";
import { tree } from "../display/tree.ts";
import type { Chooser } from "../display/views/context.ts";
import { finderRows, type FinderState } from "../display/views/finder.ts";
import type { Words } from "../display/words.ts";
import { element, toDom } from "./dom.ts";
import type { FeedRequest } from "./request.ts";
import { ShownRows } from "./rows.ts";
import { recall, remember } from "./visit-state.ts";

/** Searches that are this far apart stay under the default rate for a minute. */
const TYPING_PAUSE_MS = 250;
/** Japanese and Chinese, which are only a draft while they are composed. Android composes every word of any script. */
const DRAFT = /[\u3000-\u9fff\uff00-\uffef]/;

/** A button that holds its change, so that it can be drawn again without a new listener. */
export const chooser: Chooser = (change, attributes, text, isPicked) =>
  tree("button", {
    ...attributes,
    type: "button",
    "aria-pressed": isPicked?.toString(),
    "data-change": JSON.stringify(change),
  }, text);

/** The controls above the items, and what the visitor has chosen with them. */
export class Finder {
  /** It is no form, since it may stand in one of the page's. */
  readonly node = element("div", { part: "controls" });
  search: Search;
  readonly #rows = new ShownRows(this.node);
  readonly #owners: FeedRequest;
  readonly #words: Words;
  readonly #onChange: () => void;
  #values: FinderState["values"];
  #found: FinderState["found"];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(owners: FeedRequest, words: Words, onChange: () => void) {
    const { node } = this;
    this.#owners = owners;
    this.#words = words;
    this.#onChange = onChange;
    this.search = { ...NO_SEARCH, ...asRecord(recall(this.#key)) };
    node.oninput = (event) => this.#onInput(event as InputEvent);
    node.addEventListener("compositionend", (event) => this.#onInput(event));
    node.onkeydown = node.onkeyup = node.onkeypress = (event) => {
      const { key, type, target, isComposing, ctrlKey, metaKey } = event;
      if (!(target as Element).matches("input,select") || ctrlKey || metaKey || /^(Tab|Escape)$/.test(key)) return;
      // The page sees the element as the target, and no field, so it would take what is typed for its shortcuts.
      event.stopPropagation();
      if (type === "keydown" && key === "Enter" && !isComposing) this.#choose(this.#fields());
    };
    this.#draw();
  }

  /** The owner's request, narrowed by the visitor's choices. */
  get request(): FeedRequest {
    const { query, mayBeFeed, given } = this.#owners;
    const isPlain = !isNarrowing(this.search) && !this.search.sort_by;
    return { ...this.#owners, query: narrowed(query, this.search, mayBeFeed), given: isPlain ? given : undefined };
  }

  /** Whether the filters' values must be asked for first, since the answer to a search has only some of them. */
  get lacksValues(): boolean {
    return Boolean(this.#owners.options.filters) && !this.#values && isNarrowing(this.search);
  }

  /** Takes the counts from an answer. One that is `isWhole` has every value, and another adds to those known. */
  count(answer: unknown, isWhole: boolean): void {
    const { _filters = {}, _total } = asRecord(answer) as Partial<JsonFeed>;
    this.#values = Object.fromEntries(
      Object.entries(_filters).map(([name, counted]) => {
        const known = isWhole ? [] : this.#values?.[name] ?? [];
        const all = [...known.map(({ value }) => ({ value, count: 0 })), ...counted];
        return [name, [...new Map(all.map((each) => [each.value, each])).values()]];
      }),
    );
    // A search is narrowed from the first item, and any other answer starts at the owner's `offset`.
    this.say(_total && Math.max(0, _total - (isWhole ? Number(this.#owners.query.get("offset")) : 0)));
  }

  say(found: FinderState["found"]): void {
    this.#found = found;
    this.#draw();
  }

  /** Acts on a click anywhere in the shadow root, since a table's headings are outside `node`. */
  onClick({ target }: Event): void {
    const button = (target as Element).closest("[data-change]");
    if (!button) return;
    const change: Partial<Search> = JSON.parse(button.getAttribute("data-change")!);
    const box = this.#box;
    if (change.q === "") {
      if (box) box.value = "";
      // The button that clears is about to go.
      this.node.querySelector<HTMLElement>("[part=search],[part~=filter]")?.focus();
    }
    this.#choose(change);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.node.remove();
  }

  /** Choices are restored only to the same controls, or a visitor could not take them back. */
  get #key(): string {
    const { route, query, options: { search, filters, sortable } } = this.#owners;
    return [route, query, search, filters, sortable].join();
  }

  get #box(): HTMLInputElement | null {
    return this.node.querySelector("[part=search]");
  }

  #fields(): Partial<Search> {
    const where = [...this.node.querySelectorAll<HTMLInputElement>("[name=where]")].map(({ value }) => value);
    return { q: this.#box?.value.trim() ?? "", where };
  }

  #onInput({ isComposing, data }: { isComposing?: boolean; data: string | null }): void {
    clearTimeout(this.#timer);
    if (!isComposing || !DRAFT.test(data!)) this.#choose(this.#fields(), TYPING_PAUSE_MS);
  }

  #choose(change: Partial<Search>, pause = 0): void {
    this.search = { ...this.search, ...change };
    this.#draw();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      remember(this.#key, this.search);
      this.#onChange();
    }, pause);
  }

  #draw(): void {
    const { options, query } = this.#owners;
    const rows = finderRows({
      options,
      words: this.#words,
      search: this.search,
      ownersWhere: query.get("where"),
      values: this.#values,
      found: this.#found,
      chooser,
    });
    this.#rows.update(new Map(rows.map((row, index) => [`${index}`, row ? [toDom(row)] : []])));
    // Once a visitor has used a list, it no longer follows the attributes of its options.
    for (const option of this.node.querySelectorAll<HTMLOptionElement>("[selected]")) option.selected ||= true;
  }
}
