// The switches above the preview. They say how a design is shown and pasted, and are no part of it.
import { find } from "../find.ts";

export interface PreviewView {
  /** The way to embed, or the kind of code for developers. */
  kind: string;
  width: string;
  theme: string;
}

function chosen(name: string): string {
  return find<HTMLInputElement>(`[name=${name}]:checked`).value;
}

/** Tells whether there is such a button. */
function choose(name: string, value: string | null): boolean {
  const radio = [...document.getElementsByName(name)].find((radio) => radio.getAttribute("value") === value);
  if (radio) (radio as HTMLInputElement).checked = true;
  return radio !== undefined;
}

export function startToolbar(link: URLSearchParams, onChange: () => void): void {
  choose("way", choose("code", link.get("snippet")) ? "developers" : link.get("snippet"));
  choose("theme", link.get("theme")?.toLowerCase() ?? "");
  if (!choose("width", link.get("width")) && matchMedia("(max-width: 40rem)").matches) choose("width", "phone");
  find(".toolbar").addEventListener("change", onChange);
}

export function readToolbar(): PreviewView {
  const isCode = chosen("way") === "developers";
  find("#code-choice").hidden = !isCode;
  find("#width-choice").hidden = find("#theme-choice").hidden = isCode;
  return { kind: chosen(isCode ? "code" : "way"), width: chosen("width"), theme: chosen("theme") };
}

/** What a link must say to open with the same switches. */
export function toolbarLink(): string[][] {
  const { kind, width, theme } = readToolbar();
  return Object.entries({ snippet: kind, width, theme }).filter(([, value]) => !/^(widget|full|light)$/.test(value));
}
