import type { Hono } from "hono";
import { RequestContext } from "../http/request-context.ts";
import { assetRoute, CSS, SCRIPT } from "../http/asset.ts";
import { answerAsFlickr } from "../compat/flickr/route.ts";
import { dataRoute } from "../http/reply.ts";
import { repeatWithSlash } from "../http/root.ts";
import type { Service } from "../../lib/service/service.ts";
import { PAGE_SCRIPTS, STYLES } from "../bundles/site.ts";
import { builderPage } from "./builder/page.ts";
import { demoSource, geocoderPage, photosPage } from "./demos.ts";
import { HELP_PAGE } from "./help.ts";
import { type Page, sendPage } from "./layout.ts";
import { NEWS_STYLES, newsPage } from "./news.ts";
import { sendPreviewPage } from "./preview.ts";
import { addPublishedPreview } from "./published-preview.ts";
import { SOUND_PATH } from "./samples/channels.ts";
import { chimeWav } from "./samples/chime.ts";
import { picturePath } from "./samples/feeds.ts";
import { drawPicture, PICTURES } from "./samples/pictures.ts";
import { widgetsPage } from "./widgets.ts";

const SVG = "image/svg+xml";
const SOUND_HEADERS = {
  "content-type": "audio/wav",
  "cross-origin-resource-policy": "cross-origin",
  "cache-control": "public, max-age=86400",
};
const ICON =
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="8" fill="#0b6e69"/>` +
  `<path d="M10 7q-6 9 0 18M22 7q6 9 0 18M13 12h6M13 16h6M13 20h3" fill="none" stroke="#fff" stroke-width="2.2" stroke-linecap="round"/></svg>`;

/** The builder, the list of saved widgets, the help, the demos, and what they load. */
export function addPages(app: Hono, service: Service): void {
  const page = (path: string, make: (request: RequestContext) => Page | Promise<Page>): unknown =>
    app.get(path, async (context) => {
      const request = new RequestContext(context, service, path);
      return sendPage(request, await make(request));
    });

  page("/", () => builderPage(service));
  repeatWithSlash(app);
  page("/widgets", () => widgetsPage(service.isClosed));
  page("/help", () => HELP_PAGE);
  app.get("/preview", (context) => sendPreviewPage(new RequestContext(context, service, "/preview")));
  addPublishedPreview(app, service);
  page("/demos/geocoder", () => geocoderPage(demoSource(service, "geocode")));
  page("/demos/photos", () => photosPage(demoSource(service, "photos")));
  page("/demos/news", (request) => newsPage(request, demoSource(service, "news")));
  dataRoute(app, service, "/demos/photos.json", (request) => answerAsFlickr(request, demoSource(service, "photos")));

  assetRoute(app, "/assets/site.css", CSS, () => Object.values(STYLES).join(""));
  assetRoute(app, "/assets/icon.svg", SVG, () => ICON);
  for (const [name, code] of Object.entries(PAGE_SCRIPTS)) assetRoute(app, `/assets/${name}.js`, SCRIPT, () => code);
  for (const [name, rules] of Object.entries(NEWS_STYLES)) {
    assetRoute(app, `/assets/news-${name}.css`, CSS, () => rules);
  }
  app.get(SOUND_PATH, () => new Response(chimeWav(), { headers: SOUND_HEADERS }));
  PICTURES.forEach((_, index) => assetRoute(app, picturePath(index), SVG, () => drawPicture(index)));
}
