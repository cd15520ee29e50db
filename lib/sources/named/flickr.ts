import type { Resource } from "../../cache/entry.ts";
import type { SourceDefinition } from "./definition.ts";
import { Source, type SourceContext } from "./source.ts";

/** Flickr's feeds of photos, by their files' names. The source gets one as its parameter `feed`. */
export const FLICKR_FEEDS = ["photos_public", "groups_pool", "photos_faves", "photos_friends", "photoset"];

const PUBLIC_FEED_PARAMS = ["id", "ids", "tags", "tagmode", "lang"];
const OTHER_PARAMS = ["user_id", "display_all", "friends", "set", "nsid"];

/** The parameters that are passed on to Flickr. */
export const FLICKR_PARAMS = [...PUBLIC_FEED_PARAMS, ...OTHER_PARAMS];

/**
 * Defines a source for Flickr's JSON. That has `date_taken` and `author_id`, which its Atom feed holds only in
 * extensions.
 */
function definitionOf(file: string, names: string[], params?: SourceDefinition["params"]): SourceDefinition {
  const query = names.map((name) => `${name}={${name}}`).join("&");
  return {
    url: `https://www.flickr.com/services/feeds/${file}.gne?format=json&${query}`,
    params: { ...params, ...Object.fromEntries(names.map((name) => [name, { default: "" }])) },
    format: "jsonp",
  };
}

/**
 * The built-in source for Flickr. Its public feed keeps the cache key of a source that knows only that feed, so that
 * copies which are already stored under that key are found.
 */
class Flickr extends Source {
  readonly #publicFeed: Source;

  constructor(context: SourceContext) {
    const feed = { pattern: FLICKR_FEEDS.join("|"), default: FLICKR_FEEDS[0] };
    super("flickr", definitionOf("{feed}", FLICKR_PARAMS, { feed }), context);
    this.#publicFeed = new Source("flickr", definitionOf(FLICKR_FEEDS[0], PUBLIC_FEED_PARAMS), context);
  }

  override resource(...args: Parameters<Source["resource"]>): Resource {
    const [given] = args;
    const resource = super.resource(...args);
    const isPublic = (given("feed") || FLICKR_FEEDS[0]) === FLICKR_FEEDS[0] && !OTHER_PARAMS.some(given);
    return isPublic ? { ...resource, key: this.#publicFeed.resource(...args).key } : resource;
  }
}

/** The source behind the Flickr route: the operator's `replacement`, else Flickr itself. */
export function flickrSource(replacement: SourceDefinition | undefined, context: SourceContext): Source {
  if (replacement) return new Source("flickr", replacement, { ...context, needsItems: true });
  // Flickr is sent only the parameters that the page sent.
  const fetch: SourceContext["fetch"] = (call, read) => {
    const url = new URL(call.url.href.replace(/&\w+=(?=&|$)/g, ""));
    return context.fetch({ ...call, url }, read);
  };
  return new Flickr({ ...context, fetch, needsItems: true });
}
