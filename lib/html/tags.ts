import { intern } from "../xml/names.ts";
import { type Nesting, nestingOf } from "./nesting.ts";

/** What the feed reader knows of one HTML element. */
export interface Tag {
  readonly name: string;
  /** `keep`: on the allowlist. `unwrap`: the tags go and the content stays. `drop`: the content goes too. */
  readonly fate: "keep" | "unwrap" | "drop";
  /** The attributes on the allowlist. */
  readonly attributes: readonly string[];
  /** Has no content and no end tag. */
  readonly isVoid: boolean;
  /** Is kept, and needs no attribute. */
  readonly mayBeBare: boolean;
  /** Separates words. */
  readonly isBlock: boolean;
  readonly nesting: Nesting;
  readonly startTag: string;
  readonly endTag: string;
}

const words = (list: string): string[] => list.split(/\s+/).map(intern);

const KEPT_INLINE = words(`a abbr audio b bdi bdo big cite code del dfn em i img ins kbd mark picture q rp rt ruby s
  samp small source span strike strong sub sup time track tt u var video wbr`);
const ENDS_PARAGRAPH = words(`address article aside blockquote center details div dl figcaption figure footer h1 h2 h3
  h4 h5 h6 header hr ol p pre section summary table ul`);
const KEPT_BLOCK = [...ENDS_PARAGRAPH, ...words("br caption col colgroup dd dt li tbody td tfoot th thead tr")];
const UNWRAPPED_INLINE = words(`acronym area base blink button canvas data embed font input label link map marquee math
  meta nobr noscript object output param`);
const UNWRAPPED_BLOCK = words("body dialog fieldset form head hgroup html legend main menu nav option");
const DROPPED = words("applet iframe noembed noframes script select style svg template textarea title");
const VOID = words("area base br col embed hr img input link meta param source track wbr");

/** No `id`, `name`, `class` or `style`: they would let a feed shadow the page's globals or paint over it. */
const ON_EVERY_TAG = ["title", "lang", "dir"];
const ATTRIBUTES: Record<string, string[] | undefined> = {
  a: ["href"],
  audio: ["src", "controls"],
  blockquote: ["cite"],
  col: ["span"],
  del: ["cite", "datetime"],
  details: ["open"],
  img: ["src", "srcset", "sizes", "alt", "width", "height"],
  ins: ["cite", "datetime"],
  li: ["value"],
  ol: ["start", "reversed", "type"],
  q: ["cite"],
  source: ["src", "srcset", "sizes", "type", "media"],
  td: ["colspan", "rowspan"],
  th: ["colspan", "rowspan", "scope"],
  time: ["datetime"],
  track: ["src", "kind", "srclang", "label"],
  video: ["src", "poster", "controls", "width", "height"],
};

function describe(names: string[], fate: Tag["fate"], isBlock: boolean): [string, Tag][] {
  return names.map((name) => [name, {
    name,
    fate,
    attributes: [...ATTRIBUTES[name] ?? [], ...ON_EVERY_TAG],
    isVoid: VOID.includes(name),
    mayBeBare: fate === "keep" && !["img", "audio", "video"].includes(name),
    isBlock,
    nesting: nestingOf(name, ENDS_PARAGRAPH.includes(name)),
    startTag: `<${name}>`,
    endTag: `</${name}>`,
  }]);
}

/** HTML's elements by name. One that is not here is unwrapped. */
export const TAGS: ReadonlyMap<string, Tag> = new Map([
  ...describe(KEPT_INLINE, "keep", false),
  ...describe(KEPT_BLOCK, "keep", true),
  ...describe(UNWRAPPED_INLINE, "unwrap", false),
  ...describe(UNWRAPPED_BLOCK, "unwrap", true),
  ...describe(DROPPED, "drop", true),
]);
