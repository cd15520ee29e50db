/** Matches the query up to a parameter's value, and that value. */
const valueOf = (param: string): RegExp => RegExp(`([?&]${param.replace(/\W/g, "\\$&")}=)([^&#]*)`);

/** Adds to the query, before any fragment. */
export const appendQuery = (url: string, pair: string): string =>
  url.replace(/[?&]?(?=#|$)/, (_, at: number) => (url.slice(0, at).includes("?") ? "&" : "?") + pair);

/** Puts the callback's name where the URL asks for it, else in place of the parameter's value, else at the end. */
export function withCallback(url: string, name: string, param: string): string {
  for (const slot of [/\{callback\}|(=)\?(?=[&#]|$)/g, valueOf(param)]) {
    if (url.match(slot)) return url.replace(slot, `$1${name}`);
  }
  return appendQuery(url, `${param}=${name}`);
}

/** The global that the URL names as its callback. */
export const namedGlobal = (url: string, param: string, win: unknown): unknown =>
  url.match(valueOf(param))?.[2].match(/[\w$]+/g)
    ?.reduce((owner, key) => (owner as Record<string, unknown> | undefined)?.[key], win);

/** The same URL gets the same name, so that caches can answer, unless a request under that name is still out. */
export function freeName(url: string, win: object): string {
  let hash = 0;
  for (const character of url) hash = (hash * 31 + character.charCodeAt(0)) >>> 0;
  while (`feedpad${hash}` in win) hash++;
  return `feedpad${hash}`;
}
