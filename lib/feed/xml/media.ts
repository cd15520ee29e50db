import { lowerCase } from "../../xml/characters.ts";
import { decodeEntities } from "../../xml/entities.ts";
import type { Scanner } from "../../xml/scanner.ts";
import type { BaseUrl } from "../../html/base-url.ts";
import { positiveNumber, toAttachment } from "../fields.ts";
import { guessType, isPlayable, mediaTypeOf } from "../media-types.ts";
import type { PictureCandidate } from "../pictures/choose-picture.ts";
import type { MediaPicture } from "../pictures/gallery.ts";
import type { RawFields } from "./raw-fields.ts";

const VENDOR_PICTURE =
  /(?:^|:)(?:(?:post|featured?|main|lead|cover|full|(?:book_)?large|big|article|story)[-_]?)?(?:image|thumb(?:nail)?|picture|photo)(?:[-_]?(?:url|link|large))?$/;
const ADDRESS_AS_TEXT = /\s*(?:(https?:\/\/[^\s<]+)|<!\[CDATA\[\s*(https?:\/\/[^\s<]+?)\s*\]\]>)/y;

/**
 * Adds a `media:content` to the raw fields, as a picture or as audio or video, and returns it if it is a picture.
 * `group` identifies the `media:group` that it is in.
 */
export function readMedia(
  scanner: Scanner,
  base: BaseUrl,
  raw: RawFields,
  group: number | undefined,
): MediaPicture | undefined {
  const url = base.resolve(scanner.attribute("url") || addressAfter(scanner));
  if (!url) return;
  const type = mediaTypeOf(url, scanner.attribute("type"));
  const declared = lowerCase(scanner.attribute("medium") ?? "");
  // `type` counts before `medium`, which some tools always give as "image". With neither, it is a picture, as on many
  // news sites.
  const medium = isPlayable(type) ? "playable" : declared || lowerCase(type ?? "image");
  if (medium.startsWith("image")) {
    const picture: MediaPicture = { source: "media", url, ...readSize(scanner), type, group };
    raw.pictures.push(picture);
    raw.gallery.push(picture);
    return picture;
  }
  if (/^(playable|audio|video)/.test(medium)) {
    const [size, duration] = [scanner.attribute("filesize"), scanner.attribute("duration")];
    raw.media.push(toAttachment(url, { type: type ?? medium, size, duration }));
  }
}

/** The address that some publishers write inside the element rather than in its `url`. */
function addressAfter({ source, position, selfClosing }: Scanner): string | undefined {
  ADDRESS_AS_TEXT.lastIndex = position;
  const match = selfClosing ? null : ADDRESS_AS_TEXT.exec(source);
  return match?.[1] ? decodeEntities(match[1]) : match?.[2];
}

/** Notes a `media:rating` or the older `media:adult`. Of an item's several media, one that is adult decides. */
export function noteRating(rating: string, raw: RawFields): void {
  if (/^(?:adult|true|nc-17|x)$/i.test(rating)) raw.isAdult = true;
  else if (/^(?:nonadult|false)$/i.test(rating)) raw.isAdult ??= false;
}

/** The size that the current tag gives a picture. */
export function readSize(scanner: Scanner): { width?: number; height?: number } {
  return { width: positiveNumber(scanner.attribute("width")), height: positiveNumber(scanner.attribute("height")) };
}

/** Which kind of picture an item's element of that name holds, if any. Publishers make up many such names. */
export function pictureSourceOf(key: string): PictureCandidate["source"] | undefined {
  if (key === "media:thumbnail") return "thumbnail";
  if (key === "itunes:image" || key === "googleplay:image") return "cover";
  // The first test is much the quicker, and every unknown element of every item comes here.
  if (/image|thumb|picture|photo/.test(key) && VENDOR_PICTURE.test(key)) {
    return key.includes("thumb") ? "preview" : "vendor";
  }
}

/** The address in the text of a picture's element: alone, or in an `<img>`. */
export function addressIn(text: string): string | undefined {
  if (text.includes("<")) return /\ssrc=["']([^"']+)/.exec(text)?.[1].replaceAll("&amp;", "&");
  return /^(?:https?:|\.{0,2}\/)/i.test(text) || guessType(text) ? text : undefined;
}
