import { appleLookupUrl } from "./apple.ts";

/** What is known of where particular sites keep their feeds. */
interface Site {
  host: RegExp;
  /** A pattern for the path and query, and the feed's address with its groups filled in. The first match counts. */
  rules: [page: RegExp, feed: string][];
}

const YOUTUBE = "https://www.youtube.com/feeds/videos.xml";

const YOUTUBE_HOST = /^((www|m|music)\.)?youtube\.com$|^youtu\.be$/;
export const REDDIT = /^((www|old)\.)?reddit\.com$/;
const ANY_HOST = /./;

/** Only the first site whose host matches is asked. Paths are matched without their closing slash. */
const SITES: Site[] = [
  {
    host: YOUTUBE_HOST,
    rules: [
      [/^\/channel\/(UC[\w-]+)/, `${YOUTUBE}?channel_id=$1`],
      [/^\/user\/([\w-]+)/, `${YOUTUBE}?user=$1`],
      [/[?&]list=([\w-]+)/, `${YOUTUBE}?playlist_id=$1`],
    ],
  },
  {
    host: /^(www\.)?github\.com$/,
    rules: [
      [/^\/([\w-]+)(\?|$)/, "https://github.com/$1.atom"],
      [/^\/([\w-]+\/[\w.-]+)\/(commits\/[^?]+)/, "https://github.com/$1/$2.atom"],
      [/^\/([\w-]+\/[\w.-]+)\/(releases|tags|commits)([/?]|$)/, "https://github.com/$1/$2.atom"],
      [/^\/([\w-]+\/[\w.-]+?)(\.git)?(\?|$)/, "https://github.com/$1/releases.atom"],
    ],
  },
  { host: /^bsky\.app$/, rules: [[/^\/profile\/([^/?]+)(\?|$)/, "https://bsky.app/profile/$1/rss"]] },
  {
    host: /^(www\.)?medium\.com$/,
    rules: [[/^\/(?!feed\/)(tag\/[^/?]+|[^/?]+\/tagged\/[^/?]+|[^/?]+)/, "https://medium.com/feed/$1"]],
  },
  { host: /\.medium\.com$/, rules: [[/^(\?|$)/, "/feed"]] },
  {
    host: /^(www\.)?tumblr\.com$/,
    rules: [[/^\/(?!tagged\/)([a-z\d-]+)(\/tagged\/[^/?]+)?(\?|$)/, "https://$1.tumblr.com$2/rss"]],
  },
  { host: /\.tumblr\.com$/, rules: [[/^(\/tagged\/[^/?]+)?(\?|$)/, "$1/rss"]] },
  // Reddit is reported to have ended its feeds. Where one still answers, a page that uses it goes on working.
  {
    host: REDDIT,
    rules: [[/^\/((?:r|user)\/[\w+-]+)(\?|$)/, "https://www.reddit.com/$1/.rss"]],
  },
  // Mastodon runs on any host. A profile that is shown from another server has its feed there.
  {
    host: ANY_HOST,
    rules: [
      [/^\/@([\w.-]+)@([a-z\d.-]+)(\?|$)/i, "https://$2/@$1.rss"],
      [/^(\/@[\w.-]+(?:\/tagged\/[^/?]+)?|\/tags\/[^/?.]+)(?<!\.rss)(\?|$)/, "$1.rss"],
    ],
  },
];

/** Addresses that answer with a feed's address, and a pattern for the JSON string that holds it. */
const DIRECTORIES: [address: RegExp, answer: RegExp][] = [
  [/^https:\/\/itunes\.apple\.com\/lookup\?/, /"feedUrl"\s{0,9}:\s{0,9}"(http[^"]{1,4096})"/],
];

/** Hosts that serve other sites' feeds, so that a link to one is no link to another site. */
export const FEED_HOSTS = /^(feeds?\d?|rss|feedproxy)\.|^(www\.)?(feedpress\.me|anchor\.fm)$/;

/** Where blog engines and site generators put the feed, the commonest first. */
export const USUAL_PATHS = ["feed/", "index.xml", "feed.xml", "rss.xml", "atom.xml"];

/** The address of the feed, or of a directory's entry for it, where a rule gives one for the page at `url`. */
export function applySiteRule(url: URL): string | undefined {
  const page = url.pathname.replace(/\/$/, "") + url.search;
  for (const [pattern, feed] of SITES.find(({ host }) => host.test(url.hostname))?.rules ?? []) {
    const match = pattern.exec(page);
    if (match) return URL.parse(feed.replace(/\$(\d)/g, (_, group) => match[group] ?? ""), url)?.href;
  }
  return appleLookupUrl(url);
}

/**
 * The feed of a page that need not be fetched, because the page is never a feed itself and could name no other feed
 * than its site's rule gives.
 */
export function sureFeedOf(url: URL): string | undefined {
  const feed = isYoutube(url) ? applySiteRule(url) : undefined;
  // Many old user names have no feed, and then the page names the channel's.
  return feed?.includes("?user=") ? undefined : feed;
}

/** Whether an address is on one of the known sites, whose paths name only public channels, people and projects. */
export function hasPublicPaths({ hostname }: URL): boolean {
  return SITES.some(({ host }) => host !== ANY_HOST && host.test(hostname));
}

export function isYoutube({ hostname }: URL): boolean {
  return YOUTUBE_HOST.test(hostname);
}

/** Whether the place of this page's feed is known, so that guessing at other paths would only cost calls. */
export function hasKnownFeedPlace(url: URL): boolean {
  const isNamed = SITES.find(({ host }) => host.test(url.hostname))?.host !== ANY_HOST;
  return isYoutube(url) || Boolean(appleLookupUrl(url) ?? (isNamed && applySiteRule(url)));
}

/** The feed's address in the answer of a directory, if `url` is one. */
export function readDirectoryEntry(text: string, url: string): string | undefined {
  const found = DIRECTORIES.find(([address]) => address.test(url))?.[1].exec(text)?.[1];
  return found && URL.parse(found.replaceAll("\\/", "/").replaceAll("\\u0026", "&"))?.href;
}
