import type { LoadDefaults } from "./types.ts";

/** Options that apply where a call gives none. Change its members to change them for the page. */
export const defaults: LoadDefaults = {
  options: { attributes: {}, purgethreshold: 20 },
  jsOptions: { attributes: {}, autopurge: true },
  cssOptions: { attributes: { rel: "stylesheet" } },
};
