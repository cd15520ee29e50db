// The rules by which a value may enter a template. A value is always text.
import { isUrlAttribute } from "../display/template-attributes.ts";
import { asRecord } from "../util/as-record.ts";
import { fillPlaceholders, pathsIn } from "../util/placeholders.ts";

/** Elements whose text or attributes are code, or can load or become code. */
export const CODE_ELEMENT = /^(script|style|link|base|meta|object|embed|animate|set)$/;
/** `service` would tell a nested widget whose script to run. */
const CODE_ATTRIBUTE = /^(on|(style|srcdoc|service)$)/;
const SAFE_URL = /^ *(https?:\/\/|mailto:|tel:)/i;
const RELATIVE_BASE = "https://page.invalid";

/** Whether `data-if` keeps its element. 0 is a value like any other. */
export function isPresent(value: unknown): boolean {
  return typeof value === "object" ? Object.keys(asRecord(value)).length > 0 : value === 0 || Boolean(value);
}

/** In an attribute that is code, braces around spaces are the code's own, as in `onclick="if (a) {go(1, 2)}"`. */
export function hasPlaceholder({ name, value }: Attr): boolean {
  return pathsIn(value).some((path) => !path.includes(" ") || !CODE_ATTRIBUTE.test(name));
}

/** An attribute with its placeholders filled, or `undefined` where it must be left out. */
export function fillAttribute(name: string, pattern: string, textAt: (path: string) => string): string | undefined {
  if (CODE_ATTRIBUTE.test(name)) return;
  if (!isUrlAttribute(name)) return fillPlaceholders(pattern, textAt);
  const queryStart = pattern.search(/[?#]|$/);
  try {
    const url = fillPlaceholders(
      pattern,
      (path, position) => position > queryStart ? encodeURIComponent(textAt(path)) : textAt(path),
    );
    if (SAFE_URL.test(url) || namesHost(pattern, textAt) || isRelative(pattern, url)) return url;
  } catch {
    // The values make no URL.
  }
}

/** Whether the URL starts with one value of the form `//host/path`, which takes the page's own scheme. */
function namesHost(pattern: string, textAt: (path: string) => string): boolean {
  const [first] = pathsIn(pattern);
  return pattern.trim().startsWith(`{${first}}`) && textAt(first).startsWith("//");
}

/**
 * Whether a filled URL is a safe relative one. The template's own text must start it, and the values must not move it
 * to another host.
 */
function isRelative(pattern: string, filled: string): boolean {
  const start = pattern.split("{")[0].trim();
  const { protocol, origin } = new URL(filled, RELATIVE_BASE);
  return start !== "" && protocol === "https:" && origin === new URL(start, RELATIVE_BASE).origin;
}
