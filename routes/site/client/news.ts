import { css, jsonp, type Transaction } from "@feedpad/feedpad";
import { type Article, articlesOf, describeResults } from "../articles.ts";
import { offerSnippets } from "./demo-snippets.ts";
import { copyOf, find } from "./find.ts";

const form = find<HTMLFormElement>("form");
let search: AbortController | undefined;

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  search?.abort();
  const { signal } = search = new AbortController();
  const words = find<HTMLInputElement>("#words").value.trim();
  history.replaceState(null, "", `?q=${encodeURIComponent(words)}`);
  show("Searching…");
  try {
    const url = form.dataset.url + encodeURIComponent(words);
    const feed = await jsonp<{ error?: Error }>(url, { signal, timeout: 20_000 });
    const articles = articlesOf(feed);
    show(feed.error?.message ?? describeResults(articles, words), articles);
  } catch {
    if (!signal.aborted) show("The service did not answer. Try again.");
  }
});

function show(message: string, articles: Article[] = []): void {
  find("#status").textContent = message;
  find("#results").replaceChildren(...articles.map(({ title, url, day, summary }) => {
    const row = copyOf("#result");
    Object.assign(find("a", row), { textContent: title }, url && { href: url });
    find("small", row).textContent = day;
    find("p", row).textContent = summary;
    return row;
  }));
}

find("#styles").hidden = false;
for (const box of document.querySelectorAll<HTMLInputElement>("#styles input")) {
  let sheet: Transaction | undefined;
  box.addEventListener("change", () => {
    sheet?.abort();
    sheet?.purge();
    if (box.checked) sheet = css(box.value, { insertBefore: "page-script" });
  });
}

offerSnippets("news");
