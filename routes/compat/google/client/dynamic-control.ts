// The entry of gfdynamicfeedcontrol.js. It reaches /jsapi through the global, and only once a control is made, since
// pages load the two in either order.
import { div, htmlDiv, link } from "./dom.ts";
import type { ResultEntry } from "./feed.ts";
import type { GoogleFeeds } from "./jsapi.ts";

declare const google: { feeds: GoogleFeeds };

type FeedSpec = string | { url: string; title?: string };

interface Options {
  numResults?: number;
  displayTime?: number;
  linkTarget?: string;
  title?: string;
  stacked?: boolean;
  horizontal?: boolean;
  sortByDate?: boolean;
  pauseOnHover?: boolean;
}

/** A feed that has loaded, as it is drawn. */
interface Section {
  name: HTMLElement;
  list: HTMLElement;
  slides: Slide[];
}

/** An entry, in full and as a row of its feed's list. */
interface Slide {
  result: HTMLElement;
  row: HTMLElement;
  section: Section;
}

const DISPLAY_MS = 5000;
const HIGHLIGHT = "gfg-listentry-highlight";

/** Shows one entry above a list, and moves on to the next entry and then to the next feed. */
class GFdynamicFeedControl {
  readonly #options: Options;
  readonly #linkTarget: string;
  readonly #root: HTMLElement;
  readonly #title: HTMLElement;
  readonly #entry = div("gfg-entry");
  /** In the page's order, with gaps for feeds that have failed or are still out. */
  readonly #sections: Section[] = [];
  #current: Slide | undefined;
  #hasMoved = false;

  constructor(feeds: FeedSpec | FeedSpec[], container: Element | string, options?: Options | null) {
    const { title, horizontal, stacked, linkTarget } = this.#options = options ?? {};
    this.#linkTarget = linkTarget || "_blank";
    this.#title = htmlDiv("gfg-title", title);
    // A ticker has no room for a feed's name, and stacked lists show it already.
    const heading = title || !(horizontal || stacked) ? [this.#title] : [];
    this.#root = div(horizontal ? "gfg-horizontal-root" : "gfg-root", ...heading, this.#entry);

    const parent = typeof container === "string" ? document.getElementById(container) : container;
    if (!parent) {
      console.error(`GFdynamicFeedControl found no element "${container}" to draw in.`);
      return;
    }
    parent.replaceChildren(horizontal ? div("gfg-horizontal-container", this.#root) : this.#root);
    this.#load([feeds].flat().filter(Boolean));
    this.#rotateWhileIn(parent);
  }

  #load(specs: FeedSpec[]): void {
    let failures = 0;
    specs.forEach((spec, index) => {
      const { url, title } = typeof spec === "string" ? { url: spec, title: "" } : spec;
      const request = new google.feeds.Feed(url);
      if (this.#options.numResults) request.setNumEntries(this.#options.numResults);
      request.load(({ feed, error }) => {
        if (feed?.entries.length) {
          this.#add(index, link(title || feed.title || "", feed.link, this.#linkTarget), feed.entries);
        } else if (++failures === specs.length) {
          this.#entry.replaceChildren(htmlDiv("gfg-error", error?.message ?? "The feed has no entries."));
        }
      });
    });
  }

  /** Each feed is drawn as it arrives, so that a slow one holds up no other. */
  #add(index: number, name: HTMLElement, entries: ResultEntry[]): void {
    const { sortByDate, stacked, horizontal } = this.#options;
    if (sortByDate) entries.sort((a, b) => timeOf(b) - timeOf(a));
    const control = new google.feeds.FeedControl();
    control.setLinkTarget(this.#linkTarget);
    const section: Section = this.#sections[index] = { name, list: div("gfg-list"), slides: [] };
    entries.forEach((entry, position) => {
      const title = link(entry.title || entry.contentSnippet, entry.link, this.#linkTarget);
      const row = div(`gfg-listentry gfg-listentry-${position % 2 ? "odd" : "even"}`, title);
      const slide = { result: control.createHtml(entry), row, section };
      for (const type of ["mouseenter", "focusin"]) row.addEventListener(type, () => this.#moveTo(slide));
      section.slides.push(slide);
      section.list.append(row);
    });
    if (stacked && !horizontal) {
      const before = this.#sections.findLast((other, position) => other && position < index);
      (before?.list ?? this.#entry).after(div("gfg-subtitle", name), section.list);
    }
    if (!this.#hasMoved) this.#show(this.#slides[0]);
  }

  get #slides(): Slide[] {
    return this.#sections.flatMap(({ slides }) => slides);
  }

  #rotateWhileIn(parent: Element): void {
    const { displayTime, pauseOnHover = true } = this.#options;
    const timer = setInterval(() => {
      // Pages change the feed by drawing a new control over the old one.
      if (!parent.contains(this.#root)) return clearInterval(timer);
      if ((pauseOnHover && this.#root.matches(":hover")) || this.#root.querySelector(":focus-visible")) return;
      const slides = this.#slides;
      if (this.#current) this.#moveTo(slides[(slides.indexOf(this.#current) + 1) % slides.length]);
    }, displayTime || DISPLAY_MS);
  }

  #moveTo(slide: Slide): void {
    this.#hasMoved = true;
    this.#show(slide);
  }

  #show(slide: Slide): void {
    const previous = this.#current;
    if (slide === previous) return;
    this.#current = slide;
    previous?.row.classList.remove(HIGHLIGHT);
    slide.row.classList.add(HIGHLIGHT);
    this.#entry.replaceChildren(slide.result);

    const { title, stacked, horizontal } = this.#options;
    if (stacked || horizontal || slide.section === previous?.section) return;
    previous?.section.list.remove();
    this.#entry.after(slide.section.list);
    if (!title) this.#title.replaceChildren(slide.section.name);
  }
}

function timeOf({ publishedDate }: ResultEntry): number {
  return Date.parse(publishedDate) || 0;
}

Object.assign(globalThis, { GFdynamicFeedControl });
