import { cut, find } from "../xml/characters.ts";
import { decodeEntities } from "../xml/entities.ts";
import { Scanner } from "../xml/scanner.ts";
import { trim } from "../xml/trim.ts";
import { ContentSkipper } from "./content-skipper.ts";
import { TAGS } from "./tags.ts";

/** The words of one link, or those between links. */
export interface Run {
  /** Where it starts in the HTML. */
  start: number;
  text: string;
  /** A link's address as written, which is empty if it has none. */
  href?: string;
}

/** The text of some HTML, as the lines that its blocks and breaks make. No run is blank. */
export function readLines(html: string): Run[][] {
  const scanner = new Scanner(html);
  const skipper = new ContentSkipper();
  const lines: Run[][] = [[{ start: 0, text: "" }]];
  for (let token = scanner.next(); token !== "end"; token = scanner.next()) {
    const line = lines[lines.length - 1];
    const { start, name } = scanner;
    if (token === "text" || token === "cdata") line[line.length - 1].text += decodeEntities(scanner.text);
    else if (name === "a") line.push({ start, text: "", href: token === "open" ? hrefOf(scanner) : undefined });
    else if (TAGS.get(name)?.isBlock) {
      lines.push([{ start, text: "" }]);
      if (token === "open" && TAGS.get(name)!.fate === "drop") skipper.skip(scanner);
    }
  }
  return lines.map(withoutBlanks).filter((line) => line.length);
}

/**
 * Whether the HTML after `from` has more than `length` characters of text. Tags and the white space beside them do not
 * count.
 */
export function hasText(html: string, from: number, length: number): boolean {
  let found = 0;
  for (let at = from; at < html.length;) {
    const tag = find(html, "<", at);
    if (tag !== at) found += trim(cut(html, at, tag < 0 ? html.length : tag)).length;
    if (found > length || tag < 0) break;
    at = find(html, ">", tag) + 1 || html.length;
  }
  return found > length;
}

function withoutBlanks(line: Run[]): Run[] {
  for (const run of line) run.text &&= run.text.trim().replace(/\s{2,}|[^\S ]/g, " ");
  return line.filter(({ text }) => text);
}

function hrefOf(scanner: Scanner): string {
  return scanner.attribute("href")?.trim() ?? "";
}
