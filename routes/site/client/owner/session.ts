// The owner's key. It stays in this tab, and leaves it only in a header to the service itself.
import { find } from "../find.ts";
import { HOME } from "../home.ts";
import { recall, remember } from "../tab-store.ts";
import { followSignOut, joinSession, signOut } from "./sign-out.ts";

const dialog = document.querySelector<HTMLDialogElement>("#sign-in");
const listeners: (() => void)[] = [];

/** Whether the service has an owner's key. */
export const IS_CLOSED = dialog !== null;
export const NO_ANSWER = "feedpad did not answer. Check your connection, and try again.";

export function isSignedIn(): boolean {
  return IS_CLOSED && recall("key") !== undefined;
}

/** Calls a route of the service, as the owner if they are signed in. A key that is refused signs them out. */
export async function callService(path: string, init: RequestInit = {}): Promise<Response> {
  const key = IS_CLOSED ? recall<string>("key") : undefined;
  const response = await send(path, init, key);
  // The routes for data treat a wrong key as none, so only the owner's can tell whether it has changed.
  if (response.status === 403 && key && !path.startsWith("owner/")) await callService("owner/widgets");
  if (response.status === 401 && key && key === recall("key")) {
    setKey(undefined);
    askForKey("The key has changed. Sign in again: your work is still here.");
  }
  return response;
}

function send(path: string, init: RequestInit, key: string | undefined): Promise<Response> {
  const headers = new Headers(init.headers);
  if (key) headers.set("authorization", `Bearer ${key}`);
  return fetch(HOME.url + path, { ...init, headers, redirect: "error" });
}

export function askForKey(reason = ""): void {
  if (!dialog || dialog.open) return;
  find("#key-note").textContent = reason;
  dialog.showModal();
}

/** Makes the buttons for signing in and out work. `onChange` is called when the owner has signed in or lost the key. */
export function startSession(onChange: () => void): void {
  listeners.push(onChange);
  if (!dialog) return;
  followSignOut();
  if (isSignedIn()) joinSession();
  document.body.classList.toggle("is-owner", isSignedIn());
  const box = find<HTMLInputElement>("#key");
  for (const button of document.querySelectorAll("[data-sign-in]")) button.addEventListener("click", () => askForKey());
  find("#cancel-sign-in").addEventListener("click", () => dialog.close());
  dialog.addEventListener("close", () => box.value = "");
  dialog.addEventListener("submit", async (event) => {
    event.preventDefault();
    const key = box.value.trim();
    const fault = find("#key-note").textContent = await faultOf(key);
    if (fault) return box.select();
    dialog.close();
    setKey(key);
  });
  find("#sign-out").addEventListener("click", () => {
    signOut();
    location.assign(HOME.url);
  });
}

async function faultOf(key: string): Promise<string> {
  const wrong = "That is not the key. Check it, and try again.";
  if (!key) return "Type or paste the key.";
  // No header can hold other characters, so no key has them.
  if (/[^ -~]/.test(key)) return wrong;
  const response = await send("owner/widgets", {}, key).catch(() => undefined);
  if (!response) return NO_ANSWER;
  if (response.status === 429) return "Too many wrong keys were tried. Wait a minute, and try again.";
  // Any other failure is the store's, and comes after the key was accepted.
  return response.status === 401 ? wrong : "";
}

function setKey(key: string | undefined): void {
  remember("key", key);
  if (key) joinSession();
  document.body.classList.toggle("is-owner", isSignedIn());
  for (const listener of listeners) listener();
}
