/** The ways of finding a page's feed, in the order in which they are tried. */
export const METHODS = ["rule", "link", "refresh", "anchor", "path"] as const;

/** An address at which a page's feed may be. */
export interface Candidate {
  url: string;
  method: typeof METHODS[number];
  /** It is a feed of readers' comments. */
  isComments?: true;
}

/** A `<link>` or `<a>` that may lead to a feed. */
export interface PageLink {
  /** The link's absolute address. */
  url: string;
  /** Its title, or the words that stand for it. */
  label: string;
}

/** What a page says about feeds. */
export interface PageLinks {
  /** Links with a feed's media type. */
  feeds: PageLink[];
  /** Links to XML or JSON of no particular kind. */
  documents: PageLink[];
  /** Links in the body whose address or words suggest a feed. */
  anchors: PageLink[];
  /** Where a meta refresh leads. */
  refresh?: string;
  /** Whether it is one post in WordPress, where the feed under a post's address is that of its comments. */
  isPost: boolean;
}
