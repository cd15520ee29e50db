// An item's pictures and files, from its raw fields.
import { htmlToText } from "../../html/text.ts";
import { nonEmpty, positiveNumber } from "../fields.ts";
import type { PictureCandidate } from "../pictures/choose-picture.ts";
import { galleryOf } from "../pictures/gallery.ts";
import type { JsonFeedAttachment } from "../types.ts";
import type { RawFields } from "./raw-fields.ts";

/** The pictures that stand in fields of their own. */
export function namedPictures(
  { pictures, gallery, media, texts }: RawFields,
  url: string | undefined,
): PictureCandidate[] {
  // A description that stands beside the pictures holds for them all, unless it may be that of a video.
  const shared = texts.get("media:description");
  if (shared && !media.length && !gallery.some(({ alt }) => alt)) {
    const alt = shared.type === "text" ? shared.value : htmlToText(shared.value);
    for (const picture of gallery) picture.alt = alt;
  }
  // An `<image>` may hold only a link to the post.
  return pictures.filter((picture) => picture.source !== "vendor" || picture.url !== url);
}

/** The enclosures, or else Media RSS's audio and video, with their playing time. */
export function pickAttachments({ enclosures, media, values }: RawFields): JsonFeedAttachment[] | undefined {
  // Media RSS mostly repeats the enclosure, but a video's enclosure may be just its still.
  const lacksMedia = media.length > 0 && enclosures.every(({ mime_type }) => mime_type.startsWith("image/"));
  const attachments = nonEmpty(lacksMedia ? [...enclosures, ...media] : enclosures);
  const clock = values.get("itunes:duration")?.split(":", 3);
  const seconds = positiveNumber(clock?.reduce((sum, part) => sum * 60 + Number(part), 0));
  const playable = seconds ? attachments?.find(({ mime_type }) => !mime_type.startsWith("image/")) : undefined;
  if (playable) playable.duration_in_seconds ??= seconds;
  return attachments;
}

/** An item's attachments: its `files`, and then the pictures of its gallery. */
export function withGallery(files: JsonFeedAttachment[] | undefined, raw: RawFields): JsonFeedAttachment[] | undefined {
  const gallery = galleryOf(raw.gallery);
  if (!files || !gallery.length) return files ?? nonEmpty(gallery);
  const attached = new Set(files.map(({ url }) => url));
  return [...files, ...gallery.filter(({ url }) => !attached.has(url))];
}
