export const LAYOUTS = ["list", "cards", "compact", "gallery"] as const;
export const DATE_STYLES = ["date", "relative", "datetime", "none"] as const;
const GALLERY_LIMIT = 16;
/** With `more` and no `limit`. It fills rows of two, three and four cards. */
const PAGE_LIMIT = 12;
export const MIN_REFRESH_SECONDS = 30;

export type Layout = typeof LAYOUTS[number];

/** How entries are shown, as the element's attributes or the parameters of `/embed` say. */
export interface Options {
  layout: Layout;
  dates: typeof DATE_STYLES[number];
  /** The language of dates. */
  lang: string | undefined;
  target: string | undefined;
  /** How many entries make a page. */
  limit: number | undefined;
  more: boolean;
  /** In seconds. */
  refresh: number | undefined;
}

/** Reads the options. `refuse` throws the error for a wrong one, given what it takes. */
export function readOptions(
  get: (name: string) => string | null | undefined,
  refuse: (name: string, takes: string) => never,
): Options {
  const word = (name: string): string | undefined => get(name)?.trim() || undefined;
  const oneOf = <Choice extends string>(name: string, choices: readonly Choice[]): Choice => {
    const choice = (word(name)?.toLowerCase() ?? choices[0]) as Choice;
    return choices.includes(choice) ? choice : refuse(name, `one of ${choices.join(", ")}`);
  };
  const count = (name: string, least = 0): number | undefined => {
    const digits = word(name);
    if (!digits) return;
    return /^\d{1,6}$/.test(digits) && +digits >= least
      ? +digits
      : refuse(name, `a whole number from ${least} to 999999`);
  };
  const layout = oneOf("layout", LAYOUTS);
  const more = !/^(0|false)$/.test(get("more") ?? "0");
  return {
    layout,
    dates: oneOf("dates", DATE_STYLES),
    lang: word("lang"),
    target: word("target"),
    limit: count("limit") ?? (layout === "gallery" ? GALLERY_LIMIT : more ? PAGE_LIMIT : undefined),
    more,
    refresh: count("refresh", MIN_REFRESH_SECONDS),
  };
}
