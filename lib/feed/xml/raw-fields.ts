import type { BaseUrl } from "../../html/base-url.ts";
import type { PictureCandidate } from "../pictures/choose-picture.ts";
import type { MediaPicture } from "../pictures/gallery.ts";
import type { JsonFeedAttachment, JsonFeedAuthor } from "../types.ts";

/**
 * The content of a text element. Its type is `guess` where the feed does not say whether it is text or HTML, as in RSS.
 */
export interface TextField {
  value: string;
  type: "text" | "html" | "guess";
  base: BaseUrl;
}

/** What has been read of one channel or item, before the order of precedence picks among it. */
export class RawFields {
  /** The first text element of each key that is not blank. */
  readonly texts = new Map<string, TextField>();
  /** The first value of each key: ids, dates, languages and absolute URLs. */
  readonly values = new Map<string, string>();
  readonly authors: { key: string; author: JsonFeedAuthor }[] = [];
  readonly tags: string[] = [];
  readonly enclosures: JsonFeedAttachment[] = [];
  /** Media RSS audio and video. */
  readonly media: JsonFeedAttachment[] = [];
  /** Pictures that stand in fields of their own, and those among them that are Media RSS content. */
  readonly pictures: PictureCandidate[] = [];
  readonly gallery: MediaPicture[] = [];
  /** What Media RSS's rating says, if there is one. */
  isAdult: boolean | undefined = undefined;

  set(key: string, value: string | undefined): void {
    if (value && !this.values.has(key)) this.values.set(key, value);
  }
}
