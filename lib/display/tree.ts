/** An element as plain data, which the widget makes into DOM and `/embed` into HTML. */
export interface Tree {
  tag: string;
  attributes: Attributes;
  children: (Tree | string)[];
}

/** Attribute values by name. An attribute whose value is `undefined` is left out. */
export type Attributes = Record<string, string | undefined>;

/** A string is text, never markup. One that is empty or false is left out. */
export type Child = Tree | string | false | undefined;

export function tree(tag: string, attributes: Attributes, ...children: Child[]): Tree {
  return { tag, attributes, children: children.filter((child): child is Tree | string => Boolean(child)) };
}
