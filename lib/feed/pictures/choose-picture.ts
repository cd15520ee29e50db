import { type HtmlImage, linkOf, sizeOf } from "../../html/images.ts";
import type { SafeHtml } from "../../html/sanitize.ts";
import { ENLARGEMENTS, WIDTH_IN_URL } from "../../html/sites.ts";
import { shorten, unfold } from "../../html/text.ts";
import { mendMojibake } from "../../xml/mojibake.ts";
import { guessType } from "../media-types.ts";
import type { JsonFeedAttachment } from "../types.ts";
import { isDecoration } from "./decoration.ts";

/**
 * Where a picture was found, the most trusted first. `vendor` is a publisher's own element such as `<featuredImage>`,
 * and `preview` is such an element for a thumbnail.
 */
const SOURCES = ["named", "media", "thumbnail", "enclosure", "cover", "vendor", "content", "preview", "still"] as const;

/** A picture that could stand for an item. */
export interface PictureCandidate extends HtmlImage {
  source: typeof SOURCES[number];
}

/** A picture that is narrower than this many pixels is blurred in a card, and is used only if there is no other. */
const SMALL = 200;
/** A picture that is narrower than this many pixels gives way to a later one that is twice as wide. */
const MEDIUM = 400;
/** The most characters of a picture's description, which is Mastodon's limit too. */
const LONGEST_ALT = 1500;
/** What editors fill in where the author described nothing: a file's name, or a word for "picture". */
const NO_DESCRIPTION =
  /\.(?:jpe?g|png|gif|webp|avif|svg)$|^(?:[a-z\d-]*_[\w-]*|(?:image|img|photo|picture)[- ]?\d*|alt)$/i;

/** The candidates among an item's attachments and in its HTML, after those that it `named` in fields of their own. */
export function gatherPictures(
  named: PictureCandidate[],
  attachments: JsonFeedAttachment[] | undefined,
  contents: SafeHtml[],
): PictureCandidate[] {
  const candidates = withoutListedDecorations(named, contents[0].images);
  for (const { url, mime_type } of attachments ?? []) {
    if (/^image\//i.test(mime_type)) candidates.push({ source: "enclosure", url });
  }
  for (const { images, still } of contents) {
    for (const { url, width, height, className, alt, linkTag, srcset } of images) {
      candidates.push({ source: "content", url, width, height, className, alt, linkTag, srcset });
    }
    if (still) candidates.push({ source: "still", url: still });
  }
  return candidates;
}

/** WordPress lists each of the content's images as Media RSS too, without the markup that shows it to be an icon. */
function withoutListedDecorations(named: PictureCandidate[], images: HtmlImage[]): PictureCandidate[] {
  const isListed = ({ source, width }: PictureCandidate): boolean => source === "media" && !width;
  if (!named.some(isListed)) return [...named];
  const decorations = new Set(images.filter((image) => isDecoration(image, true)).map(({ url }) => url));
  return named.filter((picture) => !isListed(picture) || !decorations.has(picture.url));
}

/**
 * Chooses a post's picture. It skips decorations, goes through the sources in order of trust, and takes the first
 * picture that is large enough.
 */
export function choosePicture(candidates: PictureCandidate[]): { url: string; alt?: string } | undefined {
  let best: { url: string; width: number; candidate: PictureCandidate } | undefined;
  for (const candidate of candidates.length > 1 ? candidates.toSorted(byTrust) : candidates) {
    if (isDecoration(candidate, candidate.source === "content" || candidate.source === "media")) continue;
    const { url, width } = largestSize(candidate);
    if (!best || best.width < SMALL) {
      if (!best || width === undefined || width > best.width) best = { url, width: width ?? Infinity, candidate };
    } else if (width && width >= 2 * best.width) best = { url, width, candidate };
    if (best.width >= MEDIUM) break;
  }
  if (!best) return;
  // A picture that has a field of its own is often in the content too, and is described only there.
  const { url, alt } = best.candidate;
  return { url: best.url, alt: toAlt(alt || candidates.find((other) => other.alt && other.url === url)?.alt) };
}

function toAlt(written: string | undefined): string | undefined {
  const alt = written && unfold(shorten(written, LONGEST_ALT));
  return alt && !NO_DESCRIPTION.test(alt) ? mendMojibake(alt) : undefined;
}

/**
 * Sorts by source, and then the widest first, since Media RSS lists sizes in any order. Pictures in the content keep
 * their order, since the first is usually the post's.
 */
function byTrust(a: PictureCandidate, b: PictureCandidate): number {
  if (a.source !== b.source) return SOURCES.indexOf(a.source) - SOURCES.indexOf(b.source);
  return a.source === "content" ? 0 : (b.width ?? 0) - (a.width ?? 0);
}

/**
 * The candidate's address and width, or those of a larger version if it is small. The width is `undefined` if nothing
 * tells it.
 */
function largestSize(candidate: PictureCandidate): { url: string; width?: number } {
  const { url, width = widthInUrl(url), srcset } = candidate;
  for (const [small, large] of ENLARGEMENTS) {
    if (small.test(url)) return { url: url.replace(small, large), width: SMALL };
  }
  if (width === undefined || width >= MEDIUM) return { url, width };
  const sizes = (srcset ?? []).map((size) => ({
    url: size.url,
    width: sizeOf(size) * (size.descriptor.endsWith("w") ? 1 : width),
  })).sort((a, b) => a.width - b.width);
  const larger = sizes.find((size) => size.width >= 1.5 * MEDIUM) ?? sizes.at(-1);
  if (larger && larger.width > width) return larger;
  const link = width < SMALL && linkOf(candidate);
  const linksToItself = link && guessType(link)?.startsWith("image/") &&
    link.split("/", 3)[2] === url.split("/", 3)[2];
  return linksToItself ? { url: link, width: widthInUrl(link) } : { url, width };
}

function widthInUrl(url: string): number | undefined {
  return Number(WIDTH_IN_URL.exec(url)?.slice(1).find(Boolean)) || undefined;
}
