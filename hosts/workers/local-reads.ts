import type { CacheResult } from "../../lib/cache/cache.ts";
import { type Admit, type Descriptor, freshMsOf, type Resource } from "../../lib/cache/entry.ts";
import type { Memory } from "../../lib/cache/memory.ts";
import { RateLimiter } from "../../lib/service/rate-limiter.ts";
import type { Service } from "../../lib/service/service.ts";
import { type ErrorData, fromErrorData, toErrorData } from "../../lib/util/error-data.ts";
import { toFeedpadError } from "../../lib/util/log.ts";
import type { Times } from "../../lib/util/timing.ts";
import { SHARD_UNAVAILABLE } from "./call-shard.ts";
import { type LookUpReply, type Permission, plainFailure, type Session, unlessKnown } from "./protocol.ts";
import type { LastingTimes } from "./storage.ts";

/** A look-up's result and, if the upstream has failed, for how many milliseconds that result stays the same. */
export interface LookedUp {
  result: CacheResult;
  pausedMs?: number;
}

/** The resources and the clients' rates that belong to one shard, for its own reads and for other shards' sessions. */
export class LocalReads {
  readonly #service: Service;
  readonly #memory: Memory;
  readonly #rateLimiters: Record<"upstream" | "views", RateLimiter>;

  constructor(service: Service, memory: Memory, rates: LastingTimes) {
    this.#service = service;
    this.#memory = memory;
    const limiterOn = (buckets: Times): RateLimiter => new RateLimiter(service.settings.rate, service.now, buckets);
    // Both draw on the same buckets.
    this.#rateLimiters = { upstream: limiterOn(rates), views: limiterOn(rates.unwritten) };
  }

  async lookUp(resource: Resource, admit: Admit): Promise<LookedUp> {
    const { caches, settings } = this.#service;
    const result = await caches.lookUp(resource, admit);
    const now = Date.now();
    const pausedMs = (this.#memory.failures.peek(resource.key)?.until ?? now) - now;
    if (pausedMs <= 0 || (result.ok && result.freshMs > 0)) return { result };
    const servableMs = result.ok ? freshMsOf(result.entry, resource, now) + settings.stale * 1000 : Infinity;
    return { result, pausedMs: Math.min(pausedMs, servableMs) };
  }

  spend(client: string, calls: number, isForUpstream?: boolean): Promise<ErrorData | undefined> {
    return this.refusalOf(() => this.#rateLimiters[isForUpstream ? "upstream" : "views"].spend(client, calls));
  }

  /** Runs a check, and gives what it throws as data. */
  async refusalOf(check: () => void | Promise<void>): Promise<ErrorData | undefined> {
    try {
      await check();
    } catch (thrown) {
      return toErrorData(toFeedpadError(thrown, this.#service.log));
    }
  }

  session(): Session {
    return {
      lookUp: (...args) => this.#lend(...args),
      spend: (...args) => this.spend(...args),
    };
  }

  async #lend(descriptor: Descriptor, permission: Permission, knownDigest?: string): Promise<LookUpReply> {
    const { catalog, log } = this.#service;
    try {
      const admission = new RemoteAdmission(permission);
      const { result, pausedMs } = await this.lookUp(catalog.resourceFrom(descriptor), admission.admit);
      await admission.asking;
      if (!result.ok) return { result: plainFailure(result), pausedMs };
      const { entry: { payload, ...head }, ...rest } = result;
      return { result: { ...rest, head, payload: unlessKnown(payload, knownDigest) }, pausedMs };
    } catch (thrown) {
      return { result: plainFailure({ ok: false, error: toFeedpadError(thrown, log) }) };
    }
  }
}

/** An `Admit` that asks the shard that is making the read. That shard can be asked only until it has its reply. */
class RemoteAdmission {
  /** The latest question, which the reply must wait for, since it would otherwise be cut off. */
  asking: Promise<ErrorData | undefined> | undefined;
  readonly #permission: Permission;
  #wasAdmitted = false;

  constructor(permission: Permission) {
    this.#permission = permission;
  }

  readonly admit: Admit = async () => {
    const refusal = await (this.asking = this.#ask());
    if (refusal) throw fromErrorData(refusal);
    this.#wasAdmitted = true;
  };

  async #ask(): Promise<ErrorData | undefined> {
    try {
      return await this.#permission();
    } catch {
      // A feed search may go on after a stale copy was the reply. Its first call was admitted, so the few others are too.
      return this.#wasAdmitted ? undefined : SHARD_UNAVAILABLE.error;
    }
  }
}
