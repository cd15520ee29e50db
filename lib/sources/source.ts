import type { Entry, Loaded, Resource } from "../cache/entry.ts";
import { Payload } from "../cache/payload.ts";
import { digestOf } from "../util/digest.ts";
import { FeedpadError } from "../util/errors.ts";
import { readFeed } from "../feed/parse-feed.ts";
import { factsOf } from "./feed-resource.ts";
import type { HostList } from "../upstream/host-list.ts";
import type { Fetched, FetchUpstream } from "../upstream/upstream.ts";
import { decodeText } from "../xml/charset.ts";
import type { SourceDefinition } from "./definition.ts";
import { ACCEPT, badData, pickFrom, readData } from "./formats.ts";
import { Pacer } from "./pacer.ts";
import { type Param, RequestTemplate } from "./request-template.ts";
import { Redactor, type Secrets } from "./secrets.ts";

/** What a source needs from the service. */
export interface SourceContext {
  fetch: FetchUpstream;
  secrets: Secrets;
  allowPrivate: HostList;
  ttlMs: number;
  timeoutMs: number;
  /** Throws for data that parses but is no good, so that it never replaces a good copy. */
  check?(data: unknown): void;
}

/** A named source: turns a caller's parameters into something that the cache can hold. */
export class Source {
  readonly name: string;
  readonly definition: SourceDefinition;
  readonly #context: SourceContext;
  readonly #template: RequestTemplate;
  readonly #redactor: Redactor;
  readonly #pacer: Pacer;
  /** Changes with the definition and its secrets, so that answers cached under old ones are not served. */
  readonly #revision: string;

  constructor(name: string, definition: SourceDefinition, context: SourceContext) {
    this.name = name;
    this.definition = definition;
    this.#context = context;
    this.#template = new RequestTemplate(name, definition, context.secrets);
    this.#redactor = new Redactor(this.#template.secrets);
    this.#pacer = new Pacer((definition.minInterval ?? 0) * 1000, context.timeoutMs);
    this.#revision = digestOf(JSON.stringify([definition, this.#template.secrets]));
  }

  get params(): Param[] {
    return this.#template.params;
  }

  /** A `feed` source's entry is the whole feed, since `limit` applies before `pick`. */
  resource(given: (name: string) => string | undefined): Resource {
    const href = this.#template.expand(given);
    const { ttl } = this.definition;
    return {
      key: `source ${this.name} ${digestOf(this.#revision + href)}`,
      ttlMs: ttl === undefined ? this.#context.ttlMs : ttl * 1000,
      load: (previous) =>
        this.#load(new URL(href), previous).catch((error: unknown) => {
          if (error instanceof FeedpadError) {
            error.message = `Source "${this.name}": ${this.#redactor.redact(error.message)}`;
          }
          throw error;
        }),
    };
  }

  async #load(url: URL, previous: Entry | undefined): Promise<Loaded | undefined> {
    const { fetch, allowPrivate } = this.#context;
    await this.#pacer.turn();
    const fetched = await fetch({
      url,
      // The operator wrote this host, but not the ones that it redirects to.
      guard: { mayBePrivate: (target) => target.hostname === url.hostname || allowPrivate.has(target) },
      label: `source ${this.name}`,
      headers: this.#template.headers,
      accept: ACCEPT[this.definition.format],
      validators: previous?.validators,
    });
    if (!fetched) return;
    const { data, facts } = this.#read(fetched, previous);
    this.#context.check?.(data);
    const { etag, lastModified } = fetched.validators;
    const echoed = `${etag} ${lastModified}`;
    const validators = this.#redactor.redact(echoed) === echoed ? fetched.validators : undefined;
    return { payload: Payload.of(data, this.#redactor.replacer), validators, facts };
  }

  #read({ bytes, contentType, url }: Fetched, previous: Entry | undefined): { data: unknown; facts?: Entry["facts"] } {
    const { format, pick } = this.definition;
    const text = decodeText(bytes, contentType);
    if (format !== "feed") return { data: pickFrom(readData(text, this.definition), pick) };
    // Redacted before it is read too, or a shortened summary could keep half a secret.
    const read = readFeed(this.#redactor.redact(text), url.href);
    if (!read) throw badData("is not a feed");
    // The source's address is the operator's business.
    delete read.feed.feed_url;
    pickFrom(read.feed, pick);
    return { data: read.feed, facts: factsOf(read, previous) };
  }
}
