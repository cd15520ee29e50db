import { FeedpadError } from "../../../lib/util/errors.ts";
import type { Log } from "../../../lib/util/log.ts";
import type { Entry } from "../../../lib/cache/entry.ts";
import { readPayload, writePayload } from "./body.ts";
import { decodeHead, decodeLease, encodeRecord, FORMAT_VERSION, type Head, type Keys, keysOf } from "./format.ts";
import { KvLink } from "../../store-link.ts";
import type { Failure } from "../../../lib/cache/memory.ts";

/** A lease is short and renewed, so that a killed instance holds up the others only briefly. */
const LEASE_MS = 2500;
const RENEW_MS = 1000;
/** Chunks outlive their head by this much, so that confirming an entry need not write them again. */
const CHUNK_MARGIN_MS = 7 * 24 * 3600 * 1000;
/** Payloads that wait for a slow store are held outside the memory tier's bound. */
const MAX_PENDING_BYTES = 16 * 1024 * 1024;

/** What the store holds for one resource. */
export interface Snapshot {
  entry: Entry | undefined;
  failure: Failure | undefined;
  /** Takes the lease, unless anything was written since this snapshot. Absent while another instance has it. */
  claim: (() => Promise<Lease | undefined>) | undefined;
}

/** The right to call the upstream. Either method ends it, and neither throws. */
export interface Lease {
  /** Stores an entry that is of use for `lifeMs`. */
  commit(entry: Entry, lifeMs: number): Promise<void>;
  /** Gives up, telling the other instances of `failure` if there is one. */
  release(failure?: Failure): Promise<void>;
}

/** The shared tier, in Deno KV. */
export class SharedStore {
  readonly #link: KvLink;
  readonly #now: () => number;
  #pendingBytes = 0;

  constructor(kv: Deno.Kv, now: () => number, log: Log) {
    this.#link = new KvLink(kv, log);
    this.#now = now;
  }

  get isHealthy(): boolean {
    return this.#link.isHealthy;
  }

  /** Reads a resource's state, and its body only if that differs from `known`. Throws if the store fails. */
  async read(key: string, known: Entry | undefined): Promise<Snapshot> {
    const keys = keysOf(key);
    const versions = await this.#link.run((kv) => kv.getMany([keys.head, keys.lease]));
    const head = decodeHead(versions[0].value);
    const payload = head &&
      (head.body.digest === known?.payload.json.digest
        ? known.payload
        : await readPayload(this.#link, keys, head.body));
    const entry = payload && { payload, checkedAt: head.checkedAt, validators: head.validators, facts: head.facts };
    const record = decodeLease(versions[1].value);
    const lease = record && record.until > this.#now() ? record : undefined;
    const failure = lease?.failure && {
      error: new FeedpadError(lease.failure.code, lease.failure.message, lease.failure.retryAfter),
      until: lease.until,
    };
    const claim = async (): Promise<Lease | undefined> => {
      const taken = await this.#writeLease(keys, versions);
      return taken ? this.#hold(keys, taken, head?.body, Boolean(entry)) : undefined;
    };
    return { entry, failure, claim: lease ? undefined : claim };
  }

  /** Gives the new versionstamp, unless a check fails. */
  async #writeLease(keys: Keys, checks: Deno.AtomicCheck[], failure?: Failure): Promise<string | undefined> {
    const until = failure?.until ?? this.#now() + LEASE_MS;
    const error = failure?.error;
    const details = error && { code: error.code, message: error.message, retryAfter: error.retryAfter };
    const record = encodeRecord({ version: FORMAT_VERSION, until, failure: details });
    const expireIn = Math.max(Math.ceil(until - this.#now()), LEASE_MS);
    const result = await this.#link.run((kv) =>
      kv.atomic().check(...checks).set(keys.lease, record, { expireIn }).commit()
    );
    return result.ok ? result.versionstamp : undefined;
  }

  #hold(keys: Keys, versionstamp: string, stored: Head["body"] | undefined, isIntact: boolean): Lease {
    // Each step waits for the one before, so that a late renewal cannot bring back an ended lease.
    let held = Promise.resolve(versionstamp);
    const renewal = setInterval(() => {
      held = held.then(async (stamp) =>
        await this.#writeLease(keys, [{ key: keys.lease, versionstamp: stamp }]).catch(ignore) ?? stamp
      );
    }, RENEW_MS);
    const release = async (failure?: Failure): Promise<void> => {
      clearInterval(renewal);
      const check = { key: keys.lease, versionstamp: await held };
      if (failure) await this.#writeLease(keys, [check], failure).catch(ignore);
      else await this.#link.run((kv) => kv.atomic().check(check).delete(keys.lease).commit()).catch(ignore);
    };
    const commit = async (entry: Entry, lifeMs: number): Promise<void> => {
      if (this.#pendingBytes < MAX_PENDING_BYTES) {
        this.#pendingBytes += entry.payload.size;
        await this.#write(keys, entry, Math.ceil(lifeMs) + 1, stored, isIntact).catch(ignore);
        this.#pendingBytes -= entry.payload.size;
      }
      await release();
    };
    return { commit, release };
  }

  async #write(
    keys: Keys,
    entry: Entry,
    lifeMs: number,
    stored: Head["body"] | undefined,
    isIntact: boolean,
  ): Promise<void> {
    const { payload, checkedAt, validators, facts } = entry;
    const now = this.#now();
    const canKeep = isIntact && stored?.digest === payload.json.digest && stored.expiresAt > now + lifeMs;
    const body = canKeep ? stored : await writePayload(this.#link, keys, payload, now, lifeMs + CHUNK_MARGIN_MS);
    const head = encodeRecord({ version: FORMAT_VERSION, checkedAt, validators, facts, body });
    await this.#link.run((kv) => {
      const write = kv.atomic().set(keys.head, head, { expireIn: lifeMs });
      if (stored && !canKeep) { for (const key of keys.chunks(stored)) write.delete(key); }
      return write.commit();
    });
  }
}

/** The link has logged the failure, and the memory tier goes on without the store. */
function ignore(): undefined {
  return undefined;
}
