import { div, htmlDiv } from "./dom.ts";

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

/** A row of tabs that shows one of `panels` at a time, by mouse or by arrow keys. */
export function tabsFor(labels: string[], panels: HTMLElement[]): HTMLElement {
  const tabs = labels.map((label, index) => {
    const tab = Object.assign(htmlDiv("gfc-tabHeader", label), { role: "tab" });
    tab.addEventListener("click", () => select(index));
    tab.addEventListener("keydown", ({ key }) => {
      if (!STEPS[key]) return;
      const next = tabs[(index + STEPS[key] + tabs.length) % tabs.length];
      next.focus();
      // A click, so that the page's own handlers hear of it.
      next.click();
    });
    panels[index].classList.add("gfc-tabData");
    Object.assign(panels[index], { role: "tabpanel", ariaLabel: tab.textContent });
    return tab;
  });

  function select(chosen: number): void {
    tabs.forEach((tab, index) => {
      const isActive = index === chosen;
      mark(tab, "gfc-tabh", isActive);
      mark(panels[index], "gfc-tabd", isActive);
      Object.assign(tab, { ariaSelected: String(isActive), tabIndex: isActive ? 0 : -1 });
      panels[index].hidden = !isActive;
    });
  }

  select(0);
  return Object.assign(div("gfc-tabsArea", ...tabs), { role: "tablist" });
}

function mark({ classList }: HTMLElement, prefix: string, isActive: boolean): void {
  classList.toggle(`${prefix}Active`, isActive);
  classList.toggle(`${prefix}Inactive`, !isActive);
}
