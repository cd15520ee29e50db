import { jsonp } from "@feedpad/feedpad";
import { offerSnippets } from "./demo-snippets.ts";
import { find } from "./find.ts";
import { placesOf } from "./places.ts";

const form = find<HTMLFormElement>("form");
const table = find<HTMLTableElement>("table");
const status = find("#status");
let search: AbortController | undefined;

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  search?.abort();
  const { signal } = search = new AbortController();
  const place = find<HTMLInputElement>("#place").value.trim();
  show("Searching…");
  try {
    const url = form.dataset.url + encodeURIComponent(place);
    const data = await jsonp<{ error?: Error }>(url, { signal, timeout: 20_000 });
    const places = placesOf(data);
    const count = places.length === 1 ? "1 match" : `${places.length || "No"} matches`;
    show(data.error?.message ?? `${count} for “${place}”.`, places);
  } catch {
    if (!signal.aborted) show("The service did not answer. Try again.");
  }
});

function show(message: string, places: string[][] = []): void {
  status.textContent = message;
  table.hidden = places.length === 0;
  table.tBodies[0].replaceChildren();
  for (const place of places) {
    const row = table.tBodies[0].insertRow();
    for (const text of place) row.insertCell().textContent = text;
  }
}

offerSnippets("geocoder");
