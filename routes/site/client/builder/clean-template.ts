// A template may come from a stranger's link, and goes into this page and into the owner's. So it is written anew, from
// the elements and attributes that a feed's content may have and the few more that a template needs.
import { TAGS } from "../../../../lib/html/tags.ts";
import { policy } from "../../../../lib/loader/nodes.ts";
import { escapeHtml } from "../../../../lib/xml/escape.ts";
import { type Attributes, startTag } from "../../snippet-parts.ts";

/** Other `data-` attributes are code to some page's scripts. */
const ALSO_ALLOWED = /^(class|data-if|data-html|aria-(label|hidden)|target|rel|loading|preload|referrerpolicy)$/;
const URL_ATTRIBUTES = ["href", "src", "poster", "cite"];

/** Markup that runs nothing, and the names of what was left out to make it so. */
export interface CleanTemplate {
  markup: string;
  leftOut: string[];
}

/** A `<template>` element. What is in one neither runs nor loads. */
export function toTemplate(markup: string): HTMLTemplateElement {
  const template = document.createElement("template");
  template.innerHTML = policy().createHTML(markup);
  return template;
}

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
    const attributes: Attributes = {};
    for (const { name, value } of node.attributes) {
      const isAllowed = tag.attributes.includes(name) || ALSO_ALLOWED.test(name);
      if (isAllowed && (!URL_ATTRIBUTES.includes(name) || isHarmless(value))) attributes[name] = value;
      else leftOut.add(name);
    }
    return startTag(tag.name, attributes) + (tag.isVoid ? "" : writeChildren(node) + tag.endTag);
  };

  const { content } = toTemplate(given);
  // One that was copied from a snippet or the manual comes with its own tags.
  const [only, second] = content.children;
  const markup = writeChildren(only instanceof HTMLTemplateElement && !second ? only.content : content).trim();
  return { markup, leftOut: [...leftOut] };
}

/** The widget checks a URL again once its placeholders are filled. */
function isHarmless(url: string): boolean {
  const link = Object.assign(document.createElement("a"), { href: url.replace(/\{[^{}]*\}/g, "1") });
  return /^(https?|mailto|tel):$/.test(link.protocol);
}
