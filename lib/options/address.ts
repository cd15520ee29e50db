// An address holds its own options in its fragment, as in `https://club.example/youth.ics#label=Youth%20team`.
// They are apart from table.ts because the widget bundles that, and never reads them.
import { FeedpadError } from "../util/errors.ts";
import { readValues, type Values } from "./read.ts";

/** The options of one address that change how its document is read, and so belong to its copy's key. */
const READING_OPTIONS = {
  dates: { kind: "one of", values: ["dmy", "mdy"] },
  // A page's own fragment may have any of these names, so none of their values is refused.
  title: { kind: "text" },
  link: { kind: "text" },
  picture: { kind: "text" },
  date: { kind: "text" },
  start: { kind: "text" },
  end: { kind: "text" },
  place: { kind: "text" },
  events: { kind: "text" },
  zone: { kind: "text" },
} as const;

/** What one address may say of itself, in its fragment. */
const ADDRESS_OPTIONS = { ...READING_OPTIONS, label: { kind: "text" } } as const;

/** The options of one address. */
export type AddressOptions = Partial<Values<typeof ADDRESS_OPTIONS>>;

/** Those of them that change how its document is read. */
export type ReadingOptions = Partial<Values<typeof READING_OPTIONS>>;

/** An option may also follow a second `#`, as where an owner adds one to a sheet's `#gid=0`. */
const OPTION = new RegExp(`[#&]((?:${Object.keys(ADDRESS_OPTIONS).join("|")})=[^&]*)`, "g");

/** The address without its options. Any other part of its fragment stays. */
export function withoutOptions(address: string): string {
  const start = address.indexOf("#");
  return start < 0 ? address : address.slice(0, start) + address.slice(start).replace(OPTION, "").replace(/^&/, "#");
}

/** The options of an address as they are written, right or wrong. */
export function writtenOptions(address: string): Record<string, string | undefined> {
  const pairs = Array.from(address.replace(/^[^#]*/, "").matchAll(OPTION), ([, pair]) => pair);
  return Object.fromEntries(new URLSearchParams(pairs.join("&")));
}

/** The options of an address, or `undefined` if it sets none. Throws `bad_request` for a wrong one. */
export function optionsIn(address: string): AddressOptions | undefined {
  if (!address.includes("#")) return;
  const written = writtenOptions(address);
  const options = readValues(ADDRESS_OPTIONS, (name) => written[name], refuse);
  return Object.values(options).some((value) => value !== undefined) ? options : undefined;
}

/** The address with only the options that change how its document is read. */
export function addressToRead(address: string): string {
  if (!address.includes("#")) return address;
  const written = writtenOptions(address);
  return withOptions(address, Object.fromEntries(Object.keys(READING_OPTIONS).map((name) => [name, written[name]])));
}

/** The address with these options in the place of those that it has. */
export function withOptions(address: string, options: Record<string, string | undefined> = {}): string {
  const pairs = Object.entries(options).flatMap(([name, value]) =>
    value ? `${name}=${encodeURIComponent(value.toWellFormed())}` : []
  );
  const plain = withoutOptions(address);
  return pairs.length ? `${plain}${plain.includes("#") ? "&" : "#"}${pairs.join("&")}` : plain;
}

function refuse(name: string, takes: string): never {
  throw new FeedpadError("bad_request", `An address's option "${name}" must be ${takes}.`);
}
