import type { ChosenFeed, ChosenItem } from "../../lib/feed/choose/choice.ts";
import { hashOf } from "../../lib/feed/ids.ts";
import { htmlToText } from "../../lib/html/text.ts";
import { chosenView } from "../../lib/items/views.ts";
import { FeedpadError } from "../../lib/util/errors.ts";
import { createClock, DAY, MINUTE } from "../../lib/display/clock.ts";
import { SUMMARY_LENGTH } from "../../lib/display/entries.ts";
import type { Options } from "../../lib/display/options.ts";
import { type Child, type Tree, tree } from "../../lib/display/tree.ts";
import { drawItems, type Drawn, holderView, lettersIn } from "../../lib/display/views/layouts.ts";
import { emptyMessage } from "../../lib/display/views/messages.ts";
import { directionOf } from "../../lib/display/views/parts.ts";
import { UnknownColumnError } from "../../lib/display/views/table.ts";
import { wordsFor } from "../../lib/display/words.ts";
import { chooserFor, formView, type FrameState, linkTo } from "./finder.ts";
import { paceClass, type PageHead, pageOf, statusView } from "./page.ts";

/** A row is many times as large as a tiny item, and a page is measured only once it has been drawn. */
const MAX_ENTRIES = 10_000;

/** All that the page depends on besides its items. */
export interface EmbedOptions {
  options: Options;
  theme: PageHead["theme"];
  /** The time, as `nowFor` rounds it. */
  now: number;
  /** Whether a filter may have left out every item. */
  isFiltered: boolean;
  frame: FrameState;
  /** Where this page starts and how long it is, if there are links to other pages. */
  page?: { offset: number; limit: number; after?: string };
}

/** The page of `/embed`. */
export const EMBED_VIEW = chosenView<EmbedOptions>({
  name: "embed",
  isText: true,
  maxFreshMs: ({ options: { options } }) => options.dates === "relative" ? MINUTE : undefined,
}, draw);

/** The time, rounded as far as the page allows, so that requests share one page for as long as they can. */
export function nowFor({ dates }: Options, now: number): number {
  // Rounded up, so that nothing just published lies in the future. Otherwise only the year is used.
  return dates === "relative" ? Math.ceil(now / MINUTE) * MINUTE : Math.floor(now / DAY) * DAY;
}

function draw(feed: ChosenFeed, embed: EmbedOptions): string {
  const { options, theme, isFiltered, frame } = embed;
  if (feed.items.length > MAX_ENTRIES) {
    throw new FeedpadError("too_large", `A frame shows at most ${MAX_ENTRIES} entries. Give it a "limit".`);
  }
  const drawn = drawFeed({ ...feed, items: unseen(feed.items, embed.page?.after) }, embed);
  const { layout, rows, entries, context: { words } } = drawn;
  const titles = entries.slice(0, 20).map(([, { title }]) => title).join(" ");
  // A reload would stop the player, or empty the search box.
  const hasPlayer = rows.some(([, row]) => row.children.some((child) => (child as Tree).tag === "audio"));
  return pageOf(
    {
      title: feed.title || "Feed",
      options,
      theme,
      refresh: hasPlayer || options.search ? undefined : options.refresh,
      isRightToLeft: directionOf(titles || frame.search.q) === "rtl",
    },
    formView(frame, options, feed),
    rows.length ? entriesView(drawn) : statusView("empty", emptyMessage(words, layout, isFiltered, feed)),
    pagesView(embed, feed),
  );
}

/**
 * New posts push items of the previous page onto this one. Its link names the last that it showed, so that they can be
 * left out, unless nothing would be left.
 */
function unseen(items: ChosenItem[], after: string | undefined): ChosenItem[] {
  return after ? items.slice(items.slice(0, -1).findIndex(({ id }) => hashOf(id) === after) + 1) : items;
}

function drawFeed(feed: ChosenFeed, { options, now, frame }: EmbedOptions): Drawn {
  try {
    return drawItems(feed.items.map((item) => [item.id, item]), { ...feed }, {
      options,
      words: wordsFor(options.lang),
      clock: createClock(options, true),
      now,
      dayTag: "h2",
      // A lightbox needs a script, so a tile leads to its entry's page, or else to its picture.
      openerOf: ({ url, image }) => tree("a", { href: url ?? image, target: options.target }),
      chooser: chooserFor(frame),
      sortedBy: frame.sortedBy,
      wordsOf: (html) => htmlToText(html, SUMMARY_LENGTH),
    });
  } catch (error) {
    throw error instanceof UnknownColumnError ? new FeedpadError("bad_request", error.message) : error;
  }
}

function entriesView({ layout, rows, head, context: { words } }: Drawn): Tree {
  const holder = holderView(layout, rows.map(([, row]) => row), head);
  if (layout !== "ticker") return holder;
  const pause = tree("input", { part: "control", class: "pause", type: "checkbox", "aria-label": words.pause });
  return tree("div", { class: `band ${paceClass(lettersIn(rows))}` }, holder, pause);
}

function pagesView({ options: { more, lang }, frame, page }: EmbedOptions, { items, _total }: ChosenFeed): Child {
  if (!page) return;
  const [back, next] = [page.offset - page.limit, page.offset + page.limit];
  const words = wordsFor(lang);
  const after = items.length ? `&after=${hashOf(items.at(-1)!.id)}` : "";
  const links = [
    back >= 0 && tree("a", { part: "back", href: linkTo(frame, {}, back) }, words.previous),
    next < _total! &&
    tree("a", { part: "more", href: linkTo(frame, {}, next) + after }, more === true ? words.more : more),
  ];
  return links.some(Boolean) && tree("nav", {}, ...links);
}
