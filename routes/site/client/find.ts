/** An element that the page is known to have. */
export function find<Found extends Element = HTMLElement>(selector: string, within: ParentNode = document): Found {
  return within.querySelector<Found>(selector)!;
}

/** A fresh copy of a `<template>`'s content. */
export function copyOf(selector: string): DocumentFragment {
  return document.importNode(find<HTMLTemplateElement>(selector).content, true);
}
