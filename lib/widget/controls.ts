// The buttons of the carousel, the ticker and the lightbox.
import { element } from "./dom.ts";
import type { Words } from "../display/words.ts";

/** A round button. The stylesheet draws the icon of that name. */
export function control(icon: string, label: string, action: () => void): HTMLElement {
  const button = element("button", { part: "control", class: icon, type: "button", "aria-label": label });
  button.addEventListener("click", action);
  return button;
}

export function carouselControls(list: HTMLElement, words: Words): HTMLElement {
  const step = (direction: number) => (): void => {
    // Whole cards move, so that one that was cut off at the edge comes into full view.
    const stride = (list.firstElementChild as HTMLElement).offsetWidth + parseFloat(getComputedStyle(list).columnGap);
    const distance = stride * Math.max(1, Math.floor(list.clientWidth / stride + 0.1));
    list.scrollBy(direction * distance * (list.matches(":dir(rtl)") ? -1 : 1), 0);
  };
  const previous = control("previous", words.previous, step(-1));
  const next = control("next", words.next, step(1));
  // `aria-disabled` is used, since a button loses the focus when it gets the `disabled` attribute.
  const update = (): void => {
    const scrolled = Math.abs(list.scrollLeft);
    previous.ariaDisabled = `${scrolled < 2}`;
    next.ariaDisabled = `${scrolled > list.scrollWidth - list.clientWidth - 2}`;
  };
  list.addEventListener("scroll", update);
  new ResizeObserver(update).observe(list);
  new MutationObserver(update).observe(list, { childList: true });
  return element("div", { class: "steps" }, previous, next);
}

/** The cards that "more" adds to a carousel are out of sight, so it moves on to the first of them. */
export function scrollCarouselTo([card]: Node[]): void {
  if (card?.parentElement?.matches(".carousel")) {
    (card as Element).scrollIntoView({ inline: "start", block: "nearest" });
  }
}

export function pauseControl(words: Words): HTMLElement {
  const button = control("pause", words.pause, () => button.ariaPressed = `${button.ariaPressed !== "true"}`);
  button.ariaPressed = "false";
  return button;
}
