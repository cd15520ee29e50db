import { Scanner } from "../xml/scanner.ts";
import { BaseUrl } from "../html/base-url.ts";
import { ContentSkipper } from "../html/content-skipper.ts";
import { TAGS } from "../html/tags.ts";

const FEED_TYPE = /^\s*(application\/(rss\+xml|atom\+xml|rdf\+xml|feed\+json|xml)|text\/xml)\b/i;

/** The first feed that an HTML page names in a `<link rel="alternate">`. */
export function discoverFeed(html: string, url: string): string | undefined {
  const scanner = new Scanner(html);
  const skipper = new ContentSkipper();
  let base = BaseUrl.of(url);
  let maybeJsonFeed: string | undefined;
  for (let token = scanner.next(); token !== "end"; token = scanner.next()) {
    if (token !== "open") continue;
    if (TAGS.get(scanner.name)?.fate === "drop") skipper.skip(scanner);
    if (scanner.name === "base") base = base.at(scanner.attribute("href"));
    if (scanner.name !== "link" || !/(^|\s)alternate(\s|$)/i.test(scanner.attribute("rel") ?? "")) continue;
    const type = scanner.attribute("type") ?? "";
    const href = base.resolve(scanner.attribute("href")?.replace(/^feed:\/\//i, "https://"));
    if (href && FEED_TYPE.test(type)) return href;
    // JSON Feed 1 used this type, but so does WordPress for its API, so it counts only where nothing else does.
    if (/^application\/json$/i.test(type) && !href?.includes("wp-json")) maybeJsonFeed ??= href;
  }
  return maybeJsonFeed;
}
