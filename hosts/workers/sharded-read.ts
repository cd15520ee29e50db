import type { CacheResult } from "../../lib/cache/cache.ts";
import { type Admit, type FeedFacts, freshMsOf, type Resource } from "../../lib/cache/entry.ts";
import type { Memory } from "../../lib/cache/memory.ts";
import type { Caller, ReadRequest, ReadResult } from "../../lib/cache/reader.ts";
import type { Service } from "../../lib/service/service.ts";
import { type ErrorData, fromErrorData } from "../../lib/util/error-data.ts";
import { SHARD_UNAVAILABLE } from "./call-shard.ts";
import type { LocalReads, LookedUp } from "./local-reads.ts";
import type { PausedLookUps } from "./paused-look-ups.ts";
import { shardOf, shardOfResource } from "./placement.ts";
import type { Client, Shards } from "./protocol.ts";
import { Sessions } from "./sessions.ts";

/** An upstream may ask for a pause of an hour. What lacks its feed is still made again this often. */
const MAX_PAUSED_KEEP_MS = 300_000;

/** What a shard's reads work with. */
export interface ShardContext {
  service: Service;
  memory: Memory;
  local: LocalReads;
  paused: PausedLookUps;
  shards: Shards;
}

/** One read, made by the service's ordinary reader. Each resource, and the caller's rate, comes from the shard that has it. */
export class ShardedRead {
  /** Whether any resource belongs to another shard. */
  spansShards = false;
  readonly #context: ShardContext;
  readonly #ownName: string;
  readonly #sessions: Sessions;
  /** For each look-up, the time from which it may give something else. That is 0 while it has not ended. */
  readonly #changeTimes: number[] = [];
  readonly #facts: (FeedFacts | undefined)[] = [];
  #hasPausedUpstream = false;
  /** The reader may give up on a look-up that waits for an upstream, and then answers without it. */
  #hasWaited = false;
  /** Who pays for calls to other shards. Other reads pay for the upstream calls that lie behind those. */
  #payer: Caller | undefined;
  /** Why the payer could not pay. It is there from the first such call on. */
  #refusal: Promise<ErrorData | undefined> | undefined;

  constructor(context: ShardContext, ownName: string) {
    this.#context = context;
    this.#ownName = ownName;
    this.#sessions = new Sessions(context.shards, context.service.log);
  }

  async run(request: ReadRequest, client: Client): Promise<ReadResult> {
    const reader = this.#context.service.caches.readerWith((resource, admit) => this.#lookUp(resource, admit));
    const caller = this.#callerOf(client);
    if (request.isOwners) this.#payer = caller;
    try {
      const result = await reader.read(request, caller);
      // A page of a merge that lacks most of its feeds would have the wrong items.
      const error = Array.isArray(request.subject) && await this.#refusal;
      return error ? { ok: false, error, isPersonal: true } : result;
    } finally {
      this.#sessions.end();
    }
  }

  /**
   * How long any caller may be given this read's result. An error, a stale copy or a merge with a dead feed is hardly
   * fresh, but asking again would change nothing until a feed is due, or a failed upstream's pause is over.
   */
  keepMsOf({ view, params }: ReadRequest, result: ReadResult): number {
    if (result.isPersonal || (!result.ok && ["unavailable", "internal"].includes(result.error.code))) return 0;
    const viewMs = view?.maxFreshMs?.(params, this.#facts) ?? Infinity;
    const unchangedMs = Math.min(Math.min(...this.#changeTimes) - Date.now(), viewMs, MAX_PAUSED_KEEP_MS);
    if (!result.ok) return Math.max(unchangedMs, 0);
    return this.#hasPausedUpstream && !this.#hasWaited ? Math.max(result.freshMs, unchangedMs) : result.freshMs;
  }

  async #lookUp(resource: Resource, admit: Admit): Promise<CacheResult> {
    const { service, local } = this.#context;
    const index = this.#changeTimes.push(0) - 1;
    // Any shard can make a sample.
    const name = resource.isSample ? this.#ownName : shardOfResource(resource, service.catalog);
    this.spansShards ||= name !== this.#ownName;
    const { result, pausedMs } =
      await (name === this.#ownName ? local.lookUp(resource, admit) : this.#borrow(name, resource, admit));
    this.#changeTimes[index] = Date.now() + (pausedMs ?? (result.ok ? result.freshMs : 0));
    if (result.ok) this.#facts.push(result.entry.facts);
    this.#hasPausedUpstream ||= pausedMs !== undefined;
    this.#hasWaited ||= result.status !== "hit";
    return result;
  }

  /** Another shard's copy. It is kept in memory here too, and stands in while that shard cannot be reached. */
  async #borrow(name: string, resource: Resource, admit: Admit): Promise<LookedUp> {
    const { service, memory: { copies }, local, paused } = this.#context;
    const { key, descriptor } = resource;
    const known = copies.get(key);
    const knownFreshMs = known ? freshMsOf(known, resource, Date.now()) : -Infinity;
    if (known && knownFreshMs > 0) return { result: { ok: true, entry: known, freshMs: knownFreshMs, status: "hit" } };
    const unchanged = paused.get(key, known);
    if (unchanged) return unchanged;

    const error = await (this.#refusal ??= local.refusalOf(() => this.#payer?.spend(1)));
    if (error) return { result: { ok: false, error, isPersonal: true } };
    const reply = await this.#sessions.call(
      name,
      (session) => session.lookUp(descriptor, () => local.refusalOf(admit), known?.payload.body.digest),
    );
    if (!reply) {
      const mayStandIn = known && knownFreshMs + service.settings.stale * 1000 > 0;
      return { result: mayStandIn ? { ok: true, entry: known, freshMs: 0, status: "hit" } : SHARD_UNAVAILABLE };
    }
    const { result, pausedMs } = reply;
    paused.note(key, reply);
    if (!result.ok) {
      // That shard would have served the copy if it were still good.
      if (!result.isPersonal && copies.peek(key) === known) copies.delete(key);
      return { result, pausedMs };
    }
    const { head, payload = known!.payload, ...rest } = result;
    const entry = { ...head, payload };
    if (entry.checkedAt > (copies.peek(key)?.checkedAt ?? 0)) copies.set(key, entry);
    return { result: { ...rest, entry }, pausedMs };
  }

  /** Each client's rate is kept by one shard, so that it holds over all of them. If that shard is down, there is no limit. */
  #callerOf({ client, refusal }: Client): Caller {
    const { service, local } = this.#context;
    return {
      client,
      checkOrigin(): void {
        if (refusal) throw fromErrorData(refusal);
      },
      spend: async (calls, isForUpstream) => {
        if (!service.settings.rate || !client) return;
        const name = shardOf(client);
        const error =
          await (name === this.#ownName
            ? local.spend(client, calls, isForUpstream)
            : this.#sessions.call(name, (session) => session.spend(client, calls, isForUpstream)));
        if (error) throw fromErrorData(error);
      },
    };
  }
}
