import type { BaseUrl } from "../../html/base-url.ts";
import { type SafeHtml, sanitize } from "../../html/sanitize.ts";
import { guessText, htmlToSummary, shorten, textToHtml } from "../../html/text.ts";
import { decodeEntities } from "../../xml/entities.ts";
import { compact, nonEmpty, SUMMARY_LENGTH } from "../fields.ts";
import { choosePicture, gatherPictures, type PictureCandidate } from "../pictures/choose-picture.ts";
import type { JsonFeedEvent, JsonFeedItem } from "../types.ts";
import type { Occurrence } from "./occurrences.ts";
import type { Details } from "./schedule.ts";
import { toCompactText, toDateText, toInstantText } from "./time.ts";

/** Plain descriptions have angle brackets too, around addresses, so it takes a tag's name to make one HTML. */
const TAG =
  /<\/?(?:a|b|i|u|p|br|em|strong|span|font|div|[uo]l|li|h[1-6r]|img|table|html|script|style|iframe)(?:\s[^<>]*)?\/?>/i;
const BLOCK_TAG = /<(?:p|div|[uo]l|h[1-6]|table)[\s>]/i;
/** Google puts two such lines around its words on how to join a call. */
const CALL_RULE = /-::~[:~]{9,200}-/;
/** A title or a place is repeated in each occurrence, and searched by each filter. */
const MAX_LINE_LENGTH = 1000;

/** What all the occurrences of an event share, safe to show. */
export interface Wording {
  members: Pick<JsonFeedItem, "url" | "title" | "summary" | "content_html" | "image" | "tags">;
  location: string | undefined;
  /** About how many characters it adds to an answer. */
  size: number;
}

export function wordingOf(details: Details, base: BaseUrl): Wording {
  const url = base.resolve(details.url?.replace(/^www\./i, "https://$&"));
  const [own, ...aboutCall] = (details.description ?? "").split(CALL_RULE);
  const contentWith = (description: string): SafeHtml => contentOf(details.html, description, base.orAt(url));
  const content = contentWith(aboutCall.length ? `${own}${aboutCall.join("").trim()}` : own);
  const summarised = aboutCall.length ? contentWith(own) : content;
  const image = base.resolve(details.image);
  const named: PictureCandidate[] = image ? [{ source: "named", url: image }] : [];
  const members = compact({
    url,
    title: toLine(details.title),
    summary: htmlToSummary(summarised.html, SUMMARY_LENGTH) || undefined,
    content_html: content.html,
    image: choosePicture(gatherPictures(named, undefined, [content]))?.url,
    tags: details.tags && nonEmpty([...new Set(details.tags.flatMap((tag) => toLine(tag) ?? []))]),
  });
  const location = toLine(
    details.location?.split("\n").map((line) => line.trim().replace(/,$/, "")).filter(Boolean).join(", "),
  );
  const size = Object.values(members).reduce((sum, value) => sum + String(value).length, location?.length ?? 0);
  return { members, location, size };
}

export function toItem(occurrence: Occurrence, { members, location }: Wording): JsonFeedItem {
  const { seriesId, originalWall, start, end, isAllDay, zoneName } = occurrence;
  const date_published = toInstantText(start);
  const _event: JsonFeedEvent = isAllDay
    ? { start: toDateText(start), end: toDateText(end), all_day: true }
    : { start: date_published, end: toInstantText(end), all_day: false };
  if (location) _event.location = location;
  if (zoneName) _event.timezone = zoneName;
  const id = originalWall === undefined ? seriesId : `${seriesId}/${toCompactText(originalWall)}`;
  // Spreading the members would take four times as long.
  const item: JsonFeedItem = Object.assign({ id }, members);
  item.date_published = date_published;
  item._event = _event;
  return item;
}

function contentOf(html: string | undefined, description: string, base: BaseUrl): SafeHtml {
  // Some writers escape the line breaks of their HTML twice.
  const rich = html ? toHtml(html.replaceAll("\\n", "\n"), base) : undefined;
  // Outlook writes a whole page of empty paragraphs for an event with no description.
  return rich && (rich.images.length || htmlToSummary(rich.html, 20).trim()) ? rich : toHtml(description, base);
}

function toHtml(text: string, base: BaseUrl): SafeHtml {
  if (!TAG.test(text)) return { html: textToHtml(decodeEntities(text)), images: [] };
  // Google mixes links and bold type into lines that are typed as plain text.
  const safe = sanitize(BLOCK_TAG.test(text) ? text : text.replace(/(<[^<>]*>)\n?|\n/g, keepBreak), base);
  return { ...safe, html: safe.html.trim() };
}

function keepBreak(match: string, tag = ""): string {
  return match.endsWith("\n") && !/^<br/i.test(tag) ? `${tag}<br>` : match;
}

function toLine(text: string | undefined): string | undefined {
  return text && shorten(guessText(text), MAX_LINE_LENGTH) || undefined;
}
