/** The nodes that show one item, and the markup that they were drawn with. */
interface Row {
  nodes: ChildNode[];
  markup: string;
}

/** Keeps a parent's children in step with a list of items, touching only what has changed. */
export class ShownRows {
  readonly #parent: Element;
  readonly #end: Node | null;
  #rows = new Map<string, Row>();

  /** The rows stand before `end`, or else last in their parent. */
  constructor(parent: Element, end: Node | null = null) {
    this.#parent = parent;
    this.#end = end;
  }

  /** The number of rows, including those that have left the feed and stay only because they are in use. */
  get size(): number {
    return this.#rows.size;
  }

  /** Shows these nodes, by their items' keys. Returns the nodes of the items that are new. */
  update(drawn: Map<string, ChildNode[]>): ChildNode[] {
    const before = this.#rows;
    const rows = this.#rows = new Map<string, Row>();
    for (const [key, nodes] of drawn) {
      const markup = nodes.map((node) => node.nodeValue ?? (node as Element).outerHTML).join();
      const row = before.get(key);
      rows.set(key, row?.markup === markup ? row : { markup, nodes: reuse(row?.nodes ?? [], nodes) });
    }
    // An entry that has left the feed stays while it has the focus, or while its player has been started.
    for (const [key, row] of before) if (!rows.has(key) && row.nodes.some(isInUse)) rows.set(key, row);
    arrange(this.#parent, nodesOf(before), nodesOf(rows), this.#end);
    return [...drawn].flatMap(([key, nodes]) => before.has(key) ? [] : nodes);
  }

  clear(): void {
    for (const node of nodesOf(this.#rows)) node.remove();
    this.#rows.clear();
  }
}

function nodesOf(rows: Map<string, Row>): ChildNode[] {
  return [...rows.values()].flatMap((row) => row.nodes);
}

function isInUse(node: ChildNode): boolean {
  return node instanceof Element && (node.matches(":focus-within") ||
    [node, ...node.querySelectorAll("audio,video")].some(isStarted));
}

function isStarted(player: Element): boolean {
  return player instanceof HTMLMediaElement && (!player.paused || player.currentTime > 0 && !player.ended);
}

/**
 * Gives nodes that look like the `fresh` ones. Where a shown element is of the same kind, it is updated and reused, so
 * that it keeps its state.
 */
function reuse(shown: Iterable<ChildNode>, fresh: Iterable<ChildNode>): ChildNode[] {
  // A second name of a part tells a state, such as `picked`.
  const kindOf = (node: ChildNode): string => node.nodeName + (node as Element).part?.[0];
  const spare = [...shown];
  return [...fresh].map((model) => {
    const index = spare.findIndex((node) => kindOf(node) === kindOf(model));
    if (index < 0 || !(model instanceof Element)) return model;
    const node = spare.splice(index, 1)[0] as Element;
    for (const name of new Set([...node.getAttributeNames(), ...model.getAttributeNames()])) {
      // Whether a <details> is open is its reader's choice.
      if (name === "open") continue;
      const value = model.getAttribute(name);
      if (value === null) node.removeAttribute(name);
      // Podcast hosts put a fresh token in an episode's address, and setting it would stop the player.
      else if (value !== node.getAttribute(name) && !(name === "src" && isStarted(node))) {
        node.setAttribute(name, value);
      }
    }
    arrange(node, [...node.childNodes], reuse(node.childNodes, model.childNodes));
    return node;
  });
}

/** Puts `wanted` in the place of `shown`. A node that is moved loses the focus, so none is moved that need not be. */
function arrange(parent: Element, shown: ChildNode[], wanted: ChildNode[], end: Node | null = null): void {
  const kept = new Set(wanted);
  for (const node of shown) if (!kept.has(node)) node.remove();
  const focused = parent.querySelector<HTMLElement>(":focus");
  let next = shown.find((node) => node.parentNode === parent) ?? end;
  for (const node of wanted) {
    if (node === next) next = node.nextSibling;
    else parent.insertBefore(node, next);
  }
  focused?.focus({ preventScroll: true });
}
