import type { Options } from "../options.ts";
import { type Tree, tree } from "../tree.ts";

/** How many placeholders are drawn without a `limit`, which is enough to fill a screen. */
const USUAL_COUNT = 10;
const MAX_COUNT = 48;

/** Grey shapes in the place of the entries, so that the page below does not jump when they come. */
export function waitingView({ layout = "list", limit = USUAL_COUNT, more, hide }: Options): Tree {
  const shape = { carousel: "cards carousel", table: "compact", ticker: "compact band" }[layout as string] ?? layout;
  const hasPicture = shape.startsWith("cards") && !hide?.includes("image");
  const one = layout === "gallery" ? tree("div", {}) : tree(
    "div",
    {},
    tree("div", { class: "words" }),
    hasPicture && tree("div", { class: "picture" }, tree("div", {})),
  );
  const count = layout === "ticker" ? 1 : Math.min(limit + Number(layout === "table"), MAX_COUNT);
  return tree("div", { class: `waiting ${shape}${more ? " has-more" : ""}` }, ...Array(count).fill(one));
}
