import { sheetExportAddress } from "../../upstream/sheet-address.ts";
import { DECODERS } from "../decoding/decoders.ts";
import { SECRET, type Secrets, type SentSecret, UnsetSecretError } from "../decoding/secrets.ts";
import { BodyTemplate } from "./body-template.ts";
import { type ParamDefinition, placeInConfig, type SourceDefinition, sourceError } from "./definition.ts";
import { badParam, type Param, readParam, valueOf } from "./params.ts";

/** What to send for one caller's parameters. */
export interface FilledRequest {
  href: string;
  /** Present for a POST. */
  body: string | undefined;
}

const PARAM = /(?<!\$)\{([A-Za-z_][\w.-]*)\}/g;
const ORIGIN = /^https?:\/\/[^/?#\\]+/i;
const DOT_SEGMENT = /\/(\.|%2e){1,2}(\/|$)/i;

/** A source's URL, headers and body, checked at the start, with secrets filled in and holes left for parameters. */
export class RequestTemplate {
  readonly params: Param[];
  readonly headers: Record<string, string>;
  /** The secrets in use. */
  readonly secrets: SentSecret[] = [];
  readonly url: string;
  readonly #body: BodyTemplate | undefined;
  readonly #isPost: boolean;
  readonly #source: string;
  readonly #available: Secrets;

  constructor(source: string, definition: SourceDefinition, available: Secrets) {
    this.#source = source;
    this.#available = available;
    const url = this.#fillUrl(definition.url.trim(), Boolean(DECODERS[definition.format].hasRows));
    this.#isPost = definition.method === "POST";
    this.#body = definition.body === undefined ? undefined : new BodyTemplate(definition.body, {
      listed: Object.keys(definition.params ?? {}),
      secret: (name, lead) => this.#secret(name, "body", lead),
      fail: (fault) => this.#fail("body", fault),
    });
    this.params = this.#readParams(url, definition.params ?? {});
    this.headers = Object.fromEntries(
      Object.entries(definition.headers ?? {}).map((
        [name, value],
      ) => [name.toLowerCase(), this.#fillHeader(name, value)]),
    );
    this.url = this.#moveCredentials(url);
  }

  /** The request for a caller's parameters. Each stays one value, whatever it holds. */
  expand(given: (name: string) => string | undefined): FilledRequest {
    const values = new Map(this.params.map((param) => [param.name, valueOf(param, given(param.name))]));
    const url = this.url.replace(PARAM, (_, name: string) => encodeURIComponent(values.get(name)!));
    // A URL parser resolves `..` even when it is percent-encoded. The filled path is checked, since two values side by
    // side could form it.
    const dotted = this.params.find(({ name, isInPath }) => isInPath && /^\.{0,2}$/.test(values.get(name)!));
    if (dotted && DOT_SEGMENT.test(url.split("?")[0])) throw badParam(dotted, 'cannot be "." or ".."');
    return { href: url, body: this.#isPost ? this.#body?.fill(values) ?? "" : undefined };
  }

  #fillUrl(template: string, isTable: boolean): string {
    const filled = template.replace(SECRET, (_, name: string, offset: number) => {
      const before = template.slice(0, offset);
      const isPastOrigin = /^(\w+:\/\/[^/?]*|\$\{[^}]*\})[/?]/.test(before);
      const lead = !isPastOrigin ? /[^/]*:$/ : before.includes("?") ? /[^?&]*$/ : /[^/]*\/[^/]*$/;
      const value = this.#secret(name, "url", lead.exec(before)?.[0]);
      return isPastOrigin ? encodeURIComponent(value) : value;
    });
    const url = isTable ? sheetExportAddress(filled) : filled;
    const origin = ORIGIN.exec(url)?.[0];
    if (/^[^/?]*(\/\/[^/?]*)?\{/.test(url)) {
      this.#fail("url", "has a parameter in its host: one may stand only in the path or query");
    }
    if (!origin || !URL.parse(origin)) return this.#fail("url", "must be a full http:// or https:// address");
    if (url.includes("#")) this.#fail("url", "has a #, after which nothing is sent: write it as %23");
    if (url.includes("${")) this.#fail("url", "has a ${ without its }");
    return url;
  }

  #readParams(url: string, declared: Record<string, ParamDefinition>): Param[] {
    const names = new Set([...Array.from(url.matchAll(PARAM), (match) => match[1]), ...this.#body?.names ?? []]);
    for (const name of Object.keys(declared)) {
      const lacks = this.#body ? "neither the url nor the body has" : "the url has no";
      if (!names.has(name)) this.#fail(`params.${name}`, `is not used: ${lacks} {${name}}`);
    }
    return [...names].map((name) => {
      if (name === "callback" || name === "jsoncallback") {
        this.#fail(url.includes(`{${name}}`) ? "url" : "body", `cannot take {${name}}, which names the JSONP function`);
      }
      const rules = Object.hasOwn(declared, name) ? declared[name] : {};
      return readParam(name, rules, url.split("?")[0].includes(`{${name}}`), (key, fault) => this.#fail(key, fault));
    });
  }

  #fillHeader(name: string, template: string): string {
    const key = `headers.${name}`;
    if (template.match(PARAM)) this.#fail(key, "has a parameter: one may stand only in the url's path or query");
    const value = template.replace(
      SECRET,
      (_, secret: string, offset: number) => this.#secret(secret, key, template.slice(0, offset) || `${name}: `),
    );
    if (!/^[\t\x20-\x7e]*$/.test(value)) this.#fail(key, "must be printable ASCII on one line, its secrets included");
    return value;
  }

  /** `user:password@` in a URL becomes the header that it stands for, and so stays with its origin. */
  #moveCredentials(url: string): string {
    const [origin] = ORIGIN.exec(url)!;
    const parsed = new URL(origin);
    if (!parsed.username && !parsed.password) return url;
    const token = btoa(unescape(`${parsed.username}:${parsed.password}`));
    this.headers.authorization ??= `Basic ${token}`;
    this.secrets.push({ value: token });
    return parsed.origin + url.slice(origin.length);
  }

  /**
   * Gives a secret's value, and records it for redaction. The value is trimmed, since pasted secrets often end in a
   * line break.
   */
  #secret(name: string, key: string, before = ""): string {
    const value = Object.hasOwn(this.#available, name) ? this.#available[name]?.trim() : undefined;
    if (!value) throw new UnsetSecretError(placeInConfig(["sources", this.#source, key]), name);
    // `lead` is the fixed text just before the secret. It starts after any earlier placeholder, whose value is not
    // known here.
    const lead = before.slice(before.lastIndexOf("}") + 1);
    this.secrets.push({ value, lead: /[a-z\d]/i.test(lead) ? lead : undefined });
    return value;
  }

  #fail(key: string, fault: string): never {
    throw sourceError(this.#source, key, fault);
  }
}
