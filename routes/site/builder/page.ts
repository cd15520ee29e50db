import { html } from "hono/html";
import type { Service } from "../../../lib/service/service.ts";
import { SERVICE_PARAM, type Source } from "../../../lib/sources/named/source.ts";
import type { Markup, Page } from "../layout.ts";
import { startDrawing } from "./drawings.ts";
import { result } from "./result.ts";
import { sections } from "./sections.ts";
import { sheetPanel } from "./sheet-panel.ts";
import type { SourceFacts } from "./source-facts.ts";
import { STARTS } from "./starts.ts";

/** The front page. Its script reads the state from the URL: the server puts none of that into the page. */
export function builderPage({ catalog, isClosed }: Service): Page {
  const facts = [...catalog.sources.values()].map(factsOf);
  return {
    path: "",
    title: "Builder",
    description: "Put any feed on any page with one script tag.",
    script: "builder",
    isForOwner: true,
    content: (root) =>
      html`
        <noscript><p class="notice">The builder needs JavaScript.</p></noscript>
        <div id="builder" class="builder is-empty" data-sources="${JSON.stringify(facts)}">
          <div class="editor">
            <div class="title">
              <h1 id="title" tabindex="-1">Any feed, on any page</h1>
              <a id="start-again" href="${root}">Start again</a>
            </div>
            <p class="lead when-empty">
              Show a blog, a podcast, videos, a calendar or a sheet on your site, always up to date. Choose how it looks,
              and paste the code into your page.
            </p>
            <p id="left-out" class="notice" role="status"></p>
            <div id="settings" class="settings">
              ${addresses(root, facts)}
              <div class="unless-empty">${sections(root)}</div>
            </div>
            <div class="when-empty">${starts(root, isClosed)}</div>
          </div>
          ${result(root, isClosed)}
        </div>
      `,
  };
}

function factsOf({ name, params, givesFeed: givesItems, isSample }: Source): SourceFacts {
  const asked = params.filter(({ name }) => !isSample || name !== SERVICE_PARAM);
  return { name, givesItems, isSample, params: asked.map(({ name, fallback }) => ({ name, fallback })) };
}

function addresses(root: string, sources: SourceFacts[]): Markup {
  const options = (isSample: boolean): Markup[] =>
    sources.filter((source) => source.isSample === isSample).map(({ name }) => html`<option>${name}</option>`);
  return html`
    <section class="section content" aria-labelledby="content-title">
      <h2 id="content-title" class="unless-empty">Content</h2>
      <form id="add" class="field" novalidate>
        <label for="url">Address of a site, feed, calendar or sheet</label>
        <div class="joined">
          <input id="url" type="text" inputmode="url" placeholder="https://blog.example" autocomplete="off"
            autocapitalize="off" spellcheck="false" aria-describedby="url-note">
          <button>Add</button>
        </div>
        <p id="url-note" class="note" aria-live="polite"></p>
      </form>
      <ul id="addresses" class="addresses" aria-label="Addresses"></ul>
      ${sheetPanel()}
      <p id="advice" class="advice" hidden>
        <span></span> <a href="${root}help#addresses" target="_blank">More help</a>
      </p>
      <details id="sources" class="more-ways">
        <summary>Use a web API</summary>
        <form id="add-source" class="field">
          <label for="source">Named source</label>
          <div class="joined">
            <select id="source">
              <optgroup label="In feedpad’s settings">${options(false)}</optgroup>
              <optgroup label="Samples">${options(true)}</optgroup>
            </select>
            <button class="quiet">Use</button>
          </div>
          <p class="note"><a href="${root}help#apis" target="_blank">How to add an API of your own</a></p>
        </form>
      </details>
    </section>
  `;
}

function starts(root: string, isClosed: boolean): Markup {
  const tiles = Object.entries(STARTS).map(([name, { title, examples }]) =>
    html`<li><button type="button" value="${name}">${
      startDrawing(name)
    }<b>${title}</b> <span>${examples}</span></button></li>`
  );
  return html`
    ${isClosed && html`
      <p class="notice signed-out">
        This feedpad reads new addresses only for its owner. Anyone may try the samples.
        <button type="button" class="link" data-sign-in>Sign in as the owner</button>
      </p>
    `}
    <p id="resume" class="notice" hidden>You were working on a widget. <a href="${root}">Go on with it</a></p>
    <h2 class="starts-title">Or start from a sample</h2>
    <ul id="starts" class="starts">${tiles}</ul>
  `;
}
