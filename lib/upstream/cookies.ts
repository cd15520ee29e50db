const MAX_COOKIES = 32;
/** The most characters in a request's `Cookie` header. Servers commonly refuse a longer header. */
const MAX_HEADER_LENGTH = 8000;
const PAIR = /^([\w!#$%&'*+.^`|~-]+)[ \t]*=([\x20-\x7e]*)$/;
/** Several `Set-Cookie` headers may come joined by a comma and a space. The comma in a date has no `name=` after it. */
const NEXT_COOKIE = /, (?=[\w!#$%&'*+.^`|~-]{1,256}=)/;

const YOUTUBE = /^(?:www\.|m\.)?youtube\.com$/;
/**
 * Tells YouTube that its consent page has been seen. Without it, a server in Europe gets that page in place of every
 * other.
 */
const YOUTUBE_CONSENT = "SOCS=CAI";

interface Cookie {
  host: string;
  pair: string;
  isSecure: boolean;
}

/**
 * Holds the cookies of one call, for sites that set a cookie and redirect back. A cookie goes only to the host that set
 * it, whatever its `Domain` says, so no list of public suffixes is needed.
 */
export class CookieJar {
  readonly #cookies = new Map<string, Cookie>();

  /** Takes the `Set-Cookie` headers of an answer from `url`. */
  store({ host }: URL, headers: string[] | string = []): void {
    for (const line of (Array.isArray(headers) ? headers : headers.split(NEXT_COOKIE)).slice(0, MAX_COOKIES)) {
      const [first, ...attributes] = line.split(";").map((part) => part.trim());
      const [, name, value] = PAIR.exec(first) ?? [];
      if (!name) continue;
      const key = `${host} ${name}`;
      const pair = `${name}=${value.trim()}`;
      this.#cookies.delete(key);
      if (hasExpired(attributes) || !this.#hasRoomFor(pair)) continue;
      this.#cookies.set(key, { host, pair, isSecure: attributes.some((attribute) => /^secure$/i.test(attribute)) });
    }
  }

  /** The `Cookie` header for a request to `url`, after the cookies that it has anyway; empty where there are none. */
  headerFor(url: URL, given?: string): string {
    const pairs = [...this.#cookies.values()]
      .filter(({ host, isSecure }) => host === url.host && (!isSecure || url.protocol === "https:"))
      .map(({ pair }) => pair);
    if (YOUTUBE.test(url.hostname) && !this.#cookies.has(`${url.host} SOCS`)) pairs.push(YOUTUBE_CONSENT);
    return (given ? [given, ...pairs] : pairs).join("; ");
  }

  #hasRoomFor(pair: string): boolean {
    const length = [...this.#cookies.values()].reduce((sum, cookie) => sum + cookie.pair.length + 2, pair.length);
    return this.#cookies.size < MAX_COOKIES && length <= MAX_HEADER_LENGTH;
  }
}

function hasExpired(attributes: string[]): boolean {
  const valueOf = (name: string): string | undefined =>
    attributes.find((attribute) => attribute.toLowerCase().startsWith(`${name}=`))?.slice(name.length + 1);
  const maxAge = valueOf("max-age");
  return maxAge ? Number(maxAge) <= 0 : Date.parse(valueOf("expires") ?? "") < Date.now();
}
