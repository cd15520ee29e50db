import { checkDepth, checkItemCount } from "../../util/limits.ts";
import { Scanner } from "../../xml/scanner.ts";
import type { BaseUrl } from "../../html/base-url.ts";
import { TAGS } from "../../html/tags.ts";
import type { PictureCandidate } from "../pictures/choose-picture.ts";
import type { JsonFeedItem, ReadFeed } from "../types.ts";
import { RawFields } from "./raw-fields.ts";
import { FieldReader } from "./field-reader.ts";
import { readMedia } from "./media.ts";
import { toFeed, toItem } from "./precedence.ts";
import { Scope } from "./scope.ts";

const ROOT = /^(?:[^:]+:)?(rss|feed|rdf|channel)$/;
const ITEM_KEYS = new Set(["item", "entry", "atom:entry"]);
/** Elements whose children count as their parent's. */
const GROUPS = new Set(["channel", "items", "categories", "media:group", "media:content"]);
/** Tags that come without an end tag, and so hold nothing to pass over. */
const STRAY_HTML = new Set(["br", "hr", "img", "li", "p"]);

/** Reads RSS or Atom in one pass over its tokens, or gives `undefined` if the document is neither. */
export function readXmlFeed(xml: string, base: BaseUrl): ReadFeed | undefined {
  const scanner = new Scanner(xml);
  const root = findRoot(scanner);
  if (!root) return;
  const format = formatOf(root, scanner.attribute("version"));
  const isRss = /purl\.org\/rss\/|rdf\/simple/.test(scanner.attribute("xmlns") ?? "");
  const reader = new FeedReader(scanner, base, root === "feed");
  const complete = reader.readToEnd();
  // RDF describes many things; only RSS's namespace, a channel or items make it a feed.
  if (root === "rdf" && !isRss && !reader.sawChannel && !reader.items.length) return;
  return { feed: toFeed(reader.channel, reader.items, base.href), format, complete };
}

/** Moves to the root's start tag, past any HTML that a server's warnings put before it, and gives its local name. */
function findRoot(scanner: Scanner): string | undefined {
  for (let token = scanner.next(); token !== "end"; token = scanner.next()) {
    if (token !== "open") continue;
    if (!TAGS.has(scanner.name) || /^(html|head|body|script)$/.test(scanner.name)) return ROOT.exec(scanner.name)?.[1];
  }
}

function formatOf(root: string, version: string | undefined): string {
  if (root === "feed") return version === "0.3" ? "atom03" : "atom10";
  if (root === "rdf") return "rss10";
  return /^0\.9\d$/.test(version ?? "") ? `rss${version!.replace(".", "")}` : "rss20";
}

function aboutOf(scanner: Scanner): string | undefined {
  for (let i = 0; i < scanner.attributeCount; i++) {
    if (/(^|:)about$/.test(scanner.attributeName(i))) return scanner.attributeValue(i).trim();
  }
}

/** Walks the structure around the fields: the root, groups and items. */
class FeedReader {
  readonly channel = new RawFields();
  readonly items: JsonFeedItem[] = [];
  sawChannel = false;
  readonly #scanner: Scanner;
  readonly #url: string | undefined;
  readonly #fields: FieldReader;
  /** The open root, groups and item, outermost first. A `media:group` is told by where it starts. */
  readonly #open: { name: string; scope: Scope; item?: RawFields; group?: number; picture?: PictureCandidate }[];
  /** Items that ended without their end tag. If those tags come after all, the items were nested. */
  #unclosedItems = 0;

  constructor(scanner: Scanner, base: BaseUrl, isAtom: boolean) {
    this.#scanner = scanner;
    this.#url = base.href;
    this.#fields = new FieldReader(scanner, isAtom);
    this.#open = [{ name: scanner.name, scope: new Scope(base, isAtom ? "atom" : "rss").enter(scanner) }];
    this.channel.set("xml:lang", scanner.attribute("xml:lang"));
  }

  /** Returns whether the document came to its end. */
  readToEnd(): boolean {
    const scanner = this.#scanner;
    if (scanner.selfClosing) return true;
    let strayCloses = 0;
    let endsWithChannel = false;
    while (this.#open.length) {
      const token = scanner.next();
      if (token === "end") {
        this.#closeFrom(0);
        return endsWithChannel;
      }
      if (token === "open") {
        strayCloses = 0;
        endsWithChannel = false;
        this.#readElement();
      } else if (token === "close") {
        // A document that stops after a channel with items lacks only the root's end tag, and counts as complete. After
        // an RSS 1.0 channel, the items are still to come.
        endsWithChannel = scanner.name === "channel" && this.items.length > 0 && this.#open.at(-1)!.name === "channel";
        const index = this.#open.findLastIndex(({ name }) => name === scanner.name);
        if (index >= 0) this.#closeFrom(index);
        else checkDepth(Math.min(++strayCloses, this.#unclosedItems));
      }
    }
    return true;
  }

  #readElement(): void {
    const scanner = this.#scanner;
    const parent = this.#open[this.#open.length - 1];
    const scope = parent.scope.enter(scanner);
    const key = scope.keyOf(scanner.name);
    if (ITEM_KEYS.has(key)) return this.#openItem(parent.item ? undefined : scope);
    if (key === "channel") {
      this.sawChannel = true;
      this.channel.set("xml:lang", scanner.attribute("xml:lang"));
    }
    const raw = parent.item ?? this.channel;
    const isMedia = key === "media:content" && parent.item;
    const picture = isMedia ? readMedia(scanner, scope.base, raw, parent.group) : undefined;
    if (GROUPS.has(key)) {
      const group = key === "media:group" ? scanner.start : undefined;
      const opened = { name: scanner.name, scope, item: parent.item, group, picture };
      if (!scanner.selfClosing) checkDepth(this.#open.push(opened));
    } else if (key === "media:description" && parent.picture) {
      this.#fields.describe(parent.picture, scope.base, raw, this.#open.length + 1);
    } else if (!STRAY_HTML.has(key)) {
      this.#fields.read(key, scope.base, raw, this.#open.length + 1, Boolean(parent.item));
    }
    // A document of unknown origin resolves against its own link.
    if (!parent.scope.base.href) parent.scope.base = parent.scope.base.orAt(this.channel.values.get("link"));
  }

  /** Starts an item. `scope` is `undefined` if the previous item was never closed, and that item then ends here. */
  #openItem(scope: Scope | undefined): void {
    const scanner = this.#scanner;
    if (!scope) {
      this.#unclosedItems++;
      this.#closeFrom(this.#open.findIndex(({ item }) => item));
    }
    const item = new RawFields();
    item.set("rdf:about", aboutOf(scanner));
    item.set("xml:lang", scanner.attribute("xml:lang"));
    const inner = scope ?? this.#open[this.#open.length - 1].scope.enter(scanner);
    this.#open.push({ name: scanner.name, scope: inner, item });
    if (scanner.selfClosing) this.#closeFrom(this.#open.length - 1);
  }

  #closeFrom(index: number): void {
    while (this.#open.length > index) {
      const { item } = this.#open.pop()!;
      if (item && item !== this.#open.at(-1)?.item) {
        checkItemCount(this.items.push(toItem(item, this.channel, this.#url)));
      }
    }
  }
}
