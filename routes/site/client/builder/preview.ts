// The builder's side of the preview: it sends scenes to the sandboxed frame, and fetches what they need.
import { find } from "../find.ts";
import { HOME } from "../home.ts";
import { inPlainWords } from "../plain-words.ts";
import type { FromPreview, Scene, ToPreview } from "../preview/messages.ts";
import { ask } from "./answers.ts";
import { publishedPath } from "./published.ts";

/** The routes that the preview may have called for it. They only read, and none is the owner's. */
const READABLE = /^(feed|embed|sources\/[\w.%-]+(\/feed)?)\?/;
/** Of the previewed page, in pixels. Full width is the stage's, and is scaled down where the stage has less. */
const WIDTHS: Record<string, number> = { phone: 375, sidebar: 300, full: 720 };

export interface PreviewOutcome {
  isDrawing: boolean;
  /** Of the last scene that was drawn, in pixels. */
  height?: number;
  problem?: string;
}

const stage = find("#stage");
const frame = find<HTMLIFrameElement>("#preview");
const { port1: port, port2: framesPort } = new MessageChannel();
let shown: { id: number; key: string; width: string; published?: string } = { id: 0, key: "", width: "full" };
let outcome: PreviewOutcome = { isDrawing: false };

export function startPreview(onOutcome: () => void): void {
  // Only the first page in the frame gets the port, so one that took its place could neither ask nor listen.
  frame.addEventListener("load", () => frame.contentWindow!.postMessage("", "*", [framesPort]), { once: true });
  frame.src = `${HOME.url}preview`;
  port.onmessage = ({ data }: MessageEvent<FromPreview>) => {
    if (data.type === "ask") return answer(data.id, `${data.url}`);
    if (data.id !== shown.id) return;
    outcome = data.type === "drawn"
      ? { isDrawing: false, height: Number(data.height) }
      : { isDrawing: false, problem: inPlainWords(data.failure) };
    onOutcome();
  };
  new ResizeObserver(fitFrame).observe(stage);
}

/**
 * Has a scene drawn, unless it is the one that is there, and tells how far that has come. `published` is the query of
 * a widget, and the scene is then given only what that widget publishes.
 */
export function showPreview(scene: Scene, width: string, published?: string): PreviewOutcome {
  const key = JSON.stringify([scene, width, published]);
  if (key !== shown.key) {
    shown = { id: shown.id + 1, key, width, published };
    outcome = { ...outcome, isDrawing: true };
    tell({ type: "show", id: shown.id, scene, width: fitFrame() });
  }
  return outcome;
}

/** Makes the next scene be drawn anew, and ignores what is still heard of this one. */
export function forgetPreview(): void {
  shown = { ...shown, id: shown.id + 1, key: "" };
}

function tell(message: ToPreview): void {
  port.postMessage(message);
}

async function answer(id: number, url: string): Promise<void> {
  const href = URL.parse(url)?.href ?? "";
  const path = href.startsWith(HOME.url) ? href.slice(HOME.url.length) : "";
  const refusal = { ok: false, text: JSON.stringify({ error: { message: "The preview may not read that." } }) };
  const read = shown.published ? publishedPath(path, shown.published) : path;
  tell({ type: "answer", id, ...READABLE.test(path) ? await ask(read) : refusal });
}

/** Gives the width of the previewed page. */
function fitFrame(): number {
  const { clientWidth, clientHeight } = stage;
  const width = Math.max(WIDTHS[shown.width], shown.width === "full" ? clientWidth : 0);
  const scale = Math.min(1, clientWidth / width) || 1;
  Object.assign(frame.style, {
    width: `${width}px`,
    height: `${clientHeight / scale}px`,
    left: `${Math.round((clientWidth - width * scale) / 2)}px`,
    scale: `${scale}`,
  });
  return width;
}
