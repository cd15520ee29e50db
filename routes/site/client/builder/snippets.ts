import { scriptString, scriptTag, startTag, widgetSnippet } from "../../snippet-parts.ts";
import { HOME } from "../home.ts";
import { dataUrlOf, type Design, widgetAttributes } from "./design.ts";

/** HTML to paste, and what to know about it. Without `html`, the note says why there is none. */
export interface Snippet {
  html?: string;
  note?: string;
}

const FLAGS = ["more", "unique"];
/** A layout's row in a frame about 700 pixels wide. */
const ROWS: Record<string, { entries: number; height: number }> = {
  list: { entries: 1, height: 120 },
  cards: { entries: 2, height: 365 },
  compact: { entries: 1, height: 42 },
  gallery: { entries: 4, height: 170 },
};
const TALLEST_FRAME = 820;

const SHOW_FEED = {
  box: '<ul id="feed"></ul>',
  code: `  function showFeed(feed) {
    const list = document.getElementById("feed");
    if (feed.error) return list.replaceWith(feed.error.message);
    for (const item of feed.items) {
      const link = document.createElement("a");
      link.textContent = item.title || item.summary || "Untitled";
      if (item.url) link.href = item.url;
      list.appendChild(document.createElement("li")).append(link);
    }
  }`,
  name: "showFeed",
  jquery: `    $.each(data.items, function (index, item) {
      const link = $("<a>").attr("href", item.url).text(item.title || item.summary || "Untitled");
      $("<li>").append(link).appendTo("#feed");
    });`,
};
const SHOW_DATA = {
  box: '<pre id="feed" style="white-space: pre-wrap"></pre>',
  code: `  function showData(data) {
    document.getElementById("feed").textContent = JSON.stringify(data, null, 2);
  }`,
  name: "showData",
  jquery: '    $("#feed").text(JSON.stringify(data, null, 2));',
};

/** The ways in, by the values of their radio buttons. */
export const SNIPPETS: Record<string, (design: Design) => Snippet> = {
  widget(design) {
    const attributes = Object.entries(widgetAttributes(design))
      .map(([name, value]) => [name, FLAGS.includes(name) || value]);
    return {
      html: widgetSnippet(HOME, Object.fromEntries(attributes), design.template),
      note: design.isFeed || design.template ? "" : "This source is no feed, so the widget needs a template.",
    };
  },

  iframe({ urls, attributes, theme, template, isFeed }) {
    if (!isFeed) return { note: "An iframe shows only feeds. For this source, use the widget with a template." };
    const query = new URLSearchParams([...urls.map((url) => ["url", url]), ...Object.entries(attributes)]);
    if (theme) query.set("theme", theme);
    const { layout = "list", limit, more } = attributes;
    const row = ROWS[layout];
    const height = row.height * Math.max(Math.ceil(+limit / row.entries), 1) + (more ? 90 : 30);
    const frame = startTag("iframe", {
      src: `${HOME.url}embed?${query}`,
      title: "Latest posts",
      width: "100%",
      height: `${Math.min(height, TALLEST_FRAME)}`,
      style: "border: 0",
      // FEEDPAD_ORIGINS goes by the Referer, which the page's own policy may withhold.
      referrerpolicy: "origin",
    });
    const note = "For sites that forbid scripts. Set the height to suit your page.";
    return { html: `${frame}</iframe>`, note: template ? `${note} It shows the layout, not the template.` : note };
  },

  script: ownCode((url, { code, name }) => `<script>\n${code}\n</script>\n${scriptTag(`${url}&callback=${name}`)}`),

  fetch: ownCode((url, { code, name }) =>
    `<script type="module">
${code}
  const response = await fetch(${scriptString(url)});
  ${name}(await response.json());
</script>`
  ),

  jquery: ownCode((url, { jquery }) =>
    `<script src="https://code.jquery.com/jquery-3.7.1.min.js"></script>
<script>
  $.getJSON(${scriptString(url)}, function (data) {
${jquery}
  }).fail(function () {
    $("#feed").replaceWith("The feed could not be loaded.");
  });
</script>`
  ),

  rss({ route, query }) {
    if (route !== "feed") return { note: "Give a feed's address, and its chosen items become a feed of their own." };
    return {
      html: `${startTag("a", { href: `${HOME.url}feed.rss?${query}`, type: "application/rss+xml" })}Subscribe</a>`,
      note: "The same items, for a feed reader or a newsletter. For Atom, write feed.atom.",
    };
  },
};

/** A snippet in which the owner's own code shows the data. */
function ownCode(write: (url: string, show: typeof SHOW_FEED) => string): (design: Design) => Snippet {
  return (design) => {
    const show = design.isFeed ? SHOW_FEED : SHOW_DATA;
    return {
      html: `${show.box}\n${write(dataUrlOf(design), show)}`,
      note: "The data as under JSON, for your own code to lay out.",
    };
  };
}
