// The script of /preview. It draws a snippet, and gets every answer from the builder, which alone has the owner's key.
import type { FromEmbed, FromPreview, Scene, ToPreview } from "./messages.ts";

type Answer = { ok: boolean; text: string };
type Report = { drawn(height: number): void; failed(error: { code?: string; message: string }): void };

const RESIZE_WAIT_MS = 1000;

const { src, nonce } = document.currentScript as HTMLScriptElement;
const waiting = new Map<number, (answer: Answer) => void>();
let builder: MessagePort;
let lastAsked = 0;
let current: AbortController | undefined;

function tell(message: FromPreview): void {
  builder.postMessage(message);
}

function ask(url: string): Promise<Answer> {
  const id = ++lastAsked;
  tell({ type: "ask", id, url });
  return new Promise((resolve) => waiting.set(id, resolve));
}

/** The scene before stays in view until this one is drawn, so that a change of colour does not flicker. */
async function show(id: number, scene: Scene, width: number): Promise<void> {
  current?.abort();
  const { signal } = current = new AbortController();
  // The frame's new size may arrive after the message, and the height is to be measured at that size.
  if (Math.abs(innerWidth - width) > 1) await nextResize();
  if (signal.aborted) return;
  const holder = document.body.appendChild(document.createElement("div"));
  const finish = (message: FromPreview): void => {
    if (signal.aborted) return;
    for (const other of document.querySelectorAll("body > div")) if (other !== holder) other.remove();
    tell(message);
  };
  const report: Report = {
    drawn: (height) => finish({ type: "drawn", id, height: Math.ceil(height) }),
    failed: ({ code, message }) => finish({ type: "failed", id, failure: { code, message } }),
  };
  document.documentElement.classList.toggle("dark", scene.isDark);
  if ("html" in scene) showWidget(holder, scene.html, report, signal);
  else showIframe(holder, scene.embedUrl, report, signal);
}

function nextResize(): Promise<unknown> {
  return new Promise((resolve) => {
    addEventListener("resize", resolve, { once: true });
    setTimeout(resolve, RESIZE_WAIT_MS);
  });
}

function showWidget(holder: HTMLElement, html: string, report: Report, signal: AbortSignal): void {
  holder.innerHTML = html;
  const widget = holder.firstElementChild!;
  Object.assign(widget, { request: async (url: string) => JSON.parse((await ask(url)).text) });
  const measure = (): void => report.drawn(holder.getBoundingClientRect().height);
  const sizes = new ResizeObserver(measure);
  widget.addEventListener("load", () => {
    measure();
    sizes.observe(holder);
  }, { once: true, signal });
  widget.addEventListener("error", (event) => report.failed((event as CustomEvent).detail), { signal });
  // What a visitor unfolds or searches for needs no room kept for it.
  for (const type of ["click", "input"]) widget.addEventListener(type, () => sizes.disconnect(), { signal });
  signal.addEventListener("abort", () => sizes.disconnect());
}

/** An iframe cannot send the key, so it is given the page that its address answers with, and a script to measure it. */
async function showIframe(holder: HTMLElement, url: string, report: Report, signal: AbortSignal): Promise<void> {
  const frame = Object.assign(document.createElement("iframe"), { title: "The iframe", width: "100%" });
  frame.style.cssText = "display: block; border: 0";
  const script = `<script nonce="${nonce}" src="${src.replace("preview.js", "preview-embed.js")}"></script>`;
  const open = async (address: string): Promise<boolean> => {
    const { ok, text } = await ask(address);
    if (ok) frame.srcdoc = text + script;
    else report.failed({ message: "The iframe cannot show this. The widget’s preview may say why." });
    return ok;
  };
  let isFirstPage = true;
  addEventListener("message", ({ source, data }: MessageEvent<FromEmbed>) => {
    if (source !== frame.contentWindow) return;
    if ("query" in data) {
      isFirstPage = false;
      open(new URL(data.query, url).href);
    } else if (isFirstPage) {
      frame.height = `${Math.ceil(data.height)}`;
      report.drawn(data.height);
    }
  }, { signal });
  if (await open(url)) holder.append(frame);
}

addEventListener("message", ({ source, ports }) => {
  if (builder || source !== parent || !ports.length) return;
  [builder] = ports;
  builder.onmessage = ({ data }: MessageEvent<ToPreview>) => {
    if (data.type === "show") return void show(data.id, data.scene, data.width);
    waiting.get(data.id)?.(data);
    waiting.delete(data.id);
  };
});

// A link that opened here would take the preview's place.
addEventListener("click", (event) => {
  const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement);
  if (!link?.href || event.defaultPrevented) return;
  event.preventDefault();
  open(link.href, "_blank", "noreferrer");
});
