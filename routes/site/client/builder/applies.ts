// Which controls are shown, and which of their values reach the snippet.
import { asRecord, type UnknownRecord } from "../../../../lib/util/as-record.ts";
import { CHOICES } from "../../builder/options.ts";
import { isOwnersTab } from "../owner/sign-out.ts";
import type { Content } from "./content.ts";
import { kindsIn } from "./finding-panel.ts";
import { couldBeEvents } from "./sheet-events.ts";

const WITH_PICTURES = "list cards gallery carousel agenda";
const ALL_BUT_TICKER = `${WITH_PICTURES} compact table template`;

/** The layouts on which an option has an effect. One that is not here has an effect on all. */
const LAYOUTS_OF: Record<string, string> = {
  template: "template",
  items: "template",
  columns: "cards gallery carousel",
  show: `${WITH_PICTURES} compact table`,
  group: "list cards gallery compact agenda table template",
  search: ALL_BUT_TICKER,
  filters: ALL_BUT_TICKER,
  sortable: "table",
  ratio: WITH_PICTURES,
  pictures: `${WITH_PICTURES} template`,
  hide: "list cards carousel compact agenda",
  more: ALL_BUT_TICKER,
  dates: "list cards carousel compact agenda table template",
};

/** The layouts that show each part of an item. */
const LAYOUTS_OF_PART: Record<string, string> = {
  summary: "list cards carousel agenda",
  image: "list cards carousel agenda",
  audio: "list cards carousel agenda",
  source: "list cards carousel agenda",
  date: "list cards carousel compact",
};

const hasAudio = ({ attachments }: UnknownRecord): boolean =>
  [attachments].flat().some((attachment) => /^audio/.test(`${asRecord(attachment).mime_type}`));
const hasEvents = ({ answers, items }: Content): boolean =>
  answers.some((answer) => answer?._calendar || asRecord(answer?._member_columns).start) ||
  items.some(({ _event }) => _event);
const isMixed = ({ addresses }: Content): boolean => addresses.length > 1;

/** What the content must hold for a control, or for one choice of it, to be worth showing. */
const NEEDS: Record<string, (content: Content) => boolean> = {
  items: ({ isApi, answers }) => isApi && answers.length > 0,
  layout: ({ isApi, answers }) => !isApi || Array.isArray(asRecord(answers[0]).items),
  show: ({ columns }) => columns.length > 0,
  where: ({ columns }) => columns.length > 0,
  "sort-by": ({ columns }) => columns.length > 0,
  group: (content) => kindsIn(content).length > 0,
  filters: (content) => kindsIn(content).length > 0,
  ratio: ({ items }) => items.some(({ image }) => image),
  pictures: ({ items }) => items.some(({ image, url }) => url && !image),
  tag: ({ items }) => items.some(({ tags }) => tags),
  since: ({ items }) => items.some(({ _event, date_published }) => date_published && !_event),
  has: ({ items }) => items.some(({ image, attachments }) => image || attachments),
  from: hasEvents,
  to: hasEvents,
  "per-feed": isMixed,
  unique: isMixed,
  "layout agenda": (content) => hasEvents(content) || content.sheets.some(couldBeEvents),
  "layout table": ({ columns }) => columns.length > 0,
  "sort soonest": hasEvents,
  "sort nearest": hasEvents,
  "hide image": ({ items }) => items.some(({ image }) => image),
  "hide audio": ({ items }) => items.some(hasAudio),
  "hide source": isMixed,
  "hide place": hasEvents,
};

/** Whether an option has any effect. The value of one that has none is kept, but left out of the snippet. */
export function hasEffect(name: string, layout: string, content: Content): boolean {
  const { isApi, sheets, answers, addresses } = content;
  // A saved widget keeps its unticked columns private even in a ticker. An address that is down may be a sheet.
  const mayHaveSheet = sheets.length > 0 || answers.length < addresses.length;
  if (name === "show" && layout !== "template" && isOwnersTab() && mayHaveSheet) return true;
  if (isApi && [...CHOICES, "search", "sortable"].includes(name) && name !== "limit") return false;
  return LAYOUTS_OF[name]?.split(" ").includes(layout) ?? true;
}

/** Whether to show a control that is not set. One that is set is always shown, so that it can be unset. */
export function isWorthShowing(name: string, content: Content): boolean {
  return NEEDS[name]?.(content) ?? true;
}

/** Whether a layout draws a part of an item that `hide` can name. */
export function drawsPart(layout: string, part: string): boolean {
  return LAYOUTS_OF_PART[part]?.split(" ").includes(layout) ?? true;
}

export function isChoiceWorthShowing(name: string, choice: string, layout: string, content: Content): boolean {
  return (name !== "hide" || drawsPart(layout, choice)) && isWorthShowing(`${name} ${choice}`, content);
}
