/** No type, or a JavaScript MIME type of the HTML standard. */
const CLASSIC_TYPE =
  /^$|^\s*((text|application)\/(x-)?(java|ecma)script|text\/(javascript1\.[0-5]|jscript|livescript))\s*$/i;

/** Of Internet Explorer's `<script for event>`, browsers run only the window's `onload`. */
const FOR_AN_EVENT = "[for][event]:not([for=window i][event^=onload i])";

/**
 * What a browser makes of a script's attributes, by the HTML standard's "prepare the script element". It neither
 * fetches a `nomodule` script or a `data` block nor fires any event on them.
 */
export function kindOf(script: Element): "classic" | "module" | "nomodule" | "data" {
  if (script.matches("[type=module]")) return "module";
  if (script.matches("[nomodule]")) return "nomodule";
  const type = script.getAttribute("type") ?? `text/${script.getAttribute("language") || "javascript"}`;
  return CLASSIC_TYPE.test(type) && !script.matches(FOR_AN_EVENT) ? "classic" : "data";
}
