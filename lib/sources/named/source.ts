import type { CacheEntry, Loaded, Resource } from "../../cache/entry.ts";
import type { ReadingOptions } from "../../options/address.ts";
import type { Guard } from "../../upstream/guard.ts";
import type { HostList } from "../../upstream/host-list.ts";
import { digestOf } from "../../util/digest.ts";
import { fromErrorData } from "../../util/error-data.ts";
import { DetailedError, FeedpadError } from "../../util/errors.ts";
import type { Log } from "../../util/log.ts";
import type { Times } from "../../util/timing.ts";
import { decoderOfSource } from "../decoding/decoders.ts";
import { Redactor, type Secrets } from "../decoding/secrets.ts";
import { checkWhole, type FetchContext, fetchCopy } from "../fetch-copy.ts";
import { checkDefinition } from "./check-definition.ts";
import type { SourceDefinition } from "./definition.ts";
import { Pacer } from "./pacer.ts";
import type { Param } from "./params.ts";
import { type FilledRequest, RequestTemplate } from "./request-template.ts";

/** The parameter by which a sample is told the service's own address, for its links and pictures. */
export const SERVICE_PARAM = "service";
/** The kind of a source's answer to a stranger's values on a closed instance, which follows fewer redirects. */
export const STRANGERS_SOURCE = "strangers-source";

/**
 * Gives the service's address as its caller sees it. The caller may state one in `claims`, which is used if it can be
 * trusted.
 */
export type Home = (claims: string | undefined) => string;

/** What a source needs from the service. */
export interface SourceContext extends FetchContext {
  secrets: Secrets;
  allowPrivate: HostList;
  timeoutMs: number;
  log: Log;
  nextStarts?: Times;
  needsItems?: boolean;
  /** Whether this is a built-in sample, whose `fetch` makes up the answer and calls no upstream. */
  isSample?: boolean;
}

/** A named source: turns a caller's parameters into something that the cache can hold. */
export class Source {
  readonly name: string;
  readonly definition: SourceDefinition;
  /** Whether filters work on it, and its HTML is sanitised. */
  readonly givesItems: boolean;
  readonly #context: SourceContext;
  readonly #template: RequestTemplate;
  readonly #redactor: Redactor;
  readonly #pacer: Pacer;
  /** Changes with the definition and its secrets, so that answers cached under old ones are not served. */
  readonly #revision: string;

  constructor(name: string, definition: SourceDefinition, context: SourceContext) {
    checkDefinition(name, definition);
    this.name = name;
    this.definition = definition;
    this.givesItems = decoderOfSource(definition).givesItems;
    this.#context = context;
    this.#template = new RequestTemplate(name, definition, context.secrets);
    this.#redactor = new Redactor(this.#template.secrets);
    const intervalMs = (definition.minInterval ?? 0) * 1000;
    this.#pacer = new Pacer(`source ${name}`, intervalMs, context.timeoutMs, context.nextStarts);
    this.#revision = digestOf(JSON.stringify([definition, this.#template.secrets.map(({ value }) => value)]));
  }

  get params(): Param[] {
    return this.#template.params;
  }

  /** Tells a built-in sample from an operator's source, which may have the same name. */
  get isSample(): boolean {
    return Boolean(this.#context.isSample);
  }

  /**
   * Whether it can be used wherever a feed can. A source with `pick` cannot, since it serves only a part of its feed.
   */
  get givesFeed(): boolean {
    return this.givesItems && !this.definition.pick;
  }

  /**
   * With `allow`, the values are a stranger's. An upstream may redirect to wherever a value says, so the call then stays
   * on the source's own hosts and on those.
   */
  resource(
    given: (name: string) => string | undefined,
    home?: Home,
    allow?: Guard["allow"],
    reading?: ReadingOptions,
  ): Resource {
    const values = new Map(this.params.map(({ name }) => [name, given(name) ?? ""]));
    if (home && this.isSample && values.has(SERVICE_PARAM)) values.set(SERVICE_PARAM, home(given(SERVICE_PARAM)));
    const query = `${new URLSearchParams([...values].filter(([, value]) => value))}`;
    const request = this.#template.expand((name) => values.get(name));
    const { ttl } = this.definition;
    const confinedTo = query && !this.isSample ? allow : undefined;
    const kind = confinedTo ? STRANGERS_SOURCE : "source";
    return {
      key: `${kind} ${this.name} ${
        digestOf(this.#revision + request.href + (request.body ? `\n${request.body}` : ""))
      }`,
      descriptor: [kind, this.name, ...values.values()],
      url: `source:${this.name}${query && `?${query}`}`,
      isSample: this.isSample,
      ttlMs: ttl === undefined ? this.#context.ttlMs : ttl * 1000,
      load: (previous) =>
        this.#load(request, previous, confinedTo, reading).catch((error: unknown) => {
          if (error instanceof FeedpadError) {
            error.message = `Source "${this.name}": ${this.#redactor.redact(error.message)}`;
          }
          if (error instanceof DetailedError) {
            error.privateDetail = this.#redactor.redact(error.privateDetail);
            this.#context.log("source", { target: `source ${this.name}`, message: error.privateDetail });
          }
          throw error;
        }),
    };
  }

  async #load(
    { href, body }: FilledRequest,
    previous: CacheEntry | undefined,
    allow: Guard["allow"],
    reading: ReadingOptions | undefined,
  ): Promise<Loaded | undefined> {
    const { allowPrivate, needsItems, log } = this.#context;
    const [url, label] = [new URL(href), `source ${this.name}`];
    const { headers, secrets } = this.#template;
    await this.#pacer.turn();
    const read = await fetchCopy({
      url,
      guard: {
        allow: allow && { isEmpty: false, has: (target) => isOwnHost(url, target) || allow.has(target) },
        // The owner chose this host, so it may be private. The hosts that it redirects to get the usual check.
        mayBePrivate: (target) => target.hostname === url.hostname || allowPrivate.has(target),
      },
      label,
      headers,
      body,
      validators: previous?.validators,
      source: { name: this.name, definition: this.definition, secrets, needsItems },
    }, { ...this.#context, reading });
    if (!read) return;
    if (!read.ok) throw fromErrorData(read.error);
    const { payload, facts, validators, remark } = read;
    if (remark) log("source", { target: label, message: this.#redactor.redact(remark) });
    checkWhole({ payload, facts }, previous);
    // Validators are stored, so they are dropped if the upstream has echoed a secret in them.
    const echoed = `${validators?.etag} ${validators?.lastModified}`;
    return { payload, facts, validators: this.#redactor.redact(echoed) === echoed ? validators : undefined };
  }
}

/** Whether `target` is on a source's own host, with or without `www.`. Google's Apps Script always answers from a second one. */
function isOwnHost(source: URL, target: URL): boolean {
  const [own, other] = [source, target].map(({ host }) => host.replace(/^www\./, ""));
  return own === other || (own === "script.google.com" && other === "script.googleusercontent.com");
}
