import { jsonp } from "@feedpad/feedpad";
import type { FlickrPhoto } from "../../compat/flickr/shape.ts";
import { offerSnippets } from "./demo-snippets.ts";
import { copyOf, find } from "./find.ts";
import { HOME } from "./home.ts";

const dialog = find<HTMLDialogElement>("dialog");
const status = find("#status");
let photos: FlickrPhoto[] = [];
let current = 0;

status.textContent = "Loading photos…";
status.classList.add("busy");
const query = new URLSearchParams(HOME.sampleParams);
jsonp<{ items?: FlickrPhoto[]; error?: Error }>(`photos.json?${query}&jsoncallback=?`, { timeout: 20_000 })
  .then(({ items = [], error }) => {
    photos = items.slice(0, 16);
    find("#photos").append(...photos.map(thumbnail));
    status.textContent = error?.message ?? (photos.length ? "" : "This feed has no photos.");
  })
  .catch(() => status.textContent = "The service did not answer. Reload to try again.")
  .finally(() => status.classList.remove("busy"));

function thumbnail(photo: FlickrPhoto, index: number): Node {
  const cell = copyOf("#thumbnail");
  Object.assign(find("img", cell), { src: photo.media.m, alt: titleOf(photo) });
  find("button", cell).addEventListener("click", () => enlarge(index));
  return cell;
}

function enlarge(index: number): void {
  current = (index + photos.length) % photos.length;
  const photo = photos[current];
  // Flickr names its sizes by a suffix: _m is small, _b is large.
  const src = photo.media.m.replace(/(flickr\.com\/.*)_m\./, "$1_b.");
  Object.assign(find("#large"), { src, alt: titleOf(photo) });
  find("#caption").textContent = `${titleOf(photo)} (${current + 1} of ${photos.length})`;
  dialog.showModal();
}

// This shape escapes its titles, for pages that write them as HTML.
function titleOf({ title }: FlickrPhoto): string {
  return title.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&quot;", '"').trim() || "Untitled";
}

find("#previous").addEventListener("click", () => enlarge(current - 1));
find("#next").addEventListener("click", () => enlarge(current + 1));
dialog.addEventListener("keydown", ({ key }) => {
  if (key === "ArrowLeft") enlarge(current - 1);
  if (key === "ArrowRight") enlarge(current + 1);
});

offerSnippets("photos");
