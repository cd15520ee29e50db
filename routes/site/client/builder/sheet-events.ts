// How a sheet's address says that its rows are events.
import { withOptions, writtenOptions } from "../../../../lib/options/address.ts";
import { eventColumns } from "./column-dates.ts";
import type { Content, Sheet } from "./content.ts";
import type { Draft } from "./draft.ts";

export function namesEvents(address: string): boolean {
  const { events, start } = writtenOptions(address);
  return events === "1" || Boolean(start);
}

/** The address with the likeliest columns, and the owner's own time zone. What it says already stays. */
export function asEvents(address: string, { facts }: Sheet): string {
  const zone = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  return withOptions(address, { ...eventColumns(facts), zone, ...writtenOptions(address), events: "1" });
}

/** The columns without which the rows are no events. */
export function startColumns(address: string): (string | undefined)[] {
  const { date, start } = writtenOptions(address);
  return namesEvents(address) ? [date, start] : [];
}

export function withoutEvents(address: string): string {
  return withOptions(address, { ...writtenOptions(address), events: "", start: "", end: "", place: "", zone: "" });
}

export function couldBeEvents({ facts, isPlain }: Sheet): boolean {
  return isPlain && eventColumns(facts) !== undefined;
}

/** An agenda needs events. Those hide the rows that are past, so leaving the agenda takes back what it changed. */
export function followAgenda(draft: Draft, isAgenda: boolean, { sheets }: Content): void {
  const before = new Map(draft.beforeAgenda);
  draft.addresses = draft.addresses.map((address) => {
    if (!isAgenda) return before.get(address) ?? address;
    const sheet = sheets.find((sheet) => sheet.address === address);
    if (!sheet || namesEvents(address) || !couldBeEvents(sheet)) return address;
    const changed = asEvents(address, sheet);
    before.set(changed, address);
    return changed;
  });
  draft.beforeAgenda = isAgenda ? [...before] : undefined;
}
