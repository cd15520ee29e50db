// Boxes and menus whose entries come from the content. They are drawn only when those change, so the focus stays.
import { element } from "../../../../lib/widget/dom.ts";
import type { Choices } from "../../builder/presets.ts";

export function redraw<Entry>(parent: HTMLElement, entries: readonly Entry[], draw: (entry: Entry) => Node): void {
  const key = JSON.stringify(entries);
  if (parent.dataset.entries !== key) parent.replaceChildren(...entries.map(draw));
  parent.dataset.entries = key;
}

export function drawBoxes(parent: HTMLElement, choices: Choices): void {
  redraw(
    parent,
    choices,
    ([value, words]) =>
      element("label", { class: "check" }, element("input", { type: "checkbox", value }), ` ${words}`),
  );
}

export function drawMenu(menu: HTMLElement, choices: Choices): void {
  redraw(menu, choices, ([value, words]) => new Option(words, value));
}
