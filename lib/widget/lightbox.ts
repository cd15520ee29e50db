import { element, toDom } from "./dom.ts";
import type { Entry } from "./entries.ts";
import { linkView } from "./views.ts";

export interface Lightbox {
  dialog: HTMLDialogElement;
  open(entries: Entry[], index: number): void;
}

/** A dialog that shows one picture at a time. The browser supplies Escape, the focus trap and the return of focus. */
export function createLightbox(target: string | undefined): Lightbox {
  let entries: Entry[] = [];
  let current = 0;
  const figure = element("figure", { "aria-live": "polite" });
  const show = (index: number): void => {
    current = (index + entries.length) % entries.length;
    const entry = entries[current];
    // The link is about to be replaced, and must not take the focus with it.
    if (figure.matches(":focus-within")) close.focus();
    figure.replaceChildren(
      element("img", { referrerpolicy: "no-referrer", alt: entry.title, src: entry.image }),
      element(
        "figcaption",
        {},
        toDom(linkView(entry, target)),
        element("small", {}, `${current + 1} of ${entries.length}`),
      ),
    );
  };
  const button = (label: string, sign: string, action: () => void): HTMLElement => {
    const node = element("button", { type: "button", "aria-label": label }, sign);
    node.addEventListener("click", action);
    return node;
  };
  const close = button("Close", "×", () => dialog.close());
  const steps = [
    button("Previous picture", "‹", () => show(current - 1)),
    button("Next picture", "›", () => show(current + 1)),
  ];
  const controls = element("div", { class: "controls" }, ...steps, close);
  const dialog = element(
    "dialog",
    { part: "lightbox", "aria-label": "Picture" },
    figure,
    controls,
  ) as HTMLDialogElement;
  dialog.addEventListener("keydown", ({ key }) => {
    if (key === "ArrowLeft" || key === "ArrowRight") show(current + (key === "ArrowLeft" ? -1 : 1));
  });
  // The dialog's children fill it, so only its backdrop is a click on the dialog itself.
  dialog.addEventListener("click", ({ target }) => target === dialog && dialog.close());
  return {
    dialog,
    open(all: Entry[], index: number): void {
      entries = all;
      show(index);
      dialog.showModal();
      close.focus();
    },
  };
}
