import type { Entry, Loaded, Resource } from "../cache/entry.ts";
import type { HostList } from "../upstream/host-list.ts";
import type { Call, FetchUpstream } from "../upstream/upstream.ts";
import { digestOf } from "../util/digest.ts";
import { FeedpadError } from "../util/errors.ts";
import type { JobRunner } from "../util/jobs.ts";
import type { SourceDefinition } from "./definition.ts";
import { checkWhole } from "./read-feed.ts";
import { ACCEPT } from "./formats.ts";
import { Pacer } from "./pacer.ts";
import { READ_SOURCE } from "./read-source.ts";
import { type Param, RequestTemplate } from "./request-template.ts";
import { Redactor, type Secrets } from "./secrets.ts";

/** What a source needs from the service. */
export interface SourceContext {
  fetch: FetchUpstream;
  jobs: JobRunner;
  secrets: Secrets;
  allowPrivate: HostList;
  ttlMs: number;
  timeoutMs: number;
  /** Data without `items` is no good, and never replaces a good copy. */
  needsItems?: boolean;
  /** `fetch` makes the answer itself. */
  isSample?: boolean;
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
    this.#revision = digestOf(JSON.stringify([definition, this.#template.secrets.map(({ value }) => value)]));
  }

  get params(): Param[] {
    return this.#template.params;
  }

  /** Tells a built-in sample from an operator's source, which may have the same name. */
  get isSample(): boolean {
    return Boolean(this.#context.isSample);
  }

  resource(given: (name: string) => string | undefined): Resource {
    const values = new Map(this.params.map(({ name }) => [name, given(name) ?? ""]));
    const href = this.#template.expand((name) => values.get(name));
    const { ttl } = this.definition;
    return {
      key: `source ${this.name} ${digestOf(this.#revision + href)}`,
      recipe: ["source", this.name, ...values.values()],
      isSample: this.isSample,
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
    const { fetch, jobs, allowPrivate, needsItems } = this.#context;
    const { definition } = this;
    const { headers, secrets } = this.#template;
    await this.#pacer.turn();
    const call: Call = {
      url,
      // The operator wrote this host, but not the ones that it redirects to.
      guard: { mayBePrivate: (target) => target.hostname === url.hostname || allowPrivate.has(target) },
      label: `source ${this.name}`,
      headers,
      accept: ACCEPT[definition.format],
      validators: previous?.validators,
    };
    return fetch(call, async ({ document, validators }) => {
      const read = await jobs.run(
        READ_SOURCE,
        document.bytes.length,
        () => ({ document, definition, secrets, needsItems }),
      );
      checkWhole(read.facts, previous);
      const echoed = `${validators.etag} ${validators.lastModified}`;
      return { ...read, validators: this.#redactor.redact(echoed) === echoed ? validators : undefined };
    });
  }
}
