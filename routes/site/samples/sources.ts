import type { SourceDefinition } from "../../../lib/sources/definition.ts";
import { Source, type SourceContext } from "../../../lib/sources/source.ts";
import { newsRss, photosAtom } from "./feeds.ts";
import { geocodeXml } from "./gazetteer.ts";

/** The address that a sample's links and pictures point to. Unless the caller gives it, it is the request's own. */
export const SERVICE_PARAM = "service";

const SERVICE_RULES = { [SERVICE_PARAM]: { pattern: "https?://[^\\s?#]{1,200}" } };
const SAMPLES: [name: string, definition: SourceDefinition, write: (param: (name: string) => string) => string][] = [
  [
    "sample-geocode",
    { url: "https://sample.invalid/?location={location}", format: "xml", arrays: ["Result"] },
    (param) => geocodeXml(param("location")),
  ],
  [
    "sample-photos",
    { url: "https://sample.invalid/?service={service}", format: "feed", params: SERVICE_RULES },
    (param) => photosAtom(param(SERVICE_PARAM)),
  ],
  [
    "sample-news",
    {
      url: "https://sample.invalid/?q={q}&service={service}",
      format: "feed",
      params: { q: { default: "" }, ...SERVICE_RULES },
    },
    (param) => newsRss(param(SERVICE_PARAM), param("q")),
  ],
];

const samples = new WeakSet<Source>();

/** Sources whose upstream is a function. From there on they take the same path as any other. */
export function sampleSources(context: SourceContext): Source[] {
  return SAMPLES.map(([name, definition, write]) => {
    const fetch: SourceContext["fetch"] = ({ url }) => {
      const bytes = new TextEncoder().encode(write((param) => url.searchParams.get(param) ?? ""));
      return Promise.resolve({ url, bytes, contentType: "application/xml", validators: { target: name } });
    };
    const source = new Source(name, definition, { ...context, fetch });
    samples.add(source);
    return source;
  });
}

/** Tells a built-in sample from an operator's source, which may have the same name. */
export function isSample(source: Source): boolean {
  return samples.has(source);
}
