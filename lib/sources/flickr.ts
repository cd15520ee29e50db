import type { SourceDefinition } from "./definition.ts";
import { Source, type SourceContext } from "./source.ts";

/** Flickr's feeds of photos, by their files' names. The source gets one as its parameter `feed`. */
export const FLICKR_FEEDS = ["photos_public", "groups_pool", "photos_faves", "photos_friends", "photoset"];

/** The parameters that are passed on to Flickr. */
export const FLICKR_PARAMS = "id ids tags tagmode lang user_id display_all friends set nsid".split(" ");

/** Flickr's JSON has `date_taken` and `author_id`, which its Atom feed holds only in extensions. */
const FLICKR: SourceDefinition = {
  url: `https://www.flickr.com/services/feeds/{feed}.gne?format=json&${
    FLICKR_PARAMS.map((name) => `${name}={${name}}`).join("&")
  }`,
  params: {
    feed: { pattern: FLICKR_FEEDS.join("|"), default: FLICKR_FEEDS[0] },
    ...Object.fromEntries(FLICKR_PARAMS.map((name) => [name, { default: "" }])),
  },
  format: "jsonp",
};

/** The source behind the Flickr route: the operator's `replacement`, else Flickr itself. */
export function flickrSource(replacement: SourceDefinition | undefined, context: SourceContext): Source {
  if (replacement) return new Source("flickr", replacement, { ...context, needsItems: true });
  // Flickr is sent only the parameters that the page sent.
  const fetch: SourceContext["fetch"] = (call, read) => {
    const url = new URL(call.url.href.replace(/&\w+=(?=&|$)/g, ""));
    return context.fetch({ ...call, url }, read);
  };
  return new Source("flickr", FLICKR, { ...context, fetch, needsItems: true });
}
