import type { Resource } from "../cache/entry.ts";
import type { ReadRequest, Refused } from "../cache/reader.ts";
import { calendarFilesAt } from "../feed/calendar/addresses.ts";
import type { Choice } from "../feed/choose/choice.ts";
import { type AddressOptions, addressToRead, optionsIn, withOptions, withoutOptions } from "../options/address.ts";
import { FeedpadError } from "../util/errors.ts";
import { withoutPassword } from "../util/without-password.ts";
import type { ChosenView } from "./views.ts";

/** One address of Google's may name several calendars, but not more than a caller could merge. */
const MAX_EMBEDDED_CALENDARS = 10;

/** Which feeds a request names. */
export interface NamedFeeds {
  subject: ReadRequest["subject"];
  /** By the `url` of each feed that has any. */
  addressOptions?: Record<string, AddressOptions | undefined>;
}

/** Which feeds a request names, and which of their items. */
export interface ItemsQuery extends NamedFeeds {
  choice: Choice;
}

/** Looks up an address, and throws if it is malformed or out of bounds. */
export type FeedAt = (address: string) => Resource;

/** What the addresses name: one feed, or a merge. */
export function feedsAt(given: string[], feedAt: FeedAt): NamedFeeds {
  const files: { address: string; options?: AddressOptions }[] = [];
  // `flatMap` would take a twentieth of a hit's time.
  for (const written of given) {
    const options = optionsIn(written);
    for (const file of calendarFilesAt(withoutOptions(written))) {
      files.push({ address: options ? addressToRead(withOptions(file, options)) : file, options });
    }
  }
  if (files.length > Math.max(given.length, MAX_EMBEDDED_CALENDARS)) {
    const message =
      `These addresses name more than ${MAX_EMBEDDED_CALENDARS} calendars and feeds. Embed fewer of them.`;
    throw new FeedpadError("bad_request", message);
  }
  const subject = files.length > 1
    ? files.map(({ address }) => resourceOrRefusal(address, feedAt))
    : feedAt(files[0].address);
  if (!files.some(({ options }) => options)) return { subject };
  const entries = [subject].flat().map(({ url }, i) => [url, files[i].options]).filter(([, options]) => options);
  return { subject, addressOptions: Object.fromEntries(entries) };
}

/** The addresses that name the same feeds. They are spelled anew, and so hold no password that was refused. */
export function spellAddresses({ subject, addressOptions }: NamedFeeds): string[] {
  return [subject].flat().map(({ url = "" }) => withOptions(url, addressOptions?.[url]));
}

/** One of several addresses, where a bad one does not fail the others. */
export function resourceOrRefusal(address: string, feedAt: FeedAt): Resource | Refused {
  try {
    return feedAt(address);
  } catch (error) {
    if (error instanceof FeedpadError) return { error, url: withoutPassword(address) };
    throw error;
  }
}

/** What to ask the reader for a view of the chosen items. */
export function itemsRequest<Options>(
  { subject, addressOptions, choice }: ItemsQuery,
  view: ChosenView<Options>,
  options: Options,
): ReadRequest {
  return { subject, view, params: { choice, isMerge: Array.isArray(subject), addressOptions, options } };
}
