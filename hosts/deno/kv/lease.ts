import { type Ending, type EntryHead, type Lease, LEASE_MS } from "../../../lib/cache/store.ts";
import { withMargin } from "../../stored-records.ts";
import { type KvLink, newBody, removeBody, stageBody } from "./body.ts";
import { type Body, encodeRecord, FORMAT_VERSION, type Keys } from "./format.ts";

/** The store and the entry's state as they were read before the lease was claimed. */
export interface Claim {
  link: KvLink;
  keys: Keys;
  now(): number;
  /** The head's and the lease's versions, as they were read. */
  head: Deno.AtomicCheck;
  lease: Deno.AtomicCheck;
  stored: Body | undefined;
  isIntact: boolean;
  maxBytes: number;
  /** Is told by how many bytes the store has grown. */
  onWritten(bytes: number): Promise<void>;
}

/** The right to call an upstream, held as a key that others can see. */
export class KvLease implements Lease {
  readonly #claim: Claim;
  #held: Deno.AtomicCheck;
  #renewedAt = 0;

  private constructor(claim: Claim) {
    this.#claim = claim;
    this.#held = claim.lease;
  }

  static async take(claim: Claim): Promise<Lease | undefined> {
    const lease = new KvLease(claim);
    return await lease.#extend(claim.head) ? lease : undefined;
  }

  async renew(): Promise<void> {
    await this.#extend();
  }

  async write({ digest, ...entry }: EntryHead, bytes: Uint8Array, lifeMs: number): Promise<void> {
    const { link, keys, now, head, stored, isIntact, maxBytes, onWritten } = this.#claim;
    if (bytes.length > maxBytes) return this.release({ removesEntry: true });
    const canKeep = isIntact && stored?.digest === digest && stored.expiresAt > now() + lifeMs;
    const body = canKeep ? stored : newBody(bytes, digest, now() + withMargin(lifeMs));
    // The head and the chunks expire together, so that neither is left without the other.
    const expireIn = Math.max(Math.ceil(body.expiresAt - now()), 1);
    const addBody = canKeep ? undefined : await stageBody(link, keys, body, bytes, expireIn, () => this.#renewIfDue());
    const record = encodeRecord({ version: FORMAT_VERSION, ...entry, body });
    const { ok } = await link.write((kv) => {
      const write = kv.atomic().check(head).set(keys.head, record, { expireIn }).delete(keys.lease);
      if (stored && addBody) removeBody(write, keys, stored);
      return (addBody?.(write) ?? write).commit();
    });
    if (ok && addBody) return onWritten(body.bytes! - (stored?.bytes ?? 0));
    if (ok) return;
    // The write failed because the head has changed: another instance wrote it after this lease ran out, or it was
    // evicted. The chunks that were already written are removed.
    if (addBody) {
      await link.write((kv) => keys.chunks(body).reduce((write, key) => write.delete(key), kv.atomic()).commit());
    }
    await this.release({});
  }

  async release({ report, removesEntry }: Ending): Promise<void> {
    const { link, keys, head, stored } = this.#claim;
    await link.write((kv) => {
      const write = kv.atomic().check(this.#held);
      if (removesEntry && stored) removeBody(write.check(head), keys, stored).delete(keys.head);
      if (!report) return write.delete(keys.lease).commit();
      const { error, until, count, endsCopy } = report.failure;
      const record = encodeRecord({ version: FORMAT_VERSION, until, failure: { ...error, count, endsCopy } });
      return write.set(keys.lease, record, { expireIn: report.lifeMs }).commit();
    });
  }

  /**
   * Renews the lease once half of it has passed. Writing a large body to a remote store takes longer than a lease
   * lasts.
   */
  async #renewIfDue(): Promise<void> {
    if (this.#claim.now() > this.#renewedAt + LEASE_MS / 2) await this.#extend();
  }

  async #extend(...checks: Deno.AtomicCheck[]): Promise<boolean> {
    const { link, keys, now } = this.#claim;
    this.#renewedAt = now();
    const record = encodeRecord({ version: FORMAT_VERSION, until: now() + LEASE_MS });
    const result = await link.write((kv) =>
      kv.atomic().check(this.#held, ...checks).set(keys.lease, record, { expireIn: LEASE_MS }).commit()
    );
    if (result.ok) this.#held = { key: keys.lease, versionstamp: result.versionstamp };
    return result.ok;
  }
}
