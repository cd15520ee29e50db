import { toAttachment } from "../fields.ts";
import { guessType } from "../media-types.ts";
import type { JsonFeedAttachment } from "../types.ts";
import type { PictureCandidate } from "./choose-picture.ts";
import { isDecoration } from "./decoration.ts";

/** A `media:content` that is a picture. */
export interface MediaPicture extends PictureCandidate {
  type: string | undefined;
  /** Identifies the `media:group` that the picture is in, if any. */
  group: number | undefined;
}

const SIZE_MARK =
  /\d{2,4}x\d{2,4}|\b[swh]_?\d{2,4}(?:-c)?\b|(?<![a-z])(?:x*small|medium|x*large|thumb(?:nail)?s?|big|full|original|scaled)(?![a-z])|@\dx/gi;
const SIZE_PARAMETER = /[?&](?:w|h|width|height|size|resize|fit|crop|quality|q)=[^&]*/gi;

/** An item's pictures as attachments, each in its widest size, where it has several. A single one is just its `image`. */
export function galleryOf(pictures: MediaPicture[]): JsonFeedAttachment[] {
  if (pictures.length < 2) return [];
  // Media RSS says that a group holds versions of one thing, but some publishers group a gallery.
  const groupsOfSizes = new Set(
    pictures.slice(1).filter(({ group, width }, i) => group === pictures[i].group && width !== pictures[i].width)
      .map(({ group }) => group),
  );
  const widest = new Map<string | number, MediaPicture>();
  for (const picture of pictures) {
    if (isDecoration(picture, true)) continue;
    const key = picture.group !== undefined && groupsOfSizes.has(picture.group) ? picture.group : withoutSize(picture);
    if (!widest.has(key) || (picture.width ?? 0) > (widest.get(key)!.width ?? 0)) widest.set(key, picture);
  }
  if (widest.size < 2) return [];
  return [...widest.values()].map(({ url, type }) => toAttachment(url, { type: type ?? "image/*" }));
}

/** A picture's address without the parts that give its size, so that all its sizes have the same key. */
function withoutSize({ url, width, height }: MediaPicture): string {
  const address = guessType(url) ? url.split("?", 1)[0] : url.replace(SIZE_PARAMETER, "");
  return address.replace(SIZE_MARK, "").replace(
    /\d+/g,
    (number) => +number === width || +number === height ? "" : number,
  )
    .replace(/[-_/]/g, "");
}
