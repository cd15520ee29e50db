// Signing out, for every tab at once. The tabs that have signed in share a mark in local storage, and each keeps a
// copy. A tab that was asleep, closed or on another site when the mark was removed finds that out when it is next used.
import { forgetAll, recall, remember, stopRemembering } from "../tab-store.ts";

const MARK = "feedpad:session";

function sharedMark(): string {
  try {
    return localStorage.getItem(MARK) ?? "";
  } catch {
    return "";
  }
}

/** Whether the owner has signed in here and not out. That stays so when the key changes, since their work stays too. */
export function isOwnersTab(): boolean {
  return recall("session") !== undefined;
}

function isSignedOutElsewhere(): boolean {
  return isOwnersTab() && recall("session") !== sharedMark();
}

/** Makes this one of the tabs that are signed out together. */
export function joinSession(): void {
  try {
    if (!sharedMark()) localStorage.setItem(MARK, `${Date.now()}`);
  } catch { /* Without storage, each tab is on its own. */ }
  remember("session", sharedMark());
}

/** Forgets the key, and the drafts and deleted widgets, which hold private addresses. The page must then be left. */
export function signOut(): void {
  try {
    localStorage.removeItem(MARK);
  } catch { /* There is no storage. */ }
  forgetAll();
  emptyPage();
}

/** Call it before anything is recalled from the tab's storage. */
export function followSignOut(): void {
  if (isSignedOutElsewhere()) forgetAll();
  addEventListener("storage", () => {
    if (!isSignedOutElsewhere()) return;
    forgetAll();
    emptyPage();
    location.reload();
  });
  // A page that the browser keeps for Back hears of no sign-out. So it is kept empty, and loads anew when it returns.
  addEventListener("pagehide", ({ persisted }) => persisted && emptyPage());
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
}

function emptyPage(): void {
  // A timer or a late answer would put the page's draft back into the storage.
  stopRemembering();
  document.body.replaceChildren();
}
