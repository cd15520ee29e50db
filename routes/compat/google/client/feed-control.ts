import { div, htmlDiv, link } from "./dom.ts";
import { Feed, type ResultEntry } from "./feed.ts";
import { NONCE, SERVICE_URL } from "./request.ts";
import { tabsFor } from "./tabs.ts";

/** The default stylesheet is loaded with the first control, unless the page has declined it. */
export const styling = { isPending: true };

const MINUTE_MS = 60_000;

/** `google.feeds.FeedControl`: feeds under their labels, one below the other or in tabs. */
export class FeedControl {
  static DRAW_MODE_LINEAR = "linear";
  static DRAW_MODE_TABBED = "tabbed";
  readonly #feeds: { url: string; label?: string; count?: number }[] = [];
  #count = Feed.DEFAULT_NUM_ENTRIES;
  #linkTarget = "_self";

  constructor() {
    if (!styling.isPending) return;
    styling.isPending = false;
    const href = `${SERVICE_URL}uds/feed-control.css`;
    // First in the head, so that the page's own rules win.
    document.head.prepend(Object.assign(document.createElement("link"), { rel: "stylesheet", href, nonce: NONCE }));
  }

  addFeed(url: string, label?: string, options?: { numEntries?: number }): void {
    this.#feeds.push({ url, label, count: options?.numEntries });
  }

  setNumEntries(count: number): void {
    this.#count = count;
  }

  setLinkTarget(target: string): void {
    this.#linkTarget = target;
  }

  /** Draws everything but the entries synchronously, since pages attach handlers to the tabs right after this call. */
  draw(element: Element, options?: { drawMode?: string } | null): void {
    const labels = this.#feeds.map(({ label }) => label ?? "");
    const roots = this.#feeds.map(({ url, label, count }) => {
      const results = div("gfc-results");
      const feed = new Feed(url);
      feed.setNumEntries(count ?? this.#count);
      feed.load(({ feed }) => {
        for (const entry of feed!.entries) results.append(div("gfc-result", this.createHtml(entry)));
      });
      return div("gfc-resultsRoot", div("gfc-resultsHeader", htmlDiv("gfc-title", label)), results);
    });
    const tabs = options?.drawMode === FeedControl.DRAW_MODE_TABBED ? [tabsFor(labels, roots)] : [];
    element.replaceChildren(div("gfc-control", ...tabs, div("gfc-resultsbox-visible", ...roots)));
  }

  createHtml(entry: ResultEntry): HTMLElement {
    // Microblogs have no titles.
    const [headline, snippet] = entry.title ? [entry.title, entry.contentSnippet] : [entry.contentSnippet, ""];
    const title = Object.assign(link(headline, entry.link, this.#linkTarget), { className: "gf-title" });
    const date = relativeDate(new Date(entry.publishedDate));
    return entry.html = div(
      "gf-result",
      div("gf-title", title),
      htmlDiv("gf-author", entry.author),
      div("gf-spacer", entry.author && date ? " – " : ""),
      div("gf-relativePublishedDate", date),
      htmlDiv("gf-snippet", snippet),
    );
  }
}

/** "3 hours ago" within a day, and else the date, in the visitor's language. */
function relativeDate(date: Date): string {
  const minutes = Math.floor((Date.now() - date.getTime()) / MINUTE_MS);
  if (Number.isNaN(minutes)) return "";
  if (minutes < 0 || minutes >= 24 * 60) return date.toLocaleDateString(undefined, { dateStyle: "medium" });
  const relative = new Intl.RelativeTimeFormat();
  return minutes < 60 ? relative.format(-minutes, "minute") : relative.format(-Math.floor(minutes / 60), "hour");
}
