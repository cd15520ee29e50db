import { lowerCase } from "../../xml/characters.ts";
import { decodeEntities } from "../../xml/entities.ts";
import { Scanner } from "../../xml/scanner.ts";
import { trim } from "../../xml/trim.ts";
import type { BaseUrl } from "../../html/base-url.ts";
import { toAttachment } from "../fields.ts";
import { guessText, htmlToText, isPlainlyHtml } from "../../html/text.ts";
import type { PictureCandidate } from "../pictures/choose-picture.ts";
import { decodeBase64, relationOf, withoutAddress, withoutCdataMarks, withoutWrapper } from "./field-values.ts";
import { addressIn, noteRating, pictureSourceOf, readSize } from "./media.ts";
import type { RawFields, TextField } from "./raw-fields.ts";
import { ElementReader } from "./element-reader.ts";

const KINDS = new Map(
  Object.entries({
    text: "title dc:title atom:title description subtitle tagline summary atom:summary dc:description itunes:summary " +
      "itunes:subtitle media:description content atom:content content:encoded xhtml:body",
    value: "id atom:id pubdate published issued created atom:published dcterms:issued dc:date updated " +
      "modified atom:updated dcterms:modified language dc:language itunes:duration feedburner:origlink comments source",
    rating: "media:rating media:adult",
    guid: "guid",
    link: "link atom:link",
    author: "author atom:author managingeditor dc:creator dc:author itunes:author",
    tag: "category atom:category dc:subject",
    enclosure: "enclosure enc:enclosure",
    icon: "image itunes:image logo icon",
  }).flatMap(([kind, keys]) => keys.split(" ").map((key) => [key, kind])),
);

/**
 * These are plain text unless their `type` says otherwise. `picture-description` is our key for a `media:description`
 * inside a picture's element.
 */
const MEDIA_TEXTS = ["media:description", "picture-description"];

/** Reads the children of a channel or an item into its raw fields. */
export class FieldReader {
  readonly #scanner: Scanner;
  readonly #elements: ElementReader;
  readonly #isAtom: boolean;
  #depth = 0;

  constructor(scanner: Scanner, isAtom: boolean) {
    this.#scanner = scanner;
    this.#elements = new ElementReader(scanner);
    this.#isAtom = isAtom;
  }

