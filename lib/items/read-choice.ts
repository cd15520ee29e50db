import { readBounds } from "../feed/calendar/window.ts";
import { type Choice, FIELDS } from "../feed/choose/choice.ts";
import { fold } from "../feed/choose/words.ts";
import { parseDate } from "../feed/dates/parse-date.ts";
import { compact, nonEmpty } from "../feed/fields.ts";
import { ANY_COMMA, joinList, splitList } from "../options/list.ts";
import { type GetOption, readValues } from "../options/read.ts";
import { CHOICE_OPTIONS } from "../options/table.ts";
import { FeedpadError } from "../util/errors.ts";
import { readFinding, spellWhere } from "./read-finding.ts";

/** The most words or phrases in one parameter. Each is sought in every item. */
export const MAX_WORDS = 50;
export const MAX_WORD_LENGTH = 100;

const NAMES = Object.keys(CHOICE_OPTIONS) as (keyof typeof CHOICE_OPTIONS)[];
const MINUTE_MS = 60_000;
const UNIT_MS: Record<string, number> = { h: 60 * MINUTE_MS, d: 24 * 60 * MINUTE_MS };
const EARLIEST_MS = Date.parse("0000-01-01T00:00:00Z");
/** The sign of the offset may be a space, which is what an unencoded `+` comes to. */
const ISO_DATE = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[-+ ]\d\d:?\d\d)?)?$/;

/**
 * The choice that the parameters spell at the time `now`.
 *
 * @throws {FeedpadError} `bad_request`, naming the parameter and what it takes.
 */
export function readChoice(get: GetOption, now: number): Choice {
  const { q, where, item, sort_by, group, filters, ...values } = readValues(CHOICE_OPTIONS, get, refuseParameter);
  const fields = readFields(values.fields);
  return compact<Choice>({
    ...values,
    include: readWords("include", values.include),
    exclude: readWords("exclude", values.exclude),
    tag: readWords("tag", values.tag),
    since: readSince(values.since, now),
    ...readBounds(values, now),
    ...readFinding({ q, where, item, sort_by, group, filters }, refuseParameter),
    now: values.sort === "nearest" ? now - now % MINUTE_MS : undefined,
    offset: values.offset || undefined,
    pictures: fields && !fields.includes("image") ? undefined : values.pictures,
    fields,
    total: NAMES.some((name) => name !== "limit" && get(name)) || undefined,
  });
}

/** Parameters that choose the same items. */
export function spellChoice(choice: Choice): [name: string, value: string][] {
  return NAMES.flatMap((name): [string, string][] => {
    const value = choice[name];
    if (value === undefined) return [];
    if (name === "where") return [[name, spellWhere(choice.where!)]];
    if (name === "q") return [[name, choice.q!.join(" ")]];
    return [[name, Array.isArray(value) ? joinList(value as string[]) : value === true ? "1" : String(value)]];
  });
}

/** Throws the error for a parameter's wrong value. */
export function refuseParameter(name: string, takes: string): never {
  throw new FeedpadError("bad_request", `The parameter "${name}" must be ${takes}.`);
}

function readWords(name: string, text: string | undefined): string[] | undefined {
  const words = readList(text);
  if (words && (words.length > MAX_WORDS || words.some((word) => word.length > MAX_WORD_LENGTH))) {
    refuseParameter(name, `at most ${MAX_WORDS} words or phrases, each of at most ${MAX_WORD_LENGTH} characters`);
  }
  return words;
}

function readFields(text: string | undefined): Choice["fields"] {
  const names = readList(text);
  if (names?.some((name) => !FIELDS.some((field) => field === name))) {
    refuseParameter("fields", `some of ${FIELDS.join(", ")}, with commas between them`);
  }
  return names && FIELDS.filter((field) => field === "id" || names.includes(field));
}

function readList(text: string | undefined): string[] | undefined {
  return text ? nonEmpty([...new Set(splitList(text, ANY_COMMA).map(fold).filter(Boolean))].sort()) : undefined;
}

function readSince(value: string | undefined, now: number): string | undefined {
  if (value === undefined) return;
  const span = /^(\d+)([dh])$/i.exec(value);
  if (span) {
    // From a whole minute, so that the choice stays the same for that long.
    const start = now - now % MINUTE_MS - Number(span[1]) * UNIT_MS[span[2].toLowerCase()];
    return new Date(Math.max(start, EARLIEST_MS)).toISOString().replace(".000", "");
  }
  const date = ISO_DATE.test(value) && parseDate(value.replace(" ", "+"));
  return date || refuseParameter("since", "days or hours, such as 7d or 12h, or a date, such as 2024-03-05");
}
