import type { CallError } from "./call.ts";
import { element } from "./dom.ts";
import type { Drawing } from "./drawing.ts";
import { applyLook } from "./apply-look.ts";
import { onPictureError } from "./failed-pictures.ts";
import type { Options } from "../display/options.ts";
import { savedName } from "./saved.ts";
import { TemplateDrawing } from "./template-drawing.ts";
import { fallbackOf, lacksRoom, templateOf } from "./template-source.ts";
import { type Words, wordsFor } from "../display/words.ts";

type State = "" | "loading" | "empty" | "error";

/** An element's shadow root: its heading, its entries or the page's own children, the status line and the button. */
export class Display {
  words!: Words;
  readonly #host: HTMLElement;
  readonly #root: ShadowRoot;
  #heading: Node[] = [];
  readonly #children = element("slot", {});
  readonly #content = element("div", { class: "content" }, this.#children);
  readonly #status = element("div", { part: "status", role: "status" });
  readonly #moreWords = element("slot", { name: "more" });
  readonly #more = element("button", { part: "more", type: "button" }, this.#moreWords);
  /**
   * Whether the page has its own content to show in place of the entries. If so, the loading and error messages are
   * left out.
   */
  #hasFallback = false;

  constructor(host: HTMLElement, onMore: () => void, onClick: (event: Event) => void) {
    this.#host = host;
    const root = this.#root = host.attachShadow({ mode: "open" });
    root.append(this.#content, this.#status);
    this.#more.addEventListener("click", onMore);
    // Events of the page's own children also arrive here, through the slots, and are ignored.
    root.addEventListener("click", (event) => root.contains(event.target as Node) && onClick(event));
    root.addEventListener("error", (event) => root.contains(event.target as Node) && onPictureError(event), true);
  }

  /** Starts again, with no options known yet. */
  reset(): void {
    this.applyLook();
    this.setMore(false);
    this.showLoading();
  }

  applyLook(options?: Options): void {
    this.words = wordsFor(options?.lang ?? this.#host.closest<HTMLElement>("[lang]")?.lang);
    this.#moreWords.textContent = typeof options?.more === "string" ? options.more : this.words.more;
    for (const node of this.#heading) this.#root.removeChild(node);
    this.#root.prepend(...this.#heading = applyLook(this.#root, options));
  }

  showControls(controls: HTMLElement): void {
    if (!controls.parentNode) this.#content.before(controls);
  }

  showLoading(drawing?: Drawing | TemplateDrawing): void {
    const isTemplate = drawing instanceof TemplateDrawing;
    this.#hasFallback = isTemplate ? drawing.hasFallback : !templateOf(this.#host) && fallbackOf(this.#host).length > 0;
    const frame = isTemplate || this.#isSlotted("loading") ? undefined : drawing?.frame;
    this.#setContent(frame && !this.#hasFallback ? frame : this.#children);
    if (frame && this.#hasFallback && lacksRoom(this.#host, frame)) this.#content.append(frame);
    this.#setStatus("loading", this.#hasFallback ? "" : this.words.loading);
  }

  showEntries(drawing: Drawing | TemplateDrawing, emptyWords: string): void {
    this.#hasFallback = false;
    this.#setContent(drawing instanceof TemplateDrawing ? this.#children : drawing.isEmpty ? undefined : drawing.frame);
    if (drawing.isEmpty) this.#setStatus("empty", emptyWords);
    else this.#setStatus("");
  }

  /** Shows visitors a general message. The cause is only logged to the console, for the owner. */
  showError({ code }: CallError, keepsEntries: boolean): void {
    if (!keepsEntries) this.#setContent(this.#children);
    const isDeleted = code === "not_found" && savedName(this.#host);
    const words = this.words[keepsEntries ? "moreFailed" : "error"];
    this.#setStatus("error", this.#hasFallback || isDeleted ? "" : words);
  }

  setBusy(isBusy: boolean): void {
    this.#content.setAttribute("aria-busy", `${isBusy}`);
  }

  /**
   * Shows or removes the "more" button. If it is removed while it has the focus, the focus moves to the first of the
   * `added` entries, or else to the status line.
   */
  setMore(hasMore: boolean, added: Node[] = []): void {
    if (hasMore) {
      if (!this.#more.parentNode) this.#status.after(this.#more);
      return;
    }
    if (this.#root.activeElement === this.#more) {
      const entry = added.find((node) => node instanceof HTMLElement) ?? this.#status;
      const heir = entry.querySelector<HTMLElement>("a[href]:not([tabindex]),button") ?? entry;
      if (heir.tabIndex < 0) heir.tabIndex = -1;
      heir.focus();
    }
    this.#more.remove();
  }

  #setContent(node: Node | undefined): void {
    if (node !== this.#content.firstChild || node.nextSibling) this.#content.replaceChildren(node ?? "");
  }

  /** A child of the host whose `slot` names the state replaces the words. */
  #setStatus(state: State, words = ""): void {
    const shown = words || this.#isSlotted(state) ? state : "";
    // A screen reader would announce the same words again at each reload.
    if (shown === this.#status.className && words === this.#status.textContent) return;
    this.#status.className = shown;
    this.#status.replaceChildren(...shown ? [element("slot", { name: shown }, words)] : []);
  }

  #isSlotted(state: State): boolean {
    return [...this.#host.children].some(({ slot }) => slot === state);
  }
}
