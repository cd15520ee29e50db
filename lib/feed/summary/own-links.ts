import type { Post } from "./post.ts";

const ADDRESS = /^https?:\/\/(?:www\.)?([^?#]*)(?:\?([^#]*))?/i;
/**
 * Matches a link to a heading or a footnote, which the author wrote. Links that tools add lead to the rest of the post,
 * or to its comments.
 */
const PART_OF_PAGE = /#(?!more|read|comment|respond|disqus|$)[^=#]*$/;
const TRACKING = /^(?:utm_|source=|ref=|pk_|$)/;
/** Longer addresses are ignored. No real post has one, and the site's address is compared again for each item. */
const LONGEST_ADDRESS = 2000;

/** Where a link in a post leads: to that post, to its site or a folder that it is in, or else elsewhere. */
export function targetOf(href: string | undefined, { url, home, otherUrls = [] }: Post): "post" | "home" | undefined {
  if (!href) return;
  if (href === url || otherUrls.includes(href)) return "post";
  if (href.length > LONGEST_ADDRESS || PART_OF_PAGE.test(href)) return;
  const page = pageOf(href, url);
  if (!page) return;
  const host = page.slice(0, `${page}/`.indexOf("/"));
  const pageIfNear = (own: string | undefined): string =>
    own && own.length < LONGEST_ADDRESS && own.includes(host) ? pageOf(own) : "";
  const pages = [url, ...otherUrls].map(pageIfNear);
  if (pages.includes(page)) return "post";
  return [...pages, pageIfNear(home)].some((own) => own && `${own}/`.startsWith(`${page}/`)) ? "home" : undefined;
}

/** The host of an address. */
export function siteOf(url: string | undefined): string {
  return pageOf(url).split("/", 1)[0];
}

/**
 * Normalises an address, so that links to one page are equal. It drops the scheme, `www.`, a last slash, tracking
 * parameters and the fragment.
 */
function pageOf(href: string | undefined, base = ""): string {
  if (!href || href.length + base.length > 2 * LONGEST_ADDRESS) return "";
  const [, path = "", query] = ADDRESS.exec(href) ?? ADDRESS.exec(URL.parse(href, base)?.href ?? "") ?? [];
  const page = path.endsWith("/") ? path.slice(0, -1) : path;
  const kept = query?.split("&").filter((pair) => !TRACKING.test(pair)).join("&");
  return kept ? `${page}/?${kept}` : page;
}
