// A template may come from a stranger's link, and goes into the owner's page. So it is written anew, from
// the elements and attributes that a feed's content may have and the few more that a template needs.
import { isTemplateAttribute, isUrlAttribute } from "../../../../lib/display/template-attributes.ts";
import { TAGS } from "../../../../lib/html/tags.ts";
import { policy } from "../../../../lib/loader/nodes.ts";
import { escapeHtml } from "../../../../lib/xml/escape.ts";
import { type SnippetAttributes, startTag } from "../../snippet-parts.ts";

const WRITTEN_TAG = /<[a-z][^\s<>]*( [^\s="<>]+="[^"]*")+>/g;

/** Markup that runs nothing, and the names of what was left out to make it so. */
export interface CleanTemplate {
  markup: string;
  leftOut: string[];
}

/** A `<template>` element that holds the markup. What is in one neither runs nor loads. */
function toTemplate(markup: string): HTMLTemplateElement {
  const template = document.createElement("template");
  template.innerHTML = policy().createHTML(markup);
  // One that was copied from a snippet or the manual comes with its own tags.
  const [only, second] = template.content.children;
  return only instanceof HTMLTemplateElement && !second ? only : template;
}

/** The markup with whatever it left open closed, since that would swallow the rest of the page that it is pasted into. */
export function closedMarkup(markup: string): string {
  // Older browsers write a "<" in a value as it is, which the check of a template would take for a tag.
  return toTemplate(markup).innerHTML.trim().replace(WRITTEN_TAG, (tag) => `<${tag.slice(1).replaceAll("<", "&lt;")}`);
}

/** Styles are left out too, since with them a stranger could cover the owner's page. */
export function cleanTemplate(given: string): CleanTemplate {
  const leftOut = new Set<string>();
  const writeChildren = (parent: Node): string => [...parent.childNodes].map(write).join("");
  const write = (node: Node): string => {
    if (node instanceof Text) return escapeHtml(node.data);
    // A form's controls can hide its members, so none of those is read.
    if (node instanceof HTMLFormElement) {
      leftOut.add("<form>");
      return "";
    }
    if (!(node instanceof Element)) return "";
    const tag = node instanceof HTMLElement ? TAGS.get(node.localName) : undefined;
    if (tag?.fate !== "keep") {
      leftOut.add(`<${node.localName}>`);
      return tag?.fate === "drop" || !(node instanceof HTMLElement) ? "" : writeChildren(node);
    }
    const attributes: SnippetAttributes = {};
    for (const { name, value } of node.attributes) {
      const isAllowed = tag.attributes.includes(name) || isTemplateAttribute(name, "anyone");
      if (isAllowed && (!isUrlAttribute(name) || isHarmless(value))) attributes[name] = value;
      else leftOut.add(name);
    }
    return startTag(tag.name, attributes) + (tag.isVoid ? "" : writeChildren(node) + tag.endTag);
  };

  const markup = writeChildren(toTemplate(given).content).trim();
  return { markup, leftOut: [...leftOut] };
}

/** The widget checks a URL again once its placeholders are filled. */
function isHarmless(url: string): boolean {
  return ["1", ""].every((value) => {
    const link = Object.assign(document.createElement("a"), { href: url.replace(/\{[^{}]*\}/g, value) });
    return /^(https?|mailto|tel):$/.test(link.protocol);
  });
}
