// Which values a saved template can show, read from its markup as the widget will read them from its elements.
import { decodeHTML } from "entities/decode";
import { TAGS } from "../html/tags.ts";
import type { NamedPath } from "../items/keep-paths.ts";
import { pathsIn } from "../util/placeholders.ts";
import { Scanner } from "../xml/scanner.ts";

/** A browser ends one of these at the start of the next, even without its end tag. */
const ENDED_BY_ITS_LIKE = ["li", "p", "dt", "dd", "td", "th", "tr"];

/** The paths that a template names in one item. */
export function pathsNamedIn(template: string): NamedPath[] {
  const outermost: NamedPath[] = [];
  /** The open elements, each with the list that the paths inside it belong to. */
  const open: { name: string; paths: NamedPath[] }[] = [];
  const current = (): NamedPath[] => open.at(-1)?.paths ?? outermost;
  const scanner = new Scanner(template);
  for (let token = scanner.next(); token !== "end"; token = scanner.next()) {
    const { name } = scanner;
    if (token === "close") {
      const index = open.findLastIndex((element) => element.name === name);
      if (index >= 0) open.length = index;
    } else if (token === "open") {
      if (open.at(-1)?.name === name && ENDED_BY_ITS_LIKE.includes(name)) open.pop();
      const paths = readStartTag(scanner, current());
      if (!TAGS.get(name)?.isVoid && !scanner.selfClosing) open.push({ name, paths });
    } else if (open.at(-1)?.name !== "style") {
      addPlaceholders(pathsIn(decodeHTML(scanner.text)), current());
    }
  }
  return outermost;
}

/** Adds what a start tag names to `around`, and gives the list for the paths inside its element. */
function readStartTag(scanner: Scanner, around: NamedPath[]): NamedPath[] {
  const listPath = scanner.attribute("data-each")?.trim();
  const paths = listPath ? [] : around;
  if (listPath) around.push({ path: listPath, each: paths });
  for (let i = 0; i < scanner.attributeCount; i++) {
    const [name, value] = [scanner.attributeName(i), scanner.attributeValue(i)];
    // The widget fills no placeholder in a style.
    if (name !== "style") addPlaceholders(/^data-(if|unless|html)$/.test(name) ? [value] : pathsIn(value), paths);
  }
  return paths;
}

function addPlaceholders(placeholders: string[], paths: NamedPath[]): void {
  for (const [path, format] of placeholders.map((placeholder) => placeholder.split("|").map((part) => part.trim()))) {
    const named: NamedPath[] = path ? [{ path }] : [];
    if (path === "date") named.push({ path: "date_published" }, { path: "date_modified", unless: "date_published" });
    // A time is written in the zone of its event.
    if (format || path === "date") named.push({ path: "_event.timezone" });
    // These tell whether a date is a whole day.
    const isItemDate = path === "date" || format && /^date_(published|modified)$/.test(path);
    if (isItemDate || format && /^_event\.(start|end)$/.test(path)) {
      named.push({ path: "_timed" }, { path: "_event.all_day" });
    }
    paths.push(
      ...named.filter((one) => !paths.some(({ path, each, unless }) => path === one.path && !each && !unless)),
    );
  }
}
