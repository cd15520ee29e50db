// What passes between the Worker and the shards. It is all plain data, apart from the functions of a session.
import type { CacheResult, Failed } from "../../lib/cache/cache.ts";
import type { CacheEntry, Descriptor, Resource } from "../../lib/cache/entry.ts";
import type { Payload } from "../../lib/cache/payload.ts";
import type { Caller, Found, ReadRequest, Refused } from "../../lib/cache/reader.ts";
import type { Catalog } from "../../lib/sources/catalog.ts";
import { type ErrorData, toErrorData } from "../../lib/util/error-data.ts";
import { FeedpadError } from "../../lib/util/errors.ts";
import { VIEWS } from "../../routes/views.ts";
import type { DurableNamespace } from "./cloudflare.d.ts";

/** A `Caller`, as plain data. */
export interface Client {
  /** Whom the rate limit counts. */
  client: string;
  /** Why its page may cause no upstream call. */
  refusal?: ErrorData;
}

type Described = Pick<Resource, "descriptor">;

/** A `ReadRequest`, as plain data. */
export interface PlainRequest extends Omit<ReadRequest, "subject" | "view"> {
  subject: Described | (Described | Refused)[];
  view?: string;
}

/** A shard's answer to a read. The payload is left out if the Worker has it already. */
export interface ReadReply {
  result: Omit<Found, "payload"> & { payload?: Payload } | Failed;
  /** For how many milliseconds any other caller may be given the same result. */
  keepMs: number;
  health: Record<string, string | number>;
}

/** A shard's answer to another shard's look-up. The payload is left out if that shard has it already. */
export interface LookUpReply {
  result:
    | Omit<Exclude<CacheResult, Failed>, "entry"> & { head: Omit<CacheEntry, "payload">; payload?: Payload }
    | Failed;
  /** If the upstream has failed, for how many milliseconds it will not be called again. */
  pausedMs?: number;
}

/** A function that gives its refusal as data, since an error that is thrown across a call loses its code. */
export type Permission = () => Promise<ErrorData | undefined>;

/** What one shard does for another. Cloudflare counts a whole session as one call, however often it is used. */
export interface Session {
  /** Gets a copy through that shard's cache. It asks `admit` before each upstream call. */
  lookUp(descriptor: Descriptor, admit: Permission, knownDigest?: string): Promise<LookUpReply>;
  /** Counts calls against a client whose rate that shard keeps. */
  spend(client: string, calls: number, isForUpstream?: boolean): ReturnType<Permission>;
}

/** A shard, as others call it. */
export interface ShardStub {
  read(request: PlainRequest, client: Client, knownDigest?: string): Promise<ReadReply>;
  /** The session can be used before the shard has answered. It keeps both shards awake until it is disposed of. */
  openSession(): Session & Disposable;
}

export type Shards = DurableNamespace<ShardStub>;

export function describeCaller(caller: Caller): Client {
  try {
    caller.checkOrigin();
    return { client: caller.client };
  } catch (error) {
    if (error instanceof FeedpadError) return { client: caller.client, refusal: toErrorData(error) };
    throw error;
  }
}

export function toPlainRequest({ subject, view, ...rest }: ReadRequest): PlainRequest {
  const describe = (part: Resource | Refused): Described | Refused =>
    "key" in part ? { descriptor: part.descriptor } : { url: part.url, error: toErrorData(part.error) };
  return {
    ...rest,
    subject: Array.isArray(subject) ? subject.map(describe) : { descriptor: subject.descriptor },
    view: view?.name,
  };
}

export function fromPlainRequest({ subject, view, ...rest }: PlainRequest, catalog: Catalog): ReadRequest {
  return {
    ...rest,
    subject: Array.isArray(subject)
      ? subject.map((part) => "descriptor" in part ? catalog.resourceFrom(part.descriptor) : part)
      : catalog.resourceFrom(subject.descriptor),
    view: VIEWS.find(({ name }) => name === view),
  };
}

/** Requests with the same key have the same answer. */
export function keyOf({ subject, view, isStorable: _, ...rest }: ReadRequest): string {
  const nameOf = (part: Resource | Refused): unknown => [part.url, "key" in part ? part.key : part.error.message];
  return JSON.stringify([Array.isArray(subject) ? subject.map(nameOf) : nameOf(subject), view?.name, rest]);
}

export function unlessKnown(payload: Payload, knownDigest: string | undefined): Payload | undefined {
  return payload.body.digest === knownDigest ? undefined : payload;
}

/** An `Error` would lose its code on the way. */
export function plainFailure(failed: Failed): Failed {
  return { ...failed, error: toErrorData(failed.error) };
}
