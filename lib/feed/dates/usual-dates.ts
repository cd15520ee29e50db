// The fast path for dates. Most are in one of two spellings, and fall on a day that every month has, so they can be
// rewritten as text without a `Date`.
import { codeAt, cut } from "../../xml/characters.ts";

export const ENGLISH_MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
export const TWO_DIGITS = Array.from({ length: 60 }, (_, value) => `${value}`.padStart(2, "0"));

const [DAY, CLOCK] = [String.raw`(?:0[1-9]|1\d|2[0-8])`, String.raw`(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d`];
const [ZONE_HOURS, ZONE_MINUTES] = [String.raw`[+-](?:0\d|1[0-4])`, String.raw`[0-5]\d`];
/** Each of these two patterns stops where the zone starts, so its `lastIndex` gives the zone's position. */
const ISO_8601 = new RegExp(
  String.raw`2\d{3}-(?:0[1-9]|1[0-2])-${DAY}T${CLOCK}(?:\.\d{1,9})?(?=(?:Z|${ZONE_HOURS}:?${ZONE_MINUTES})$)`,
  "y",
);
const RFC_822 = new RegExp(
  String.raw`\w{3}, ${DAY} (?:${ENGLISH_MONTHS.join("|")}) 2\d{3} ${CLOCK} (?=(?:GMT|${ZONE_HOURS}${ZONE_MINUTES})$)`,
  "y",
);
const MONTH_NUMBERS = new Map(ENGLISH_MONTHS.map((name, index) => [nameAt(name, 0), TWO_DIGITS[index + 1]]));
const MINUTES_PER_DAY = 24 * 60;
const PLUS = 0x2b;
const MINUS = 0x2d;

/** The date in UTC, if it is spelled as `2024-03-05T09:30:00+01:00` or `Tue, 05 Mar 2024 09:30:00 +0100` is. */
export function respellUsualDate(text: string): string | undefined {
  ISO_8601.lastIndex = RFC_822.lastIndex = 0;
  if (ISO_8601.test(text)) return respell(text, cut(text, 0, 7), 8, 11, ISO_8601.lastIndex);
  if (!RFC_822.test(text)) return;
  return respell(text, `${cut(text, 12, 16)}-${MONTH_NUMBERS.get(nameAt(text, 8))}`, 5, 17, RFC_822.lastIndex);
}

function respell(text: string, month: string, dayAt: number, clockAt: number, zoneAt: number): string | undefined {
  const offset = offsetAt(text, zoneAt);
  if (offset === 0) return `${month}-${TWO_DIGITS[numberAt(text, dayAt)]}T${cut(text, clockAt, clockAt + 8)}Z`;
  const minutes = (numberAt(text, dayAt) * 24 + numberAt(text, clockAt)) * 60 + numberAt(text, clockAt + 3) - offset;
  const day = Math.floor(minutes / MINUTES_PER_DAY);
  if (day < 1 || day > 28) return;
  const [hour, second] = [Math.floor(minutes / 60) % 24, numberAt(text, clockAt + 6)];
  return `${month}-${TWO_DIGITS[day]}T${TWO_DIGITS[hour]}:${TWO_DIGITS[minutes % 60]}:${TWO_DIGITS[second]}Z`;
}

function offsetAt(text: string, at: number): number {
  const sign = codeAt(text, at);
  if (sign !== PLUS && sign !== MINUS) return 0;
  const minutes = numberAt(text, at + 1) * 60 + numberAt(text, text.length - 2);
  return sign === PLUS ? minutes : 0 - minutes;
}

/** The two digits at `at`. */
function numberAt(text: string, at: number): number {
  return (codeAt(text, at) - 0x30) * 10 + codeAt(text, at + 1) - 0x30;
}

/** The three letters at `at` as one number, which is quicker to look up than a new string. */
function nameAt(text: string, at: number): number {
  return codeAt(text, at) << 16 | codeAt(text, at + 1) << 8 | codeAt(text, at + 2);
}
