import type { Constants, Input } from "../inputs.ts";

/** A package on JSR cannot import CSS, so the widget imports these as text. */
export const output = "lib/display/styles.ts";

const sheets = (...names: string[]): Record<string, Input> =>
  Object.fromEntries(names.map((name) => [name, { path: `lib/display/styles/${name}.css`, format: "css" }]));

export default {
  LAYOUT_STYLES: sheets("base", "entries", "gallery", "agenda", "table", "moving", "finder"),
  ELEMENT_STYLES: sheets("element", "lightbox"),
  EMBED_STYLES: sheets("embed"),
} satisfies Constants;
