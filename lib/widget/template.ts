import { asRecord } from "../util/as-record.ts";
import { type DecimalMark, decimalMarkOf } from "../util/column-numbers.ts";
import { fillPlaceholders, pathsIn, toText, valueAt } from "../util/placeholders.ts";
import { createClock } from "../display/clock.ts";
import { dateWriter } from "../display/dates.ts";
import { parseSanitised } from "./dom.ts";
import { dateOf, isDay } from "../display/entries.ts";
import { withLocalTimes } from "../display/local-times.ts";
import type { Words } from "../display/words.ts";
import { formatOf, ISO_DATE, type ValueFormat } from "./formats.ts";
import { CODE_ELEMENT, fillAttribute, hasPlaceholder, isPresent } from "./placeholders.ts";
import type { FeedRequest } from "./request.ts";

/** Where paths start: at an item, or at an entry of a nested list. */
interface Scope {
  value: unknown;
  /** The dotted path from the answer to `value`. */
  path: string;
  /** Whether the service has sanitised the items' `content_html`. */
  isSanitised: boolean;
  /** The list that `value` is in. */
  siblings: unknown[];
}

/**
 * Matches the only path whose value is sanitised HTML. Every other member is plain text that may hold "<", and so is a
 * sheet's column called `content_html`, in `_fields`.
 */
const SANITISED_PATH = /^[^_]*\.content_html$/;

/** Every row asks for the mark of its column, and finding it takes a look at all of them. */
const marks = new WeakMap<unknown[], Map<string, DecimalMark | undefined>>();

/**
 * Gives the function that copies the template for one item. A copy is filled while still inert, so that no `{path}` is
 * ever loaded. Throws if the template names an unknown format.
 */
export function templateFiller(
  template: HTMLTemplateElement,
  { options, itemsPath }: FeedRequest,
  words: Words,
): (item: unknown, isSanitised: boolean, siblings: unknown[]) => DocumentFragment {
  const clock = createClock(options);
  const formats = new Map<string, ValueFormat>();
  const formatNamed = (name: string): ValueFormat =>
    formats.get(name) ?? formats.set(name, formatOf(name, options, words)).get(name)!;
  for (const placeholder of pathsIn(template.innerHTML.replace(/<(script|style)[^]*?<\/\1>| on\w+="[^"]*"/g, ""))) {
    const [, format] = partsOf(placeholder);
    if (format) formatNamed(format);
  }

  function lookUp({ value, siblings }: Scope, placeholder: string): unknown {
    const [path, format] = partsOf(placeholder);
    const [item, found] = [asRecord(value), valueAt(value, path)];
    const itemDate = path === "date" && toText(item.date_published || item.date_modified);
    if (format) {
      // An API writes its numbers as JavaScript does, unless it passes on a sheet that has decimal commas.
      const decimalMark = (): DecimalMark | undefined => markOf(siblings, path);
      const isTyped = typeof found === "string" &&
        (path.startsWith("_fields.") || siblings.length > 1 && decimalMark() === ",");
      return formatNamed(format)(toText(found ?? (itemDate || "")), {
        item,
        path,
        ...isTyped && { decimalMark },
      });
    }
    // `Date` would find a date in nearly any text that holds a number, so an API's own `date` must be in ISO form.
    const written = path === "date" && ISO_DATE.test(toText(found)) ? toText(found) : itemDate;
    const date = written && dateOf({ date_published: written });
    if (!date) return found;
    return dateWriter(options, Date.now(), clock)(date, isDay(written, item), toText(valueAt(item, "_event.timezone")));
  }

  function fill(node: Node, scope: Scope): void {
    if (node instanceof Text) node.data = fillPlaceholders(node.data, (path) => toText(lookUp(scope, path)));
    if (!(node instanceof Element)) return;
    const each = node.getAttribute("data-each")?.trim();
    if (!each) return fillElement(node, scope);
    const list = valueAt(scope.value, each);
    // XML gives a single child by itself, and not in a list.
    const siblings = Array.isArray(list) ? list : isPresent(list) ? [list] : [];
    for (const value of siblings) {
      const copy = node.cloneNode(true) as Element;
      node.before(copy);
      fillElement(copy, { ...scope, value, siblings, path: `${scope.path}.${each}` });
    }
    node.remove();
  }

  function fillElement(node: Element, scope: Scope): void {
    const textAt = (path: string): string => toText(lookUp(scope, path));
    const [needed, unwanted, html] = ["if", "unless", "html"].map((name) => node.getAttribute(`data-${name}`)?.trim());
    if (needed && !isPresent(lookUp(scope, needed)) || unwanted && isPresent(lookUp(scope, unwanted))) {
      return node.remove();
    }
    const isCode = CODE_ELEMENT.test(node.localName);
    for (const attribute of [...node.attributes].filter(hasPlaceholder)) {
      const value = isCode ? undefined : fillAttribute(attribute.name, attribute.value, textAt);
      if (value === undefined) node.removeAttributeNode(attribute);
      else attribute.value = value;
    }
    if (isCode) return;
    if (!html) return [...node.childNodes].forEach((child) => fill(child, scope));
    const isMarkup = scope.isSanitised && SANITISED_PATH.test(`${scope.path}.${html}`);
    node.replaceChildren(isMarkup ? parseSanitised(textAt(html)) : textAt(html));
  }

  return (item, isSanitised, siblings) => {
    const copy = template.content.cloneNode(true) as DocumentFragment;
    const value = withLocalTimes(item, clock);
    for (const node of [...copy.childNodes]) fill(node, { value, path: itemsPath, isSanitised, siblings });
    if (options.target) setWhereMissing(copy, 'a:not([href^="#"])', "target", options.target);
    // Many hosts refuse their pictures to other sites, and none needs to learn which page a visitor reads.
    setWhereMissing(copy, "img", "referrerpolicy", "no-referrer");
    return copy;
  };
}

/** The decimal mark of the column that a path leads to in each of these rows. */
function markOf(rows: unknown[], path: string): DecimalMark | undefined {
  const known = marks.get(rows) ?? marks.set(rows, new Map()).get(rows)!;
  if (!known.has(path)) known.set(path, decimalMarkOf(rows.map((row) => toText(valueAt(row, path)))));
  return known.get(path);
}

/** The path and the format of `path|format`. */
function partsOf(placeholder: string): string[] {
  return placeholder.split("|").map((part) => part.trim());
}

function setWhereMissing(parent: ParentNode, tag: string, name: string, value: string): void {
  for (const node of parent.querySelectorAll(`${tag}:not([${name}])`)) node.setAttribute(name, value);
}
