import { html } from "hono/html";
import type { Source } from "../../lib/sources/named/source.ts";
import type { Service } from "../../lib/service/service.ts";
import { type Demo, DEMO_SNIPPETS } from "./demo-snippets.ts";
import type { Markup, Page } from "./layout.ts";

/** The operator's source of that name, else the built-in sample. */
export function demoSource({ catalog }: Service, name: "geocode" | "photos" | "news"): Source {
  return catalog.sources.get(name) ?? catalog.sources.get(`sample-${name}`)!;
}

/** The parameter that takes what the visitor typed, whatever the operator has called it. */
export function searchParamOf({ params }: Source): string {
  const byName = params.find(({ name }) => /^(q|query|location|search|name)$/.test(name));
  return (byName ?? params.find(({ fallback }) => fallback === undefined) ?? params[0])?.name ?? "q";
}

/** A demo: its heading, where its data comes from, its `body`, and snippets that do the like on any page. */
export function demoPage(
  name: Demo,
  title: string,
  description: string,
  source: Source,
  body: (root: string) => Markup,
): Page {
  const origin = source.isSample ? "Sample data" : `Source: ${source.name}`;
  return {
    path: `demos/${name}`,
    title,
    description,
    script: name,
    content: (root, serviceUrl) =>
      html`
        <h1>${title}</h1>
        <p class="lead">${description}</p>
        <section class="card" aria-labelledby="try-title">
          <div class="bar"><h2 id="try-title">Try it</h2><span class="badge">${origin}</span></div>
          ${body(root)}
        </section>
        ${Object.entries(DEMO_SNIPPETS[name]({ url: `${serviceUrl}/`, sampleParams: [] })).map(snippetCard)}
        <p class="hint">
          A snippet works as it is in an empty page, with sample data. For your own, change its source, or use the
          <a href="${root}">builder</a>.
        </p>
      `,
  };
}

function snippetCard([title, snippet]: [string, string], index: number): Markup {
  return html`
    <section class="card snippet" aria-labelledby="snippet-${index}">
      <div class="bar">
        <h2 id="snippet-${index}">${title}</h2>
        <button type="button" aria-live="polite" hidden>Copy</button>
      </div>
      <pre tabindex="0" role="group" aria-label="HTML to paste">${snippet}</pre>
    </section>
  `;
}

export function geocoderPage(source: Source): Page {
  const description =
    "Type a place to get its coordinates. The service turns a geocoder's answer, XML too, into JSON for jsonp().";
  return demoPage("geocoder", "Geocoder", description, source, (root) =>
    html`
      <noscript><p class="notice">This demo needs JavaScript.</p></noscript>
      <form class="field" role="search" data-url="${root}sources/${source.name}?${searchParamOf(source)}=">
        <label for="place">Place</label>
        <div class="joined">
          <input id="place" name="location" type="search" placeholder="LA" required>
          <button>Find</button>
        </div>
      </form>
      <p id="status" class="status" role="status">${source.isSample && "Try LA, Springfield or “Paris, France”."}</p>
      <table hidden>
        <thead>
          <tr>
            <th scope="col">Place</th>
            <th scope="col">Latitude</th>
            <th scope="col">Longitude</th>
          </tr>
        </thead>
        <tbody></tbody>
      </table>
    `);
}

export function photosPage(source: Source): Page {
  const description = "Sixteen thumbnails from a feed in Flickr's shape. Choose one to see it large.";
  return demoPage("photos", "Photos", description, source, () =>
    html`
      <noscript><p class="notice">This demo needs JavaScript.</p></noscript>
      <p id="status" class="status" role="status"></p>
      <ul id="photos" class="thumbnails"></ul>
      <template id="thumbnail">
        <li><button type="button" aria-haspopup="dialog"><img width="240" height="240" referrerpolicy="no-referrer" alt=""></button></li>
      </template>
      <dialog class="photo" aria-labelledby="caption" closedby="any">
        <img id="large" referrerpolicy="no-referrer" alt="">
        <form method="dialog" class="bar">
          <p id="caption" aria-live="polite"></p>
          <button id="previous" class="quiet" type="button">Previous</button>
          <button id="next" class="quiet" type="button">Next</button>
          <button autofocus>Close</button>
        </form>
      </dialog>
    `);
}
