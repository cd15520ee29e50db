import type { SnippetHome } from "../snippet-parts.ts";

const url = new URL("..", import.meta.url).href;

/** Behind a proxy that strips a path and does not say so, the service is wrong about its own address. */
export const HOME: SnippetHome = {
  url,
  sampleParams: `${document.body.dataset.service}/` === url ? [] : [["service", url.slice(0, -1)]],
};
