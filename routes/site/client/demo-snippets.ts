import { type Demo, DEMO_SNIPPETS } from "../demo-snippets.ts";
import { copyOnClick } from "./copy.ts";
import { find } from "./find.ts";
import { HOME } from "./home.ts";

/** Writes a demo's snippets again with the address that the browser sees, and lets them be copied. */
export function offerSnippets(demo: Demo): void {
  const snippets = Object.values(DEMO_SNIPPETS[demo](HOME));
  document.querySelectorAll(".snippet").forEach((card, index) => {
    const [button, box] = [find("button", card), find("pre", card)];
    box.textContent = snippets[index];
    button.hidden = false;
    copyOnClick(button, box);
  });
}
