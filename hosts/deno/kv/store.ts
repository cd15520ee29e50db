import type { Failure } from "../../../lib/cache/failure.ts";
import type { Snapshot, Store, StoreContext } from "../../../lib/cache/store.ts";
import { digestOf } from "../../../lib/util/digest.ts";
import { StoreLink } from "../../store-link.ts";
import { type KvLink, readBody } from "./body.ts";
import { evict, totalOf } from "./evict.ts";
import { decodeHead, decodeLease, keysOf, type LeaseRecord, TOTAL_KEY } from "./format.ts";
import { KvLease } from "./lease.ts";

/** The store in Deno KV. */
export class KvStore implements Store {
  readonly #link: KvLink;
  readonly #context: StoreContext;
  readonly #isShared: boolean;
  /** The store's size in bytes: the total that was last read, plus what this instance has written since. */
  #total = 0;
  #isEvicting = false;

  constructor(open: () => Deno.Kv | Promise<Deno.Kv>, context: StoreContext, isShared = true) {
    this.#link = new StoreLink(open, context.log);
    this.#context = context;
    this.#isShared = isShared;
  }

  connect(): Promise<void> {
    return this.#link.connect();
  }

  describe(): string {
    return this.#link.check() && this.#isShared ? "kv" : "memory";
  }

  async read(key: string, knownDigest: string | undefined): Promise<Snapshot> {
    const link = this.#link;
    const { now, maxBytes } = this.#context;
    const keys = keysOf(digestOf(key));
    const [headRow, leaseRow, totalRow] = await link.run((kv) => kv.getMany([keys.head, keys.lease, TOTAL_KEY]));
    this.#total = Number(totalOf(totalRow.value));
    const record = decodeHead(headRow.value);
    const stored = record?.body;
    const isKnown = stored !== undefined && stored.digest === knownDigest;
    const body = stored && !isKnown ? await readBody(link, keys, stored) : undefined;
    const isIntact = isKnown || body !== undefined;
    const lease = decodeLease(leaseRow.value);
    const claim = { link, keys, now, maxBytes, head: headRow, lease: leaseRow, stored, isIntact };
    return {
      head: record && isIntact ? { ...record, digest: record.body.digest } : undefined,
      body,
      failure: lease && failureIn(lease),
      claim: lease && lease.until > now() ? undefined : () => KvLease.take({ ...claim, onWritten: this.#grow }),
    };
  }

  readonly #grow = async (bytes: number): Promise<void> => {
    const { maxBytes, now } = this.#context;
    this.#total += bytes;
    if (this.#isEvicting) return;
    this.#isEvicting = true;
    try {
      while (this.#total > maxBytes) {
        await evict(this.#link, maxBytes, now());
        this.#total = Number(totalOf((await this.#link.run((kv) => kv.get(TOTAL_KEY))).value));
      }
    } finally {
      this.#isEvicting = false;
    }
  };
}

function failureIn({ failure, until }: LeaseRecord): Failure | undefined {
  if (!failure) return;
  const { count, endsCopy, ...error } = failure;
  return { error, until, count, endsCopy };
}
