import type { Entry } from "../entries.ts";
import { dayInWords, timeOf } from "../event-times.ts";
import { tree } from "../tree.ts";
import type { KeyedRows, ViewContext } from "./context.ts";
import { textView, timeView } from "./parts.ts";
import { fullView } from "./rows.ts";

/** Entries under their days. One that is no event stands under the day of its date, and an undated one comes first. */
export function agendaRows(entries: [key: string, entry: Entry][], context: ViewContext): KeyedRows {
  const { options, clock, words, now, dayTag } = context;
  const undated: KeyedRows = [];
  const days = new Map<number, KeyedRows>();
  for (const [key, entry] of entries) {
    const { event, date, isDay, place } = entry;
    const time = event && timeOf(event, clock, words);
    const row = fullView(
      entry,
      context,
      [textView("span", "place", place)],
      time && timeView("time", event.start, time.hours),
    );
    const day = time ? time.day : date && clock.dayOf(+date, isDay ? "UTC" : clock.zoneFor());
    if (day === undefined || options.dates === "none") undated.push([key, row]);
    else if (days.has(day)) days.get(day)!.push([key, row]);
    else days.set(day, [[key, row]]);
  }
  // Items come in the order of their instants, which near midnight is not the order of their days.
  const [first, last] = [entries[0], entries.at(-1)].map((pair) => Number(pair?.[1].date));
  const order = first > last ? -1 : 1;
  return undated.concat(
    [...days].sort(([one], [other]) => order * (one - other)).flatMap(([day, rows]): KeyedRows => [
      [`day ${day}`, tree("li", { class: "day" }, textView(dayTag, "day", dayInWords(day, "long", clock, now)))],
      ...rows,
    ]),
  );
}
