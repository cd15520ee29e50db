// An address is the web's, or `source:NAME?values` for a named source.
import { webUrl } from "../../../../lib/display/entries.ts";
import { appleLookupUrl } from "../../../../lib/feed/discovery/apple.ts";
import { withOptions, withoutOptions, writtenOptions } from "../../../../lib/options/address.ts";
import { asRecord } from "../../../../lib/util/as-record.ts";
import type { SourceFacts } from "../../builder/source-facts.ts";
import { find } from "../find.ts";
import { HOME } from "../home.ts";

const SOURCES: SourceFacts[] = JSON.parse(find("#builder").dataset.sources!);
const APPLE_TIMEOUT_MS = 6000;

/** A comma also stands inside addresses, so it ends one only before a space, a scheme or what looks like a host. */
const SEPARATOR =
  /[,;]*(?:\s+|$)|[,;]+(?=(?:https?|webcal):\/\/|source:|(?:[\w-]+\.)+(?!(?:xml|rss|atom|json|html?|php|aspx?|ics|[ct]sv)\b)[a-z]{2,}(?:[/:,;\s]|$))/i;

export interface SourceUse {
  source: SourceFacts;
  /** Only those that the source takes. Any other could be `callback`, and choose the function that an answer calls. */
  params: [string, string][];
}

export function splitAddresses(text: string): string[] {
  return text.split(SEPARATOR).filter(Boolean);
}

export function sourceAddress(name: string, params: string | [string, string][] = ""): string {
  return `source:${name}?${new URLSearchParams(params)}`.replace(/\?$/, "");
}

/** The source that an address names, if the service has it. */
export function sourceOf(address: string): SourceUse | undefined {
  const [, name, query] = /^source:([^?]*)(.*)/s.exec(withoutOptions(address)) ?? [];
  const source = SOURCES.find((source) => source.name === name);
  const isTaken = ([key, value]: [string, string]): boolean =>
    value !== "" && source!.params.some(({ name }) => name === key);
  return source && { source, params: [...new URLSearchParams(query)].filter(isTaken) };
}

/** The values to send, with what a sample must be told of the service's own address. */
export function paramsToSend({ source, params }: SourceUse): [string, string][] {
  return source.isSample && source.givesItems ? [...params, ...HOME.sampleParams] : params;
}

/** The address as the service must be given it. */
export function addressToSend(address: string): string {
  const use = sourceOf(address);
  return use ? withOptions(sourceAddress(use.source.name, paramsToSend(use)), writtenOptions(address)) : address;
}

export function isApplePage(address: string): boolean {
  return lookupOf(address) !== undefined;
}

/** Apple refuses requests from Cloudflare, so the browser asks it for the feed. Failing that, the service may try. */
export async function feedOfApplePage(address: string): Promise<string | undefined> {
  try {
    const signal = AbortSignal.timeout(APPLE_TIMEOUT_MS);
    const response = await fetch(lookupOf(address)!, { signal, credentials: "omit", referrerPolicy: "no-referrer" });
    const feed = webUrl(asRecord((await response.json()).results[0]).feedUrl);
    return feed && new URL(feed).href;
  } catch {
    return undefined;
  }
}

function lookupOf(address: string): string | undefined {
  const url = URL.parse(address) ?? URL.parse(`https://${address}`);
  return url ? appleLookupUrl(url) : undefined;
}
