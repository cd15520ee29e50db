import type { LRUCache } from "lru-cache";
import { boundedMap } from "../../lib/cache/bounded-map.ts";
import { sizeOf } from "../../lib/cache/payload.ts";
import type { Caller, Reader, ReadRequest, ReadResult } from "../../lib/cache/reader.ts";
import type { Service } from "../../lib/service/service.ts";
import { within } from "../../lib/util/timing.ts";
import { callShard, SHARD_UNAVAILABLE } from "./call-shard.ts";
import { hitOf, keep, type KeptResult } from "./kept-result.ts";
import { shardOfRequest } from "./placement.ts";
import { describeCaller, keyOf, type ReadReply, type Shards, toPlainRequest } from "./protocol.ts";

/** How long to wait for another request's call. Cloudflare drops that call this long after its own caller has gone. */
const SHARED_CALL_MS = 30_000;
const SHARD_COUNTERS = ["upstreamCalls", "upstreamFailures", "upstreamInFlight"];

/** The Worker's reader. A shard makes each result, and says for how long this reader may repeat it from memory. */
export class EdgeReader implements Reader {
  readonly #service: Service;
  readonly #shards: Shards;
  readonly #kept: LRUCache<string, KeptResult>;
  /** Unlike the work in an `InFlight`, a call here may never end, and is then replaced. */
  readonly #calls = new Map<string, Promise<ReadResult>>();
  readonly #counters = { hits: 0, misses: 0, staleAnswers: 0 };
  /** Each shard's health, as it came with that shard's last reply. */
  readonly #shardHealth = new Map<string, ReadReply["health"]>();

  constructor(service: Service, shards: Shards, maxBytes: number) {
    this.#service = service;
    this.#shards = shards;
    this.#kept = boundedMap(
      maxBytes,
      ({ result }) => result.ok ? sizeOf(result.payload) : 2 * result.error.message.length,
    );
  }

  read(request: ReadRequest, caller: Caller): ReadResult | Promise<ReadResult> {
    const key = keyOf(request);
    const kept = this.#kept.get(key);
    const hit = kept && hitOf(kept, Date.now());
    return hit ? this.#count(hit) : this.#shareCall(key, request, caller).then((result) => this.#count(result));
  }

  health(): Record<string, string | number> {
    const shards = [...this.#shardHealth.values()];
    const sumOf = (name: string): number => shards.reduce((sum, health) => sum + Number(health[name] ?? 0), 0);
    return {
      store: shards.every(({ store }) => store === "sqlite") ? "sqlite" : "memory",
      ...this.#counters,
      ...Object.fromEntries(SHARD_COUNTERS.map((name) => [name, sumOf(name)])),
      cacheEntries: this.#kept.size,
      cacheBytes: this.#kept.calculatedSize,
    };
  }

  /** Callers who ask at the same time share one call, since calls to shards have a quota of their own. */
  async #shareCall(key: string, request: ReadRequest, caller: Caller): Promise<ReadResult> {
    const running = this.#calls.get(key);
    const shared = running && await within(SHARED_CALL_MS, running);
    if (shared && !shared.isPersonal) return shared;
    const call: Promise<ReadResult> = this.#askShard(key, request, caller).finally(() => {
      if (this.#calls.get(key) === call) this.#calls.delete(key);
    });
    this.#calls.set(key, call);
    this.#service.host.background(call);
    return call;
  }

  async #askShard(key: string, request: ReadRequest, caller: Caller): Promise<ReadResult> {
    const { catalog, reader, log } = this.#service;
    const name = shardOfRequest(request, catalog);
    if (!name) return reader.read(request, caller);
    const last = this.#kept.peek(key);
    const known = last?.result.ok ? last.result.payload : undefined;
    const args = [toPlainRequest(request), describeCaller(caller), known?.body.digest] as const;
    const reply = await callShard(() => this.#shards.getByName(name).read(...args), log);
    this.#shardHealth.set(name, reply?.health ?? { ...this.#shardHealth.get(name), store: "memory" });

    const sent = reply?.result ?? SHARD_UNAVAILABLE;
    const result = sent.ok ? { ...sent, payload: sent.payload ?? known! } : sent;
    if (!result.ok && result.error.code === "unavailable") return this.#standIn(last) ?? result;
    // A check must not stand in for a later one, so it is not kept at all.
    if (!result.isPersonal && !request.isCheck) this.#kept.set(key, keep(result, reply?.keepMs ?? 0));
    return result;
  }

  /** The last answer as a stale one, if it is not too old for that. */
  #standIn(last: KeptResult | undefined): ReadResult | undefined {
    if (!last?.result.ok || last.keepUntil + this.#service.settings.stale * 1000 <= Date.now()) return;
    return { ok: true, payload: last.result.payload, freshMs: 0, status: "hit" };
  }

  /** Counts as the cache does: an error that is repeated is neither a hit nor a miss. */
  #count(result: ReadResult): ReadResult {
    if (result.status === "hit" && result.ok) this.#counters.hits++;
    if (result.status === "miss" || result.status === "stale") this.#counters.misses++;
    if (result.ok && result.freshMs <= 0 && result.status !== "miss") this.#counters.staleAnswers++;
    return result;
  }
}
