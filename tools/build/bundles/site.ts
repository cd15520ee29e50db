import type { Constants } from "../inputs.ts";

export default {
  PAGE_SCRIPTS: {
    builder: { path: "routes/site/client/builder/main.ts", format: "esm" },
    geocoder: { path: "routes/site/client/geocoder.ts", format: "esm" },
    photos: { path: "routes/site/client/photos.ts", format: "esm" },
    news: { path: "routes/site/client/news.ts", format: "esm" },
  },
  STYLES: {
    frame: { path: "routes/site/client/styles/frame.css" },
    forms: { path: "routes/site/client/styles/forms.css" },
    builder: { path: "routes/site/client/styles/builder.css" },
    demos: { path: "routes/site/client/styles/demos.css" },
  },
} satisfies Constants;
