// What the page's URL says of a draft. A URL stays in the browser's history, where signing out cannot reach it.
import { IS_CLOSED } from "../owner/session.ts";
import { isOwnersTab } from "../owner/sign-out.ts";
import type { Content } from "./content.ts";
import { type Draft, DRAFT_ID, keepDraft, linkOf } from "./draft.ts";
import { toolbarLink } from "./toolbar.ts";

/** Browsers limit how often a page may change its URL, and dragging in a colour picker would pass that. */
const LINK_PAUSE_MS = 300;
/** Servers refuse a much longer URL. */
const LONGEST_LINK = 6000;

let pause: ReturnType<typeof setTimeout> | undefined;

/** Keeps a draft for a reload at once, and writes it into the page's URL now or after a short pause. */
export function keepInPage(draft: Draft, content: Content): void {
  if (pause) keepDraft(draft);
  else writeLink(draft, content);
  clearTimeout(pause);
  pause = setTimeout(() => {
    pause = undefined;
    writeLink(draft, content);
  }, LINK_PAUSE_MS);
}

/** An address that a stranger is refused may be the owner's secret, typed just before they sign in. */
function isPublic({ addresses }: Draft, { answers }: Content): boolean {
  return !IS_CLOSED || !isOwnersTab() && answers.length === addresses.length;
}

/** A draft that the URL may not hold, or cannot, is only named there. A reload finds it in the tab's storage. */
function writeLink(draft: Draft, content: Content): void {
  const link = linkOf(draft);
  const isWritten = draft.saved || !link.size || isPublic(draft, content) && `${link}`.length <= LONGEST_LINK;
  const query = new URLSearchParams([...isWritten ? link : [["draft", DRAFT_ID]], ...toolbarLink()]);
  const url = Object.assign(new URL(location.href), { search: `${query}` });
  if (url.href !== location.href) history.replaceState(null, "", url);
  keepDraft(draft);
}
