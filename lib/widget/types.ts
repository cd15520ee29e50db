import type { JsonFeed } from "../feed/types.ts";

/** The attributes of `<feed-pad>`, as JSX writes them. The manual's page on the widget says what each does. */
export type FeedPadAttributes = Partial<
  & Record<"url" | "source" | "params" | "name" | "service" | "items" | "fields", string>
  & Record<"include" | "exclude" | "tag" | "since" | "from" | "to", string>
  & Record<"q" | "where" | "item" | "sort-by" | "group" | "filters", string>
  & Record<"lang" | "target" | "timezone" | "heading" | "hide" | "show", string>
  & Record<"accent" | "color" | "background" | "font" | "ratio", string>
  & Record<"limit" | "offset" | "per-feed" | "refresh" | "size" | "radius" | "columns", number | `${number}`>
  & {
    layout: "list" | "cards" | "compact" | "gallery" | "carousel" | "ticker" | "agenda" | "table";
    dates: "date" | "relative" | "datetime" | "none";
    has: "image" | "audio" | "video";
    sort: "newest" | "oldest" | "soonest" | "nearest" | "title";
    pictures: "pages";
    unique: boolean | "";
    sortable: boolean | "";
    /** `true`, or the label of the box. */
    search: boolean | string;
    /** `true`, or the button's words. */
    more: boolean | string;
  }
>;

/** The `load` event. For a source that gives no items, `Answer` is what that API answers. */
export type FeedPadLoadEvent<Answer = JsonFeed> = CustomEvent<Answer>;

/** The `error` event. `code` is one of the service's error codes, `no_answer`, or missing for a wrong attribute. */
export type FeedPadErrorEvent = CustomEvent<Error & { code?: string }>;

/** A `<feed-pad>`, with the types of its events. */
export type FeedPadElement<Answer = JsonFeed> = {
  addEventListener(type: "load", listener: (event: FeedPadLoadEvent<Answer>) => void, options?: object | boolean): void;
  addEventListener(type: "error", listener: (event: FeedPadErrorEvent) => void, options?: object | boolean): void;
  removeEventListener(type: "load", listener: (event: FeedPadLoadEvent<Answer>) => void): void;
  removeEventListener(type: "error", listener: (event: FeedPadErrorEvent) => void): void;
} & HTMLElement;
