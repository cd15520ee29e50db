import { Buffer } from "node:buffer";
import { attributeName, ELEMENT_OPTIONS, SAVED_OPTIONS } from "../options/table.ts";
import { FeedpadError } from "../util/errors.ts";
import { faultInTemplate } from "./template.ts";

/** A widget as its owner saves it. */
export interface WidgetDefinition {
  /** The attributes of `<feed-pad>`. */
  attributes: Record<string, string>;
  /** The markup for each item, in place of a layout. It may hold styles, but nothing that runs. */
  template?: string;
}

export const MAX_WIDGETS = 500;
export const MAX_ADDRESSES = 50;
/** Of a widget's JSON. A value in Deno KV holds 64 KiB. */
export const MAX_WIDGET_BYTES = 60_000;
export const WIDGET_NAME = /^[a-z\d-]{1,64}$/;

/** `service` would name a host whose scripts the owner's pages run, and `name` another widget. */
export const SAVED_ATTRIBUTES: string[] = Object.keys({ ...ELEMENT_OPTIONS, ...SAVED_OPTIONS }).map(attributeName)
  .filter((name) => name !== "service" && name !== "name");

const EXAMPLE = '{"attributes": {"url": "https://blog.example/"}}';

export function checkName(name: string): void {
  if (WIDGET_NAME.test(name)) return;
  refuse("A widget's name must be 1 to 64 lower-case letters, digits and hyphens, such as club-news.");
}

/** Checks a widget's members, its template and its size. The values of its attributes are checked by `planOf`. */
export function readDefinition(given: unknown): WidgetDefinition {
  if (!isObject(given)) refuse(`A widget must be a JSON object, such as ${EXAMPLE}.`);
  const { attributes, template = null, ...others } = given;
  for (const key in others) refuse(`A widget has "attributes" and "template", and no ${quoted(key)}.`);
  if (!isObject(attributes)) refuse(`A widget's "attributes" must be an object, as in ${EXAMPLE}.`);
  for (const [name, value] of Object.entries(attributes)) {
    if (!SAVED_ATTRIBUTES.includes(name)) {
      refuse(`A saved widget has no attribute ${quoted(name)}. It takes ${SAVED_ATTRIBUTES.join(", ")}.`);
    }
    if (typeof value !== "string") refuse(`The attribute "${name}" must be a string, in quotes.`);
  }
  if (template !== null && typeof template !== "string") refuse('A widget\'s "template" must be a string.');
  const definition = { attributes: attributes as Record<string, string>, ...template?.trim() && { template } };
  if (Buffer.byteLength(JSON.stringify(definition)) > MAX_WIDGET_BYTES) throw tooLarge();
  const fault = template && faultInTemplate(template);
  if (fault) refuse(`The template ${fault}. It may hold markup and styles, but no scripts, handlers or frames.`);
  return definition;
}

export function tooLarge(): FeedpadError {
  const message = `A widget may be up to ${MAX_WIDGET_BYTES} bytes of JSON. Shorten its template or its attributes.`;
  return new FeedpadError("bad_request", message);
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function quoted(name: string): string {
  return JSON.stringify(name.slice(0, 64));
}

function refuse(message: string): never {
  throw new FeedpadError("bad_request", message);
}
