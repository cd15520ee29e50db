import type { Options } from "../options.ts";
import { type Tree, tree } from "../tree.ts";

/** How many placeholders are drawn without a `limit`, which is enough to fill a screen. */
const USUAL_COUNT = 10;
const MAX_COUNT = 48;
/** A sheet's length is unknown, and most that are shown whole are short. */
const USUAL_ROWS = 3;

/**
 * Grey shapes in the place of the entries, so that the page below does not jump when they come. The `query` hints at
 * what will come.
 */
export function waitingView(options: Options, query: URLSearchParams): Tree {
  const { more, hide, show } = options;
  const urls = query.getAll("url");
  const isSheet = show || /\/spreadsheets\/|\.[ct]sv\b/.test(urls[0]);
  const layout = options.layout ?? (isSheet ? "table" : /^webcal|\.ics\b/.test(urls[0]) ? "agenda" : "list");
  const limit = options.limit ?? (Number(query.get("per_feed")) * urls.length || (isSheet ? USUAL_ROWS : USUAL_COUNT));
  const shape = { carousel: "cards carousel", table: "compact", ticker: "compact band" }[layout as string] ?? layout;
  const hasPicture = shape.startsWith("cards") && !isSheet && !hide?.includes("image");
  const hasPlayer = query.get("has") === "audio";
  const one = layout === "gallery" ? tree("div", {}) : tree(
    "div",
    {},
    tree("div", { class: "words" }),
    hasPicture && tree("div", { class: "picture" }, tree("div", {})),
  );
  const count = layout === "ticker" ? 1 : Math.min(limit + Number(layout === "table"), MAX_COUNT);
  return tree(
    "div",
    { class: `waiting ${shape}${more ? " has-more" : ""}${hasPlayer ? " has-player" : ""}` },
    ...Array(count).fill(one),
  );
}
