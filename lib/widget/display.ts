import { element } from "./dom.ts";
import { onPictureError } from "./failed-pictures.ts";
import { STYLES } from "./styles.ts";

type State = "" | "loading" | "empty" | "error";

let sheet: CSSStyleSheet | undefined;

/** An element's shadow root: its entries, the status line and the button for more. */
export class Display {
  readonly #status = element("div", { part: "status", role: "status" });
  readonly #content = element("div", {});
  readonly #more = element("button", { part: "more", type: "button" }, element("slot", { name: "more" }, "More"));

  constructor(host: HTMLElement, onMore: () => void) {
    const root = host.attachShadow({ mode: "open" });
    // A constructed sheet needs no leave from the page's CSP.
    if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(STYLES);
    root.adoptedStyleSheets = [sheet];
    root.append(this.#content, this.#status);
    this.#more.addEventListener("click", onMore);
    // A template's pictures are in the host, and a layout's in the root.
    for (const parent of [host, root]) parent.addEventListener("error", onPictureError, true);
  }

  /** A child of the host whose `slot` names the state replaces the words. */
  setStatus(state: State, words = ""): void {
    // A screen reader would announce the same words again at each reload.
    if (state === this.#status.className && words === this.#status.textContent) return;
    this.#status.className = state;
    this.#status.replaceChildren(...state ? [element("slot", { name: state }, words)] : []);
  }

  setBusy(isBusy: boolean): void {
    this.#content.setAttribute("aria-busy", `${isBusy}`);
  }

  setContent(nodes: Node[]): void {
    if (nodes[0] !== this.#content.firstChild) this.#content.replaceChildren(...nodes);
  }

  /** A button that goes hands its focus to the first of the entries that it `added`. */
  setMore(hasMore: boolean, added: Node[] = []): void {
    if (hasMore) {
      if (!this.#more.parentNode) this.#status.after(this.#more);
      return;
    }
    const entry = added.find((node) => node instanceof HTMLElement) ?? this.#content;
    if (this.#more.matches(":focus")) {
      const heir = entry.querySelector<HTMLElement>("a[href],button") ?? entry;
      if (heir.tabIndex < 0) heir.tabIndex = -1;
      heir.focus();
    }
    this.#more.remove();
  }
}
