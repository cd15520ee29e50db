// Where a search may go from an address that gave no feed.
import { applySiteRule, hasKnownFeedPlace } from "../../feed/discovery/sites.ts";
import type { Candidate } from "../../feed/discovery/types.ts";
import type { Miss } from "./misses.ts";

/**
 * After these failures of a page, its site's rule is still tried, since that needs only the address. Sites often refuse
 * their pages to programs, or redirect them to a consent page on another host.
 */
const FAULTS_OF_PAGES = ["upstream_error", "too_large", "forbidden_target"];

/** The addresses to try after a page, the likeliest first. */
export function candidatesOf({ url, error, page }: Miss): Candidate[] {
  if (!page && !FAULTS_OF_PAGES.includes(error.code)) return [];
  const addresses = [new URL(page?.url ?? url), new URL(url)];
  const ruled = applySiteRule(addresses[0]) ?? applySiteRule(addresses[1]);
  const mayGuess = !addresses.some(hasKnownFeedPlace);
  const named = page?.candidates.filter(({ method }) => mayGuess || (method !== "path" && method !== "anchor")) ?? [];
  return ruled ? [{ url: ruled, method: "rule" }, ...named] : named;
}

/** Those of a page's own candidates that were found in one way. */
export function only(method: Candidate["method"], { page }: Miss): Candidate[] {
  return page?.candidates.filter((candidate) => candidate.method === method) ?? [];
}

/** Whether the guard refused an address that was more than a guess. */
export function isRefusedLink({ method, error }: Miss): boolean {
  return method !== "path" && error.code === "forbidden_target";
}
