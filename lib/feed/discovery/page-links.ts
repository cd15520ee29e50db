import { ContentSkipper } from "../../html/content-skipper.ts";
import { TAGS } from "../../html/tags.ts";
import { MAX_FEED_URL_LENGTH } from "../../util/limits.ts";
import { Scanner } from "../../xml/scanner.ts";
import { FEED_HOSTS } from "./sites.ts";
import type { PageLink, PageLinks } from "./types.ts";

/**
 * The most links of each kind that are collected. Each is resolved against a base that may be long, so this bounds the
 * work.
 */
const MAX_LINKS = 500;
const MAX_LABEL_LENGTH = 200;
const FEED_TYPE = /^(application|text)\/((x[.-])?(rss|atom|rdf)\+xml|feed\+json)\s*(;|$)/i;
/** JSON Feed 1 used the last of these, but so does WordPress for its API. */
const DOCUMENT_TYPE = /^(text\/xml|application\/(xml|json))\s*(;|$)/i;
const FEED_PATH = /(^|\/)(feeds?|rss2?|atom)(\/?$|\.(xml|php|json|aspx)$)|\.(rss|atom)$|(index|rss|atom|feed)\.xml$/i;
const FEED_QUERY = /[?&](feed|format|alt|type)=(rss|atom|feed)/i;
const FEED_WORD = /\b(rss2?|atom|feed)\b/i;
const REFRESH = /^[\d.]*[\s;,]+(?:url\s*=\s*)?["']?([^"']+)/i;

/** Reads an HTML page, in one pass, for whatever may lead to a feed. */
export function readPageLinks(html: string, url: string): PageLinks {
  const page: PageLinks = { feeds: [], documents: [], anchors: [], isPost: false };
  const scanner = new Scanner(html);
  const skipper = new ContentSkipper();
  const attribute = (name: string): string => scanner.attribute(name)?.trim() ?? "";
  let base: string | undefined;
  let refresh: string | undefined;
  let anchor: PageLink | undefined;
  const addLabel = (words: string): void => {
    if (anchor && anchor.label.length < MAX_LABEL_LENGTH) anchor.label += ` ${words.trim().slice(0, MAX_LABEL_LENGTH)}`;
  };
  const endAnchor = (): void => {
    if (anchor && (looksLikeFeed(anchor.url) || FEED_WORD.test(anchor.label))) page.anchors.push(anchor);
    anchor = undefined;
  };

  for (let token = scanner.next(); token !== "end"; token = scanner.next()) {
    if (token === "text" && anchor && !scanner.isBlank) addLabel(scanner.text);
    if (token === "close" && scanner.name === "a") endAnchor();
    if (token !== "open") continue;
    switch (scanner.name) {
      case "a":
        endAnchor();
        if (page.anchors.length < MAX_LINKS) anchor = { url: attribute("href"), label: "" };
        addLabel(attribute("title") || attribute("aria-label") || (FEED_TYPE.test(attribute("type")) ? "feed" : ""));
        break;
      case "img":
        if (anchor) addLabel(attribute("alt"));
        break;
      case "link": {
        const list = listFor(page, attribute("rel"), attribute("type"), attribute("href"));
        const label = attribute("title").slice(-MAX_LABEL_LENGTH);
        if (list && list.length < MAX_LINKS) list.push({ url: attribute("href"), label });
        break;
      }
      case "base":
        base ??= scanner.attribute("href");
        break;
      case "meta":
        if (/^refresh$/i.test(attribute("http-equiv"))) refresh ??= REFRESH.exec(attribute("content"))?.[1];
        break;
      case "body":
        page.isPost ||= /\b(postid|page-id)-\d/.test(attribute("class"));
        break;
      default:
        if (TAGS.get(scanner.name)?.fate === "drop") skipper.skip(scanner);
    }
  }
  endAnchor();

  const baseUrl = resolve(base, url) ?? url;
  const resolveAll = (links: PageLink[]): PageLink[] =>
    links.map(({ url, label }) => ({ url: resolve(url, baseUrl) ?? "", label: label.trim() })).filter(({ url }) => url);
  return {
    feeds: resolveAll(page.feeds),
    documents: resolveAll(page.documents),
    anchors: resolveAll(page.anchors),
    refresh: resolve(refresh, baseUrl),
    isPost: page.isPost,
  };
}

/** Whether an address, absolute or not, is of a form that feeds have. */
export function looksLikeFeed(href: string): boolean {
  const [, host = "", path] = /^(?:(?:https?:)?\/\/([^/?#]*))?([^?#]*)/i.exec(href)!;
  return /^feed:/i.test(href) || FEED_HOSTS.test(host) || FEED_PATH.test(path) || FEED_QUERY.test(href);
}

function listFor(page: PageLinks, rel: string, type: string, href: string): PageLink[] | undefined {
  if (!/(^|\s)(alternate|feed)(\s|$)/i.test(rel)) return;
  if (FEED_TYPE.test(type)) return page.feeds;
  if (DOCUMENT_TYPE.test(type) ? !/wp-json|rest_route=/.test(href) : !type && looksLikeFeed(href)) {
    return page.documents;
  }
}

function resolve(reference: string | undefined, base: string): string | undefined {
  if (!reference || reference.length > MAX_FEED_URL_LENGTH) return;
  const url = URL.parse(reference.replace(/^feed:(?=https?:)/i, "").replace(/^feed:\/\//i, "https://"), base);
  if (!url || !/^https?:$/.test(url.protocol) || url.href.length > MAX_FEED_URL_LENGTH) return;
  url.hash = "";
  return url.href;
}
