// The pieces that the layouts share.
import type { Entry } from "../entries.ts";
import { dayInWords, timeOf } from "../event-times.ts";
import { type Child, type Tree, tree } from "../tree.ts";
import type { ViewContext } from "./context.ts";
import { linkedText } from "./links.ts";

/**
 * The `dir` for a text. `auto` alone goes by the first letter, which fails for Arabic or Hebrew that starts with a
 * Latin name.
 */
export function directionOf(words: string): string {
  const rightToLeft = words.match(/[\u0590-\u08ff]/g)?.length ?? 0;
  return rightToLeft > words.length / 3 ? "rtl" : "auto";
}

/** Text that runs in its own direction, whatever stands around it. */
export function textView(tag: string, part: string, words: string): Child {
  return words && tree(tag, { part, dir: directionOf(words) }, words);
}

export function itemView({ language, title }: Entry, ...children: Child[]): Tree {
  return tree("li", { part: "item", lang: language, dir: directionOf(title) }, ...children);
}

/** An entry's title or the text of its `post`, linked if it has a page. */
export function titleView({ url, title, fields }: Entry, context: ViewContext, post = ""): Tree {
  const attributes = {
    part: "title",
    class: post ? "post" : undefined,
    href: url,
    target: url && context.options.target,
  };
  const heading = url ? undefined : Object.keys(fields).find((heading) => fields[heading] === title);
  return tree(url ? "a" : "span", attributes, ...heading ? linkedText(title, heading, context) : [post || title]);
}

/** The line of small print. Details that are empty are left out. */
export function metaView(...details: Child[]): Child {
  const separated = details.filter(Boolean).flatMap((detail) => [" · ", detail]).slice(1);
  return separated.length > 0 && tree("div", { part: "meta" }, ...separated);
}

/** A post's date, or an event's day, time and place. */
export function whenAndWhere({ date, isDay, event, place }: Entry, context: ViewContext): Child[] {
  const { options, clock, words, now, writeDate } = context;
  if (!event) return [date && timeView("date", date, writeDate(date, isDay)), textView("span", "place", place)];
  const { day, hours } = timeOf(event, clock, words);
  const when = options.dates === "none"
    ? []
    : [timeView("date", event.start, dayInWords(day, "short", clock, now)), timeView("time", event.start, hours)];
  return [...when, textView("span", "place", place)];
}

/**
 * A `<time>` element. It has its own direction, or a left-to-right date would be scrambled in a right-to-left entry.
 */
export function timeView(part: string, date: Date, words: string): Child {
  return words && tree("time", { part, dir: "auto", datetime: date.toISOString() }, words);
}

/** An entry's picture. The stylesheet gives its box a fixed shape, so nothing moves when it loads. */
export function imageView(src: string, alt: string): Tree {
  return tree("img", { part: "image", loading: "lazy", referrerpolicy: "no-referrer", alt, src });
}

/** A picture that links to the same page as the title. The Tab key skips it, so that an entry has only one stop. */
export function pictureView({ image, imageAlt, url }: Entry, { options }: ViewContext): Child {
  const link = url &&
    { href: url, target: options.target, tabindex: "-1", "aria-hidden": imageAlt ? undefined : "true" };
  return image && tree(link ? "a" : "div", { class: "picture", ...link }, imageView(image, imageAlt));
}

/** Keeps things out of sight until the visitor asks for them. It needs no script. */
export function veilView({ words }: ViewContext, ...hidden: Child[]): Child {
  return hidden.some(Boolean) && tree("details", {}, tree("summary", { part: "reveal" }, words.sensitive), ...hidden);
}
