// What the RSS and the Atom writer share.
import type { ChosenFeed, ChosenItem } from "../choose/choice.ts";
import { toAttachment } from "../fields.ts";
import type { JsonFeedAttachment } from "../types.ts";
import { type Children, emptyElement, parentElement, textElement } from "./markup.ts";

/** Options of both writers. */
export interface WriteOptions {
  /** The address of the written document. By default the feed's `feed_url`. */
  selfUrl?: string;
  /** Whether the caller has already escaped titles, summaries, names and tags as HTML, for readers that take them so. */
  isTextHtml?: boolean;
}

/** The namespaces of {@linkcode mediaElements}. */
export const MEDIA_NAMESPACES = {
  "xmlns:media": "http://search.yahoo.com/mrss/",
  "xmlns:itunes": "http://www.itunes.com/dtds/podcast-1.0.dtd",
};

/** The attachments that can be written. A saved template may publish only some of an attachment's members. */
export function enclosuresOf({ attachments = [] }: ChosenItem): JsonFeedAttachment[] {
  return attachments.filter(({ url }) => url).map((each) => each.mime_type ? each : toAttachment(each.url, {}));
}

/** An item's picture and playing time, for which neither format has an element of its own. */
export function mediaElements(item: ChosenItem): Children {
  const { image, _image_alt, _sensitive } = item;
  const seconds = enclosuresOf(item).find(({ mime_type }) => !mime_type.startsWith("image/"))?.duration_in_seconds;
  const picture = { url: image, medium: "image" };
  const description = textElement("media:description", _image_alt, { type: "plain" });
  return [
    // Newsletter services read the first, and most readers the second.
    image &&
    (description ? parentElement("media:content", picture, [description]) : emptyElement("media:content", picture)),
    image && emptyElement("media:thumbnail", { url: image }),
    _sensitive && textElement("media:rating", "adult", { scheme: "urn:simple" }),
    textElement("itunes:duration", wholeNumber(seconds)),
  ];
}

/** An event's time and place, in the elements of RSS 1.0's event module. */
export function eventElements({ _event }: ChosenItem): Children {
  const namespace = { "xmlns:ev": "http://purl.org/rss/1.0/modules/event/" };
  return _event && [
    textElement("ev:startdate", _event.start, namespace),
    textElement("ev:enddate", _event.end, namespace),
    textElement("ev:location", _event.location, namespace),
  ];
}

/** An attachment's size as both formats take it, if it is known. */
export function lengthOf(attachment: JsonFeedAttachment): string | undefined {
  return wholeNumber(attachment.size_in_bytes);
}

/** When an item was last changed. */
export function changeDateOf(item: ChosenItem): string | undefined {
  return item.date_modified ?? item.date_published;
}

/** When any item was last changed. The present time would make every copy differ. */
export function lastChangeOf({ items }: ChosenFeed): string | undefined {
  return items.map((item) => changeDateOf(item) ?? "").reduce((a, b) => a > b ? a : b, "") || undefined;
}

function wholeNumber(number: number | undefined): string | undefined {
  return number && number <= Number.MAX_SAFE_INTEGER ? String(Math.ceil(number)) : undefined;
}
