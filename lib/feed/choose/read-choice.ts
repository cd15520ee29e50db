import { FeedpadError } from "../../util/errors.ts";
import { parseDate } from "../dates/parse-date.ts";
import { compact, nonEmpty } from "../fields.ts";
import { type Choice, FIELDS, MEDIA, ORDERS } from "./choice.ts";
import { fold } from "./words.ts";

/** The parameters of a choice, in the order in which they apply. */
export const CHOICE_PARAMS = [
  "include",
  "exclude",
  "tag",
  "since",
  "has",
  "unique",
  "per_feed",
  "sort",
  "offset",
  "limit",
  "pictures",
  "fields",
] as const;

export type ChoiceParam = typeof CHOICE_PARAMS[number];

/** The values that a caller gave for each parameter, none of them blank. */
export type GivenParams = Partial<Record<ChoiceParam, string[]>>;

/** The most words or phrases in one parameter. Each is sought in every item. */
export const MAX_WORDS = 50;
export const MAX_WORD_LENGTH = 100;

const MINUTE_MS = 60_000;
const UNIT_MS: Record<string, number> = { h: 60 * MINUTE_MS, d: 24 * 60 * MINUTE_MS };
const EARLIEST_MS = Date.parse("0000-01-01T00:00:00Z");
/** The sign of the offset may be a space, which is what an unencoded `+` comes to. */
const ISO_DATE = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[-+ ]\d\d:?\d\d)?)?$/;

/**
 * The choice that these parameters spell at the time `now`. The values of a repeated list add up; of any other
 * parameter, the first counts.
 *
 * @throws {FeedpadError} `bad_request`, naming the parameter and what it takes.
 */
export function readChoice(given: GivenParams, now: number): Choice {
  const fields = readFields(given);
  return compact<Choice>({
    include: readWords(given, "include"),
    exclude: readWords(given, "exclude"),
    tags: readWords(given, "tag"),
    since: readSince(given, now),
    has: readOneOf(given, "has", MEDIA),
    unique: ["1", "true"].includes(readOneOf(given, "unique", ["1", "0", "true", "false"]) ?? "") || undefined,
    perFeed: readCount(given, "per_feed"),
    sort: readOneOf(given, "sort", ORDERS),
    offset: readCount(given, "offset") || undefined,
    limit: readCount(given, "limit"),
    pagePictures: readOneOf(given, "pictures", ["pages"]) && ((fields?.includes("image") ?? true) || undefined),
    fields,
    total: Object.keys(given).some((name) => name !== "limit") || undefined,
  });
}

function readWords(given: GivenParams, name: ChoiceParam): string[] | undefined {
  const words = readList(given, name);
  if (words && (words.length > MAX_WORDS || words.some((word) => word.length > MAX_WORD_LENGTH))) {
    throw wrong(name, `at most ${MAX_WORDS} words or phrases, each of at most ${MAX_WORD_LENGTH} characters`);
  }
  return words;
}

function readFields(given: GivenParams): Choice["fields"] {
  const names = readList(given, "fields");
  if (names?.some((name) => !FIELDS.some((field) => field === name))) {
    throw wrong("fields", `some of ${FIELDS.join(", ")}, with commas between them`);
  }
  return names && FIELDS.filter((field) => field === "id" || names.includes(field));
}

function readList(given: GivenParams, name: ChoiceParam): string[] | undefined {
  const entries = given[name]?.flatMap((value) => value.split(/[,，、،]/)).map(fold).filter(Boolean);
  return entries && nonEmpty([...new Set(entries)].sort());
}

function readSince(given: GivenParams, now: number): string | undefined {
  const value = given.since?.[0];
  if (value === undefined) return;
  const span = /^(\d+)([dh])$/i.exec(value);
  if (span) {
    // From a whole minute, so that the choice stays the same for that long.
    const start = now - now % MINUTE_MS - Number(span[1]) * UNIT_MS[span[2].toLowerCase()];
    return new Date(Math.max(start, EARLIEST_MS)).toISOString().replace(".000", "");
  }
  const date = ISO_DATE.test(value) && parseDate(value.replace(" ", "+"));
  if (!date) throw wrong("since", "days or hours, such as 7d or 12h, or a date, such as 2024-03-05");
  return date;
}

function readCount(given: GivenParams, name: ChoiceParam): number | undefined {
  const value = given[name]?.[0];
  if (value === undefined) return;
  if (!/^\d+$/.test(value)) throw wrong(name, "a whole number, such as 10");
  // JSON has no infinity.
  return Math.min(Number(value), Number.MAX_SAFE_INTEGER);
}

function readOneOf<Value extends string>(
  given: GivenParams,
  name: ChoiceParam,
  values: readonly Value[],
): Value | undefined {
  const value = given[name]?.[0].toLowerCase();
  const found = values.find((candidate) => candidate === value);
  if (value !== undefined && !found) throw wrong(name, values.join(" or "));
  return found;
}

function wrong(name: ChoiceParam, takes: string): FeedpadError {
  return new FeedpadError("bad_request", `The parameter "${name}" must be ${takes}.`);
}
