// Each sign is also taken in its full-width form, and percent-encoded any number of times.
const THROUGH_LAST_AT = /^.*(?:[@＠]|%(?:25)*40)/s;
const COLON = /[:：]|%(?:25)*3a/i;
const SCHEME = /^\s*(?:feed:)?(?:[a-z][a-z\d+.-]*:)?\/\//i;
const HOST_AND_PORT = /^(?:\[[\da-f:.]*\]|[^:：%/?#]*)(?::\d+)?(?:[/?#]|$)/i;
const PASSWORD_PARAM = /([?&;](?:password|passwd|pass|pwd|pw)=)[^&]*/gi;

/**
 * A refused URL, without anything that may be a password. No URL parser can tell: the text may be no URL at all, and
 * people type passwords that hold `/`, `?` or `@` as they are.
 */
export function withoutPassword(text: string): string {
  const scheme = SCHEME.exec(text)?.[0] ?? "";
  let rest = text.slice(scheme.length);
  const login = THROUGH_LAST_AT.exec(rest)?.[0] ?? "";
  // In `host/@name`, the sign belongs to the path.
  if (COLON.test(login) || !/^[^/@]+\//.test(login)) rest = rest.slice(login.length);
  // A password that holds `&` or `#` ends the parameter before its `@`.
  if (!HOST_AND_PORT.test(rest)) rest = rest.split(COLON, 1)[0];
  return scheme + rest.replace(PASSWORD_PARAM, "$1");
}
