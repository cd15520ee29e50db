// Removes what publishers wrap around the values of fields.
import { lowerCase } from "../../xml/characters.ts";
import { cleanText, decodeText } from "../../xml/charset.ts";
import { decodeEntities } from "../../xml/entities.ts";
import { trim } from "../../xml/trim.ts";

/** A relation may be given as the URL of its definition, which ends in its name. */
export function relationOf(rel = ""): string {
  const name = lowerCase(rel.trim());
  return (name.includes("/") ? name.slice(name.lastIndexOf("/") + 1) : name) || "alternate";
}

/** The name alone from `address (Name)`, `Name (address)` and `Name <address>`. */
export function withoutAddress(author: string): string {
  if (!author.includes("@") || author.length > 500) return author;
  const name = /^[^\s@]+@\S+\s*\((.*)\)$/.exec(author)?.[1] ??
    /^(.*?)[(<]\s*[^\s@(<]+@[^\s)>]+\s*[)>]$/.exec(author)?.[1];
  return name?.trim().replace(/^"(.*)"$/, "$1") || author.replace(/^<(.*)>$/, "$1");
}

/** A publisher that wraps a field in CDATA and then escapes it, once or twice, did not mean the marks to show. */
export function withoutCdataMarks(text: string): string {
  if (!text.endsWith("]]>") && !text.endsWith("]]&gt;")) return text;
  if (text.startsWith("&lt;![CDATA[")) return withoutCdataMarks(decodeEntities(text));
  return text.startsWith("<![CDATA[") ? trim(text.replace(/<!\[CDATA\[|\]\](?:>|&gt;)/g, "")) : text;
}

/** Atom wraps XHTML in a `div` that is not part of the content. */
export function withoutWrapper(xhtml: string): string {
  const start = /^<div\b[^>]*>/.exec(xhtml);
  return start && xhtml.endsWith("</div>") ? xhtml.slice(start[0].length, -"</div>".length) : xhtml;
}

/** Decodes Base64 as text. Input that is not valid Base64 is returned unchanged. */
export function decodeBase64(encoded: string): string {
  try {
    return cleanText(decodeText(Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0))));
  } catch {
    return encoded;
  }
}
