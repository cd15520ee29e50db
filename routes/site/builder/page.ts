import { html } from "hono/html";
import type { Source } from "../../../lib/sources/source.ts";
import type { Page } from "../layout.ts";
import { numberField, segments } from "./controls.ts";
import { panels } from "./panels.ts";

const LAYOUTS = segments("layout", { list: "List", cards: "Cards", compact: "Compact", gallery: "Gallery" });
const KINDS = segments("snippet", {
  widget: "Widget",
  iframe: "iframe",
  script: "Script tag",
  fetch: "fetch",
  jquery: "jQuery",
  rss: "RSS",
});

/** The front page. Its script reads the state from the URL: the server puts none of that into the page. */
export function builderPage(sources: Source[]): Page {
  return {
    path: "",
    title: "Builder",
    description: "Put any feed on any page with one script tag.",
    script: "builder",
    usesWidget: true,
    content: () =>
      html`
        <h1>Any feed, on any page</h1>
        <p class="lead">Paste the address of a feed, or of a site that has one. Then copy two lines into your page.</p>
        <noscript><p class="notice">The builder needs JavaScript.</p></noscript>
        <form id="settings" class="card" autocomplete="off" novalidate>
          <div class="fields">
            <div class="field grow">
              <label for="url">Feed or site address</label>
              <div class="joined">
                <input id="url" name="url" type="text" inputmode="url" placeholder="https://blog.example/feed.xml"
                  autocomplete="url" autocapitalize="off" spellcheck="false">
                <button>Show</button>
              </div>
            </div>
            ${numberField("limit", "Limit", 1)}
            <fieldset class="field">
              <legend>Layout</legend>
              <div class="segments">${LAYOUTS}</div>
            </fieldset>
          </div>
          ${panels(sources)}
          <p id="left-out" class="notice" role="status"></p>
        </form>
        <div class="columns">
          <section class="card" aria-labelledby="preview-title">
            <div class="bar"><h2 id="preview-title">Preview</h2><span id="sample" class="badge">Sample data</span></div>
            <div id="preview"></div>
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
          <pre id="snippet" class="wrap"></pre>
          <p id="snippet-note" class="hint" role="status"></p>
        </section>
      `,
  };
}
