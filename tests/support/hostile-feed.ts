const RUN = "top.hacked=1";
const TEXT = `<img src=x onerror=${RUN}>" onmouseover="${RUN}`;
const MARKUP =
  `<p onclick="${RUN}">Words</p><script>${RUN}</script><img src=x onerror="${RUN}"><svg onload="${RUN}"></svg>` +
  `<a href="javascript:${RUN}">link</a><iframe srcdoc="<script>${RUN}</script>"></iframe>&lt;img src=x onerror=${RUN}&gt;`;

/** The title of every item of the hostile feed. */
export const HOSTILE_TITLE = TEXT;

/** A feed that sets `top.hacked` if any of it runs. `origin` is where its pictures and links point. */
export function hostileFeed(origin: string) {
  const url = `${origin}/x'onerror='${RUN}'"onerror="${RUN}"`;
  const item = {
    title: TEXT,
    summary: TEXT,
    content_html: MARKUP,
    image: url,
    authors: [{ name: TEXT }],
    tags: [TEXT],
    language: TEXT,
  };
  return JSON.stringify({
    version: "https://jsonfeed.org/version/1.1",
    title: TEXT,
    description: TEXT,
    home_page_url: `javascript:${RUN}`,
    items: [{ ...item, id: TEXT, url: `javascript:${RUN}` }, {
      ...item,
      id: url,
      url,
      summary: undefined,
      attachments: [{ url, mime_type: TEXT }],
    }],
  });
}
