// How saved widgets lie in Deno KV. They are apart from the cache's keys, which all start with "feedpad".
import {
  checkVersion,
  emptiedError,
  FORMAT_VERSION,
  isExpected,
  recordFrom,
  type RecordKind,
  type Repository,
} from "../../../lib/saved/repository.ts";

const PREFIX = "feedpad-saved";
const VERSION_KEY: Deno.KvKey = [PREFIX, "version"];

/** Records are kept as UTF-8, since KV would spend two of a value's 65,536 bytes on each character of some strings. */
export function kvRepository(open: () => Deno.Kv | Promise<Deno.Kv>): Repository {
  let opened: Deno.Kv | undefined;
  let hasHadVersion = false;
  const connect = async (): Promise<{ kv: Deno.Kv; version: Deno.KvEntryMaybe<unknown> }> => {
    const kv = opened ??= await open();
    // A write that ends during this read may be the first, so only what was known before it counts.
    const mustHaveVersion = hasHadVersion;
    const version = await kv.get(VERSION_KEY);
    if (version.value !== null) hasHadVersion = true;
    else if (mustHaveVersion) throw emptiedError();
    checkVersion(version.value ?? FORMAT_VERSION);
    return { kv, version };
  };
  const list = async (table: RecordKind): Promise<[string, string][]> => {
    const entries = (await connect()).kv.list<Uint8Array>({ prefix: [PREFIX, table] });
    return Array.fromAsync(entries, (entry) => [String(entry.key[2]), recordOf(entry)!]);
  };
  return {
    get: async (table, name) => recordOf(await (await connect()).kv.get<Uint8Array>([PREFIX, table, name])),
    list,
    count: async (table) => (await list(table)).length,
    async swap(table, name, expected, next) {
      // A commit fails only because another has succeeded, so this ends.
      for (;;) {
        const { kv, version } = await connect();
        const entry = await kv.get<Uint8Array>([PREFIX, table, name]);
        if (!isExpected(recordOf(entry), expected)) return false;
        const write = kv.atomic().check(version, entry);
        if (version.value === null) write.set(VERSION_KEY, FORMAT_VERSION);
        if (next === undefined) write.delete(entry.key);
        else write.set(entry.key, new TextEncoder().encode(next));
        if ((await write.commit()).ok) return hasHadVersion = true;
      }
    },
  };
}

function recordOf({ value, versionstamp }: Deno.KvEntryMaybe<unknown>): string | undefined {
  return versionstamp === null ? undefined : recordFrom(value);
}
