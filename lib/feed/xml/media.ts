import type { Scanner } from "../../xml/scanner.ts";
import type { BaseUrl } from "../../html/base-url.ts";
import { guessType, positiveNumber, toAttachment } from "../fields.ts";
import type { RawFields } from "./raw-fields.ts";

/** Reads the attributes of a `media:content` or `media:thumbnail` as a picture, or as audio or video. */
export function readMedia(scanner: Scanner, key: string, base: BaseUrl, raw: RawFields): void {
  const url = base.resolve(scanner.attribute("url"));
  if (!url) return;
  const isThumbnail = key === "media:thumbnail";
  const type = scanner.attribute("type");
  // News sites often give a picture neither a type nor an extension.
  const medium = (scanner.attribute("medium") || type || guessType(url) || "image").toLowerCase();
  if (isThumbnail || medium.startsWith("image")) {
    // WordPress lists the author's avatar as the post's first picture.
    if (/^https?:\/\/[\w.]*gravatar\.com\//.test(url)) return;
    raw.offerPicture(url, isThumbnail, positiveNumber(scanner.attribute("width")) ?? 0);
  } else if (/^(audio|video)/.test(medium)) {
    const [size, duration] = [scanner.attribute("filesize"), scanner.attribute("duration")];
    raw.media.push(toAttachment(url, { type, size, duration }));
  }
}
