// Snippets in which a developer's own code shows the data.
import { scriptString, scriptTag } from "../../snippet-parts.ts";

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
      const link = $("<a>").attr({ href: item.url }).text(item.title || item.summary || "Untitled");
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

type Writer = (url: string, show: typeof SHOW_FEED) => string;

const WRITERS: Record<string, Writer> = {
  script: (url, { code, name }) =>
    `<script>\n${code}\n</script>\n${scriptTag(`${url}${url.includes("?") ? "&" : "?"}callback=${name}`)}`,

  fetch: (url, { code, name }) =>
    `<script type="module">
${code}
  const response = await fetch(${scriptString(url)});
  ${name}(await response.json());
</script>`,

  jquery: (url, { jquery }) =>
    `<script src="https://code.jquery.com/jquery-3.7.1.min.js"></script>
<script>
  $.getJSON(${scriptString(url)}, function (data) {
${jquery}
  }).fail(function () {
    $("#feed").replaceWith("The feed could not be loaded.");
  });
</script>`,
};

/** `kind` is "script", "fetch" or "jquery", and `url` gives the data as JSON. */
export function codeSnippet(kind: string, url: string, isFeed: boolean): string {
  const show = isFeed ? SHOW_FEED : SHOW_DATA;
  return `${show.box}\n${WRITERS[kind](url, show)}`;
}
