// What a saved widget's answers leave out, so that they show none of its addresses.
import type { FailedInput } from "../cache/view.ts";
import type { ChosenFeed } from "../feed/choose/choice.ts";
import type { ErrorData } from "../util/error-data.ts";

/** Any message may quote an address or its host, so none is passed on. */
export function publicError({ code, retryAfter }: ErrorData): ErrorData {
  const message = code === "rate_limited" || code === "unavailable"
    ? "This widget's entries cannot be loaded just now. Try again later."
    : "One of this widget's addresses could not be read. Its owner can see which, and why, in the widget's status.";
  return { code, message, retryAfter };
}

/** The feed without its addresses. */
export function asSavedWidget(feed: ChosenFeed, failed: FailedInput[]): ChosenFeed {
  const items = feed.items.map((item) =>
    item._source ? { ...item, _source: { ...item._source, url: undefined } } : item
  );
  return {
    ...feed,
    feed_url: undefined,
    items,
    ...failed.length && { _errors: failed.map(publicError) },
  } as ChosenFeed;
}
