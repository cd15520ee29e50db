import { find } from "../find.ts";
import { moreAddresses, readValues } from "./form.ts";

const panels = [...find("#unfolders").children].map((button) => ({
  button,
  panel: find(`#${button.getAttribute("aria-controls")}`),
}));

/** Lets each button unfold its panel, and unfolds those that a link has filled. */
export function startPanels(): void {
  for (const { button, panel } of panels) {
    const unfold = (isOpen: boolean): void => {
      panel.hidden = !isOpen;
      button.setAttribute("aria-expanded", `${isOpen}`);
    };
    button.addEventListener("click", () => unfold(Boolean(panel.hidden)));
    unfold(isInUse(panel));
  }
}

/** A folded panel still applies, so its button shows whether anything in it is set. */
export function markPanels(): void {
  for (const { button, panel } of panels) button.classList.toggle("in-use", isInUse(panel));
}

function isInUse(panel: HTMLElement): boolean {
  return Object.keys(readValues(panel)).length > 0 || panel.contains(moreAddresses) && /\S/.test(moreAddresses.value);
}
