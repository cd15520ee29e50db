import type { Admit, CacheEntry, Loaded, Resource } from "../../cache/entry.ts";
import { sureFeedOf } from "../../feed/discovery/sites.ts";
import { checkUrl } from "../../upstream/guard.ts";
import { statusOf } from "../../util/errors.ts";
import { isGone, isPassing } from "./misses.ts";
import { searchError } from "./search-error.ts";
import { FeedSearch, type FetchedCopy } from "./feed-search.ts";
import { checkWhole, type FeedContext } from "../fetch-copy.ts";

/** How often a page is searched again, since it may start to name another feed while the old one still answers. */
const SEARCH_AGAIN_MS = 24 * 3600_000;
/**
 * The shorter pause that is used if a likelier feed failed during the search, and may have been down only for a moment.
 */
const SEARCH_SOON_MS = 3600_000;
/** A feed that is "not found" may be back in a moment, as during a deploy. After this long it has moved. */
const GONE_AFTER_MS = 24 * 3600_000;

/** The feed at a caller's URL, or the one that belongs to the page there. */
export function feedResource(url: URL, context: FeedContext): Resource {
  const { guard, ttlMs } = context;
  checkUrl(url, guard);
  // An instance that may not reach a private host must not be given what another one read there.
  const key = `${guard.mayBePrivate(url) ? "private-feed" : "feed"} ${url.href}`;
  const load: Resource["load"] = (previous, admit) => loadFeed(url.href, previous, admit, context);
  return { key, descriptor: ["feed", url.href], url: url.href, ttlMs, load };
}

async function loadFeed(
  address: string,
  previous: CacheEntry | undefined,
  admit: Admit,
  context: FeedContext,
): Promise<Loaded | undefined> {
  const search = new FeedSearch(address, admit, context);
  const { isDiscovered, feedUrl, searchAt = 0 } = previous?.facts ?? {};
  const sure = sureFeedOf(new URL(address));
  const known = sure ?? feedUrl ?? address;
  const isSearchDue = !sure && isDiscovered && searchAt <= context.now();
  const toLoaded = ({ url, payload, validators, facts }: FetchedCopy): Loaded => {
    if (url === known) checkWhole({ payload, facts }, previous);
    if (url === address) return { payload, validators, facts };
    const pauseMs = search.passedOverLikelier ? SEARCH_SOON_MS : SEARCH_AGAIN_MS;
    const next = url === known && !isSearchDue ? searchAt : context.now() + pauseMs;
    return { payload, validators, facts: { ...facts!, isDiscovered: true, feedUrl: url, searchAt: next } };
  };

  // When a search is due, the call is not conditional. "Not modified" would leave the entry as it is, with the search
  // still due.
  const first = await search.start(known, isSearchDue ? undefined : previous?.validators);
  if (!first) return;
  if (first.ok) return toLoaded(isSearchDue && feedUrl ? await search.forBetter(first) : first);
  if (sure) throw searchError(address, first, [], true);
  if (!previous || (isDiscovered && !feedUrl)) return toLoaded(await search.fromPage(first));
  if (isPassing(first.error)) throw first.error;
  // The feed has gone. A page at its address is probably an error page, so the feeds that such a page names are not
  // tried.
  const hasLasted = statusOf(first.error) === 410 || context.now() - previous.checkedAt > GONE_AFTER_MS;
  return toLoaded(await search.forMoved(first, Boolean(feedUrl), isGone(first.error) && hasLasted));
}
