import type { Admit, Loaded } from "../../cache/entry.ts";
import { type Candidate, METHODS } from "../../feed/discovery/types.ts";
import { checkUrl } from "../../upstream/guard.ts";
import { fromErrorData } from "../../util/error-data.ts";
import { FeedpadError } from "../../util/errors.ts";
import type { Validators } from "../../util/validators.ts";
import { type FeedContext, fetchCopy } from "../fetch-copy.ts";
import { endsSearch, isGone, isPassing, type Miss } from "./misses.ts";
import { candidatesOf, isRefusedLink, only } from "./next-steps.ts";
import { searchError } from "./search-error.ts";

/** A feed, and the address that gave it. */
export interface FetchedCopy extends Loaded {
  ok: true;
  url: string;
}

const MAX_CALLS = 8;

/** The calls of one load, which share a time-out. After `start`, one of the other methods may go on from its result. */
export class FeedSearch {
  readonly #address: string;
  readonly #admit: Admit;
  readonly #context: FeedContext;
  readonly #startedAt = performance.now();
  readonly #seen = new Set<string>();
  /** The addresses that gave no feed, apart from the first. */
  readonly #misses: Miss[] = [];
  #calls = 1;
  #hasLostFeed = false;

  constructor(address: string, admit: Admit, context: FeedContext) {
    this.#address = address;
    this.#admit = admit;
    this.#context = context;
  }

  /** Whether an address that was tried before the one that gave the feed may work another time. */
  get passedOverLikelier(): boolean {
    return this.#hasLostFeed ||
      this.#misses.some(({ error, method }) => isPassing(error) || (method === "link" && isGone(error)));
  }

  /**
   * Makes one call, which the rate limit has already admitted. Gives `undefined` if the upstream answers "not
   * modified".
   */
  start(url: string, validators: Validators | undefined): Promise<FetchedCopy | Miss | undefined> {
    return this.#read(url, validators).catch((error) => missOf(url, error));
  }

  /** Finds the feed of an address that turned out to be a page. */
  async fromPage(page: Miss): Promise<FetchedCopy> {
    const found = await this.#tryAll(candidatesOf(page));
    if (found) return found;
    throw searchError(this.#address, page, this.#misses, false);
  }

  /**
   * Looks for a feed that is no longer at its address. It follows a meta refresh there, and then, if the feed was found
   * `viaPage`, searches that page again. While the page still names the lost feed, a less likely one replaces it only
   * if it `isGoneForGood`.
   */
  async forMoved(lost: Miss, viaPage: boolean, isGoneForGood: boolean): Promise<FetchedCopy> {
    const stopAt = isGoneForGood ? undefined : lost.url;
    this.#hasLostFeed = isGoneForGood;
    const found = await this.#tryAll(only("refresh", lost), { isShallow: true }) ??
      (viaPage ? await this.#askPage(METHODS, stopAt) : undefined);
    if (found) return found;
    throw searchError(this.#address, lost, this.#misses, true);
  }

  /** Searches the page again, and gives a feed that now ranks above `current`. If there is none, it gives `current`. */
  async forBetter(current: FetchedCopy): Promise<FetchedCopy> {
    const found = await this.#askPage(METHODS.filter((method) => method !== "path"), current.url).catch((error) => {
      if (!(error instanceof FeedpadError)) throw error;
    });
    return found ?? current;
  }

  async #askPage(methods: readonly string[], stopAt: string | undefined): Promise<FetchedCopy | undefined> {
    const page = await this.#try(this.#address);
    return page.ok ? page : this.#tryAll(candidatesOf(page), { methods, stopAt });
  }

  async #tryAll(
    candidates: Candidate[],
    { methods = METHODS, stopAt, isShallow }: { methods?: readonly string[]; stopAt?: string; isShallow?: boolean } =
      {},
  ): Promise<FetchedCopy | undefined> {
    const queue = [...candidates];
    for (let next; (next = queue.shift()) && next.url !== stopAt && this.#calls < MAX_CALLS;) {
      const { url, method, isComments } = next;
      if (this.#seen.has(url) || !methods.includes(method)) continue;
      // If the feed of posts has failed, its error is more useful than a feed of readers' comments in its place.
      if (isComments && (this.#hasLostFeed || this.#misses.some((miss) => miss.method === "link"))) continue;
      // If the guard refused the page's feed, the search stops. A guessed feed would hide that the owner has to allow
      // that host.
      if (method === "path" && this.#misses.some(isRefusedLink)) return;
      const result = await this.#try(url, method);
      if (result.ok) return result;
      if (endsSearch(result.error)) return;
      if (isShallow || method === "path") continue;
      // After a meta refresh, the new page is searched in full. After a rule, only a directory's entry is followed, and
      // after a link only a meta refresh.
      queue.unshift(
        ...method === "refresh" ? candidatesOf(result) : only(method === "rule" ? "rule" : "refresh", result),
      );
      queue.sort((a, b) => METHODS.indexOf(a.method) - METHODS.indexOf(b.method));
    }
  }

  async #try(url: string, method?: Candidate["method"]): Promise<FetchedCopy | Miss> {
    const result = this.#refusalOf(url) ?? await this.#call(url);
    if (!result.ok) this.#misses.push({ ...result, method });
    return result;
  }

  /**
   * Checks an address against the guard without a DNS look-up, so that a refusal does not count against the caller's
   * rate limit.
   */
  #refusalOf(url: string): Miss | undefined {
    this.#seen.add(url);
    try {
      checkUrl(new URL(url), this.#context.guard);
    } catch (error) {
      return missOf(url, error);
    }
  }

  async #call(url: string): Promise<FetchedCopy | Miss> {
    await this.#admit();
    this.#calls++;
    return (await this.start(url, undefined))!;
  }

  async #read(url: string, validators: Validators | undefined): Promise<FetchedCopy | Miss | undefined> {
    const call = { url: new URL(url), label: url, guard: this.#context.guard, validators, startedAt: this.#startedAt };
    const hidden = this.#context.isOwners ? this.#address : undefined;
    this.#seen.add(url);
    const read = await fetchCopy({ ...call, hidden }, this.#context);
    if (!read || read.ok) return read && { ...read, url };
    this.#seen.add(read.page.url);
    return { ok: false, url, error: fromErrorData(read.error), page: read.page };
  }
}

function missOf(url: string, error: unknown): Miss {
  if (error instanceof FeedpadError) return { ok: false, url, error };
  throw error;
}
