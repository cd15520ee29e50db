import { type HtmlImage, isEmoji, linkOf } from "../../html/images.ts";
import { BUTTON_LINK, CLUTTER, DECORATION, OWN_COUNTER } from "../../html/sites.ts";
import { withoutQuery } from "../media-types.ts";

/** A picture with a side of at most this many pixels is a decoration, such as an icon, a rule or a banner. */
const TINY = 60;
/** A picture counts as an icon if neither side has more pixels than this. */
const ICON = 80;
/** A picture that is shown at least this many pixels wide, and half as high, is not judged by its name or its link. */
const LARGE = 250;
const LONGEST_NAME = 32;
const SIZE_IN_NAME = /[-_/](\d{1,2})x(\d{1,2})(?:\.\w{3,4}$|\/)/;
const CLASS = /(?:^|[\s_-])(?:(?:gr)?avatar|icon|badge|button|share|social|author|signature)(?:$|[\s_-])/i;
const BUTTON_LABEL =
  /^(?:(?:share|tweet|pin|digg|e-?mail|flattr) (?:this|it|on|via)|follow (?:me|us)|add to|subscribe|donate)\b/i;
const FOLDER = /\/(?:avatars?|icons?|badges?|buttons?|skins|filetypes?|wp-includes|wp-content\/plugins)\//i;
/** Words that name a decoration, where a file's name has no others: `avatar-poster.jpg` may well be a film's. */
const WORDS = new Set(
  (`1x1 ajax avatar badge banner blank btn button clear comment comments default digg divider donate dot email empty ` +
    `facebook favicon fb feed follow gray grey icon instagram lazy like line linkedin logo loader loading mail pinterest ` +
    `pixel placeholder print reddit rss separator share sharing signature social spacer spinner subscribe tracker ` +
    `tracking trans transparent tweet twitter whatsapp`).split(" "),
);
/** Most names are ruled out by how they start, which spares splitting them into words. */
const MAY_START_NAME = new RegExp(`^(?:[-_.@\\dx]|px|${[...WORDS].join("|")})`, "i");
/** These words also occur in the names of real pictures, so they count only together with another of `WORDS`. */
const WEAK_WORDS = /^(?:banner|default|share|social|line|print)$/;

/**
 * Whether a picture is an emoji, a button, a badge, an avatar, a tracker or just tiny. With `byName`, its file name,
 * class and `alt` count too. That is for pictures that the publisher did not mark as the post's.
 */
export function isDecoration(image: HtmlImage, byName: boolean): boolean {
  const { url, width, height, className = "", alt = "" } = image;
  if (Math.min(width ?? Infinity, height ?? Infinity) <= TINY || DECORATION.test(url) || CLUTTER.test(url)) return true;
  if ((width ?? 0) >= LARGE && (height ?? LARGE) >= LARGE / 2) return false;
  const link = linkOf(image);
  if (isEmoji(url, className) || (link && (BUTTON_LINK.test(link) || link.startsWith("mailto:")))) return true;
  if (byName && Math.max(width ?? Infinity, height ?? 0) <= ICON) return true;
  return byName &&
    (BUTTON_LABEL.test(alt) || CLASS.test(className) || OWN_COUNTER.test(url) ||
      hasDecorationName(withoutQuery(url)));
}

function hasDecorationName(path: string): boolean {
  if (FOLDER.test(path)) return true;
  const size = SIZE_IN_NAME.exec(path);
  // `16x9` and the like are shapes, not sizes.
  if (size && size[1] === size[2] && +size[1] > 1 && +size[1] <= TINY) return true;
  const file = path.slice(path.lastIndexOf("/") + 1);
  return MAY_START_NAME.test(file) && isDecorationFile(file.toLowerCase().replace(/\.\w+$/, ""));
}

function isDecorationFile(name: string): boolean {
  if (/^(?:icon|btn|button)_/.test(name)) return true;
  if (name.length > LONGEST_NAME) return false;
  const words = name.split(/[-_.@]/).filter((word) => !/^\d{0,3}(?:x|px)?$/.test(word));
  return words.every((word) => WORDS.has(word)) && !words.every((word) => WEAK_WORDS.test(word));
}
