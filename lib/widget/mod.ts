/**
 * Defines `<feed-pad>`, which shows a feed in a layout, or any named source in a template. Outside a browser,
 * importing it does nothing.
 *
 * ```html
 * <feed-pad service="https://pad.example" url="https://blog.example/feed.xml" limit="5"></feed-pad>
 * ```
 *
 * @module
 */
// These two come first in the bundle, since the code compresses better with no long text in its middle.
import "../display/words.ts";
import "../display/styles.ts";
import { defineFeedPad } from "./element.ts";
import { type Bearer, drawSaved } from "./saved.ts";

export type { FeedPadAttributes, FeedPadElement, FeedPadErrorEvent, FeedPadLoadEvent } from "./types.ts";
export type { JsonFeed, JsonFeedAttachment, JsonFeedAuthor, JsonFeedEvent, JsonFeedItem } from "../feed/types.ts";

if (globalThis.customElements) {
  const script = document.currentScript as (HTMLScriptElement & Bearer) | null;
  // A saved widget's script is this one with the widget in front, at `w/NAME.js`.
  const home = script?.src ? new URL(script.feedpad ? ".." : ".", script.src).href : undefined;
  if (script?.feedpad && home) drawSaved(script, home);
  if (!customElements.get("feed-pad")) defineFeedPad(script, home);
}
