// One entry, in each of the layouts that are plain lists.
import type { Entry } from "../entries.ts";
import { type Child, type Tree, tree } from "../tree.ts";
import type { ViewContext } from "./context.ts";
import { fieldsView } from "./fields.ts";
import { linkedText } from "./links.ts";
import {
  directionOf,
  imageView,
  itemView,
  metaView,
  pictureView,
  textView,
  titleView,
  veilView,
  whenAndWhere,
} from "./parts.ts";

/** A row of `list` or a card. An agenda gives its own `details`, and the `time` that stands before the words. */
export function fullView(
  entry: Entry,
  context: ViewContext,
  details = whenAndWhere(entry, context),
  time?: Child,
): Tree {
  const { title, post, source, audio, isSensitive, hiddenSummary } = entry;
  const picture = pictureView(entry, context);
  return itemView(
    entry,
    time,
    tree(
      "div",
      { class: "words" },
      titleView(entry, context, post),
      metaView(...details, audio && durationView(entry.duration), textView("span", "source", source)),
      summaryView(entry, context),
      fieldsView(entry, context),
      isSensitive && veilView(context, textView("p", "summary", hiddenSummary), picture),
    ),
    !isSensitive && picture,
    audio && tree("audio", { part: "audio", controls: "", preload: "none", "aria-label": title, src: audio }),
  );
}

/** A player loads nothing until it is started, and so does not know the length itself. */
function durationView(seconds: number): Child {
  const clock = seconds > 0 && seconds < 86_400 && new Date(seconds * 1000).toISOString().slice(11, 19);
  return clock && textView("span", "duration", clock.replace(/^(00:)?0?/, ""));
}

/** A row's summary is one of its cells, and has links like the others, unless one may have been cut short. */
function summaryView({ summary, fields }: Entry, context: ViewContext): Child {
  const isCell = Object.values(fields).includes(summary);
  const children = isCell ? linkedText(summary, "", context) : [summary];
  return summary && tree("p", { part: "summary", dir: directionOf(summary) }, ...children);
}

/** The one line of `compact` and `ticker`. */
export function lineView(entry: Entry, context: ViewContext, hasDate = true): Tree {
  const meta = hasDate && metaView(...whenAndWhere(entry, context));
  const fields = fieldsView({ ...entry, summary: "" }, context);
  return itemView(entry, tree("div", { class: "words" }, titleView(entry, context), fields, meta));
}

export function tileView(entry: Entry, context: ViewContext): Tree {
  const opener = { ...context.openerOf(entry), children: [imageView(entry.image!, entry.imageAlt || entry.title)] };
  const fields = fieldsView(
    { ...entry, title: "", summary: "", date: undefined, event: undefined, place: "" },
    context,
  );
  return tree("li", { part: "item" }, entry.isSensitive ? veilView(context, opener) : opener, fields);
}