  /** Reads the element that the scanner is at, `depth` levels down. */
  read(key: string, base: BaseUrl, raw: RawFields, depth: number, isInItem: boolean): void {
    this.#depth = depth;
    // In an RSS item, `source` is the publication's name. In Atom it holds another feed's fields, so it is skipped.
    const kind = key === "source" && (this.#isAtom || !isInItem) ? undefined : KINDS.get(key);
    const source = isInItem && (!kind || kind === "icon") && pictureSourceOf(key);
    if (source) return this.#readPicture(source, base, raw);
    switch (kind) {
      case "text":
        return void this.#readText(key, base, raw);
      case "value":
        return raw.set(key, this.#readValue());
      case "rating":
        return noteRating(this.#readValue(), raw);
      case "guid":
        return this.#readGuid(base, raw);
      case "link":
        return this.#readLink(key, base, raw);
      case "author":
        return this.#readAuthor(key, base, raw);
      case "tag":
        return this.#readTag(raw);
      case "enclosure":
        return this.#readEnclosure(base, raw);
      case "icon":
        return raw.set(key, base.resolve(this.#readAddress(false)));
      default:
        this.#elements.read("skip", depth, !isInItem);
    }
  }

  /** Reads the `media:description` that the scanner is at as that of one picture. */
  describe(picture: PictureCandidate, base: BaseUrl, raw: RawFields, depth: number): void {
    this.#depth = depth;
    const field = this.#readText("picture-description", base, raw);
    picture.alt = field?.type === "html" ? htmlToText(field.value) : field?.value;
  }

  #readValue(): string {
    return withoutCdataMarks(trim(this.#elements.read("text", this.#depth)));
  }

  #readText(key: string, base: BaseUrl, raw: RawFields): TextField | undefined {
    const isAtom = key.startsWith("atom:") || (this.#isAtom && !key.includes(":") && key !== "description");
    const declared = lowerCase(this.#scanner.attribute("type") ?? "");
    const mode = this.#scanner.attribute("mode");
    const isXhtml = key === "xhtml:body" || (declared.includes("xhtml") && mode !== "escaped" && mode !== "base64");
    let value = this.#elements.read(isXhtml ? "xhtml" : "text", this.#depth);
    // Atom holds any other media type in Base64. Such content is a file, and is skipped, but a title or summary is
    // decoded as text.
    const isBinary = isAtom && /^(image|audio|video|application)\/(?!x)/.test(declared);
    if (isBinary && key.endsWith("content")) return;
    let type: TextField["type"] = "guess";
    if (isXhtml || declared.includes("html")) type = "html";
    else if (isAtom || MEDIA_TEXTS.includes(key)) type = this.#elements.hadMarkup ? "html" : "text";
    if (type === "text" && this.#elements.hadTags) value = decodeEntities(value);
    value = withoutCdataMarks(trim(mode === "base64" || isBinary ? decodeBase64(value) : value));
    if (!value) return;
    // Atom's default is plain text, but many a publisher forgets the type.
    if (type === "text" && !declared && !key.endsWith("title") && isPlainlyHtml(value)) type = "html";
    const field = { value: isXhtml ? withoutWrapper(value) : value, type, base };
    if (!raw.texts.has(key)) raw.texts.set(key, field);
    return field;
  }

  #readGuid(base: BaseUrl, raw: RawFields): void {
    const isPermalink = lowerCase(this.#scanner.attribute("ispermalink")?.trim() ?? "") !== "false";
    const guid = this.#readValue();
    raw.set("guid", guid);
    if (isPermalink && /^https?:\/\//i.test(guid)) raw.set("permalink", base.resolve(guid));
  }

  #readLink(key: string, base: BaseUrl, raw: RawFields): void {
    const scanner = this.#scanner;
    const href = scanner.attribute("href");
    const rel = relationOf(scanner.attribute("rel"));
    const type = scanner.attribute("type");
    const details = rel === "enclosure" &&
      { type, title: scanner.attribute("title"), size: scanner.attribute("length") };
    const text = this.#readValue();
    const url = base.resolve(href ?? text);
    if (!url) return;
    if (details) raw.enclosures.push(toAttachment(url, details));
    else if (/^(?:image|image_src|thumbnail|preview)$/.test(rel) && !type?.includes("html")) {
      raw.pictures.push({ source: "vendor", url });
    } else if (rel === "self") raw.set("self", url);
    else if (rel === "alternate") raw.set(!type || type.includes("html") ? key : "other-format", url);
  }

  #readAuthor(key: string, base: BaseUrl, raw: RawFields): void {
    const text = this.#readValue();
    const parts = this.#readChildren();
    const name = parts?.get("name") || parts?.get("email") ||
      (parts?.has("uri") ? "" : withoutAddress(guessText(text)));
    const url = base.resolve(parts?.get("uri") ?? parts?.get("url"));
    if (name) raw.authors.push({ key, author: url ? { name, url } : { name } });
    else if (url) raw.authors.push({ key, author: { url } });
  }

  #readTag(raw: RawFields): void {
    const term = this.#scanner.attribute("term")?.trim() || this.#scanner.attribute("label")?.trim();
    const text = this.#readValue();
    const tag = term || guessText(text);
    if (tag) raw.tags.push(tag);
  }

  #readEnclosure(base: BaseUrl, raw: RawFields): void {
    const scanner = this.#scanner;
    const reference = scanner.attribute("url") ?? scanner.attribute("rdf:resource") ?? scanner.attribute("href");
    const type = scanner.attribute("type") ?? scanner.attribute("enc:type");
    const size = scanner.attribute("length") ?? scanner.attribute("enc:length");
    const text = this.#readValue();
    const url = base.resolve(reference ?? (/^https?:\S+$/.test(text) ? text : undefined));
    if (url) raw.enclosures.push(toAttachment(url, { type, size }));
  }

  #readPicture(source: PictureCandidate["source"], base: BaseUrl, raw: RawFields): void {
    const size = readSize(this.#scanner);
    const url = base.resolve(this.#readAddress(true));
    if (url) raw.pictures.push({ source, url, ...size });
  }

  /** A picture's address. In a channel's `<image>`, `<link>` is the site, but in an item's it may be the picture. */
  #readAddress(mayBeLink: boolean): string | undefined {
    const scanner = this.#scanner;
    const reference = scanner.attribute("href") || scanner.attribute("url") || scanner.attribute("rdf:resource") ||
      scanner.attribute("src");
    const text = this.#readValue();
    const parts = this.#readChildren();
    const link = mayBeLink ? parts?.get("link") : undefined;
    return reference || parts?.get("url") || (link && !/(?:\/|\.html?)$/.test(link) ? link : addressIn(text));
  }

  /** The texts of the last element's children by local name, if it had any. */
  #readChildren(): Map<string, string> | undefined {
    const { hadMarkup, contentStart, contentEnd } = this.#elements;
    if (!hadMarkup) return;
    const scanner = new Scanner(this.#scanner.source.slice(contentStart, contentEnd));
    const elements = new ElementReader(scanner);
    const children = new Map<string, string>();
    for (let token = scanner.next(); token !== "end"; token = scanner.next()) {
      if (token !== "open") continue;
      const name = scanner.name.slice(scanner.name.indexOf(":") + 1);
      const text = withoutCdataMarks(trim(elements.read("text", this.#depth + 1)));
      if (!children.has(name)) children.set(name, text);
    }
    return children;
  }
}
