import { FeedpadError } from "../util/errors.ts";
import { MAX_BODY_BYTES } from "../util/limits.ts";

const NAMED_SITE = String.raw`[a-z][a-z\d.-]*(?:[/?#][!#-;=?-[\]_a-z~]*)?`;
/** A host that starts with a digit, as those of many picture services do, must be told from an IP address. */
const NUMBERED_SITE = String.raw`\d[a-z\d]*(?:\.[a-z]+){1,4}/(?:[\w-][\w.-]*/){0,20}(?:[\w-][\w.-]*)?`;
/** A pattern for URLs that are absolute and hold nothing that must be encoded. Most are, and skip the costly URL parser. */
export const CLEAN_URL = `https?://(?:${NAMED_SITE}|${NUMBERED_SITE})`;
const IS_CLEAN_URL = new RegExp(`^${CLEAN_URL}$`);
/** Matches a relative URL that needs no parser: a fragment, or a path without `.` and `..` segments. */
const IS_CLEAN_REFERENCE = /^(?:#[\w.:-]*|\/?[\w@-]+(?:[./][\w@-]+){0,20}\/?)$/;
const PLAIN_BASE = /^((https?:\/\/[a-z][a-z\d.-]*\.[a-z]+)\/(?:[\w-]+\/){0,20})(?:[\w-]+(?:\.\w+)?)?$/;
const WEB_SCHEME = /^https?:/;
const LINK_SCHEME = /^(?:https?|mailto|tel):/;

/** What a document's relative URLs resolve against. */
export class BaseUrl {
  readonly href: string | undefined;
  /** Whether the document declared this base. If not, it is the address of the document or of an item's page. */
  readonly #isDeclared: boolean;
  /**
   * How many characters resolving has added so far, shared by all of a document's bases. It is limited, since a long
   * base and many short links would multiply the document's size.
   */
  readonly #growth: { characters: number };
  /** The cached match of `PLAIN_BASE` on this base. It is `undefined` until it is first needed. */
  #plainParts: string[] | null | undefined = undefined;

  private constructor(href: string | undefined, isDeclared: boolean, growth: { characters: number }) {
    this.href = href;
    this.#isDeclared = isDeclared;
    this.#growth = growth;
  }

  /** The base of a document that came from `url`. */
  static of(url: string | undefined): BaseUrl {
    const none = new BaseUrl(undefined, false, { characters: 0 });
    return none.orAt(none.resolve(url));
  }

  /** The base below an `xml:base` or `<base>` of that value. */
  at(reference: string | undefined): BaseUrl {
    const href = this.resolve(reference);
    return href ? new BaseUrl(href, true, this.#growth) : this;
  }

  /** Gives this base if the document declared it, and otherwise a base at `page`, which must be an absolute URL. */
  orAt(page: string | undefined): BaseUrl {
    return this.#isDeclared ? this : new BaseUrl(page ?? this.href, false, this.#growth);
  }

  /** The absolute `http:` or `https:` URL that `reference` means, if it means one. */
  resolve(reference: string | undefined): string | undefined {
    return this.#resolve(reference, WEB_SCHEME);
  }

  /** As `resolve`, for a link in HTML, which may also be `mailto:` or `tel:`. */
  resolveLink(reference: string | undefined): string | undefined {
    return this.#resolve(reference, LINK_SCHEME);
  }

  #resolve(reference: string | undefined, schemes: RegExp): string | undefined {
    const text = reference?.trim();
    if (!text) return;
    if (IS_CLEAN_URL.test(text)) return text;
    this.#growth.characters += this.href?.length ?? 0;
    if (this.#growth.characters > 2 * MAX_BODY_BYTES) {
      throw new FeedpadError("too_large", "The feed grows too large once its relative URLs are made absolute.");
    }
    const joined = this.#join(text);
    if (joined) return joined;
    const href = URL.parse(text, this.href)?.href;
    return href && schemes.test(href) ? href : undefined;
  }

  /** Resolves the plainest references against the plainest bases by joining them. */
  #join(reference: string): string | undefined {
    if (!this.href || !IS_CLEAN_REFERENCE.test(reference)) return;
    if (this.#plainParts === undefined) this.#plainParts = PLAIN_BASE.exec(this.href);
    if (!this.#plainParts) return;
    const [page, folder, origin] = this.#plainParts;
    return (reference[0] === "#" ? page : reference[0] === "/" ? origin : folder) + reference;
  }
}
