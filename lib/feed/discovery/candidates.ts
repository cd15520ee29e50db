import { looksLikeFeed, readPageLinks } from "./page-links.ts";
import { isSameSite, rankLinks } from "./rank.ts";
import { FEED_HOSTS, readDirectoryEntry, USUAL_PATHS } from "./sites.ts";
import type { Candidate, PageLink } from "./types.ts";

const LINKS_TO_TRY = 3;
const ANCHORS_TO_TRY = 2;
/** How many of the usual paths are tried in the page's own folder, before all of them at the site's root. */
const PATHS_IN_FOLDER = 2;
/** A page that links to more feeds on other sites than this is taken for a blogroll, and those links are ignored. */
const MOST_OWN_FEEDS_ELSEWHERE = 2;
const HTML = /<(!doctype html|html|head|body|meta|title|link|div|script|h1|p|a)[\s>]/i;
const BARE_WORD = /^(rss2?|atom|feed|subscribe|follow|via|by|to|with|our|my|the|podcast|icon)$/i;

/** For a document that is not a feed, the addresses at which its feed may be, the likeliest first. */
export function findCandidates(text: string, url: string): Candidate[] {
  const listed = readDirectoryEntry(text, url);
  if (listed) return [{ url: listed, method: "rule" }];
  if (/^\s*[{[]/.test(text)) return [];
  const page = new URL(url);
  const { feeds, documents, anchors, refresh, isPost } = readPageLinks(text, url);
  const best = (method: Candidate["method"], count: number, ...lists: PageLink[][]): Candidate[] => {
    const ranked = new Map<string, Candidate>();
    for (const { url: href, isComments } of lists.flatMap((links) => rankLinks(links, page, isPost))) {
      if (href !== url && !ranked.has(href)) ranked.set(href, { url: href, method, ...isComments && { isComments } });
    }
    return [...ranked.values()].slice(0, count);
  };
  const by = (method: Candidate["method"], urls: string[]): Candidate[] => urls.map((url) => ({ url, method }));
  return [
    ...best("link", LINKS_TO_TRY, feeds, documents),
    ...by("refresh", refresh ? [refresh] : []),
    ...best("anchor", ANCHORS_TO_TRY, ...sortAnchors(anchors, page)),
    ...by("path", HTML.test(text.slice(0, 4096)) ? usualAddresses(page, isPost) : []),
  ];
}

/**
 * Groups the links that may lead to the page's own feed, the likeliest group first: clear feed links on this site, then
 * those on other sites, then the other links on this site.
 */
function sortAnchors(anchors: PageLink[], page: URL): PageLink[][] {
  const here: PageLink[] = [];
  const elsewhere: PageLink[] = [];
  for (const anchor of anchors) {
    const url = new URL(anchor.url);
    if (isSameSite(url, page)) here.push(anchor);
    else if (FEED_HOSTS.test(url.host) || isBareLabel(anchor.label)) elsewhere.push(anchor);
  }
  const isBlogroll = new Set(elsewhere.map(({ url }) => url)).size > MOST_OWN_FEEDS_ELSEWHERE;
  return [
    here.filter(({ url, label }) => looksLikeFeed(url) || isBareLabel(label)),
    isBlogroll ? [] : elsewhere,
    here,
  ];
}

/** Whether a link's words say no more than "this is the feed". */
function isBareLabel(label: string): boolean {
  return label.match(/\p{L}+/gu)?.every((word) => BARE_WORD.test(word)) ?? false;
}

function usualAddresses(page: URL, isPost: boolean): string[] {
  const folder = page.pathname.replace(/\/([^/]*\.[a-z]{3,5})?$/i, "");
  const inFolder = folder && !isPost ? USUAL_PATHS.slice(0, PATHS_IN_FOLDER) : [];
  return [
    ...inFolder.map((path) => `${page.origin}${folder}/${path}`),
    ...USUAL_PATHS.map((path) => `${page.origin}/${path}`),
  ];
}
