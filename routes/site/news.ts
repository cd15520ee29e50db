import { html } from "hono/html";
import { valueOf } from "../../lib/cache/payload.ts";
import type { View } from "../../lib/cache/view.ts";
import { fromErrorData } from "../../lib/util/error-data.ts";
import { toFeedpadError } from "../../lib/util/log.ts";
import type { Source } from "../../lib/sources/named/source.ts";
import type { RequestContext } from "../http/request-context.ts";
import { type Article, articlesOf, describeResults, NEWS_LIMIT } from "./articles.ts";
import { demoPage, searchParamOf } from "./demos.ts";
import type { Markup, Page } from "./layout.ts";

/** The stylesheets that the demo's checkboxes load. */
export const NEWS_STYLES = {
  border:
    "#results li { margin-top: .6rem; padding: .9rem 1rem; border: 2px solid var(--accent); border-radius: .6rem }",
  background: "#results li { margin-top: .6rem; padding: .9rem 1rem; border-radius: .6rem; background: var(--tint) }",
  text:
    "#results { font-family: Georgia, serif; font-size: 1.12rem; color: var(--accent) } #results a { font-style: italic }",
};

export const ARTICLES_VIEW: View<undefined, unknown> = {
  name: "articles",
  itemsNeeded: () => NEWS_LIMIT,
  make: ([{ value }]) => articlesOf(value),
};

/** The news demo. It searches on the server too, for browsers without JavaScript. */
export async function newsPage(request: RequestContext, source: Source): Promise<Page> {
  const words = request.query.get("q")?.trim() ?? "";
  const hint = source.isSample ? "Try harbour, weather or energy." : "";
  const { articles, status } = words ? await search(request, source, words) : { articles: [], status: hint };
  const description =
    "A plain search form that works without JavaScript. With it, jsonp() gets the results without a reload.";
  return demoPage("news", "News search", description, source, (root) =>
    html`
      <form class="field" role="search" action="news"
        data-url="${root}sources/${source.name}?limit=${NEWS_LIMIT}&amp;${searchParamOf(source)}=">
        <label for="words">Search the news</label>
        <div class="joined">
          <input id="words" name="q" type="search" value="${words}" required>
          <button>Search</button>
        </div>
      </form>
      <fieldset id="styles" class="checks" hidden>
        <legend>Load a stylesheet for the results</legend>
        ${Object.keys(NEWS_STYLES).map((name) => checkbox(root, name))}
      </fieldset>
      <p id="status" class="status" role="status">${status}</p>
      <ol id="results" class="results">${articles.map(row)}</ol>
      <template id="result">${row({ title: "", url: undefined, day: "", summary: "" })}</template>
    `);
}

function checkbox(root: string, name: string): Markup {
  const sheet = `${root}assets/news-${name}.css`;
  return html`<label><input type="checkbox" name="${name}" value="${sheet}" autocomplete="off"> ${name}</label>`;
}

function row({ title, url, day, summary }: Article): Markup {
  return html`<li><a ${url && html`href="${url}"`}>${title}</a><small>${day}</small><p>${summary}</p></li>`;
}

async function search(
  request: RequestContext,
  source: Source,
  words: string,
): Promise<{ articles: Article[]; status: string }> {
  try {
    const resource = request.resourceOf(source, new Map([[searchParamOf(source), words]]));
    const result = await request.read(resource, ARTICLES_VIEW);
    if (!result.ok) throw fromErrorData(result.error);
    const articles = valueOf<Article[]>(result.payload);
    return { articles, status: describeResults(articles, words) };
  } catch (thrown) {
    const { code, message } = toFeedpadError(thrown, request.service.log);
    request.service.log("error", { path: "/demos/news", code, message });
    return { articles: [], status: message };
  }
}
