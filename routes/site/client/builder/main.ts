import { copyOnClick } from "../copy.ts";
import { find } from "../find.ts";
import { type Design, designOf, type Settings, type SourceFacts } from "./design.ts";
import { exampleFor, FEED_EXAMPLE } from "./example.ts";
import { address, fillForm, form, moreAddresses, readAddresses, readValues } from "./form.ts";
import { markPanels, startPanels } from "./panels.ts";
import { shownAnswer, showPreview } from "./preview.ts";
import { SNIPPETS } from "./snippets.ts";

const DEFAULT_LIMITS: Record<string, string> = { list: "4", cards: "4", compact: "10", gallery: "16" };
const TYPING_PAUSE_MS = 350;

const limit = find<HTMLInputElement>("#limit");
const sources = find<HTMLSelectElement>("#source");
const params = find<HTMLInputElement>("#params");
const filters = find<HTMLFieldSetElement>("#filters-panel");
const template = find<HTMLTextAreaElement>("#template");
const example = find<HTMLButtonElement>("#example");
const snippet = find("#snippet");
const copy = find<HTMLButtonElement>("#copy");
const kinds = [...find("#kinds").querySelectorAll("input")];

const link = new URLSearchParams(location.search);
let linkFaults = fillForm(link);
let isLimitChosen = limit.value !== "";
let design: Design;
let typing: ReturnType<typeof setTimeout> | undefined;

/** Turns off the controls that do not apply, and reads the others. */
function readSettings(): Settings {
  const source: SourceFacts | undefined = JSON.parse(sources.selectedOptions[0].dataset.source ?? "null") ?? undefined;
  address.disabled = moreAddresses.disabled = Boolean(source);
  params.disabled = !source?.params.length;
  params.placeholder = source?.params.map((name) => `${name}=…`).join("&") ?? "";
  filters.disabled = source?.isFeed === false;
  example.disabled = template.value.trim() !== "";
  const defaultLimit = DEFAULT_LIMITS[readValues().layout ?? "list"];
  if (!isLimitChosen) limit.value = defaultLimit;
  const values = { limit: defaultLimit, ...readValues() };
  return { urls: readAddresses(), source, filters: readValues(filters), values };
}

function update(): void {
  clearTimeout(typing);
  const settings = readSettings();
  design = designOf(settings);
  const kind = kinds.find(({ checked }) => checked)!;
  showPreview(design);
  showSnippet(kind.value);
  markPanels();
  setText(find("#left-out"), [...linkFaults, ...design.leftOut].join(" "));
  linkFaults = [];

  const query = new URLSearchParams([...settings.urls.map((url) => ["url", url]), ...Object.entries(settings.values)]);
  if (!isLimitChosen) query.delete("limit");
  if (!kind.defaultChecked) query.set("snippet", kind.value);
  const url = Object.assign(new URL(location.href), { search: `${query}` });
  if (url.href !== location.href) history.replaceState(null, "", url);
}

function showSnippet(kind: string): void {
  const { html = "", note = "" } = SNIPPETS[kind](design);
  if (html !== snippet.textContent) copy.textContent = "Copy";
  setText(snippet, html);
  setText(find("#snippet-note"), note);
  snippet.hidden = copy.disabled = !html;
}

/** The same words, written again, would be announced again and lose their selection. */
function setText(box: HTMLElement, text: string): void {
  if (box.textContent !== text) box.textContent = text;
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  update();
});
form.addEventListener("change", update);
form.addEventListener("input", (event) => {
  isLimitChosen ||= event.target === limit;
  clearTimeout(typing);
  // Half an address would send the service to a host that nobody meant.
  const callsUpstream = [address, moreAddresses, params].some((control) => control === event.target);
  if ((event as InputEvent).inputType === "insertFromPaste") update();
  else if (!callsUpstream) typing = setTimeout(update, TYPING_PAUSE_MS);
});
for (const kind of kinds) {
  kind.checked ||= kind.value === link.get("snippet");
  kind.addEventListener("change", update);
}
example.addEventListener("click", async () => {
  const start = design.isFeed ? FEED_EXAMPLE : exampleFor(await shownAnswer());
  if (!template.value.trim()) template.value = start.template;
  find<HTMLInputElement>("#items").value = start.items;
  template.focus();
  update();
});
copyOnClick(copy, snippet);

update();
startPanels();
