import { createHash, timingSafeEqual } from "node:crypto";
import { FeedpadError } from "../util/errors.ts";

const GUESSES_A_MINUTE = 20;
/** These are counted apart. Any program can pass for another site's page and so get them on top, so they are few. */
const OTHER_SITES_GUESSES_A_MINUTE = 5;

/** Counts a client's guesses, and throws once they are too many. */
interface GuessLimit {
  check(client: string, guesses: number): unknown;
  spend(client: string, guesses: number): void;
}

/** Who sends a key. */
interface Sender {
  readonly client: string;
  /** Whether a page on another origin made the request. Its client may be the owner, who only has that page open. */
  isFromOtherSite(): boolean;
}

/** Tells the owner from everyone else. It holds only the key's digest. */
export class OwnerKey {
  readonly #digest: Uint8Array;
  readonly #guesses: GuessLimit;
  readonly #otherSitesGuesses: GuessLimit;

  constructor(key: string, limitOf: (perMinute: number) => GuessLimit) {
    this.#digest = sha256(key);
    this.#guesses = limitOf(GUESSES_A_MINUTE);
    this.#otherSitesGuesses = limitOf(OTHER_SITES_GUESSES_A_MINUTE);
  }

  /** Whether an `Authorization` header holds the key, or why the one that it holds is not taken. */
  check(authorization: string | null, sender: Sender): boolean | FeedpadError {
    const given = authorization && /^Bearer +(\S.*)$/i.exec(authorization)?.[1];
    if (!given) return false;
    const { client } = sender;
    const limit = sender.isFromOtherSite() ? this.#otherSitesGuesses : this.#guesses;
    try {
      // A client that is past either limit is refused before its key is compared, so it learns nothing from a right one.
      this.#guesses.check(client, 1);
      limit.spend(client, 1);
    } catch (error) {
      if (!(error instanceof FeedpadError)) throw error;
      const message = `Too many wrong keys came from your address. Try again in ${error.retryAfter} s.`;
      return new FeedpadError("rate_limited", message, error.retryAfter);
    }
    if (!timingSafeEqual(sha256(given), this.#digest)) return new FeedpadError("unauthorized", "The key is wrong.");
    limit.spend(client, -1);
    return true;
  }
}

/** Digests have one length, so comparing them does not show the key's. */
function sha256(text: string): Uint8Array {
  return createHash("sha256").update(text).digest();
}
