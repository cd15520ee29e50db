// The owner's routes, as functions. Each throws a `Refusal` whose message is meant for the owner.
import { asRecord } from "../../../../lib/util/as-record.ts";
import { inPlainWords, type ServiceFailure } from "../plain-words.ts";
import { callService, NO_ANSWER } from "./session.ts";

export interface StoredWidget {
  attributes: Record<string, string>;
  template?: string;
}

/** A widget, and the ETag of that version of it. */
export interface Version {
  widget: StoredWidget;
  etag: string;
}

export interface AddressHealth {
  url: string;
  last_success: string | null;
  last_error: (ServiceFailure & { since?: string }) | null;
  newest_item: string | null;
  warning: string | null;
}

export interface StatusReport {
  widgets: Record<string, AddressHealth[]>;
  read_only?: string[];
  damaged?: string[];
}

export class Refusal extends Error {
  /** The HTTP status, or 0 where no answer came. */
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** The widget, made to publish only what it shows. */
export function withOnlyShown(widget: StoredWidget): StoredWidget {
  return { ...widget, attributes: { ...widget.attributes, publish: "shown" } };
}

/** Whether a save was refused because the name is taken, or because the widget has changed since it was read. */
export function isConflict(error: unknown): boolean {
  return error instanceof Refusal && error.status === 412;
}

async function call(path: string, init?: RequestInit): Promise<Response> {
  const response = await callService(`owner/${path}`, init).catch(() => undefined);
  if (response?.ok) return response;
  const { error } = asRecord(await response?.json().catch(() => undefined));
  throw new Refusal(response?.status ?? 0, error ? inPlainWords(error as ServiceFailure) : NO_ANSWER);
}

const pathOf = (name: string): string => `widgets/${encodeURIComponent(name)}`;

export async function listWidgets(): Promise<Record<string, StoredWidget>> {
  return (await fetchBackup()).widgets;
}

/** The whole widgets, and the names of any damaged ones, with commas between them. */
export async function fetchBackup(): Promise<{ widgets: Record<string, StoredWidget>; damaged: string | null }> {
  const response = await call("widgets");
  return { widgets: (await response.json()).widgets, damaged: response.headers.get("feedpad-damaged") };
}

export async function readStatus(): Promise<StatusReport> {
  return await (await call("status")).json();
}

/** Gives nothing if there is no widget of that name. */
export async function readWidget(name: string): Promise<Version | undefined> {
  try {
    const response = await call(pathOf(name));
    return { widget: await response.json(), etag: response.headers.get("etag")! };
  } catch (error) {
    if (!(error instanceof Refusal && error.status === 404)) throw error;
  }
}

/** Saves over the version that has `etag`, or without one only if the name is free. Gives the new ETag. */
export async function saveWidget(name: string, widget: StoredWidget, etag?: string): Promise<string> {
  const headers = { "content-type": "application/json", ...etag ? { "if-match": etag } : { "if-none-match": "*" } };
  return (await call(pathOf(name), { method: "PUT", headers, body: JSON.stringify(widget) })).headers.get("etag")!;
}

export async function deleteWidget(name: string, etag: string): Promise<void> {
  await call(pathOf(name), { method: "DELETE", headers: { "if-match": etag } });
}

/** Saves under the first free name of `NAME-copy`, `NAME-copy-2` and so on. */
export async function saveCopy(name: string, widget: StoredWidget): Promise<{ name: string; etag: string }> {
  const taken = await listWidgets();
  const stem = `${name.replace(/-copy(-\d+)?$/, "").slice(0, 54)}-copy`;
  let free = stem;
  for (let number = 2; Object.hasOwn(taken, free); number++) free = `${stem}-${number}`;
  return { name: free, etag: await saveWidget(free, widget) };
}
