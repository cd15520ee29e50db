import { FeedpadError } from "../util/errors.ts";
import { ConfigError } from "../util/validate.ts";
import { type ParamDefinition, placeInConfig, type SourceDefinition } from "./definition.ts";
import { SECRET, type Secrets, type SentSecret } from "./secrets.ts";

/** One of a source's parameters. */
export interface Param {
  name: string;
  /** As the config gave it. */
  pattern: string | undefined;
  matcher: RegExp | undefined;
  fallback: string | undefined;
  isInPath: boolean;
}

const PARAM = /(?<!\$)\{([A-Za-z_][\w.-]*)\}/g;
const ORIGIN = /^https?:\/\/[^/?#\\]+/i;
const DOT_SEGMENT = /\/(\.|%2e){1,2}(\/|$)/i;
const MAX_VALUE_LENGTH = 2000;

/** A source's URL and headers, checked at the start, with secrets filled in and holes left for parameters. */
export class RequestTemplate {
  readonly params: Param[];
  readonly headers: Record<string, string>;
  /** The secrets in use. */
  readonly secrets: SentSecret[] = [];
  readonly url: string;
  readonly #source: string;
  readonly #available: Secrets;

  constructor(source: string, definition: SourceDefinition, available: Secrets) {
    this.#source = source;
    this.#available = available;
    const url = this.#fillUrl(definition.url.trim());
    this.params = this.#readParams(url, definition.params ?? {});
    this.headers = Object.fromEntries(
      Object.entries(definition.headers ?? {}).map((
        [name, value],
      ) => [name.toLowerCase(), this.#fillHeader(name, value)]),
    );
    this.url = this.#moveCredentials(url);
  }

  /** The URL for a caller's parameters. Each stays one value, whatever it holds. */
  expand(given: (name: string) => string | undefined): string {
    const values = new Map(this.params.map((param) => [param.name, valueOf(param, given(param.name))]));
    const url = this.url.replace(PARAM, (_, name: string) => encodeURIComponent(values.get(name)!));
    // No encoding hides `..` from a URL parser, and two harmless values side by side could form it.
    const dotted = this.params.find(({ name, isInPath }) => isInPath && /^\.{0,2}$/.test(values.get(name)!));
    if (dotted && DOT_SEGMENT.test(url.split("?")[0])) throw badParam(dotted, 'cannot be "." or ".."');
    return url;
  }

  #fillUrl(template: string): string {
    const url = template.replace(SECRET, (_, name: string, offset: number) => {
      const before = template.slice(0, offset);
      const isPastOrigin = /^(\w+:\/\/[^/?]*|\$\{[^}]*\})[/?]/.test(before);
      const lead = !isPastOrigin ? /[^/]*:$/ : before.includes("?") ? /[^?&]*$/ : /[^/]*\/[^/]*$/;
      const value = this.#secret(name, "url", lead.exec(before)?.[0]);
      return isPastOrigin ? encodeURIComponent(value) : value;
    });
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
    const names = new Set(Array.from(url.matchAll(PARAM), (match) => match[1]));
    for (const name of Object.keys(declared)) {
      if (!names.has(name)) this.#fail(`params.${name}`, `is not used: the url has no {${name}}`);
    }
    return [...names].map((name) => {
      if (name === "callback" || name === "jsoncallback") {
        this.#fail("url", `cannot take {${name}}, which names the JSONP function`);
      }
      const rules = Object.hasOwn(declared, name) ? declared[name] : {};
      const matcher = rules.pattern === undefined ? undefined : this.#compile(rules.pattern, `params.${name}.pattern`);
      const fallback = rules.default?.toString();
      if (fallback && matcher && !matcher.test(fallback)) {
        this.#fail(`params.${name}.default`, "does not match the pattern");
      }
      return { name, pattern: rules.pattern, matcher, fallback, isInPath: url.split("?")[0].includes(`{${name}}`) };
    });
  }

  /** Unicode mode gives `\p{L}`, but refuses harmless escapes such as `\_`, so it is only tried first. */
  #compile(pattern: string, key: string): RegExp {
    for (const flags of ["u", ""]) {
      try {
        return new RegExp(`^(?:${new RegExp(pattern, flags).source})$`, flags);
      } catch {
        continue;
      }
    }
    return this.#fail(key, "is not a valid regular expression");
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

  /** Pasted secrets often end in a line break. */
  #secret(name: string, key: string, before = ""): string {
    const value = Object.hasOwn(this.#available, name) ? this.#available[name]?.trim() : undefined;
    if (!value) return this.#fail(key, `needs the secret ${name}, which is not set`);
    // What stands before a parameter or another secret is not known to stand before this one.
    const lead = before.slice(before.lastIndexOf("}") + 1);
    this.secrets.push({ value, lead: /[a-z\d]/i.test(lead) ? lead : undefined });
    return value;
  }

  #fail(key: string, fault: string): never {
    throw new ConfigError(`${placeInConfig(["sources", this.#source, key])} ${fault}.`);
  }
}

function valueOf(param: Param, given: string | undefined): string {
  // A form sends a field that was left blank as an empty value.
  if (!given && param.fallback !== undefined) return param.fallback;
  if (!given) throw badParam(param, "is required");
  if (given.length > MAX_VALUE_LENGTH) throw badParam(param, `must be at most ${MAX_VALUE_LENGTH} characters`);
  if (param.matcher && !param.matcher.test(given)) throw badParam(param, `must match ${param.pattern}`);
  return given;
}

function badParam({ name }: Param, fault: string): FeedpadError {
  return new FeedpadError("bad_request", `The parameter "${name}" ${fault}.`);
}
