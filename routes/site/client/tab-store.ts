// What outlasts a reload, but not the tab. Where the browser refuses storage, it lasts as long as the page.
const PREFIX = "feedpad:";
const inMemory = new Map<string, string>();
let isStopped = false;

export function recall<Value>(name: string): Value | undefined {
  let text = inMemory.get(name);
  try {
    text ??= sessionStorage.getItem(PREFIX + name) ?? undefined;
  } catch { /* There is no storage. */ }
  return text ? JSON.parse(text) : undefined;
}

/** `undefined` forgets the value. */
export function remember(name: string, value: unknown): void {
  if (isStopped) return;
  const text = JSON.stringify(value) ?? "";
  try {
    if (text) sessionStorage.setItem(PREFIX + name, text);
    else sessionStorage.removeItem(PREFIX + name);
    inMemory.delete(name);
  } catch {
    inMemory.set(name, text);
  }
}

/** From now on, this page changes nothing that is remembered. */
export function stopRemembering(): void {
  isStopped = true;
}

export function forgetAll(): void {
  inMemory.clear();
  try {
    for (const key of Object.keys(sessionStorage)) if (key.startsWith(PREFIX)) sessionStorage.removeItem(key);
  } catch { /* There is no storage. */ }
}
