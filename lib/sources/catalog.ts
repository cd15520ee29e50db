import { LRUCache } from "lru-cache";
import type { Descriptor, Resource } from "../cache/entry.ts";
import { calendarFilesAt } from "../feed/calendar/addresses.ts";
import { addressToRead, optionsIn, type ReadingOptions, withOptions, withoutOptions } from "../options/address.ts";
import { parseFeedUrl } from "../upstream/guard.ts";
import { FeedpadError } from "../util/errors.ts";
import { feedResource } from "./addresses/feed-resource.ts";
import { pagePictureResource } from "./addresses/page-picture.ts";
import type { FeedContext } from "./fetch-copy.ts";
import { type Home, type Source, STRANGERS_SOURCE } from "./named/source.ts";

const OWNERS = "owners-";
const SOURCE_ADDRESS = /^\s*source:([^/?\s]*)(?:\?(.*?))?\s*$/is;

/** The one place where an address, a source's name or a descriptor becomes something that the cache can hold. */
export class Catalog {
  readonly sources: ReadonlyMap<string, Source>;
  /** The look-up for the owner's own addresses, for which no list of allowed hosts holds. */
  readonly owners: Catalog;
  readonly #context: FeedContext;
  /** Parsing and checking a URL would be a good part of a hit's time. */
  readonly #feeds = new LRUCache<string, Resource>({ max: 500 });

  constructor(sources: Source[], context: FeedContext) {
    this.sources = new Map(sources.map((source) => [source.name, source]));
    this.#context = context;
    const guard = { ...context.guard, allow: undefined };
    this.owners = context.isOwners
      ? this
      : new Catalog(sources, { ...context, guard, isOwners: true, isClosed: false });
  }

  /** The items at a web address, or at `source:NAME?PARAMS`. Throws for one that is malformed or out of bounds. */
  feedAt(address: string, home?: Home): Resource {
    const known = this.#feeds.get(address);
    if (known) return known;
    const [place, reading] = [withoutOptions(address), optionsIn(addressToRead(address))];
    const [, name, query] = SOURCE_ADDRESS.exec(place) ?? [];
    if (name !== undefined) {
      const params = new URLSearchParams(query);
      return this.sourceWith(this.feedSource(name), (param) => params.get(param) ?? undefined, home, reading);
    }
    const url = parseFeedUrl(calendarFilesAt(place)[0]);
    this.#checkOpen();
    const resource = this.#marked(readWith(feedResource(url, { ...this.#context, reading }), reading));
    this.#feeds.set(address, resource);
    return resource;
  }

  /** The picture of the page at a link. Throws as `feedAt` does. */
  pictureAt(link: string): Resource {
    this.#checkOpen();
    return this.#marked(pagePictureResource(link, this.#context));
  }

  /**
   * The catalog in which to look up the pages that these feeds link to. A source that was given no value has only the
   * links of its publisher, whom the owner chose. So those pages can be read even where no host is allowed.
   */
  forPagesOf(feeds: Resource[]): Catalog {
    const isFixed = ({ descriptor: [kind, , ...values] }: Resource): boolean =>
      kind === "source" && !values.some(Boolean);
    return this.#allowsNoHost && feeds.every(isFixed) ? this.owners : this;
  }

  /** A source's answer for a caller's values. On a closed instance, a stranger's values cannot lead to another host. */
  sourceWith(
    source: Source,
    given: (param: string) => string | undefined,
    home?: Home,
    reading?: ReadingOptions,
  ): Resource {
    const allow = this.#context.isClosed ? this.#context.guard.allow : undefined;
    return readWith(source.resource(given, home, allow, reading), reading);
  }

  source(name: string): Source {
    const source = this.sources.get(name);
    if (!source) throw new FeedpadError("not_found", "There is no source of that name. /openapi.json lists them.");
    return source;
  }

  /** A source that can stand wherever a feed does. */
  feedSource(name: string): Source {
    const source = this.source(name);
    if (source.givesFeed) return source;
    throw new FeedpadError("bad_request", `"${name}" is not a source that gives a whole feed. Name one that does.`);
  }

  /** Makes the resource that a descriptor describes. With `home`, a sample links there instead. */
  resourceFrom([kind, name, ...values]: Descriptor, home?: Home): Resource {
    if (kind.startsWith(OWNERS)) return this.owners.resourceFrom([kind.slice(OWNERS.length), name]);
    if (kind === "feed") return this.feedAt(name);
    if (kind === "picture") return this.pictureAt(name);
    const source = this.source(withoutOptions(name));
    const given = (param: string): string => values[source.params.findIndex((known) => known.name === param)];
    return (kind === STRANGERS_SOURCE ? this : this.owners).sourceWith(source, given, home, optionsIn(name));
  }

  get #allowsNoHost(): boolean {
    return Boolean(this.#context.isClosed && this.#context.guard.allow?.isEmpty);
  }

  /** To the guard, an empty list allows every host. So each address must pass this check before it gets there. */
  #checkOpen(): void {
    if (!this.#allowsNoHost) return;
    const message = "This service shows only its owner's saved widgets. " +
      "Its owner can save one for this address, or add the address's host to FEEDPAD_ALLOW.";
    throw new FeedpadError("forbidden_target", message);
  }

  /** The owner's copies are kept apart, since they may come from hosts that a stranger's redirects must not reach. */
  #marked(resource: Resource): Resource {
    if (!this.#context.isOwners) return resource;
    const [kind, ...rest] = resource.descriptor;
    return { ...resource, key: OWNERS + resource.key, descriptor: [OWNERS + kind, ...rest] };
  }
}

/** A document that is read with options has a copy of its own. The options stand after its name, as in an address. */
function readWith(resource: Resource, reading: ReadingOptions | undefined): Resource {
  if (!reading) return resource;
  const fragment = withOptions("", reading);
  const { key, url, descriptor: [kind, name, ...values] } = resource;
  return { ...resource, key: key + fragment, url: url + fragment, descriptor: [kind, name + fragment, ...values] };
}
