import type { CacheResult, CacheStatus, Failed } from "../../lib/cache/cache.ts";
import type { Entry, Resource } from "../../lib/cache/entry.ts";
import type { Payload } from "../../lib/cache/payload.ts";
import type { RequestContext } from "./request-context.ts";

/** What a data route has to say. */
export interface Answer {
  payload: Payload;
  /** How long others may cache it; `undefined` for not at all. */
  freshMs: number | undefined;
  status?: CacheStatus;
}

/** A hit is answered without a promise, which is faster. */
export type Outcome = Answer | Failed | Promise<Answer | Failed>;

/** Answers with a resource, in the form that `shape` gives its entry. */
export function answerWith(request: RequestContext, resource: Resource, shape: (entry: Entry) => Payload): Outcome {
  const toAnswer = (result: CacheResult): Answer | Failed =>
    "error" in result ? result : { payload: shape(result.entry), freshMs: result.freshMs, status: result.status };
  const result = request.lookUp(resource);
  return result instanceof Promise ? result.then(toAnswer) : toAnswer(result);
}

/** A form of one entry, made once. `name` must hold all that `derive` depends on besides the entry's value. */
export function viewOf<Value>(
  { service }: RequestContext,
  { payload }: Entry,
  name: string,
  derive: (value: Value) => unknown,
): Payload {
  return service.cache.view(`view ${payload.json.digest} ${name}`, () => derive(payload.parse()));
}

/** How many of a feed's items `limit` comes to, so that all limits past the end share one view. */
export function itemsWithin(limit: number | undefined, { facts }: Entry): number {
  return Math.min(limit ?? Infinity, facts?.itemCount ?? Infinity);
}
