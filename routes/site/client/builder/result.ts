// What stands beside the controls: the preview or the JSON, and the code to paste.
import { copyOnClick } from "../copy.ts";
import { find, setText } from "../find.ts";
import { isSignedIn } from "../owner/session.ts";
import { inPlainWords } from "../plain-words.ts";
import { sourceOf } from "./address.ts";
import { ask } from "./answers.ts";
import type { Design } from "./design.ts";
import { type Draft, hasChanges } from "./draft.ts";
import { forgetPreview, type PreviewOutcome, showPreview, startPreview } from "./preview.ts";
import { asOnPage, publishedQuery } from "./published.ts";
import { dataPathOf, obstacleTo, sceneOf, snippetOf } from "./snippets.ts";
import { readToolbar } from "./toolbar.ts";

const LONGEST_JSON = 200_000;
/** A browser lets a page write to the clipboard only shortly after a click. */
const COPY_WAIT_MS = 900;

const stage = find("#stage");
const json = find("#json");
const snippet = find("#snippet");
const copy = find<HTMLButtonElement>("#copy");
let redraw: () => void;
let data: { path: string; outcome: PreviewOutcome } | undefined;
let onSettled: (() => void) | undefined;

/** `onOutcome` is called when the preview has something new to say, and should call `showResult` again. */
export function startResult(onOutcome: () => void): void {
  redraw = onOutcome;
  startPreview(onOutcome);
  // A click on Copy may end the typing that changes the widget's height.
  copyOnClick(copy, snippet, () =>
    new Promise((resolve) => {
      if (stage.ariaBusy !== "true") return resolve();
      onSettled = resolve;
      setTimeout(resolve, COPY_WAIT_MS);
    }));
}

export function showResult(draft: Draft, design: Design): void {
  const { kind, theme, width } = readToolbar();
  const isCode = kind !== "widget" && kind !== "iframe";
  // A developer's own code needs the data, and no template.
  const hasData = design.content.answers.length > 0 && !design.content.isReading;
  const obstacle = (isCode && hasData ? undefined : design.obstacle) ?? obstacleTo(kind, design);
  find("#preview").hidden = isCode || Boolean(obstacle) && !design.content.isReading;
  json.hidden = !isCode || Boolean(obstacle);
  if (obstacle || isCode) forgetPreview();
  if (obstacle) data = undefined;
  // A visitor's browser has no key, so the service would refuse it the addresses.
  const mustSave = isSignedIn() && !draft.saved && !design.content.addresses.every(sourceOf);
  const published = publishedQuery(draft, design);
  // Saving changes what is drawn only where a layout draws a sheet, whose unticked columns take their members along.
  const drawn = design.content.sheets.length && !design.template ? published : undefined;
  const { isDrawing, height, problem }: PreviewOutcome = obstacle
    ? { isDrawing: design.content.isReading, problem: obstacle }
    : isCode
    ? showJson(published && (draft.saved || mustSave) ? `preview/items?${published}` : dataPathOf(design))
    : showPreview(sceneOf(drawn ? asOnPage(design) : design, { kind, theme }), width, drawn);
  stage.ariaBusy = `${isDrawing}`;
  setText(find("#stage-note"), problem ?? "");

  const isMeasured = isCode || height !== undefined;
  const code = problem || mustSave || !isMeasured
    ? ""
    : snippetOf(design, { kind, theme, height, name: draft.saved?.name });
  setText(snippet, code);
  snippet.dataset.instead = mustSave && !problem
    ? "Give the widget a name and save it. Its code then appears here."
    : "The code appears here once the preview shows your widget.";
  copy.disabled = !code;
  setText(find("#snippet-note"), code && noteOn(kind, draft, design));
  if (!isDrawing) onSettled?.();
}

function noteOn(kind: string, draft: Draft, { content }: Design): string {
  if (draft.saved && hasChanges(draft)) {
    const narrowing = draft.saved.publishesAll ? " From then on it publishes only what it shows." : "";
    return `Your pages show these changes once you save.${narrowing}`;
  }
  if (content.answers.length < draft.addresses.length) return "Not every address works: see the list under “Content”.";
  if (kind === "iframe") return "For sites that forbid scripts. Its height fits the width of the preview.";
  if (kind === "rss") return "The same items, for a feed reader or a newsletter. For Atom, write .atom for .rss.";
  if (kind !== "widget" && draft.saved) return "The data as shown above. It holds only what the layout shows.";
  if (kind !== "widget") return "The data as shown above, for your own code to lay out.";
  if (draft.saved) return "Paste it once. Later changes reach your pages within a minute.";
  const isSample = content.addresses.every((address) => sourceOf(address)?.source.isSample);
  return isSample ? "This code shows the sample. Add your own address first." : "Paste it into your page’s HTML.";
}

function showJson(path: string): PreviewOutcome {
  if (data?.path !== path) {
    const asked = data = { path, outcome: { isDrawing: true } as PreviewOutcome };
    ask(path).then(({ ok, text }) => {
      if (data !== asked) return;
      const answer = JSON.parse(text);
      const written = JSON.stringify(answer, null, 2);
      json.textContent = written.length > LONGEST_JSON ? `${written.slice(0, LONGEST_JSON)}\n…` : written;
      asked.outcome = { isDrawing: false, problem: ok ? undefined : inPlainWords(answer.error) };
      redraw();
    });
  }
  return data.outcome;
}
