import { FeedpadError } from "../util/errors.ts";
import { MAX_REDIRECTS } from "../util/limits.ts";
import type { Log } from "../util/log.ts";
import { unlessAborted } from "../util/timing.ts";
import type { Validators } from "../util/validators.ts";
import { literalAddress } from "./address.ts";
import { readBody } from "./body.ts";
import { CALL_ENDED } from "./body-pool.ts";
import { Capacity, type Slot } from "./capacity.ts";
import { CookieJar } from "./cookies.ts";
import type { RawDocument } from "./document.ts";
import { statusError, toUpstreamError } from "./faults.ts";
import { checkAddresses, checkUrl, type Guard } from "./guard.ts";
import { headOf } from "./page-head.ts";
import { isRedirect, Redirect } from "./redirect.ts";
import type { Transport } from "./transport.ts";
import { conditionsFor, validatorsOf } from "./validators.ts";

/** One upstream call, redirects and body included. */
export interface UpstreamCall {
  url: URL;
  guard: Guard;
  /** Names the upstream in the log. */
  label: string;
  /** Sent to the first origin only. */
  headers?: Record<string, string>;
  /**
   * The JSON to send by POST; an empty string sends a POST with no body. Like the headers, it goes to the first origin
   * only.
   */
  body?: string;
  accept: string;
  /** Is called before each redirect is followed, and may throw to end the call. */
  onRedirect?(to: URL): void;
  validators?: Validators;
  /** Reads an HTML page no further than its head. */
  isHeadOnly?: boolean;
  /** When the time-out began, by `performance.now()`. It is given where several calls share one time-out. */
  startedAt?: number;
}

/** An upstream's answer. */
export interface Fetched {
  document: RawDocument;
  validators: Validators;
}

/**
 * Makes a call, and gives what `read` makes of the answer, or `undefined` if the upstream answered "not modified". The
 * body counts against the memory limit for bodies until `read` is done.
 */
export type FetchUpstream = <Read>(
  call: UpstreamCall,
  read: (fetched: Fetched) => Promise<Read>,
) => Promise<Read | undefined>;

/** What the upstream client works with. */
export interface UpstreamContext {
  transport: Transport;
  timeoutMs: number;
  maxBodyBytes: number;
  userAgent: string;
  log: Log;
}

/** An answer, and the slot that its body still holds. */
interface Held extends Fetched {
  slot: Slot;
}

/** Calls upstreams within the guard and the limits on time, size, redirects and calls in flight. */
export class Upstream {
  readonly counters = { upstreamCalls: 0, upstreamFailures: 0 };
  readonly capacity: Capacity;
  readonly #context: UpstreamContext;

  constructor(context: UpstreamContext) {
    this.#context = context;
    this.capacity = new Capacity(context.maxBodyBytes);
  }

  readonly fetch: FetchUpstream = async (call, read) => {
    const held = await this.#call(call);
    try {
      return held && await read(held);
    } finally {
      held?.slot.release();
    }
  };

  async #call(call: UpstreamCall): Promise<Held | undefined> {
    const { startedAt = performance.now() } = call;
    const report = (outcome: Record<string, unknown>): void =>
      this.#context.log("upstream", { target: call.label, ...outcome, ms: Math.round(performance.now() - startedAt) });
    const deadline = new AbortController();
    const timer = setTimeout(() => deadline.abort(), startedAt + this.#context.timeoutMs - performance.now());
    this.counters.upstreamCalls++;
    try {
      const fetched = await this.#follow(call, deadline.signal);
      report(fetched ? { status: 200, bytes: fetched.document.bytes.length } : { status: 304 });
      return fetched;
    } catch (thrown) {
      const error = deadline.signal.aborted ? this.#timedOut() : toUpstreamError(thrown);
      this.counters.upstreamFailures++;
      // The guard's message is not logged, since it names a host, and that host may come from a secret.
      report({ code: error.code, message: error.code === "forbidden_target" ? undefined : error.message });
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  async #follow(call: UpstreamCall, deadline: AbortSignal): Promise<Held | undefined> {
    let { url, headers, body } = call;
    const cookies = new CookieJar();
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      checkUrl(url, call.guard);
      const answer = await this.#hop({ ...call, url, headers, body }, cookies, deadline);
      if (!(answer instanceof Redirect)) {
        return answer && { ...answer, document: { ...answer.document, firstUrl: call.url.href } };
      }
      call.onRedirect?.(answer.url);
      if (answer.url.origin !== url.origin) headers = body = undefined;
      if (!answer.repeatsPost) body = undefined;
      url = answer.url;
    }
    const message = `The upstream redirects more than ${MAX_REDIRECTS} times. Give the address that it ends at.`;
    throw new FeedpadError("upstream_error", message);
  }

  async #hop(call: UpstreamCall, cookies: CookieJar, deadline: AbortSignal): Promise<Held | Redirect | undefined> {
    const slot = await this.capacity.acquire(call.url.host, deadline);
    const socket = new AbortController();
    const exchange = async (): Promise<Held | Redirect | undefined> => {
      const { url, body } = call;
      const literal = literalAddress(url);
      const addresses = literal ? [literal] : await this.#context.transport.resolve(url.hostname);
      checkAddresses(url, addresses, call.guard);
      deadline.throwIfAborted();
      // A POST is never conditional. If nothing had changed, the upstream would refuse it with 412, not answer 304.
      const conditions = body === undefined ? conditionsFor(url, call.validators) : {};
      const cookie = cookies.headerFor(url, call.headers?.cookie);
      const headers = { ...headersOf(call, this.#context.userAgent), ...conditions, ...cookie && { cookie } };
      const response = await this.#context.transport.send({ url, addresses, headers, body, signal: socket.signal });
      if (response.status === 304 && Object.keys(conditions).length) return undefined;
      if (isRedirect(response)) {
        cookies.store(url, response.setCookies ?? response.header("set-cookie"));
        return new Redirect(response, url);
      }
      if (response.status < 200 || response.status > 299 || response.status === 206) throw statusError(response);
      const wanted = call.isHeadOnly ? headOf(response) : response;
      const bytes = await readBody(wanted, slot.room, this.#context.maxBodyBytes);
      const [contentType, contentEncoding] = [wanted.header("content-type"), wanted.header("content-encoding")];
      const document = { url: url.href, firstUrl: url.href, bytes, contentType, contentEncoding };
      return { document, validators: validatorsOf(response, url), slot };
    };
    let answer: Held | Redirect | undefined;
    try {
      return answer = await unlessAborted(deadline, exchange());
    } finally {
      socket.abort(CALL_ENDED);
      if (!answer || answer instanceof Redirect) slot.release();
    }
  }

  #timedOut(): FeedpadError {
    const message = `The upstream did not answer within ${this.#context.timeoutMs / 1000} s. Try again later.`;
    return new FeedpadError("upstream_timeout", message);
  }
}

function headersOf({ accept, headers, body }: UpstreamCall, userAgent: string): Record<string, string> {
  return {
    "user-agent": userAgent,
    // Some servers answer 406 to a list without the wildcard.
    accept: `${accept}, */*`,
    "accept-encoding": "gzip, br",
    ...body && { "content-type": "application/json" },
    ...headers,
  };
}
