import { upstreamOf } from "../../support/app.ts";
import { servePad, serveSite } from "../site.ts";
import { pageWith } from "../widget-page.ts";
import { open, until } from "./support.ts";

/** Runs in the page. `all` finds nodes in the element's shadow root, and then in its light DOM. */
function prepare() {
  self.host = document.querySelector("feed-pad");
  self.all = (selector) => [host.shadowRoot, host].flatMap((parent) => [...parent?.querySelectorAll(selector) ?? []]);
}

/** What a test does with the page's one element, by the calls that every browser's driver has. */
function widgetOn(page, site, pad) {
  const fired = (count: number) => until(() => page.evaluate((count) => events.length >= count, count));
  return {
    fired,
    /** Opens a page with the element, and gives a function that lists the page's errors. */
    async open(attributes: string, children = "") {
      const errors = await open(page, site, pageWith(pad, attributes, children));
      await page.evaluate(prepare);
      return errors;
    },
    /** Sets attributes, and waits for the outcome. */
    async change(attributes: Record<string, string>) {
      const count = await page.evaluate((attributes) => {
        for (const name in attributes) host.setAttribute(name, attributes[name]);
        return events.length;
      }, attributes);
      await fired(count + 1);
    },
    texts: (selector: string) => page.evaluate((selector) => all(selector).map((node) => node.textContent), selector),
    boxes: (selector: string) =>
      page.evaluate((selector) => all(selector).map((node) => node.getBoundingClientRect().toJSON()), selector),
    async click(selector: string) {
      const [{ x, y, width, height }] = await this.boxes(selector);
      await page.mouse.click(x + width / 2, y + height / 2);
    },
    async press(...keys: string[]) {
      for (const key of keys) await page.keyboard.press(key);
    },
  };
}

/** Declares tests of the widget. The source `api` passes on what `upstream` answers, unchecked. */
export function onWidgetPage(test) {
  return (name: string, run) =>
    test(name, async (page) => {
      await using upstream = upstreamOf("");
      await using pad = servePad({ sources: { api: { url: upstream.url, format: "json" } } });
      await using site = serveSite();
      await run({ page, site, pad, upstream, widget: widgetOn(page, site, pad) });
    });
}
