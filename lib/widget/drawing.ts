import { asRecord } from "../util/as-record.ts";
import { createClock } from "../display/clock.ts";
import { carouselControls, pauseControl } from "./controls.ts";
import { element, toDom, wordsOf } from "./dom.ts";
import { webUrl } from "../display/entries.ts";
import { replaceFailedPictures } from "./failed-pictures.ts";
import { chooser } from "./finder.ts";
import { createLightbox } from "./lightbox.ts";
import type { Layout, Options } from "../display/options.ts";
import { ShownRows } from "./rows.ts";
import { tree } from "../display/tree.ts";
import { drawItems, type Drawn, holderView, lettersIn } from "../display/views/layouts.ts";
import { waitingView } from "../display/views/placeholders.ts";
import type { Words } from "../display/words.ts";

/** The entries of one request, in a layout. */
export interface Drawing {
  /** What goes into the shadow root. It holds placeholders until the first entries are shown. */
  frame: HTMLElement;
  isEmpty: boolean;
  /** Whether the layout can show an item. */
  takes(item: unknown): boolean;
  /** Shows these items, by their keys. Returns the nodes of those that are new. */
  show(items: Map<string, unknown>, answer: unknown, isSanitised: boolean, sortedBy?: string): ChildNode[];
}

export function createDrawing(options: Options, query: URLSearchParams, words: Words): Drawing {
  const box = element("div", {}, toDom(waitingView(options, query)));
  const lightbox = options.layout === "gallery" ? createLightbox(words) : undefined;
  let drawn: Drawn | undefined;
  let list: HTMLElement;
  let rows: ShownRows;
  /** A heading that sorts keeps the focus, so a table's head too is updated in place. */
  let head: ShownRows;
  /** The tile that opened the lightbox. */
  let opener: Drawn["rows"][number];

  const arrange = (layout: Layout): void => {
    const holder = toDom(holderView(layout));
    list = holder.querySelector("ul,tbody") ?? holder;
    rows = new ShownRows(list);
    head = new ShownRows(holder.querySelector("thead")!);
    if (layout === "ticker") box.replaceChildren(element("div", { class: "band" }, holder, pauseControl(words)));
    else box.replaceChildren(holder, layout === "carousel" ? carouselControls(list, words) : "");
  };

  const openLightbox = (row: Drawn["rows"][number], { entries, context }: Drawn): void => {
    opener = row;
    const own = entries.find(([key]) => key === row[0])!;
    // A tile may be reused across reloads, so its position is looked up at the click. The lightbox skips sensitive
    // pictures that the visitor has not revealed.
    const tiles = list.querySelectorAll("[part=item]");
    const isShown = (index: number): boolean => !tiles[index].querySelector("details:not([open])");
    const shown = drawn!.entries.filter((_, index) => isShown(index));
    const index = shown.findIndex(([key]) => key === own[0]);
    lightbox!.open((index < 0 ? [own] : shown).map(([, entry]) => entry), Math.max(index, 0), context);
  };

  return {
    frame: element("div", { class: "frame" }, box, lightbox?.dialog ?? ""),
    get isEmpty() {
      return !rows?.size;
    },
    takes: (item) => !lightbox || Boolean(webUrl(asRecord(item).image)),
    show(items, answer, isSanitised, sortedBy) {
      const feed = asRecord(answer);
      const latest = drawItems([...items], feed, {
        options,
        words,
        clock: createClock(options),
        now: Date.now(),
        dayTag: options.heading ? "h3" : "h2",
        openerOf: () => tree("button", { type: "button", "aria-haspopup": "dialog" }),
        chooser,
        sortedBy,
        wordsOf,
        isRaw: !isSanitised && feed._total === undefined,
      });
      // An empty answer does not tell which layout fits. The present one is kept, since an episode may be playing in
      // it.
      if (!drawn || items.size && latest.layout !== drawn.layout) arrange(latest.layout);
      drawn = items.size || !drawn ? latest : { ...latest, layout: drawn.layout };
      if (latest.head && drawn.layout === "table") head.update(new Map([["", [toDom(latest.head)]]]));
      if (latest.layout === "ticker") list.style.setProperty("--fp-letters", `${lettersIn(latest.rows)}`);
      // The focus returns to the tile when the lightbox closes, so the tile must still be there.
      const kept = lightbox?.dialog.open && !items.has(opener[0]) ? [opener] : [];
      return rows.update(
        new Map([...latest.rows, ...kept].map((row) => {
          const node = toDom(row[1]);
          replaceFailedPictures(node);
          // The listener is on the tile, since a refresh replaces the tile's button when it adds or removes the cover
          // of a sensitive picture.
          if (lightbox) {
            node.onclick = ({ target }) => (target as Element).closest("button") && openLightbox(row, latest);
          }
          return [row[0], [node]];
        })),
      );
    },
  };
}
