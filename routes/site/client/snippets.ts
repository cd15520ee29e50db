/** What the playground is showing. */
export interface Choice {
  /** The service's address, with its last slash. */
  service: string;
  /** The widget's attributes. */
  attributes: Record<string, string>;
  /** The same feed as JSON. */
  dataUrl: string;
}

const attribute = (value: string): string =>
  value.replace(/[&"<]/g, (sign) => ({ "&": "&amp;", '"': "&quot;" })[sign] ?? "&lt;");

const SHOW_FEED = `  function showFeed(feed) {
    const list = document.getElementById("feed");
    if (feed.error) return list.replaceWith(feed.error.message);
    for (const item of feed.items) {
      const link = document.createElement("a");
      link.textContent = item.title || item.summary || "Untitled";
      if (item.url) link.href = item.url;
      list.appendChild(document.createElement("li")).append(link);
    }
  }`;

/** HTML to paste, by kind. `dataUrl` is percent-encoded throughout, so it is safe in a script's string. */
export function snippetsFor({ service, attributes, dataUrl }: Choice): Record<string, string> {
  const settings = Object.entries(attributes).map(([name, value]) => ` ${name}="${attribute(value)}"`).join("");
  return {
    widget: `<script src="${attribute(service)}widget.js" async></script>\n<feed-pad${settings}></feed-pad>`,
    script: `<ul id="feed"></ul>
<script>
${SHOW_FEED}
</script>
<script src="${attribute(`${dataUrl}&callback=showFeed`)}" async></script>`,
    fetch: `<ul id="feed"></ul>
<script type="module">
${SHOW_FEED}
  const response = await fetch("${dataUrl}");
  showFeed(await response.json());
</script>`,
    jquery: `<ul id="feed"></ul>
<script src="https://code.jquery.com/jquery-3.7.1.min.js"></script>
<script>
  $.getJSON("${dataUrl}", function (feed) {
    $.each(feed.items, function (index, item) {
      const link = $("<a>").attr("href", item.url).text(item.title || item.summary || "Untitled");
      $("<li>").append(link).appendTo("#feed");
    });
  }).fail(function () {
    $("#feed").replaceWith("The feed could not be loaded.");
  });
</script>`,
  };
}
