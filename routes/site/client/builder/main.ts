// The builder: every change goes into the draft, from which everything on the screen is drawn again.
import { addressToRead, withoutOptions } from "../../../../lib/options/address.ts";
import { STARTS } from "../../builder/starts.ts";
import { find, setText } from "../find.ts";
import { startSession } from "../owner/session.ts";
import { sourceAddress, sourceOf } from "./address.ts";
import { showAddresses, showSheets, startAddressList } from "./address-list.ts";
import { type AddressState, checkOf, forgetFailures } from "./checks.ts";
import { showOtherColumns, tickColumns, tickedColumns, untickContacts } from "./columns.ts";
import { contentOf } from "./content.ts";
import { showControls, startControls } from "./controls.ts";
import { type Design, designOf, layoutOf } from "./design.ts";
import { type Draft, draftOfLink, draftOfPage, keepDraft, keptDraft } from "./draft.ts";
import { makeFirstChoices } from "./first-choices.ts";
import { keepInPage } from "./page-link.ts";
import { forgetPreview } from "./preview.ts";
import { showResult, startResult } from "./result.ts";
import { openSaved, showSaving, startSaving } from "./saving.ts";
import { followAgenda, startColumns } from "./sheet-events.ts";
import { completeTemplate, outdateTemplate, showTemplatePanel, startTemplatePanel } from "./template-panel.ts";
import { startToolbar } from "./toolbar.ts";

const TYPING_PAUSE_MS = 300;
/** Each fills its layout's rows. */
const USUAL_LIMITS: Record<string, string> = {
  cards: "6",
  compact: "10",
  gallery: "16",
  carousel: "8",
  ticker: "10",
  agenda: "8",
  table: "20",
};
const usualLimit = (layout: string): string => USUAL_LIMITS[layout] ?? "4";

const link = new URLSearchParams(location.search);
let draft: Draft = { addresses: [], values: {} };
let design: Design;
let lastLayout: string | undefined;
let hasBegun = false;
/** The saved widget that the URL names, until it is open. */
let toOpen = link.get("edit");
let typing: ReturnType<typeof setTimeout> | undefined;

const check = (address: string): AddressState => checkOf(addressToRead(address), update);

function update(): void {
  clearTimeout(typing);
  const { addresses } = draft;
  const content = contentOf(addresses, check);
  const layout = layoutOf(draft, content);
  if (content.answers.length && !content.isReading) followLayout(layout);
  makeFirstChoices(draft, content, draft.values.limit === usualLimit(layout));
  if (draft.addresses !== addresses) return update();
  untickContacts(draft, layout, content);
  completeTemplate(draft, content);
  design = designOf(draft, content);
  hasBegun ||= draft.addresses.length > 0;
  find("#builder").classList.toggle("is-empty", !hasBegun);
  if (!hasBegun) return;
  setText(find("#title"), draft.saved?.name ?? "New widget");
  setText(find("#start-again"), draft.saved ? "New widget" : "Start again");
  showAddresses(draft.addresses, check);
  const sortedBy = draft.values["sort-by"]?.replace(/^-/, "") ?? [];
  showSheets(addresses, content.sheets, tickedColumns(draft, layout, content).concat(sortedBy), changeSheet);
  showTemplatePanel(draft, content);
  showControls(draft, design);
  showResult(draft, design);
  showSaving(draft, design);
  keepInPage(draft, content);
}

/** Another layout brings its own number of items, unless the owner has chosen one. */
function followLayout(layout: string): void {
  const { values, saved } = draft;
  const isUsual = values.limit === undefined ? !saved : lastLayout && values.limit === usualLimit(lastLayout);
  if (isUsual) values.limit = usualLimit(layout);
  lastLayout = layout;
}

/** A table's columns come along into another layout. */
function changeLayout(layout: string): void {
  if (design.layout === "table") showOtherColumns(draft, layout, design.content);
  followAgenda(draft, layout === "agenda", design.content);
  if (layout === "agenda") tickColumns(draft, draft.addresses.flatMap(startColumns), design.content);
}

function changeSheet(address: string, columns: (string | undefined)[]): void {
  tickColumns(draft, columns, design.content);
  changeAddresses((all) => all.map((each) => withoutOptions(each) === withoutOptions(address) ? address : each));
}

function setValues(values: Record<string, string>, isTyping = false): void {
  const { items, template, layout } = values;
  if (layout && layout !== design.layout) changeLayout(layout);
  if (items !== undefined && items !== draft.values.items) outdateTemplate(draft);
  if (template !== undefined) draft.isTemplateOwn = template.trim() !== "";
  Object.assign(draft.values, values);
  if (!isTyping) return update();
  keepDraft(draft);
  clearTimeout(typing);
  typing = setTimeout(update, TYPING_PAUSE_MS);
}

function changeAddresses(change: (addresses: string[]) => string[]): void {
  const apiOf = ([first = ""]: string[]): unknown =>
    sourceOf(first)?.source.givesItems === false && sourceOf(first)!.source;
  const addresses = change(draft.addresses);
  if (apiOf(addresses) !== apiOf(draft.addresses)) {
    delete draft.values.items;
    outdateTemplate(draft);
  }
  const [before, after] = [draft.addresses, addresses].map((all) => all.map(withoutOptions));
  // The sample's headings may be among the owner's own, whose other columns and rows would then be hidden.
  if (before.some((place) => sourceOf(place)?.source.isSample && !after.includes(place))) {
    delete draft.values.show;
    delete draft.values.where;
  }
  draft.untried = after.filter((place) => !before.includes(place) || draft.untried?.includes(place));
  draft.addresses = addresses;
  setText(find("#left-out"), "");
  forgetPreview();
  update();
}

function open(opened: Draft): void {
  draft = opened;
  lastLayout = undefined;
  update();
}

async function openNamed(): Promise<void> {
  if (toOpen === null || hasBegun) return;
  try {
    open(await openSaved(toOpen));
    toOpen = null;
    setText(find("#left-out"), "");
  } catch (error) {
    setText(find("#left-out"), (error as Error).message);
  }
}

function openLink(): void {
  const kept = keptDraft();
  const own = draftOfPage();
  const { draft, leftOut } = own ? { draft: own, leftOut: [] } : draftOfLink(link);
  if (!own && link.has("draft")) leftOut.push("A widget that is not saved stays in its own tab, until you sign out.");
  setText(find("#left-out"), leftOut.join(" "));
  find("#resume").hidden = !kept?.search;
  find<HTMLAnchorElement>("#resume a").search = kept?.search ?? "";
  open(draft);
}

startSession(() => {
  forgetFailures();
  forgetPreview();
  update();
  openNamed();
});
startToolbar(link, update);
startResult(() => showResult(draft, design));
startAddressList(changeAddresses);
startControls(setValues);
startTemplatePanel((write) => {
  draft.values.template = write(draft);
  update();
});
startSaving({ current: () => (update(), { draft, design }), open });
for (const button of find("#starts").querySelectorAll("button")) {
  button.addEventListener("click", () => {
    const { sample, values } = STARTS[button.value];
    open({ addresses: [sourceAddress(sample)], values: { ...values } });
    scrollTo(0, 0);
    find("#title").focus();
  });
}

if (toOpen === null) openLink();
else openNamed();
