// Runs in the preview's copy of an /embed page, which has no script where it is pasted.
import type { FromEmbed } from "./messages.ts";

function tell(message: FromEmbed): void {
  parent.postMessage(message, "*");
}

function measure(): void {
  tell({ height: document.documentElement.getBoundingClientRect().height });
}

// A browser may hold back the observer while the frame is out of sight.
measure();
new ResizeObserver(measure).observe(document.documentElement);

addEventListener("click", (event) => {
  // The sandbox lets no form be sent. Enter in a box clicks the form's button too.
  const form = (event.target as Element).closest("button")?.form;
  if (form) {
    event.preventDefault();
    return tell({ query: `?${new URLSearchParams([...new FormData(form)] as string[][])}` });
  }
  const link = (event.target as Element).closest("a[href]");
  const href = link?.getAttribute("href");
  if (!href || href.startsWith("#")) return;
  event.preventDefault();
  if (href.startsWith("?")) tell({ query: href });
  else open(href, "_blank", "noreferrer");
});
