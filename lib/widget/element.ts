import { type CallError, callService, type ServiceCall, unlessError } from "./call.ts";
import { scrollCarouselTo } from "./controls.ts";
import { Display } from "./display.ts";
import { createDrawing, type Drawing } from "./drawing.ts";
import { reportFailure, reportFlaws, retrySeconds } from "./failures.ts";
import { Finder } from "./finder.ts";
import { keyed, type Listing, loadListing } from "./pages.ts";
import { ATTRIBUTES, type FeedRequest, readRequest, serviceOf } from "./request.ts";
import { awaitsScript, savedWidgetOf } from "./saved.ts";
import { TemplateDrawing } from "./template-drawing.ts";
import { watchTemplate } from "./template-source.ts";
import { hasControls, isNarrowing } from "../display/search.ts";
import { emptyMessage, isFiltering } from "../display/views/messages.ts";

const PARSER_POLL_MS = 20;

/** Defines the element. `script` is the one that loaded it, whose nonce it uses, and `home` that script's service. */
export function defineFeedPad(script: HTMLScriptElement | null, home: string | undefined): void {
  class FeedPad extends HTMLElement {
    static observedAttributes = ATTRIBUTES;
    /** Takes the place of script requests. The builder's preview sets it. */
    declare request?: (url: string, signal: AbortSignal) => Promise<unknown>;
    readonly #display = new Display(this, () => this.#load("more"), (event) => this.#finder?.onClick(event));
    #isCurrent = false;
    #request: FeedRequest | undefined;
    #drawing: Drawing | TemplateDrawing | undefined;
    #finder: Finder | undefined;
    #listing: Listing | undefined;
    /** The query that the listing answers. After a search has failed, it is not the one that the controls show. */
    #listed = "";
    /** The failures since the last success. */
    #failures: Error[] = [];
    #loading: AbortController | undefined;
    #timer: ReturnType<typeof setTimeout> | undefined;

    constructor() {
      super();
      const hasLostRows = (): boolean => this.#drawing instanceof TemplateDrawing && this.#drawing.isLost;
      watchTemplate(this, hasLostRows, () => this.#outdate());
    }

    /** Starts in a microtask, so that attributes which change together cause only one request. */
    connectedCallback(): void {
      queueMicrotask(() => {
        // React and Vue put a template's children into the document, where a nested element would start.
        if (!this.isConnected || this.closest("template")) return;
        if (this.#isCurrent) this.#planReload();
        else if (isParsed(this)) this.#start();
        else beforeNextPaint(() => this.connectedCallback());
      });
    }

    attributeChangedCallback(_name: string, before: string | null, now: string | null): void {
      if (before !== now) this.#outdate();
    }

    #outdate(): void {
      this.#isCurrent = false;
      this.connectedCallback();
    }

    #start(): void {
      this.#isCurrent = true;
      this.#loading?.abort();
      if (this.#drawing instanceof TemplateDrawing) this.#drawing.clear();
      this.#finder?.stop();
      this.#request =
        this.#finder =
        this.#drawing =
        this.#listing =
          undefined;
      this.#failures = [];
      this.#display.reset();
      if (!awaitsScript(this)) this.#load("all");
    }

    /** Loads all that is to be shown, or one page more. What is shown stays until the answer has come. */
    async #load(what: "all" | "more", cacheKey = ""): Promise<void> {
      this.#loading?.abort();
      const { signal } = this.#loading = new AbortController();
      const call: ServiceCall = async (url) =>
        unlessError(await (this.request?.(url, signal) ?? callService(url + cacheKey, script?.nonce)));
      clearTimeout(this.#timer);
      this.#timer = undefined;
      this.#display.setBusy(true);
      try {
        const isFirst = !this.#request;
        if (isFirst) {
          const service = serviceOf(this, home);
          const saved = await savedWidgetOf(this, service, call);
          if (signal.aborted) return;
          this.#prepare(readRequest(this, service, saved));
        }
        const [{ route, query }, finder] = [this.#request!, this.#finder!];
        const { request, search } = finder;
        if (finder.lacksValues) {
          const whole = await call(`${route}?${query}`);
          if (signal.aborted) return;
          finder.count(whole, true);
          finder.say("");
        }
        const before = this.#isBehind ? undefined : this.#listing;
        const listing = await loadListing(request, call, {
          pageCount: before ? before.pageCount + (what === "more" ? 1 : 0) : 1,
          kept: what === "more" ? before : undefined,
          given: isFirst ? request.given : undefined,
          takes: (item) => this.#drawing!.takes(item),
        });
        if (!signal.aborted) this.#show(listing, request, !isNarrowing(search));
      } catch (error) {
        // A failed refresh is not shown, since the visitor did not ask for it. The entries stay as they are.
        if (!signal.aborted) this.#fail(error as Error, what === "more" || !this.#listing, call);
      }
    }

    /** Whether the visitor has chosen something else than what is shown. */
    get #isBehind(): boolean {
      return Boolean(this.#listing) && `${this.#finder!.request.query}` !== this.#listed;
    }

    #onSearch(): void {
      this.#failures = [];
      this.#load("all");
    }

    #prepare(request: FeedRequest): void {
      const { options, template } = request;
      this.#display.applyLook(options);
      this.#drawing = template
        ? new TemplateDrawing(this, template, request, this.#display.words)
        : createDrawing(options, request.query, this.#display.words);
      this.#display.showLoading(this.#drawing);
      this.#finder = new Finder(request, this.#display.words, () => this.#onSearch());
      if (hasControls(options)) this.#display.showControls(this.#finder.node);
      this.#request = request;
    }

    #show(listing: Listing, request: FeedRequest, isWhole: boolean): void {
      const [finder, drawing, display] = [this.#finder!, this.#drawing!, this.#display];
      const { options, query } = request;
      const added = drawing.show(keyed(listing.shown), listing.answer, listing.isSanitised, query.get("sort_by") ?? "");
      if (listing.pageCount > (this.#listing?.pageCount ?? 1)) scrollCarouselTo(added);
      reportFlaws(request, listing, this.#listing);
      this.#listing = listing;
      this.#failures = [];
      this.#listed = `${query}`;
      finder.count(listing.answer, isWhole);
      if (hasControls(options)) display.showControls(finder.node);
      const { layout } = options;
      display.showEntries(drawing, emptyMessage(display.words, layout, isFiltering(query, layout), listing.answer));
      display.setMore(listing.hasMore, added);
      this.#finish("load", listing.news);
    }

    #fail(error: CallError, isShown: boolean, call: ServiceCall): void {
      const isRetry = !this.#listing && error.message === this.#failures.at(-1)?.message;
      this.#failures.push(error);
      const finder = this.#finder;
      // Without entries there is nothing to search, unless it is the search that has failed.
      if (!this.#listing && finder && !isNarrowing(finder.search)) finder.node.remove();
      if (this.#isBehind && finder!.node.parentNode) finder!.say(this.#display.words.searchFailed);
      else if (isShown || this.#isBehind) this.#display.showError(error, Boolean(this.#listing));
      // An order that the service refuses would make every later search fail too.
      if (finder && error.code === "bad_request") finder.search = { ...finder.search, sort_by: "" };
      if (!isRetry) reportFailure(this, error, this.#request, call);
      this.#finish(isRetry ? undefined : "error", error);
    }

    #finish(event: "load" | "error" | undefined, detail: unknown): void {
      this.#display.setBusy(false);
      this.#planReload();
      if (event) this.dispatchEvent(new CustomEvent(event, { detail }));
    }

    /** Plans the next try where nothing could be shown yet or a search has failed, or else the next refresh. */
    #planReload(): void {
      clearTimeout(this.#timer);
      const retry = this.#listing && !this.#isBehind ? undefined : retrySeconds(this.#failures);
      const seconds = retry ?? this.#request?.options.refresh;
      if (!seconds) return;
      const reload = (): void => {
        if (timer !== this.#timer || !this.isConnected) return;
        if (document.hidden) return document.addEventListener("visibilitychange", reload, { once: true });
        // The `_` parameter bypasses the browser's cache. It is the same for all visitors during one interval, so a CDN
        // can still serve them.
        this.#load("all", retry ? "" : `&_=${Math.floor(Date.now() / 1000 / seconds)}`);
      };
      const timer = this.#timer = setTimeout(reload, seconds * 1000);
    }
  }
  customElements.define("feed-pad", FeedPad);
}

/**
 * Runs `work` before the next paint, so that the placeholders are there before the page below them is drawn. A hidden
 * page gets no animation frames, so a timer runs it there.
 */
function beforeNextPaint(work: () => void): void {
  const run = (): void => {
    clearTimeout(timer);
    cancelAnimationFrame(frame);
    work();
  };
  const [timer, frame] = [setTimeout(run, PARSER_POLL_MS), requestAnimationFrame(run)];
}

/** Whether the HTML parser is past the element. Until then its template may be missing, or half there. */
function isParsed(node: Node | null): boolean {
  return document.readyState !== "loading" || node !== null && (node.nextSibling !== null || isParsed(node.parentNode));
}
