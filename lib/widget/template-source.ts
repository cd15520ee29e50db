// What the page has put into the element: a template, or something to show until the entries are there.
import { element } from "./dom.ts";

/** In pixels: about two lines of text, and the width below which cards stand in one column. */
const TWO_LINES = 60;
const PHONE_WIDTH = 520;

/** The element's own template: a child, or else one at any depth, outside its slots and any nested element. */
export function templateOf(host: Element): HTMLTemplateElement | undefined {
  return host.querySelector<HTMLTemplateElement>(":scope>template") ??
    [...host.querySelectorAll<HTMLTemplateElement>(":scope>:not([slot]) template")]
      // Inside <svg> the tag makes an ordinary element, with no content.
      .find((template) => template.content && template.closest("feed-pad") === host);
}

/** An inert copy. React and Vue make a template's children by the DOM, which leaves its `content` empty. */
export function inertCopy(template: HTMLTemplateElement): HTMLTemplateElement {
  const copy = element("template", {}) as HTMLTemplateElement;
  for (const node of [...template.content.childNodes, ...template.childNodes]) {
    copy.content.append(copy.content.ownerDocument.importNode(node, true));
  }
  return copy;
}

/** The children that have no slot and show something. Editors such as WordPress's add breaks and empty paragraphs. */
export function fallbackOf(host: Element): ChildNode[] {
  return [...host.childNodes].filter((node) =>
    node instanceof Element
      ? !node.matches("[slot],[hidden],script,noscript,style,link,br,p:empty")
      : node instanceof Text && node.data.trim()
  );
}

/**
 * Whether the placeholders in `frame` must hold room that the element's children do not. A link holds none, and a
 * `min-height` that suits a row of cards is far too low for a phone.
 */
export function lacksRoom(host: Element, frame: Element): boolean {
  const children = new Range();
  children.selectNodeContents(host);
  return children.getBoundingClientRect().height < TWO_LINES ||
    innerWidth < PHONE_WIDTH && host.querySelectorAll("a").length < 2 &&
      frame.querySelector(".cards:not(.carousel)") !== null;
}

/** Calls `onChange` when the element's template comes, goes or is edited, or when `hasLostRows` turns true. */
export function watchTemplate(host: Element, hasLostRows: () => boolean, onChange: () => void): void {
  const edits = new MutationObserver(onChange);
  let watched: HTMLTemplateElement | undefined;
  const follow = (): boolean => {
    const template = templateOf(host);
    if (template === watched) return false;
    watched = template;
    edits.disconnect();
    for (const node of template ? [template, template.content] : []) {
      edits.observe(node, { subtree: true, childList: true, attributes: true, characterData: true });
    }
    return true;
  };
  follow();
  new MutationObserver(() => (follow() || hasLostRows()) && onChange()).observe(host, {
    subtree: true,
    childList: true,
  });
}
