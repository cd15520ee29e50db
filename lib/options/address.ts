// An address holds its own options in its fragment, as in `https://club.example/youth.ics#label=Youth%20team`.
import { FeedpadError } from "../util/errors.ts";
import { readValues, type Values } from "./read.ts";
import { ADDRESS_OPTIONS } from "./table.ts";

/** The options of one address. */
export type AddressOptions = Partial<Values<typeof ADDRESS_OPTIONS>>;

/** An option may also follow a second `#`, as where an owner adds one to a sheet's `#gid=0`. */
const OPTION = new RegExp(`[#&]((?:${Object.keys(ADDRESS_OPTIONS).join("|")})=[^&]*)`, "g");

/** The address without its options. Any other part of its fragment stays. */
export function withoutOptions(address: string): string {
  const start = address.indexOf("#");
  return start < 0 ? address : address.slice(0, start) + address.slice(start).replace(OPTION, "").replace(/^&/, "#");
}

/** The options of an address, or `undefined` if it sets none. */
export function optionsIn(address: string): AddressOptions | undefined {
  const start = address.indexOf("#");
  if (start < 0) return;
  const given = new URLSearchParams(Array.from(address.slice(start).matchAll(OPTION), ([, pair]) => pair).join("&"));
  const options = readValues(ADDRESS_OPTIONS, (name) => given.get(name), refuse);
  return Object.values(options).some((value) => value !== undefined) ? options : undefined;
}

/** The address with these options in the place of those that it has. */
export function withOptions(address: string, options: AddressOptions = {}): string {
  const pairs = Object.entries(options).flatMap(([name, value]) =>
    value ? `${name}=${encodeURIComponent(value.toWellFormed())}` : []
  );
  const plain = withoutOptions(address);
  return pairs.length ? `${plain}${plain.includes("#") ? "&" : "#"}${pairs.join("&")}` : plain;
}

function refuse(name: string, takes: string): never {
  throw new FeedpadError("bad_request", `An address's option "${name}" must be ${takes}.`);
}
