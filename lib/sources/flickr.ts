import type { SourceDefinition } from "./definition.ts";
import { Source, type SourceContext } from "./source.ts";

/** The parameters that are passed on to Flickr. */
export const FLICKR_PARAMS = ["id", "ids", "tags", "tagmode", "lang"];

/** Flickr's JSON has `date_taken` and `author_id`, which its Atom feed holds only in extensions. */
const FLICKR: SourceDefinition = {
  url: `https://www.flickr.com/services/feeds/photos_public.gne?format=json&${
    FLICKR_PARAMS.map((name) => `${name}={${name}}`).join("&")
  }`,
  params: Object.fromEntries(FLICKR_PARAMS.map((name) => [name, { default: "" }])),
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
