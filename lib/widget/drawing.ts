import { asRecord } from "../util/as-record.ts";
import { dateWriter } from "./dates.ts";
import { element, toDom, wordsOf } from "./dom.ts";
import { type Entry, toEntry } from "./entries.ts";
import { replaceFailedPictures } from "./failed-pictures.ts";
import { createLightbox } from "./lightbox.ts";
import type { Page } from "./pages.ts";
import type { FeedRequest } from "./request.ts";
import { Rows } from "./rows.ts";
import { fillTemplate } from "./template.ts";
import { tree } from "./tree.ts";
import { entryView, listView, tileView } from "./views.ts";

/** The entries of one request, in a layout or a template. */
export interface Drawing {
  /** What goes into the shadow root. */
  frame: Node[];
  rows: Rows;
  /** Nodes for the items of these pages, by key, and whether `limit` left any out. */
  draw(pages: Page[], limit: number): [drawn: Map<string, ChildNode[]>, hasRest: boolean];
}

export function createDrawing(host: HTMLElement, { options, template }: FeedRequest): Drawing {
  const { layout, target } = options;
  const list = toDom(listView(layout));
  const lightbox = !template && layout === "gallery" ? createLightbox(target) : undefined;
  const pictures = new Map<string, Entry>();

  const drawTile = (key: string, entry: Entry): HTMLElement => {
    const tile = toDom(tileView(entry, tree("button", { type: "button", "aria-haspopup": "dialog" })));
    pictures.set(key, entry);
    // The tile outlasts reloads, so its place is looked up at the click.
    tile.addEventListener("click", () => {
      const shown = pictures.has(key) ? pictures : new Map([[key, entry]]);
      lightbox!.open([...shown.values()], [...shown.keys()].indexOf(key));
    });
    return tile;
  };

  return {
    frame: template ? [element("slot", {})] : lightbox ? [list, lightbox.dialog] : [list],
    rows: new Rows(template ? host : list),
    draw(pages, limit) {
      const writeDate = dateWriter(options, Date.now());
      const drawn = new Map<string, ChildNode[]>();
      pictures.clear();
      for (const { answer, items, isSanitised } of pages) {
        // An entry comes on two pages when a new one has pushed it down between them.
        const earlier = new Set(drawn.keys());
        for (const item of items) {
          const id = JSON.stringify(asRecord(item).id ?? asRecord(item).url ?? drawn.size);
          const entry = toEntry(asRecord(item), asRecord(answer).language, wordsOf);
          if (earlier.has(id) || lightbox && !entry.image) continue;
          if (drawn.size >= limit) return [drawn, true];
          // An API's ids may repeat.
          const key = drawn.has(id) ? `${id} ${drawn.size}` : id;
          const node = template
            ? fillTemplate(template, item, { writeDate, target, isSanitised })
            : lightbox
            ? drawTile(key, entry)
            : toDom(entryView(entry, options, writeDate));
          replaceFailedPictures(node);
          drawn.set(key, node instanceof Element ? [node] : [...node.childNodes]);
        }
      }
      return [drawn, false];
    },
  };
}
