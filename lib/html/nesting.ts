// Which start tags make a browser close an element by itself. Sanitised HTML closes those elements first, or else their
// end tags would come later and close the elements of the page around it.

/** How an element affects the elements around it. Each member is a bit set of the kinds below. */
export interface Nesting {
  readonly is: number;
  /** Open elements that its start tag closes. */
  readonly ends: number;
  /** The kinds of open element that it shields: a tag inside it can neither close them nor belong to them. */
  readonly hides: number;
  /** It belongs somewhere inside one of these. */
  readonly within: number;
  /** It belongs directly inside one of these. */
  readonly parents: number;
}

const PARAGRAPH = 1 << 0;
export const LINK = 1 << 1;
export const HEADING = 1 << 2;
export const LIST = 1 << 3;
const LIST_ITEM = 1 << 4;
const TERM_LIST = 1 << 5;
const TERM = 1 << 6;
const RUBY = 1 << 7;
const TABLE = 1 << 8;
/** A table, as seen from outside its cells. */
const GRID = 1 << 9;
const ROW_GROUP = 1 << 10;
const ROW = 1 << 11;
const COLUMN_GROUP = 1 << 12;

const RULES: [string, Partial<Nesting>][] = [
  ["p", { is: PARAGRAPH }],
  ["a", { is: LINK, ends: LINK }],
  ["h1 h2 h3 h4 h5 h6", { is: HEADING, ends: HEADING }],
  ["ul ol", { is: LIST, hides: LIST_ITEM }],
  ["li", { is: LIST_ITEM, ends: PARAGRAPH | LIST_ITEM, within: LIST }],
  ["dl", { is: TERM_LIST, hides: TERM }],
  ["dd dt", { is: TERM, ends: PARAGRAPH | TERM, within: TERM_LIST }],
  ["ruby", { is: RUBY }],
  ["rp rt", { parents: RUBY }],
  ["table", { is: TABLE | GRID, ends: GRID }],
  ["caption", { parents: TABLE, hides: ~TABLE }],
  ["colgroup", { is: COLUMN_GROUP, parents: TABLE }],
  ["col", { parents: TABLE | COLUMN_GROUP }],
  ["thead tbody tfoot", { is: ROW_GROUP, parents: TABLE }],
  ["tr", { is: ROW, parents: TABLE | ROW_GROUP }],
  ["td th", { parents: TABLE | ROW_GROUP | ROW, hides: ~TABLE }],
];

export function nestingOf(name: string, endsParagraph: boolean): Nesting {
  const rule = RULES.find(([names]) => names.split(" ").includes(name))?.[1];
  const { is = 0, ends = 0, hides = 0, within = 0, parents = 0 } = rule ?? {};
  return { is, ends: ends | (endsParagraph ? PARAGRAPH : 0), hides, within, parents };
}
