// Which of a sheet's columns hold dates and times, and which of them make its rows events.
import { readClocks } from "../../../../lib/feed/table/clock.ts";
import { columnDateReader, type DateOrder } from "../../../../lib/feed/table/column-dates.ts";
import { mentions } from "../../../../lib/feed/table/heading-words.ts";
import type { ColumnFacts } from "./column-facts.ts";

/** The reader of dates also takes a bare number, which is far more often an amount. */
const HAS_DAY_AND_YEAR = /\d[./-] ?\d\d?[./-] ?\d|\p{L}{3}.*\b\d{4}\b|年/u;
/** The heading that Google Forms gives the time at which an answer was sent. */
const TIMESTAMP =
  /^(timestamp|zeitstempel|horodateur|marca temporal|informazioni cronologiche|carimbo|tijdstempel|sygnatura)/i;
const START = /(^|\s)(start\p{L}*|begin\p{L}*|from|von|anfang|d[ée]but|inicio|início|inizio|van|od)($|\s)/iu;
const END = /(^|\s)(ends?|ending|finish\p{L}*|until|to|bis|ende|fin|fine|fim|eind\p{L}*|tot|do)($|\s)/iu;
const PLACE =
  /(^|\s)(place|location|venue|where|room|(veranstaltungs|stand)?ort|wo|raum|lieu|salle|lugar|luogo|local|locatie|plaats|miejsce)($|\s|\?)/iu;
const VALUES_TRIED = 20;

function mostly({ values }: ColumnFacts, test: (value: string) => unknown): boolean {
  const tried = values.slice(0, VALUES_TRIED);
  return tried.filter(test).length > tried.length / 2;
}

function readerOf({ values }: ColumnFacts, order: DateOrder): (cell: string) => string | undefined {
  return columnDateReader(() => values, order);
}

export function holdsDates(column: ColumnFacts): boolean {
  const read = readerOf(column, "dmy");
  return mostly(column, (value) => HAS_DAY_AND_YEAR.test(value) && read(value));
}

/** `19.30` may as well be a price, so for that form the heading decides. */
export function holdsTimes(column: ColumnFacts): boolean {
  const isNamed = mentions(column.name, "time") || START.test(column.name) || END.test(column.name);
  return mostly(column, (value) => readClocks(value) && (isNamed || /:|[ap]\.?m|uhr|h\d/i.test(value)));
}

export function isTimestamp({ name }: ColumnFacts): boolean {
  return TIMESTAMP.test(name);
}

/** A cell whose day and month could be in either order, with the date that each order makes of it. */
export function doubtfulDate(column: ColumnFacts): { cell: string; dmy: string; mdy: string } | undefined {
  if (!holdsDates(column)) return undefined;
  const [dayFirst, monthFirst] = [readerOf(column, "dmy"), readerOf(column, "mdy")];
  for (const cell of column.values) {
    const [dmy, mdy] = [dayFirst(cell), monthFirst(cell)];
    if (dmy && mdy && dmy !== mdy) return { cell, dmy, mdy };
  }
}

export function hasComingDate(column: ColumnFacts): boolean {
  return (["dmy", "mdy"] as const).map((order) => readerOf(column, order))
    .some((read) => column.values.some((cell) => Date.parse(read(cell) ?? "") > Date.now()));
}

/** The likeliest columns for an event, by the options of an address. There are none without a column of dates. */
export function eventColumns(columns: ColumnFacts[]): Record<string, string | undefined> | undefined {
  const dates = columns.filter((column) => !isTimestamp(column) && holdsDates(column)).map(({ name }) => name);
  const times = columns.filter(holdsTimes).map(({ name }) => name);
  const isEnd = (name: string): boolean => END.test(name);
  const starts = dates.filter((name) => !isEnd(name));
  const date = starts.find((name) => mentions(name, "date") || START.test(name)) ?? dates[0];
  if (!date) return undefined;
  const start = times.find((name) => START.test(name)) ?? times.find((name) => !isEnd(name));
  const end = [...times, ...dates].find((name) => name !== date && name !== start && isEnd(name));
  return { date, start, end, place: columns.find(({ name }) => PLACE.test(name))?.name };
}
