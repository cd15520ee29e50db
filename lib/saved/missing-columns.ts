// What a widget names that its sheet does not have. The widget goes on without it, so only its status can tell.
import { ianaZone } from "../feed/calendar/zones/iana-zone.ts";
import { columnNamed, readerOf } from "../feed/find/values.ts";
import { COLUMN_OPTIONS } from "../feed/table/member-columns.ts";
import { writtenOptions } from "../options/address.ts";
import { splitList } from "../options/list.ts";
import type { Plan } from "./plan.ts";
import { pathsNamedIn } from "./template-paths.ts";

const FIELDS = "_fields.";

/** A sentence for each option of an address that does not fit its sheet's `columns`. */
export function faultsOfAddress(address: string, columns: string[]): string[] {
  const options = writtenOptions(address);
  const faults = Object.keys(COLUMN_OPTIONS).flatMap((option) => {
    const name = options[option]?.trim();
    return name && columnNamed(name, columns) === undefined ? lacks(name, `the address's "${option}"`) : [];
  });
  const zone = options.zone?.trim();
  if (zone && !ianaZone(zone)) faults.push(`The address's "zone" must be one such as Europe/Paris, not "${zone}".`);
  return faults;
}

/** A sentence for each name in a widget's attributes or template that is none of the `columns` of its sheets. */
export function faultsOfWidget({ options, choice, owners, template }: Plan, columns: string[]): string[] {
  const { where = [], sort_by } = owners?.finding ?? {};
  const unknown = (names: (string | undefined)[]): string[] =>
    names.flatMap((name) => name && !readerOf(name, columns) ? name : []);
  const inTemplate = pathsNamedIn(template ?? "").map(({ path }) => path).filter((path) =>
    path.startsWith(FIELDS) && !columns.some((column) => `${path}.`.startsWith(`${FIELDS}${column}.`))
  );
  const missing = {
    '"show"': splitList(options.show ?? "").filter((name) => columnNamed(name, columns) === undefined),
    '"filters"': unknown(choice.filters ?? []),
    '"group"': unknown([choice.group]),
    '"where"': unknown(where.map(([name]) => name)),
    '"sort-by"': unknown([sort_by?.replace(/^-/, "")]),
    "the template": inTemplate.map((path) => path.slice(FIELDS.length)),
  };
  return Object.entries(missing).flatMap(([place, names]) => [...new Set(names)].map((name) => lacks(name, place)));
}

function lacks(column: string, place: string): string {
  return `The sheet has no column "${column}", which ${place} names.`;
}
