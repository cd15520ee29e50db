// A trie of the names of HTML's elements. It finds a tag with one step for each letter, and makes no string.
import { codeAt } from "../xml/characters.ts";
import { type Tag, TAGS } from "./tags.ts";

const ASCII = 0x80;
const MOST_NODES = [...TAGS.keys()].join("").length;
/** For each node and character, the next node, or 0. */
const NEXT_NODES = new Uint16Array(MOST_NODES * ASCII);
/** The element whose name ends at each node. */
const NODE_TAGS: (Tag | undefined)[] = [undefined];

for (const tag of TAGS.values()) {
  let node = 0;
  for (const letter of tag.name) node = NEXT_NODES[node * ASCII + codeAt(letter, 0)] ||= NODE_TAGS.push(undefined) - 1;
  NODE_TAGS[node] = tag;
}

/**
 * The element whose name stands in lower case at `from`, with at least one more character before `limit`. The caller
 * must see that this character ends the name.
 */
export function tagAt(html: string, from: number, limit: number): Tag | undefined {
  for (let at = from, node = 0; at < limit; at++) {
    const code = codeAt(html, at);
    const next = code < ASCII ? NEXT_NODES[node * ASCII + code] : 0;
    if (!next) return NODE_TAGS[node];
    node = next;
  }
}
