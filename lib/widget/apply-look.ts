import { toDom } from "./dom.ts";
import { lookDeclarations } from "../display/look.ts";
import type { Options } from "../display/options.ts";
import { ELEMENT_STYLES, LAYOUT_STYLES } from "../display/styles.ts";
import { tree } from "../display/tree.ts";

let shared: CSSStyleSheet | undefined;

/** Gives a shadow root its styles, with the look that the options ask for. Returns the heading, if there is one. */
export function applyLook(root: ShadowRoot, options?: Options): Node[] {
  shared ??= sheetOf(Object.values({ ...LAYOUT_STYLES, ...ELEMENT_STYLES }).join(""));
  // A page's reset, `* { padding: 0 }`, would win over an ordinary rule for the host.
  const padding = /^(transparent)?$/.test(options?.background ?? "")
    ? ""
    : "padding:var(--feedpad-padding,1em)!important";
  root.adoptedStyleSheets = [shared, sheetOf(`:host{${options ? lookDeclarations(options) : ""}${padding}}`)];
  if (options && hasLightText(root)) root.adoptedStyleSheets[1].insertRule(":host{--fp-scheme:dark}");
  return options?.heading ? [toDom(tree("h2", { part: "heading", dir: "auto" }, options.heading))] : [];
}

/** Most dark pages do not tell the browser that they are dark, which then draws a white player on them. */
function hasLightText(root: ShadowRoot): boolean {
  const { color } = getComputedStyle(root.querySelector("[part=status]")!);
  const [first, green] = color.match(/[\d.]+/g)?.map(Number) ?? [];
  // Green is most of an RGB colour's brightness. The other notations start with the lightness, out of 100 or of 1.
  return color.startsWith("rgb") ? green > 150 : first > (first > 1 ? 60 : 0.6);
}

/** A constructed stylesheet works even where the page's CSP forbids inline styles. */
function sheetOf(css: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  return sheet;
}
