import type { SourceDefinition } from "../../../lib/sources/named/definition.ts";
import { SERVICE_PARAM, Source, type SourceContext } from "../../../lib/sources/named/source.ts";
import { townCalendar } from "./calendar.ts";
import { podcastRss, socialRss, videosRss } from "./channels.ts";
import { newsRss, photosAtom } from "./feeds.ts";
import { geocodeXml } from "./gazetteer.ts";
import { outingsCsv } from "./sheet.ts";

const SERVICE_RULES = { [SERVICE_PARAM]: { pattern: "https?://[^\\s?#]{1,200}" } };
const PLAIN_FEED: SourceDefinition = {
  url: "https://sample.invalid/?service={service}",
  format: "feed",
  params: SERVICE_RULES,
};
const SAMPLES: [name: string, definition: SourceDefinition, write: (param: (name: string) => string) => string][] = [
  [
    "sample-geocode",
    { url: "https://sample.invalid/?location={location}", format: "xml", arrays: ["Result"] },
    (param) => geocodeXml(param("location")),
  ],
  [
    "sample-sheet",
    {
      url: "https://sample.invalid/?service={service}",
      format: "csv",
      params: SERVICE_RULES,
      title: "Summer outings (sample data)",
    },
    (param) => outingsCsv(param(SERVICE_PARAM)),
  ],
  ["sample-calendar", { url: "https://sample.invalid/", format: "feed" }, () => townCalendar(Date.now())],
  ["sample-photos", PLAIN_FEED, (param) => photosAtom(param(SERVICE_PARAM))],
  [
    "sample-news",
    {
      url: "https://sample.invalid/?q={q}&service={service}",
      format: "feed",
      params: { q: { default: "" }, ...SERVICE_RULES },
    },
    (param) => newsRss(param(SERVICE_PARAM), param("q")),
  ],
  ["sample-podcast", PLAIN_FEED, (param) => podcastRss(param(SERVICE_PARAM))],
  ["sample-videos", PLAIN_FEED, (param) => videosRss(param(SERVICE_PARAM))],
  ["sample-social", PLAIN_FEED, (param) => socialRss(param(SERVICE_PARAM))],
];

/** Sources whose upstream is a function. Its answer is read as any other source's. */
export function sampleSources(context: SourceContext): Source[] {
  return SAMPLES.map(([name, definition, write]) => {
    const fetch: SourceContext["fetch"] = ({ url }, read) => {
      const bytes = new TextEncoder().encode(write((param) => url.searchParams.get(param) ?? ""));
      const document = {
        url: url.href,
        firstUrl: url.href,
        bytes,
        contentType: "application/xml",
        contentEncoding: undefined,
      };
      return read({ document, validators: { target: name } });
    };
    return new Source(name, definition, { ...context, fetch, isSample: true });
  });
}
