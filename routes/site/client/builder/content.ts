import { columnsOfMembers } from "../../../../lib/feed/table/member-columns.ts";
import type { JsonFeed, MemberColumns } from "../../../../lib/feed/types.ts";
import type { UnknownRecord } from "../../../../lib/util/as-record.ts";
import { sourceOf } from "./address.ts";
import type { AddressState } from "./checks.ts";
import { type ColumnFacts, joinFacts } from "./column-facts.ts";
import type { ContactKind } from "./contacts.ts";

/** One address that holds a table. */
export interface Sheet {
  address: string;
  columns: string[];
  facts: ColumnFacts[];
  /** The column that each member of its items is made of. */
  members: MemberColumns;
  /** Whether its address can name those columns. A source's `map` names them itself. */
  isPlain: boolean;
}

/** What the addresses turned out to hold. */
export interface Content {
  /** The addresses that go into the widget. */
  addresses: string[];
  /** Whether the one address is a source that gives its own kind of answer, and no items. */
  isApi: boolean;
  isReading: boolean;
  /** The addresses that could be read, and their answers. */
  read: string[];
  answers: UnknownRecord[];
  /** The first items of each. */
  items: UnknownRecord[];
  /** The headings that can be ticked. */
  columns: string[];
  /** What each of those columns holds. */
  facts: ColumnFacts[];
  /** How many rows the sheets have together. */
  rows: number;
  sheets: Sheet[];
  /** By heading: the columns that hold ways to reach somebody. */
  contacts: Map<string, ContactKind>;
  /** The layout that the widget would choose by itself. */
  usualLayout: string;
}

/** Whether an address cannot be used, because it gives no items and there are others to mix it with. */
export function cannotBeMixed(address: string, all: string[]): boolean {
  return all.length > 1 && sourceOf(address)?.source.givesItems === false;
}

/** A sheet of events counts even while none is coming, or its dates cannot be read. */
export function givesEvents({ items = [], _calendar, _member_columns }: Partial<JsonFeed>): boolean {
  return Boolean(_member_columns?.start || (items.length ? items.every(({ _event }) => _event) : _calendar));
}

function sheetAt(address: string, check: AddressState): Sheet | undefined {
  if (check.state !== "read") return undefined;
  const { _columns: columns, _member_columns: members }: Partial<JsonFeed> = check.answer;
  return columns &&
    { address, columns, facts: check.facts, members: members ?? columnsOfMembers(columns), isPlain: Boolean(members) };
}

export function contentOf(all: string[], checkOf: (address: string) => AddressState): Content {
  const addresses = all.filter((address) => {
    const check = checkOf(address);
    return !cannotBeMixed(address, all) && (!("mayRecover" in check) || check.mayRecover);
  });
  const checks = addresses.map(checkOf);
  const isApi = all.length === 1 && sourceOf(all[0])?.source.givesItems === false;
  const answers = checks.flatMap((check) => check.state === "read" ? [check.answer] : []);
  const items = isApi ? [] : answers.flatMap(({ items }) => items as UnknownRecord[]);
  const sheets = isApi ? [] : addresses.flatMap((address, index) => sheetAt(address, checks[index]) ?? []);
  const allFacts = checks.flatMap((check) => check.state === "read" ? check.facts : []);
  const facts = [...Map.groupBy(allFacts, ({ name }) => name).values()].map(joinFacts);
  const columns = facts.map(({ name }) => name);
  const isSheet = columns.length > 0 && answers.every((answer) => answer._columns);
  const isCalendar = !isApi && answers.length > 0 && answers.every(givesEvents);
  return {
    addresses,
    isApi,
    isReading: checks.some(({ state }) => state === "reading"),
    read: addresses.filter((_, index) => checks[index].state === "read"),
    answers,
    items,
    columns,
    facts,
    rows: answers.reduce((sum, answer) => sum + (!isApi && answer._columns ? Number(answer._total) : 0), 0),
    sheets,
    contacts: new Map(checks.flatMap((check) => check.state === "read" ? check.contacts : [])),
    usualLayout: isApi ? "template" : isCalendar ? "agenda" : isSheet ? "table" : "list",
  };
}
