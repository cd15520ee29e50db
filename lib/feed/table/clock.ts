// Times of day as people type them: `19:30`, `19.30`, `7:30 PM`, `19h30`, `19 Uhr`, `7-9pm`.
import { HOUR, MINUTE, SECOND } from "../calendar/time.ts";

const TIME = String
  .raw`(\d\d?)(?:(?:[:.]| ?h ?)(\d\d)(?::(\d\d)(?:\.\d+)?)?)? ?(?:([ap])\.?(?: ?m\.?)?|(h|hrs|uhr|uur))?`;
const CLOCK = new RegExp(`^(?:(?:at|from|um|ab|à) )?${TIME}(?: ?(?:[-–—]|to|until|bis|à) ?${TIME})?$`);

/** A time of day. */
export interface TimeOfDay {
  /** Milliseconds since midnight. */
  time: number;
  /** It could also mean the afternoon, as `9:00` does after `7:30 PM`. */
  mayBeLater: boolean;
}

/** The time that a text consists of, and the second one if it is a range. A bare number is no time. */
export function readClocks(text: string): [from: TimeOfDay, to?: TimeOfDay] | undefined {
  const spelled = text.toLowerCase().replace(/\s+/g, " ").replace(/(?:12 ?)?\b(?:noon|midday)/, "12pm")
    .replace(/(?:12 ?)?\bmidnight/, "12am");
  const match = CLOCK.exec(spelled);
  if (!match) return;
  const [first, second] = [match.slice(1, 6), match.slice(6)];
  if (![...first.slice(1), ...second.slice(1)].some(Boolean)) return;
  const [from, to] = [clockOf(first), second[0] ? clockOf(second) : undefined];
  if (!from) return;
  // In `7-9pm` the start is in the afternoon too, and in `11-1pm` it is not.
  const endsAt = second[3] && to ? to.time || 24 * HOUR : 0;
  if (from.mayBeLater && from.time + 12 * HOUR < endsAt) from.time += 12 * HOUR;
  return [from, to];
}

function clockOf([hours, minutes = "0", seconds = "0", half]: string[]): TimeOfDay | undefined {
  if (+hours > 24 || +minutes > 59 || +seconds > 59) return;
  const hour = half && +hours <= 12 ? +hours % 12 + (half === "p" ? 12 : 0) : +hours;
  const mayBeLater = !half && hour < 12 && hours[0] !== "0";
  return { time: hour * HOUR + +minutes * MINUTE + +seconds * SECOND, mayBeLater };
}
