// Each address is read on its own, so that the list can say what is there, or what is wrong.
import { columnsOf } from "../../../../lib/feed/find/values.ts";
import { withoutOptions } from "../../../../lib/options/address.ts";
import { joinList } from "../../../../lib/options/list.ts";
import { asRecord, type UnknownRecord } from "../../../../lib/util/as-record.ts";
import { toText } from "../../../../lib/util/placeholders.ts";
import { inPlainWords, type ServiceFailure } from "../plain-words.ts";
import { addressToSend, sourceOf } from "./address.ts";
import { ask, forgetAnswers } from "./answers.ts";
import { errorIn } from "./api-shape.ts";
import { type ColumnFacts, factsOfColumn } from "./column-facts.ts";
import { type ContactKind, contactKindOf } from "./contacts.ts";

/** Enough items to tell which controls apply. */
const SAMPLED_ITEMS = 20;
/** A column of phone numbers may be empty in a sheet's first rows. */
const SAMPLED_ROWS = 500;

export type AddressState =
  | { state: "reading" }
  | { state: "read"; answer: UnknownRecord; facts: ColumnFacts[]; contacts: [heading: string, ContactKind][] }
  /** An address that `mayRecover` stays in the widget. */
  | { state: "failed" | "incomplete"; problem: string; mayRecover: boolean };

const checks = new Map<string, AddressState>();

/** What is known of an address. The first call starts to read it, and `onRead` is called when that ends. */
export function checkOf(address: string, onRead: () => void): AddressState {
  const missing = missingValues(address);
  if (missing.length) {
    return { state: "incomplete", problem: `Fill in “${missing.join("” and “")}”.`, mayRecover: false };
  }
  if (!checks.has(address)) {
    const reading: AddressState = { state: "reading" };
    checks.set(address, reading);
    read(address).then((check) => {
      if (checks.get(address) !== reading) return;
      checks.set(address, check);
      onRead();
    });
  }
  return checks.get(address)!;
}

/** Has the addresses that failed read again. */
export function forgetFailures(): void {
  forgetAnswers();
  for (const [address, { state }] of checks) if (state !== "read") checks.delete(address);
}

function missingValues(address: string): string[] {
  const use = sourceOf(address);
  const required = use?.source.params.filter(({ fallback }) => fallback === undefined).map(({ name }) => name) ?? [];
  return required.filter((name) => !use!.params.some(([given]) => given === name));
}

async function read(address: string): Promise<AddressState> {
  const use = sourceOf(address);
  const isApi = use?.source.givesItems === false;
  if (!use && address.startsWith("source:")) {
    return { state: "failed", problem: "This feedpad has no source of that name.", mayRecover: false };
  }
  const { ok, text } = await ask(
    isApi
      ? `sources/${encodeURIComponent(use.source.name)}?${new URLSearchParams(use.params)}`
      : feedPath(address, { offset: "0", limit: `${SAMPLED_ITEMS}` }),
  );
  const answer = JSON.parse(text);
  if (!ok) {
    const failure = asRecord(answer.error) as unknown as ServiceFailure;
    const mayRecover = !["bad_request", "forbidden_target", "not_found"].includes(failure.code ?? "");
    return { state: "failed", problem: inPlainWords(failure), mayRecover };
  }
  const error = isApi && errorIn(answer);
  if (error) return { state: "failed", problem: `The API says: ${error}`, mayRecover: true };
  if (isApi) return { state: "read", answer, facts: [], contacts: [] };
  const rows = answer._columns ? await rowsOf(address, answer) : answer.items;
  const facts = columnsOf(answer).map((name) => factsOfColumn(name, rows));
  return { state: "read", answer, facts, contacts: contactsIn(answer._columns ?? [], rows) };
}

function feedPath(address: string, choice: Record<string, string>): string {
  return `feed?${new URLSearchParams({ url: addressToSend(address), ...choice })}`;
}

/** The values that a column has in all the rows of these addresses. */
export async function valuesOfColumn(addresses: string[], column: string): Promise<string[]> {
  const choice = { limit: "0", filters: joinList([column]) };
  const answers = await Promise.all(addresses.map((address) => ask(feedPath(address, choice))));
  return answers.flatMap(({ text }): { value: string }[] => JSON.parse(text)._filters?.[column] ?? [])
    .map(({ value }) => value);
}

/** The address is read without its options, which may leave out the rows that are past. */
async function rowsOf(address: string, sheet: UnknownRecord): Promise<UnknownRecord[]> {
  const whole = withoutOptions(address);
  const longer = (Number(sheet._total) > SAMPLED_ITEMS || whole !== address) &&
    await ask(feedPath(whole, { limit: `${SAMPLED_ROWS}`, fields: "_fields" }));
  return (longer && longer.ok ? JSON.parse(longer.text) : sheet).items;
}

function contactsIn(headings: string[], rows: UnknownRecord[]): [string, ContactKind][] {
  return headings.flatMap((heading) => {
    const kind = contactKindOf(heading, rows.map(({ _fields }) => toText(asRecord(_fields)[heading])));
    return kind ? [[heading, kind]] : [];
  });
}
