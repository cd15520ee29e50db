/** An element as plain data, which the widget makes into DOM and `/embed` into HTML. */
export interface Tree {
  tag: string;
  attributes: Attributes;
  children: (Tree | string)[];
}

/** One that is `undefined` is left out. */
export type Attributes = Record<string, string | undefined>;

/** Strings are text, never markup. Children that are empty or false are left out. */
export function tree(tag: string, attributes: Attributes, ...children: (Tree | string | false | undefined)[]): Tree {
  return { tag, attributes, children: children.filter((child): child is Tree | string => Boolean(child)) };
}
