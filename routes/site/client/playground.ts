import { find } from "./find.ts";
import { type Choice, snippetsFor } from "./snippets.ts";

const DEFAULT_LIMITS: Record<string, string> = { list: "4", gallery: "16" };
const service = new URL("..", import.meta.url).href;
const form = find<HTMLFormElement>("#settings");
const address = find<HTMLInputElement>("#url");
const limit = find<HTMLInputElement>("#limit");
const layout = form.elements.namedItem("layout") as RadioNodeList;
const preview = find("#preview");
const json = find("#json");
const copy = find("#copy");
const snippets = [...document.querySelectorAll<HTMLElement>("[data-snippet]")];
let shown = "";
let isLimitChosen = false;

function readChoice(): Choice {
  const urls = address.value.match(/\S+/g) ?? [];
  const source = layout.value === "gallery" ? "sample-photos" : "sample-news";
  const count = limit.value || DEFAULT_LIMITS[layout.value];
  const query = new URLSearchParams([...urls.map((url) => ["url", url]), ["limit", count]]);
  return {
    service,
    attributes: {
      ...urls.length ? { url: urls.join(" ") } : { source },
      limit: count,
      ...layout.value === "gallery" && { layout: "gallery" },
    },
    dataUrl: `${service}${urls.length ? "feed" : `sources/${source}`}?${query}`,
  };
}

function update(): void {
  const choice = readChoice();
  if (shown === JSON.stringify(choice)) return;
  shown = JSON.stringify(choice);
  // Behind a proxy, the service may not know the address that the sample's pictures need.
  const params = new URLSearchParams({ service: service.slice(0, -1) }).toString();
  for (const name of ["url", "source", "limit", "layout"]) preview.removeAttribute(name);
  for (const [name, value] of Object.entries({ ...choice.attributes, params })) preview.setAttribute(name, value);
  json.textContent = "Loading…";
  find("#sample").hidden = "url" in choice.attributes;
  find<HTMLAnchorElement>("#json-link").href = choice.dataUrl;
  const texts = snippetsFor(choice);
  for (const snippet of snippets) snippet.textContent = texts[snippet.dataset.snippet!];
  copy.textContent = "Copy";
}

preview.addEventListener("load", (event) => {
  json.textContent = JSON.stringify((event as CustomEvent).detail, null, 2);
});
preview.addEventListener("error", (event) => {
  const { code, message } = (event as Event as CustomEvent).detail;
  json.textContent = JSON.stringify({ error: { code, message } }, null, 2);
  // So that Show tries again.
  shown = "";
});

form.addEventListener("submit", (event) => {
  event.preventDefault();
  update();
});
form.addEventListener("change", ({ target }) => {
  isLimitChosen ||= target === limit;
  if (!isLimitChosen) limit.value = DEFAULT_LIMITS[layout.value];
  update();
});
address.addEventListener("input", (event) => (event as InputEvent).inputType === "insertFromPaste" && update());

find("#kinds").addEventListener("change", ({ target }) => {
  for (const snippet of snippets) snippet.hidden = snippet.dataset.snippet !== (target as HTMLInputElement).value;
  copy.textContent = "Copy";
});
copy.addEventListener("click", async () => {
  const snippet = snippets.find(({ hidden }) => !hidden)!;
  try {
    await navigator.clipboard.writeText(snippet.textContent!);
    copy.textContent = "Copied";
  } catch {
    // The clipboard is closed to pages that are not on HTTPS.
    getSelection()?.selectAllChildren(snippet);
    copy.textContent = "Selected: now copy it";
  }
});

update();
