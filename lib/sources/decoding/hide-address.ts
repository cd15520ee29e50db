// Keeps the owner's addresses out of the copies that saved widgets serve, since an address may be a secret.
import type { RawDocument } from "../../upstream/document.ts";

/** A folder that is a short word, such as `blog`, is no secret. */
const PLAIN_FOLDERS = /^(\/[a-z]{1,8}(?=\/))*\//;
const SECRET_FOLDER = /private|secret|token/i;
const SECRET_PARAM = /(key|token|secret|auth|pass|password|sig|signature)$/i;
/** A path and query of this length are not another site's by chance. */
const TELLING_LENGTH = 16;
// A publisher chooses where it redirects to, so these bound the time that the search of its document takes.
/** How much of a path, and of a parameter, is compared. What follows that is cut out unseen. */
const PATH_LENGTH = 120;
const PARAM_LENGTH = 32;
const MAX_PARAMS = 3;
/** A calendar may break a line anywhere. */
const FOLD = String.raw`(?:\r?\n[ \t])?`;

/** What a document's relative links resolve against in place of its address. */
export function publicBaseOf(address: string): string {
  const { origin, pathname } = new URL(address);
  return origin + PLAIN_FOLDERS.exec(pathname)![0];
}

/**
 * A document's text without what it repeats of the owner's `address`, or of those that this led to, but for their
 * hosts. It must be done before the text is read: cutting into sanitised HTML could make it unsafe.
 */
export function withoutAddress(text: string, address: string, { firstUrl, url }: RawDocument): string {
  const patterns = [...new Set([address, firstUrl, url])].flatMap((href) => {
    const parsed = new URL(href);
    // A page that only named the feed is where its items rightly link to.
    const isPage = href !== firstUrl && href !== url && !parsed.search;
    return [...isPage ? [] : wholeOf(parsed), ...tokensOf(parsed)];
  });
  return patterns.length ? text.replace(new RegExp(patterns.join("|"), "gi"), "") : text;
}

/** The path and query, unless they are only the start of a longer address, as `/feed` is of `/feedback`. */
function wholeOf({ host, pathname, search }: URL): string[] {
  const rest = pathname + search;
  if (rest === "/") return [];
  if (rest.length > PATH_LENGTH) return [spelled(rest)];
  const end = search || /\.\w+$/.test(pathname) ? String.raw`(?![\w-])` : String.raw`(?![\w-]|\\?[/.]\w)`;
  return [(rest.length < TELLING_LENGTH ? after(spelled(host), rest) : spelled(rest)) + end];
}

/**
 * A token in the path counts only under its own host, since podcast hosts put a show's public ID in the addresses of
 * both its feed and its episodes.
 */
function tokensOf({ host, pathname, search }: URL): string[] {
  const segments = pathname.split("/");
  const isNamedSecret = (i: number): boolean =>
    segments[i].length >= 12 && /\d/.test(segments[i]) && SECRET_FOLDER.test(segments[i - 1] + segments[i]);
  const last = segments.findLastIndex((segment, i) => looksRandom(segment) || isNamedSecret(i));
  const inPath = last < 0 ? [] : [after(`(?:${spelled(host)}|["'>])`, segments.slice(0, last + 1).join("/"))];
  const inQuery = [...search.matchAll(/([^?&=]*)=([^&]+)/g)].flatMap(([pair, name, value]) => {
    const isKey = SECRET_PARAM.test(name) && value.length >= (/\d/.test(value) ? 6 : 12);
    return isKey ? value : looksRandom(value) ? pair : [];
  });
  return [...inPath, ...inQuery.slice(0, MAX_PARAMS).map((token) => spelled(token, PARAM_LENGTH))];
}

/** Letters and digits take turns in a made-up token, and seldom in a name that people chose. */
function looksRandom(part: string): boolean {
  return part.length >= 12 && (part.match(/[a-z]\d|\d[a-z]/gi)?.length ?? 0) >= 3;
}

/** The path's slash is looked for first, since looking behind at every character of a document would be slow. */
function after(before: string, path: string): string {
  return `(?=${spelled("/")})(?<=${before}${FOLD})${spelled(path)}`;
}

/** A pattern for part of a URL as it is, percent-encoded again, or escaped for HTML, JSON or a calendar. */
function spelled(text: string, length = PATH_LENGTH): string {
  const pieces = text.match(/%[2-7][\da-f]|./gi)!;
  const rest = pieces.length > length ? String.raw`(?:${FOLD}(?:[\w%=./+~-]|&(?:amp;)?(?=[\w-]{1,40}=))){0,4096}` : "";
  return pieces.slice(0, length).map(spellingsOf).join(FOLD) + rest;
}

/** `piece` is one character, or its percent escape. */
function spellingsOf(piece: string): string {
  if (/^[a-z\d]$/i.test(piece)) return piece;
  const code = piece.slice(1) || piece.charCodeAt(0).toString(16);
  const escapes = [`%${code}`, `%25${code}`, ...code === "26" ? ["&amp;amp;", "&amp;", "&#38;", "&#038;"] : []];
  return `(?:${escapes.map((escape) => [...escape].join(FOLD)).join("|")}|\\\\?\\x${code})`;
}
