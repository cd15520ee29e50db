import { control } from "./controls.ts";
import { element, toDom } from "./dom.ts";
import type { Entry } from "../display/entries.ts";
import { tree } from "../display/tree.ts";
import type { ViewContext } from "../display/views/context.ts";
import { directionOf, metaView, titleView, whenAndWhere } from "../display/views/parts.ts";
import type { Words } from "../display/words.ts";

export interface Lightbox {
  dialog: HTMLDialogElement;
  open(entries: Entry[], index: number, context: ViewContext): void;
}

/** A dialog that shows one picture at a time. The browser supplies Escape, the focus trap and the return of focus. */
export function createLightbox(words: Words): Lightbox {
  let entries: Entry[] = [];
  let context: ViewContext;
  let current = 0;
  const figure = element("figure", { "aria-live": "polite" });
  const show = (index: number): void => {
    current = (index + entries.length) % entries.length;
    const entry = entries[current];
    // The link is about to be replaced, and must not take the focus with it.
    if (figure.matches(":focus-within")) close.focus();
    const title = titleView(entry, context);
    // A page's rule for `::part(title)` is meant for the page's background, and the lightbox has its own.
    delete title.attributes.part;
    const meta = (entry.event || entry.place) && metaView(...whenAndWhere(entry, context));
    figure.replaceChildren(
      element("img", { referrerpolicy: "no-referrer", alt: entry.imageAlt || entry.title, src: entry.image }),
      toDom(tree(
        "figcaption",
        {},
        tree("p", { dir: directionOf(entry.title) }, title),
        meta,
        tree("small", { dir: "auto" }, `${current + 1} ${words.of} ${entries.length}`),
      )),
    );
  };
  // English keeps the longer labels, such as "Next picture", since existing pages may find the buttons by them.
  const labelOf = (step: string): string => words.picture === "Picture" ? `${step} picture` : step;
  const close = control("close", words.close, () => dialog.close());
  const steps = element(
    "div",
    { class: "steps" },
    control("previous", labelOf(words.previous), () => show(current - 1)),
    control("next", labelOf(words.next), () => show(current + 1)),
    close,
  );
  for (const button of steps.children) button.removeAttribute("part");
  const dialog = element(
    "dialog",
    { part: "lightbox", "aria-label": words.picture },
    figure,
    steps,
  ) as HTMLDialogElement;
  dialog.addEventListener("keydown", ({ key }) => {
    const forward = dialog.matches(":dir(rtl)") ? "ArrowLeft" : "ArrowRight";
    if (key === "ArrowLeft" || key === "ArrowRight") show(current + (key === forward ? 1 : -1));
  });
  // The dialog's children fill it, so only its backdrop is a click on the dialog itself.
  dialog.addEventListener("click", ({ target }) => target === dialog && dialog.close());
  return {
    dialog,
    open(all, index, latest): void {
      [entries, context] = [all, latest];
      show(index);
      dialog.showModal();
      close.focus();
    },
  };
}
