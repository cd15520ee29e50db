import { CLICK_COUNTERS } from "../../html/sites.ts";
import type { RawFields } from "./raw-fields.ts";

/**
 * The page that the relative URLs in an item's content resolve against. That is the item's `link`, with two exceptions:
 * a link that leads through a click counter, and a link from a blog's feed to another site that the post comments on.
 */
export function contentPage(
  { values }: RawFields,
  link: string | undefined,
  home: string | undefined,
  feedUrl: string | undefined,
): string | undefined {
  if (!link || (home && link.startsWith(home))) return link;
  const permalink = values.get("feedburner:origlink") ?? values.get("permalink");
  if (CLICK_COUNTERS.test(link)) return permalink ?? home;
  const site = siteOf(home);
  if (!site || site === siteOf(link)) return link;
  if (site === siteOf(permalink)) return permalink;
  return site === siteOf(feedUrl) ? feedUrl : link;
}

/** The last two labels of a URL's host. */
function siteOf(url: string | undefined): string | undefined {
  return url && /^https?:\/\/(?:[^./]{1,63}\.){0,9}?([^./]{1,63}\.[^./]{1,63})(?:\/|$)/.exec(url)?.[1];
}
