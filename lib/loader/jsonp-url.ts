/** `{callback}` anywhere, or a question mark that is a parameter's whole value. */
const PLACEHOLDERS = /\{callback\}|(=)\?(?=[&#]|$)/g;

/** Matches a path such as `site.show`, `site.handlers[0]` or `site["show"]`, and never a placeholder such as `?`. */
const GLOBAL_PATH = /^[\w$]+(\.[\w$]+|\[["']?[\w$]+["']?\])*$/;

/** Matches a query parameter. The groups are its `?name=` or `&name=`, and its value. */
function parameterPattern(param: string): RegExp {
  const escaped = param.replace(/\W/g, "\\$&");
  return new RegExp(`([?&]${escaped}=)([^&#]*)`);
}

/** Adds to the query, before any fragment. */
export function appendQuery(url: string, pair: string): string {
  const [address] = url.split("#");
  const fragment = url.slice(address.length);
  const start = address.replace(/[?&]$/, "");
  return start + (start.includes("?") ? "&" : "?") + pair + fragment;
}

/** Puts the callback's name where the URL asks for it, else in place of the parameter's value, else at the end. */
export function withCallback(url: string, callbackName: string, param: string): string {
  for (const slot of [PLACEHOLDERS, parameterPattern(param)]) {
    if (url.match(slot)) return url.replace(slot, `$1${callbackName}`);
  }
  return appendQuery(url, `${param}=${callbackName}`);
}

/** The global function that the URL names as its callback, if there is one. */
export function namedGlobal(url: string, param: string, win: object): ((...args: unknown[]) => void) | undefined {
  const path = url.match(parameterPattern(param))?.[2] ?? "";
  if (!GLOBAL_PATH.test(path)) return;
  let found: unknown = win;
  for (const key of path.match(/[\w$]+/g)!) found = (found as Record<string, unknown> | undefined)?.[key];
  return typeof found === "function" ? found as () => void : undefined;
}

/**
 * Chooses a callback name. A URL always gets the same one, so that caches can answer, unless a pending request already
 * uses it.
 */
export function freeName(url: string, win: object): string {
  let hash = 0;
  for (const character of url) hash = (hash * 31 + character.charCodeAt(0)) >>> 0;
  while (`feedpad${hash}` in win) hash++;
  return `feedpad${hash}`;
}
