// A saved template goes into the owner's pages, so one that could run a script is refused. It is checked and not
// repaired, so that the owner gets back exactly what they saved.
import { decodeHTMLAttribute } from "entities/decode";
import { isTemplateAttribute, isUrlAttribute } from "../display/template-attributes.ts";
import { TAGS } from "../html/tags.ts";

const words = (list: string): Set<string> => new Set(list.split(/\s+/));

/** Besides those that a feed's content may have. A custom element is left out, since it is some page's script. */
const ELEMENTS = words(`style button data font hgroup label main menu meter nav progress
  svg circle ellipse g line path polygon polyline rect text title tspan`);

// No part of a tag may hold "<". So wherever a browser finds the start of a tag, even after a comment or a stylesheet
// that it ends elsewhere than one would think, that tag has been checked here.
const SPACE = "[ \\t\\n\\f\\r]";
const ATTRIBUTE = `${SPACE}+([^\\s<>"'=/]+)(?:${SPACE}*=${SPACE}*(?:"([^"<]*)"|'([^'<]*)'|([^\\s<>"'=]+)))?`;
const TAG_START = /<\/?([a-z][^\s<>/]*)/gi;

/** What is wrong with a template, in words that follow "The template", or `undefined` if it is safe. */
export function faultInTemplate(template: string): string | undefined {
  const [attribute, tagEnd] = [new RegExp(ATTRIBUTE, "y"), new RegExp(`${SPACE}*/?>`, "y")];
  for (const { 0: start, 1: written, index } of template.matchAll(TAG_START)) {
    const element = written.toLowerCase();
    if (TAGS.get(element)?.fate !== "keep" && !ELEMENTS.has(element)) return `may not hold <${element}>`;
    attribute.lastIndex = tagEnd.lastIndex = index + start.length;
    for (let found; (found = attribute.exec(template));) {
      const fault = faultInAttribute(element, found[1].toLowerCase(), found[2] ?? found[3] ?? found[4] ?? "");
      if (fault) return fault;
      tagEnd.lastIndex = attribute.lastIndex;
    }
    if (!tagEnd.test(template)) {
      return `has a <${element}> tag that cannot be read. Check its quotes and its ">", and write "<" in it as "&lt;"`;
    }
  }
}

function faultInAttribute(element: string, name: string, value: string): string | undefined {
  const isAllowed = isTemplateAttribute(name, "owner") || TAGS.get(element)?.attributes.includes(name);
  if (!isAllowed) return `may not give <${element}> the attribute "${name}"`;
  // A list of pictures runs nothing, whatever its schemes.
  if (!isUrlAttribute(name) || name === "srcset") return;
  // The widget checks a URL again once its placeholders are filled.
  const url = decodeHTMLAttribute(value).replace(/[^!-\uffff]|\{[^{}]*\}/g, "");
  const scheme = /^[a-z][a-z\d+.-]*:/i.exec(url)?.[0].toLowerCase();
  const isSafe = !scheme || /^(https?|mailto|tel):$/.test(scheme) || (element === "img" && /^data:image\//i.test(url));
  if (!isSafe) return `may not have a ${scheme} address in "${name}"`;
}
