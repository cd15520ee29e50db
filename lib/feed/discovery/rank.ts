import type { PageLink } from "./types.ts";

/** Words in an address that name its format and not its subject, such as `feed` or `html`. */
const FORMAT_WORD = /^(feeds?|rss\d*|atom\d*|rdf|xml|json|html?|php|aspx?|index|default|all|format|alt|type|\d\.\d)$/;
const COMMENTS_ADDRESS = /[/=]comments?([/.?&-]|$)/i;
const COMMENTS_LABEL =
  /\bcomments?\b|commentaires|coment[aá]rios|\bcommenti\b|kommentar|komentarz|reacties|комментари|コメント|评论|評論|댓글/i;

/** A link to a feed, with what its address and words say of it. */
export interface RankedLink {
  url: string;
  isComments: boolean;
}

/** Orders a page's links to feeds: the nearest to the page first, comments last, and else as the page has them. */
export function rankLinks(links: PageLink[], page: URL, isPost: boolean): RankedLink[] {
  const pageWords = new Map(wordsOf(page).map((word, index) => [word, index + 1]));
  const deepest = Math.max(0, ...pageWords.values());
  // If the page itself is in a section called "Comment", that word does not mark a feed of readers' comments.
  const isAboutComments = COMMENTS_LABEL.test(page.pathname);
  const ranked = links.map(({ url, label }) => {
    const feed = new URL(url);
    const depths = wordsOf(feed).map((word) => pageWords.get(word) ?? 0);
    const depth = Math.max(0, ...depths);
    const namesPage = depth > 0 && depth === deepest;
    // WordPress puts the site's name, which may hold any word, before the last "»".
    const saysComments = COMMENTS_ADDRESS.test(feed.pathname + feed.search) ||
      COMMENTS_LABEL.test(label.slice(label.lastIndexOf("»") + 1));
    // If a feed's address has words that the page's lacks, it belongs to another section, unless it also has the last
    // word of the page's address.
    const nearness = !depths.includes(0) ? depth : namesPage ? depth - 0.5 : -1;
    return {
      url,
      isComments: namesPage ? isPost || (saysComments && !isAboutComments) : saysComments,
      nearness: nearness >= 0 && !isSameSite(feed, page) ? nearness - 0.25 : nearness,
    };
  });
  return ranked.sort((a, b) => Number(a.isComments) - Number(b.isComments) || b.nearness - a.nearness);
}

/** Whether two addresses are on one host, or one on a subdomain of the other's. */
export function isSameSite(a: URL, b: URL): boolean {
  const [first, second] = [a, b].map(({ host }) => `.${host.replace(/^www\./, "")}`);
  return first.endsWith(second) || second.endsWith(first);
}

/** What an address is about, from the general to the particular: `/tag/clay.atom.xml` gives `tag` and `clay`. */
function wordsOf({ pathname, searchParams }: URL): string[] {
  const query = [...searchParams].filter(([name]) => !/^utm_|clid$/.test(name)).map(([, value]) => value);
  return [...pathname.split(/[/.]/), ...query].map((word) => word.toLowerCase())
    .filter((word) => word && !FORMAT_WORD.test(word));
}
