import type { LoadDefaults, LoadOptions } from "./types.ts";

/** Options that apply where a call gives none. Change its members to change them for the page. */
export const defaults: LoadDefaults = {
  options: { attributes: {}, purgethreshold: 20 },
  jsOptions: { attributes: {}, autopurge: true },
  cssOptions: { attributes: { rel: "stylesheet" } },
};

/** The given options over the defaults for `type`. Later ones win, attribute by attribute too. */
export function withDefaults(type: LoadOptions["type"], ...given: (LoadOptions | undefined)[]): LoadOptions {
  const defaultsOfType = type && defaults[`${type}Options`];
  let merged: LoadOptions = {};
  for (const layer of [defaults.options, defaultsOfType, ...given]) {
    merged = { ...merged, ...layer, attributes: { ...merged.attributes, ...layer?.attributes } };
  }
  return { ...merged, type };
}
