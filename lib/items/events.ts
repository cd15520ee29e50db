// Time moves while a calendar does not, so its copy is a schedule, which each view expands for the present minute.
import type { View } from "../cache/view.ts";
import { inWindow } from "../feed/calendar/expand.ts";
import { MINUTE } from "../feed/calendar/time.ts";
import { type Bounds, followsClock, windowOf } from "../feed/calendar/window.ts";
import type { JsonFeed } from "../feed/types.ts";
import { holdsEvents } from "../sources/decoding/decode.ts";
import { INLINE_BYTES } from "../util/jobs.ts";

/** With a view's own minute, and the one for which a cache may serve it stale, an event is gone in four minutes. */
const EVENTS_FRESH_MS = 2 * MINUTE;
/** A rule of one line may be a long search, so no expansion is free, or runs on the thread that answers. */
const EXPANSION_BYTES = INLINE_BYTES + 1;

/** The time for which a view of events is made. Other views have none, so they last as long as their copies. */
export type Timed<Params> = Params & { eventsAt?: number };

/** The same view, which is given a calendar's occurrences as its items, and no event outside the window. */
export function withEvents<Params extends object>(
  view: View<Params, JsonFeed>,
  boundsOf: (params: Params) => Bounds = () => ({}),
): View<Timed<Params>, JsonFeed> {
  return {
    ...view,
    normalize(params, facts, now) {
      if (!facts.some(holdsEvents)) return view.normalize ? view.normalize(params, facts, now) : params;
      return { ...params, eventsAt: followsClock(boundsOf(params)) ? now - now % MINUTE : 0 };
    },
    maxFreshMs(params, facts) {
      const own = view.maxFreshMs?.(params, facts);
      const ages = facts.some(holdsEvents) && followsClock(boundsOf(params));
      return ages ? Math.min(own ?? Infinity, EVENTS_FRESH_MS) : own;
    },
    leastBytes: ({ eventsAt }) => eventsAt === undefined ? 0 : EXPANSION_BYTES,
    itemsNeeded: (params, facts) =>
      params.eventsAt === undefined && view.itemsNeeded ? view.itemsNeeded(params, facts) : Infinity,
    make(inputs, params, failed) {
      if (params.eventsAt === undefined) return view.make(inputs, params, failed);
      const window = windowOf(boundsOf(params), params.eventsAt);
      const calendarCount = inputs.filter(({ facts }) => holdsEvents(facts)).length;
      const expanded = inputs.map(({ url, value, facts }) => {
        const feed = inWindow(value, window, calendarCount);
        return { url, value: feed, facts: facts && { ...facts, itemCount: feed.items.length } };
      });
      return view.make(expanded, params, failed);
    },
  };
}
