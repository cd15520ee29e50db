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
import { defineFeedPad } from "./element.ts";

if (globalThis.customElements && !customElements.get("feed-pad")) {
  defineFeedPad(document.currentScript as HTMLScriptElement | null);
}
