// Which shard does what. Stored copies are found by their shard's number, so none of this may ever change.
import { Buffer } from "node:buffer";
import type { Resource } from "../../lib/cache/entry.ts";
import type { ReadRequest } from "../../lib/cache/reader.ts";
import { withoutOptions } from "../../lib/options/address.ts";
import type { Catalog } from "../../lib/sources/catalog.ts";
import { STRANGERS_SOURCE } from "../../lib/sources/named/source.ts";
import { digestOf } from "../../lib/util/digest.ts";

export const SHARD_COUNT = 8;

/** The name of the shard for a resource's key, or for a client's rate. */
export function shardOf(text: string): string {
  return `shard ${Buffer.from(digestOf(text), "base64url")[0] % SHARD_COUNT}`;
}

/** A source with a `minInterval` has all its resources in one shard, which can then keep their calls apart. */
export function shardOfResource({ key, descriptor: [kind, name] }: Resource, { sources }: Catalog): string {
  const isSource = kind === "source" || kind === STRANGERS_SOURCE;
  const source = isSource ? sources.get(withoutOptions(name)) : undefined;
  return shardOf(source?.definition.minInterval ? source.name : key);
}

/** A request is answered by the shard of its first resource. It has none if all its addresses were refused. */
export function shardOfRequest({ subject }: ReadRequest, catalog: Catalog): string | undefined {
  const first = [subject].flat().find((part) => "key" in part);
  return first && shardOfResource(first, catalog);
}
