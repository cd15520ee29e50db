import type { Scanner } from "../../xml/scanner.ts";
import type { BaseUrl } from "../../html/base-url.ts";

/** Namespaces are matched loosely, since publishers vary their scheme, case, version and last slash. */
const VOCABULARIES: [RegExp, string][] = [
  [/w3\.org\/2005\/atom|purl\.org\/atom\/ns/i, "atom"],
  [/purl\.org\/dc\/elements/i, "dc"],
  [/purl\.org\/dc\/terms/i, "dcterms"],
  [/purl\.org\/rss\/1\.0\/modules\/content/i, "content"],
  [/purl\.org\/rss\/1\.0\/?$|netscape\.com\/rdf\/simple|userland\.com\/rss|harvard\.edu\/tech\/rss|^$/i, "rss"],
  [/yahoo\.com\/mrss|rssboard\.org\/media-rss/i, "media"],
  [/itunes\.com\/dtds\/podcast/i, "itunes"],
  [/w3\.org\/1999\/02\/22-rdf-syntax/i, "rdf"],
  [/w3\.org\/1999\/xhtml/i, "xhtml"],
  [/purl\.oclc\.org\/net\/rss_2\.0\/enc/i, "enc"],
];

const REMEMBERED_KEYS = 200;

/** The namespace prefixes and base URL in force at an element. */
export class Scope {
  base: BaseUrl;
  /** The format's own vocabulary, whose names go without a prefix. */
  readonly #own: string;
  readonly #parent: Scope | undefined;
  readonly #keys = new Map<string, string>();
  readonly #vocabularies = new Map<string, string>();

  constructor(base: BaseUrl, own: string, parent?: Scope) {
    this.base = base;
    this.#own = own;
    this.#parent = parent;
  }

  /** The scope inside the scanner's current start tag: this one, unless the tag declares something. */
  enter(scanner: Scanner): Scope {
    let inner: Scope | undefined;
    for (let i = 0; i < scanner.attributeCount; i++) {
      if (!scanner.attributeMayBeXml(i)) continue;
      const name = scanner.attributeName(i);
      if (name !== "xml:base" && !name.startsWith("xmlns")) continue;
      inner ??= new Scope(this.base, this.#own, this);
      if (name === "xml:base") inner.base = this.base.at(scanner.attributeValue(i));
      else inner.#declare(name.slice("xmlns:".length), scanner.attributeValue(i).trim());
    }
    return inner ?? this;
  }

  /** An element's name under its vocabulary's usual prefix, whichever the document chose: `title`, `dc:creator`. */
  keyOf(name: string): string {
    let key = this.#keys.get(name);
    if (key === undefined) {
      key = this.#resolve(name);
      if (this.#keys.size < REMEMBERED_KEYS) this.#keys.set(name, key);
    }
    return key;
  }

  #resolve(name: string): string {
    const colon = name.indexOf(":");
    const prefix = colon < 0 ? "" : name.slice(0, colon);
    // A prefix that was never declared is assumed to have its usual meaning.
    const vocabulary = this.#lookUp(prefix) ?? prefix;
    if (vocabulary === prefix && vocabulary !== this.#own) return name;
    const local = name.slice(colon + 1);
    return vocabulary === this.#own || vocabulary === "rss" ? local : `${vocabulary}:${local}`;
  }

  #declare(prefix: string, uri: string): void {
    const known = VOCABULARIES.find(([pattern]) => pattern.test(uri))?.[1];
    this.#vocabularies.set(prefix, known ?? prefix);
  }

  #lookUp(prefix: string): string | undefined {
    return this.#vocabularies.get(prefix) ?? (this.#parent && this.#parent.#lookUp(prefix));
  }
}
