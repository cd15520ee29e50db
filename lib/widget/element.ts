import { jsonp } from "../loader/jsonp.ts";
import { asRecord } from "../util/as-record.ts";
import { element } from "./dom.ts";
import { entriesOf } from "./entries.ts";
import { STYLES } from "./styles.ts";
import { galleryView, listView } from "./views.ts";

const GALLERY_LIMIT = 16;
/** A gallery leaves out the items that have no picture, so it asks for more than it shows. */
const GALLERY_SURPLUS = 4;
const TIMEOUT_MS = 30_000;

/** Defines the element. `script` is the one that loaded it, whose address and nonce it goes by. */
export function defineFeedPad(script: HTMLScriptElement | null): void {
  // A constructed sheet needs no leave from the page's CSP.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLES);
  const home = script?.src ? new URL(".", script.src).href : undefined;

  class FeedPad extends HTMLElement {
    static observedAttributes = ["url", "source", "params", "limit", "layout", "service"];
    readonly #status = element("div", { part: "status", role: "status" });
    readonly #content = element("div", {});
    #request: AbortController | undefined;
    #isCurrent = false;

    constructor() {
      super();
      const root = this.attachShadow({ mode: "open" });
      root.adoptedStyleSheets = [sheet];
      root.append(this.#status, this.#content);
    }

    /** Attributes that change together cause one request. */
    connectedCallback(): void {
      queueMicrotask(() => this.isConnected && !this.#isCurrent && this.#load());
    }

    attributeChangedCallback(_name: string, before: string | null, now: string | null): void {
      if (before === now) return;
      this.#isCurrent = false;
      this.connectedCallback();
    }

    async #load(): Promise<void> {
      this.#isCurrent = true;
      this.#request?.abort();
      const { signal } = this.#request = new AbortController();
      this.#show("loading", "Loading…");
      try {
        const isGallery = this.getAttribute("layout") === "gallery";
        const limit = this.#limit() ?? (isGallery ? GALLERY_LIMIT : undefined);
        const url = this.#feedUrl(isGallery ? limit! * GALLERY_SURPLUS : limit);
        const feed = await jsonp(url, { signal, timeout: TIMEOUT_MS, ...script?.nonce && { nonce: script.nonce } })
          .catch(() => {
            throw new Error("The feed service did not answer. Try again later.");
          });
        if (signal.aborted) return;
        const { error } = asRecord(feed);
        if (error) throw Object.assign(new Error(`${asRecord(error).message}`), { code: asRecord(error).code });
        const entries = entriesOf(feed)?.filter((entry) => !isGallery || entry.image).slice(0, limit);
        if (!entries) throw new Error("This source does not give a feed.");
        if (entries.length) this.#show("", "", isGallery ? galleryView(entries) : listView(entries));
        else this.#show("empty", `This feed has no ${isGallery ? "pictures" : "entries"} yet.`);
        this.dispatchEvent(new CustomEvent("load", { detail: feed }));
      } catch (error) {
        if (signal.aborted) return;
        this.#show("error", `The feed could not be shown. ${(error as Error).message}`);
        this.dispatchEvent(new CustomEvent("error", { detail: error }));
      }
    }

    #limit(): number | undefined {
      const limit = this.getAttribute("limit")?.trim();
      if (limit && !/^\d{1,6}$/.test(limit)) throw new Error("The limit must be a whole number.");
      return limit ? Number(limit) : undefined;
    }

    #feedUrl(limit: number | undefined): string {
      const service = this.getAttribute("service")?.replace(/\/?$/, "/") ?? home;
      const source = this.getAttribute("source");
      const urls = this.getAttribute("url")?.match(/\S+/g) ?? [];
      if (!service) throw new Error("The service attribute is missing.");
      if (!source && !urls.length) throw new Error("The url attribute is missing.");
      const query = new URLSearchParams(source ? this.getAttribute("params") ?? "" : urls.map((url) => ["url", url]));
      if (limit !== undefined) query.set("limit", `${limit}`);
      return `${service}${source ? `sources/${encodeURIComponent(source)}` : "feed"}?${query}`;
    }

    #show(state: string, message: string, content: Node[] = []): void {
      this.#status.className = state;
      this.#status.textContent = message;
      this.#content.setAttribute("aria-busy", `${state === "loading"}`);
      this.#content.replaceChildren(...content);
    }
  }
  customElements.define("feed-pad", FeedPad);
}
