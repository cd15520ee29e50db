import { lowerCase } from "../../xml/characters.ts";
import type { Scanner } from "../../xml/scanner.ts";
import type { BaseUrl } from "../../html/base-url.ts";
import { guessType, positiveNumber, toAttachment } from "../fields.ts";
import type { Candidate } from "../pictures/choose-picture.ts";
import type { MediaPicture } from "../pictures/gallery.ts";
import type { RawFields } from "./raw-fields.ts";

const VENDOR_PICTURE =
  /(?:^|:)(?:(?:post|featured?|main|lead|cover|full|large|big|article|story)[-_]?)?(?:image|thumb(?:nail)?|picture|photo)(?:[-_]?(?:url|link|large))?$/;

/** Reads the attributes of a `media:content` as a picture, or as audio or video. `group` tells its `media:group`. */
export function readMedia(scanner: Scanner, base: BaseUrl, raw: RawFields, group: number | undefined): void {
  const url = base.resolve(scanner.attribute("url"));
  if (!url) return;
  const type = scanner.attribute("type");
  // News sites often give a picture neither a type nor an extension.
  const medium = lowerCase(scanner.attribute("medium") || type || guessType(url) || "image");
  if (medium.startsWith("image")) {
    const picture: MediaPicture = { source: "media", url, ...readSize(scanner), type, group };
    raw.pictures.push(picture);
    raw.gallery.push(picture);
  } else if (/^(audio|video)/.test(medium)) {
    const [size, duration] = [scanner.attribute("filesize"), scanner.attribute("duration")];
    raw.media.push(toAttachment(url, { type, size, duration }));
  }
}

/** The size that the current tag gives a picture. */
export function readSize(scanner: Scanner): { width?: number; height?: number } {
  return { width: positiveNumber(scanner.attribute("width")), height: positiveNumber(scanner.attribute("height")) };
}

/** Which kind of picture an item's element of that name holds, if any. Publishers make up many such names. */
export function pictureSourceOf(key: string): Candidate["source"] | undefined {
  if (key === "media:thumbnail") return "thumbnail";
  if (key === "itunes:image" || key === "googleplay:image") return "cover";
  if (VENDOR_PICTURE.test(key)) return key.includes("thumb") ? "preview" : "vendor";
}

/** The address in the text of a picture's element: alone, or in an `<img>`. */
export function addressIn(text: string): string | undefined {
  if (text.includes("<")) return /\ssrc=["']([^"']+)/.exec(text)?.[1].replaceAll("&amp;", "&");
  return /^(?:https?:|\.{0,2}\/)/i.test(text) || guessType(text) ? text : undefined;
}
