import type { Constants } from "../inputs.ts";

export default {
  PAGE_SCRIPTS: {
    playground: { path: "routes/site/client/playground.ts", format: "esm" },
    geocoder: { path: "routes/site/client/geocoder.ts", format: "esm" },
    photos: { path: "routes/site/client/photos.ts", format: "esm" },
    news: { path: "routes/site/client/news.ts", format: "esm" },
  },
  DEMO_SOURCES: {
    geocoder: { path: "routes/site/client/geocoder.ts" },
    photos: { path: "routes/site/client/photos.ts" },
    news: { path: "routes/site/client/news.ts" },
  },
  STYLES: { site: { path: "routes/site/client/site.css" } },
} satisfies Constants;
