import { element } from "./dom.ts";
import type { Entry } from "./entries.ts";
import { createLightbox } from "./lightbox.ts";

/** Entries as rows: a title, a date, two lines of summary and a picture. */
export function listView(entries: Entry[]): Node[] {
  const rows = entries.map((entry) =>
    element(
      "li",
      { part: "item", lang: entry.language, dir: "auto" },
      element(
        "div",
        { class: "words" },
        element(entry.url ? "a" : "span", { part: "title", href: entry.url }, entry.title),
        metaOf(entry),
        entry.summary ? element("p", { part: "summary" }, entry.summary) : undefined,
      ),
      entry.image && thumbnail(entry.image, ""),
    )
  );
  // Safari drops the role of a list that has no bullets.
  return [element("ul", { part: "list", role: "list", class: "rows" }, ...rows)];
}

/** Entries as thumbnails that open a lightbox. */
export function galleryView(entries: Entry[]): Node[] {
  const lightbox = createLightbox(entries);
  const cells = entries.map((entry, index) => {
    const button = element(
      "button",
      { type: "button", "aria-haspopup": "dialog" },
      thumbnail(entry.image!, entry.title),
    );
    button.addEventListener("click", () => lightbox.open(index));
    return element("li", { part: "item" }, button);
  });
  return [element("ul", { part: "list", role: "list", class: "grid" }, ...cells), lightbox.dialog];
}

function metaOf({ date, source }: Entry): Node | undefined {
  const day = date?.toLocaleDateString(undefined, { dateStyle: "medium" });
  const time = date && element("time", { part: "date", datetime: date.toISOString() }, day);
  const from = source && element("span", { part: "source" }, source);
  return time || from ? element("div", { part: "meta" }, time, time && from && " · ", from) : undefined;
}

/** Its box has a fixed shape, so neither loading nor failing moves anything. */
function thumbnail(src: string, alt: string): Node {
  return element("img", {
    part: "image",
    loading: "lazy",
    referrerpolicy: "no-referrer",
    width: "240",
    height: "240",
    alt,
    src,
  });
}
