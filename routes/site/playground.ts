import { html } from "hono/html";
import type { Markup, Page } from "./layout.ts";

const SNIPPETS = [["widget", "Widget"], ["script", "Script tag"], ["fetch", "fetch"], ["jquery", "jQuery"]];

function choices(name: string, options: string[][]): Markup[] {
  return options.map(([value, label], index) =>
    html`<label><input type="radio" name="${name}" value="${value}" ${
      index === 0 && "checked"
    }><span>${label}</span></label>`
  );
}

const KINDS = choices("snippet", SNIPPETS);
const BOXES = SNIPPETS.map(([kind], i) => html`<pre class="wrap" data-snippet="${kind}" ${i > 0 && "hidden"}></pre>`);

/** The front page. */
export const PLAYGROUND: Page = {
  path: "",
  title: "Playground",
  description: "Put any feed on any page with one script tag.",
  script: "playground",
  usesWidget: true,
  content: () =>
    html`
      <h1>Any feed, on any page</h1>
      <p class="lead">Paste the address of a feed, or of a site that has one. Then copy two lines into your page.</p>
      <noscript><p class="notice">The playground needs JavaScript.</p></noscript>
      <form id="settings" class="card fields" novalidate>
        <div class="field grow">
          <label for="url">Feed or site address</label>
          <div class="joined">
            <input id="url" name="url" type="text" inputmode="url" placeholder="https://blog.example/feed.xml"
              autocomplete="url" autocapitalize="off" spellcheck="false">
            <button>Show</button>
          </div>
        </div>
        <div class="field">
          <label for="limit">Limit</label>
          <input id="limit" name="limit" type="number" min="1" max="999" value="4">
        </div>
        <fieldset class="field">
          <legend>Layout</legend>
          <div class="segments">${choices("layout", [["list", "List"], ["gallery", "Gallery"]])}</div>
        </fieldset>
      </form>
      <div class="columns">
        <section class="card" aria-labelledby="preview-title">
          <div class="bar"><h2 id="preview-title">Widget</h2><span id="sample" class="badge">Sample data</span></div>
          <feed-pad id="preview"></feed-pad>
        </section>
        <section class="card fill" aria-labelledby="json-title">
          <div class="bar"><h2 id="json-title">JSON</h2><a id="json-link" href="#json">Open</a></div>
          <pre id="json" tabindex="0" role="group" aria-label="The feed as JSON"></pre>
        </section>
      </div>
      <section class="card" aria-labelledby="snippet-title">
        <div class="bar">
          <h2 id="snippet-title">Put it on your page</h2>
          <div id="kinds" class="segments" role="radiogroup" aria-label="Kind of snippet">${KINDS}</div>
          <button id="copy" type="button" aria-live="polite">Copy</button>
        </div>
        ${BOXES}
      </section>
    `,
};
