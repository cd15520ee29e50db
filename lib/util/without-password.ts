// `@` and `:` are also matched in their full-width forms, and when percent-encoded any number of times.
const THROUGH_LAST_AT = /^.*(?:[@＠]|%(?:25)*40)/s;
const COLON = /[:：]|%(?:25)*3a/i;
const SCHEME = /^\s*(?:feed:)?(?:[a-z][a-z\d+.-]*:)?\/\//i;
const HOST_AND_PORT = /^(?:\[[\da-f:.]*\]|[^:：%/?#]*)(?::\d+)?(?:[/?#]|$)/i;
const PASSWORD_PARAM = /([?&;](?:password|passwd|pass|pwd|pw)=)[^&]*/gi;

/**
 * Removes anything that may be a password from a refused URL. A URL parser cannot do this: the text may not be a valid
 * URL, and people type passwords that hold `/`, `?` or `@` without encoding them.
 */
export function withoutPassword(text: string): string {
  const scheme = SCHEME.exec(text)?.[0] ?? "";
  let rest = text.slice(scheme.length);
  const login = THROUGH_LAST_AT.exec(rest)?.[0] ?? "";
  // In `host/@name`, the `@` belongs to the path, and nothing before it is a login.
  if (COLON.test(login) || !/^[^/@]+\//.test(login)) rest = rest.slice(login.length);
  // If a password holds `&` or `#`, the parameter was cut off before the `@`. So what follows a colon is dropped,
  // unless it is a port.
  if (!HOST_AND_PORT.test(rest)) rest = rest.split(COLON, 1)[0];
  return scheme + rest.replace(PASSWORD_PARAM, "$1");
}
