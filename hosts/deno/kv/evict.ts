import { SHARE_AFTER_EVICTION } from "../../stored-records.ts";
import { type KvLink, removeBody } from "./body.ts";
import { type Body, decodeListing, keysOf, LISTING_PREFIX, TOTAL_KEY } from "./format.ts";

const PAGE = 500;

interface Listed {
  listing: Deno.KvEntry<unknown>;
  body: Body;
}

/**
 * Recounts the store's size, and deletes the expired entries. Then it deletes those that would expire first, until the
 * rest fit.
 */
export async function evict(link: KvLink, maxBytes: number, now: number): Promise<void> {
  const counted = totalOf((await link.run((kv) => kv.get(TOTAL_KEY))).value);
  const listed = (await listAll(link)).sort((a, b) => a.body.expiresAt - b.body.expiresAt);
  let total = listed.reduce((sum, { body }) => sum + (body.bytes ?? 0), 0);
  // Adding the difference, unlike setting the total, keeps what others have added meanwhile.
  await link.write((kv) => kv.atomic().sum(TOTAL_KEY, BigInt.asUintN(64, BigInt(total) - counted)).commit());
  for (const { listing, body } of listed) {
    if (total <= maxBytes * SHARE_AFTER_EVICTION && body.expiresAt > now) return;
    const keys = keysOf(String(listing.key.at(-1)));
    await link.write((kv) => removeBody(kv.atomic().check(listing), keys, body).delete(keys.head).commit());
    total -= body.bytes ?? 0;
  }
}

/** The number under the total's key. */
export function totalOf(value: unknown): bigint {
  return value instanceof Deno.KvU64 ? value.value : 0n;
}

async function listAll(link: KvLink): Promise<Listed[]> {
  const listed: Listed[] = [];
  let cursor: string | undefined;
  for (let count = PAGE; count === PAGE;) {
    const page = await link.run(async (kv) => {
      const entries = kv.list({ prefix: LISTING_PREFIX }, { cursor, limit: PAGE, batchSize: PAGE });
      return { listings: await Array.fromAsync(entries), cursor: entries.cursor };
    });
    for (const listing of page.listings) {
      const body = decodeListing(listing.value);
      if (body) listed.push({ listing, body });
    }
    cursor = page.cursor;
    count = cursor ? page.listings.length : 0;
  }
  return listed;
}
