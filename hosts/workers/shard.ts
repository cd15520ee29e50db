import { Memory } from "../../lib/cache/memory.ts";
import type { ReadRequest, ReadResult } from "../../lib/cache/reader.ts";
import type { Host } from "../../lib/service/host.ts";
import { toFeedpadError } from "../../lib/util/log.ts";
import { VERSION } from "../../lib/util/version.ts";
import { serviceOn } from "../../routes/app.ts";
import type { SqlStore } from "../sql/store.ts";
import type { DurableState } from "./cloudflare.d.ts";
import { type Bindings, readBindings, workersHost } from "./host.ts";
import { hitOf } from "./kept-result.ts";
import { LocalReads } from "./local-reads.ts";
import { PausedLookUps } from "./paused-look-ups.ts";
import { shardOfRequest } from "./placement.ts";
import {
  type Client,
  fromPlainRequest,
  keyOf,
  plainFailure,
  type PlainRequest,
  type ReadReply,
  type Session,
  unlessKnown,
} from "./protocol.ts";
import { type ShardContext, ShardedRead } from "./sharded-read.ts";
import { databaseOf, KEPT_IN_MEMORY_MS, lastingTimes, shardStore } from "./storage.ts";
import { StoredAnswers } from "./stored-answers.ts";

/** Shards in one isolate share its memory, so they share one bound. It also outlasts an object's hibernation. */
let sharedMemory: Memory | undefined;

/** One of the Durable Objects. It fetches and stores its part of the resources, and makes the Worker's answers. */
export class Shard {
  readonly #context: ShardContext;
  readonly #answers: StoredAnswers | undefined;
  #store: SqlStore | undefined;

  constructor(state: DurableState, bindings: Bindings) {
    const { options, shards, hasStore, shardBytes } = readBindings(bindings);
    const database = databaseOf(state.storage);
    const memory = sharedMemory ??= new Memory(shardBytes);
    const host: Host = {
      ...workersHost((work) => state.waitUntil(work)),
      memory,
      openStore: hasStore ? (context) => this.#store = shardStore(state, context) : undefined,
      nextStarts: lastingTimes(database, 0),
    };
    const service = serviceOn(host, { ...options, cacheMb: shardBytes / 1024 / 1024 });
    const rates = lastingTimes(database, KEPT_IN_MEMORY_MS);
    this.#context = {
      service,
      memory,
      shards,
      local: new LocalReads(service, memory, rates),
      paused: new PausedLookUps(),
    };
    this.#answers = hasStore ? new StoredAnswers(database, JSON.stringify([VERSION, service.settings])) : undefined;
  }

  async read(request: PlainRequest, client: Client, knownDigest?: string): Promise<ReadReply> {
    const { catalog, log, health } = this.#context.service;
    try {
      const { result, keepMs } = await this.#answer(fromPlainRequest(request, catalog), client);
      const sent = result.ok ? { ...result, payload: unlessKnown(result.payload, knownDigest) } : plainFailure(result);
      return { result: sent, keepMs, health: health() };
    } catch (thrown) {
      return { result: plainFailure({ ok: false, error: toFeedpadError(thrown, log) }), keepMs: 0, health: health() };
    }
  }

  openSession(): Session {
    return this.#context.local.session();
  }

  async sweep(): Promise<void> {
    this.#answers?.removeExpired(Date.now());
    await this.#store?.sweep();
  }

  async #answer(request: ReadRequest, client: Client): Promise<{ result: ReadResult; keepMs: number }> {
    const [key, now] = [keyOf(request), Date.now()];
    const stored = this.#answers?.get(key, now);
    const hit = stored && hitOf(stored, now);
    if (hit) return { result: hit, keepMs: stored.keepUntil - now };

    // An object is not told its own name, but the Worker sends each request to the shard that this gives.
    const read = new ShardedRead(this.#context, shardOfRequest(request, this.#context.service.catalog)!);
    const result = await read.run(request, client);
    const keepMs = request.isCheck ? 0 : read.keepMsOf(request, result);
    if (result.ok && request.isStorable && read.spansShards && keepMs > KEPT_IN_MEMORY_MS) {
      this.#answers?.put(key, result, Date.now() + keepMs);
    }
    return { result, keepMs };
  }
}
