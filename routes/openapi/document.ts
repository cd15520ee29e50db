import { SERVICE_PARAM, type Source } from "../../lib/sources/named/source.ts";
import { VERSION } from "../../lib/util/version.ts";
import { XML_FEEDS } from "../feed-xml.ts";
import { COMPAT_PATHS } from "./compat.ts";
import { operation, route } from "./operation.ts";
import { CHOICE, EMBED, FEED_URLS, param } from "./parameters.ts";
import { SAVED_PATHS, SECURITY_SCHEMES } from "./saved.ts";
import { type Part, ref, SCHEMAS, text } from "./schemas.ts";

function xmlRoute(type: string): Part {
  const success = { description: "The document.", content: { [type]: { schema: text } } };
  return operation("What /feed gives, as XML", [FEED_URLS, ...CHOICE], success, ref("Error"));
}

/** It tells a source's name and parameters, never its address, headers or secrets. */
function sourceRoute(source: Source): Part {
  const own = source.params.map(({ name, pattern, fallback }) => {
    const isRequired = fallback === undefined && !(source.isSample && name === SERVICE_PARAM);
    return param(name, "A parameter of this source.", {
      ...text,
      pattern: pattern && `^(?:${pattern})$`,
      default: fallback || undefined,
    }, isRequired);
  });
  const shared = source.givesItems ? CHOICE : [];
  return route(
    `The source ${source.name}`,
    [...own, ...shared.filter(({ name }) => !own.some((param) => param.name === name))],
    source.givesFeed ? ref("Feed") : {},
  );
}

const PAGE = { description: "The page.", content: { "text/html": { schema: text } } };

const FIXED_PATHS = {
  "/feed": route("A feed, or several merged, as JSON Feed 1.1", [FEED_URLS, ...CHOICE], ref("Feed")),
  ...Object.fromEntries(XML_FEEDS.map(({ path, type }) => [path, xmlRoute(type)])),
  "/embed": operation("The widget as a page with no script, for a frame", EMBED, PAGE, text, "text/html"),
  ...SAVED_PATHS,
  ...COMPAT_PATHS,
  "/health": route("The store in use, and this instance's counters", [], ref("Health")),
};

/** OpenAPI 3.1 for the data routes of a service that has these sources. */
export function openApiDocument(sources: Iterable<Source>): Part {
  return {
    openapi: "3.1.0",
    info: { title: "feedpad", version: VERSION, summary: "Feeds and web APIs as JSONP and CORS JSON." },
    // Relative to this document, so that it holds under any mount path.
    servers: [{ url: "." }],
    paths: {
      ...FIXED_PATHS,
      ...Object.fromEntries([...sources].map((source) => [`/sources/${source.name}`, sourceRoute(source)])),
    },
    components: { schemas: SCHEMAS, securitySchemes: SECURITY_SCHEMES },
  };
}
