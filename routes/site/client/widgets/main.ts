// The list of saved widgets.
import { withoutOptions } from "../../../../lib/options/address.ts";
import { element } from "../../../../lib/widget/dom.ts";
import { VALUE_LABELS } from "../../builder/labels.ts";
import { find, setText } from "../find.ts";
import { HOME } from "../home.ts";
import * as saved from "../owner/saved.ts";
import { isSignedIn, startSession } from "../owner/session.ts";
import { recall, remember } from "../tab-store.ts";
import { downloadBackup, isSame, restoreBackup } from "./backup.ts";
import { describeHealth } from "./health.ts";
import { hiddenButPublished, mend } from "./older.ts";

type Widgets = Record<string, saved.StoredWidget>;

/** No whole widget has this ETag, so a deletion with it spares one that was restored meanwhile. */
const NO_VERSION = '"damaged"';

const message = find("#message");
const fileBox = find<HTMLInputElement>("#backup-file");
let lastShown = 0;

/** The widgets that were deleted in this tab, which can be brought back until it closes. */
const deleted = (): Widgets => recall("deleted") ?? {};

/** The list comes at once, and the health after it, since asking for that reads the feeds that are due. */
async function show(): Promise<void> {
  if (!isSignedIn()) return;
  const turn = ++lastShown;
  const widgets = await saved.listWidgets();
  if (turn !== lastShown) return;
  find("#widgets").replaceChildren(...Object.keys(widgets).sort().map((name) => cardOf(name, widgets[name])));
  // A backup may have brought one back.
  const missing = Object.entries(deleted()).filter(([name, widget]) => !isSame(widgets[name], widget));
  find("#deleted").replaceChildren(...missing.map(([name, widget]) => undoOf(name, widget)));
  find("#none").hidden = Object.keys(widgets).length > 0;
  saved.readStatus().then((status) => turn === lastShown && showHealth(status), (error) => {
    for (const list of document.querySelectorAll(".health")) list.replaceChildren(element("li", {}, error.message));
  });
}

function showHealth({ widgets, read_only: fromConfig = [], damaged = [] }: saved.StatusReport): void {
  find("#widgets").append(...fromConfig.map((name) => cardOf(name)));
  find("#widgets").prepend(...damaged.map(damagedCardOf));
  find("#none").hidden ||= fromConfig.length + damaged.length > 0;
  for (const card of find("#widgets").children) {
    const rows = (widgets[card.getAttribute("data-name")!] ?? []).map((health) => {
      const { state, verdict, detail } = describeHealth(health);
      const address = withoutOptions(health.url).replace(/^(https?:\/\/(www\.)?|source:)/, "");
      return element("li", { class: state }, element("small", {}, address), element("b", {}, verdict), ` ${detail}`);
    });
    find(".health", card).replaceChildren(...rows);
  }
}

/** Does what a button stands for, and says how it went. The focus goes to those words, as the button may be gone. */
async function run(act: () => Promise<string>): Promise<void> {
  const words = await act().catch((error: Error) => error.message);
  await show().catch(() => {});
  setText(message, words);
  message.focus();
}

function button(words: string, name: string, act: () => Promise<string>, style = "quiet"): HTMLElement {
  const made = element("button", { type: "button", class: style, "aria-label": `${words} ${name}` }, words);
  made.addEventListener("click", () => run(act));
  return made;
}

/** A widget of the config comes without its settings, and cannot be changed here. */
function cardOf(name: string, widget?: saved.StoredWidget): HTMLElement {
  const layout = widget && VALUE_LABELS.layout[widget.template ? "template" : widget.attributes.layout];
  const badge = widget ? recall(`draft ${name}`) ? "Unsaved changes" : layout : "From feedpad’s settings";
  const edit = {
    class: "button",
    href: `${HOME.url}?${new URLSearchParams({ edit: name })}`,
    "aria-label": `Edit ${name}`,
  };
  const actions = [
    ...widget ? [element("a", edit, "Edit")] : [],
    button("Duplicate", name, () => duplicate(name)),
    ...widget ? [button("Delete", name, () => remove(name))] : [],
  ];
  const title = element(
    "div",
    { class: "name" },
    element("h2", {}, name),
    badge ? element("span", { class: "badge" }, badge) : "",
  );
  const card = element(
    "li",
    { class: "card", "data-name": name },
    element("div", { class: "bar" }, title, element("div", { class: "answers" }, ...actions)),
    element("ul", { class: "health" }, element("li", { class: "reading" }, "Checking its addresses…")),
  );
  // A widget of the config that cannot be read just now is marked when the list is next shown.
  warningOf(name, widget).then((warning) => warning && find(".health", card).before(warning), () => {});
  return card;
}

/** Says what an older widget publishes although it hides it, and how to end that. */
async function warningOf(name: string, stored?: saved.StoredWidget): Promise<HTMLElement | undefined> {
  const hidden = await hiddenButPublished(name, stored ?? (await versionOf(name)).widget);
  if (!hidden) return undefined;
  const words = element("p", {}, element("b", {}, "Publishes what it hides."), ` Anyone can read ${hidden}.`);
  if (!stored) {
    words.append(" In feedpad’s settings, add ", element("code", {}, '"publish": "shown"'), " to its attributes.");
  }
  const cure = stored
    ? button("Publish only what is shown", `in ${name}`, async () => mend(name, await versionOf(name)))
    : "";
  return element("div", { class: "warning" }, words, cure);
}

/** Nothing of a damaged widget can be read, so it can only be deleted, and not be brought back. */
function damagedCardOf(name: string): HTMLElement {
  const card = cardOf(name);
  setText(find(".badge", card), "Damaged");
  const remove = (): Promise<string> => saved.deleteWidget(name, NO_VERSION).then(() => `Deleted ${name}.`);
  find(".answers", card).replaceChildren(button("Delete", name, remove));
  return card;
}

async function versionOf(name: string): Promise<saved.Version> {
  const version = await saved.readWidget(name);
  if (!version) throw new Error(`${name} has been deleted elsewhere.`);
  return version;
}

async function duplicate(name: string): Promise<string> {
  const copy = await saved.saveCopy(name, (await versionOf(name)).widget);
  return `Saved a copy as ${copy.name}.`;
}

async function remove(name: string): Promise<string> {
  const { widget, etag } = await versionOf(name);
  await saved.deleteWidget(name, etag);
  remember("deleted", { ...deleted(), [name]: widget });
  remember(`draft ${name}`, undefined);
  return `Deleted ${name}. Pages that showed it now show nothing.`;
}

function undoOf(name: string, widget: saved.StoredWidget): HTMLElement {
  const bringBack = async (): Promise<string> => {
    const words = await saved.saveWidget(name, widget).then(() => `${name} is back.`, async (error) => {
      if (!saved.isConflict(error)) throw error;
      return `Another widget is called ${name} now, so this one is back as ${
        (await saved.saveCopy(name, widget)).name
      }.`;
    });
    remember("deleted", { ...deleted(), [name]: undefined });
    return words;
  };
  const words = element(
    "span",
    {},
    element("b", {}, name),
    " is deleted. It can be brought back until you sign out or close this tab.",
  );
  return element("li", { class: "card bar" }, words, button("Bring back", name, bringBack));
}

function start(): void {
  show().catch((error: Error) => setText(message, error.message));
}

find("#download").addEventListener("click", () => run(downloadBackup));
find("#restore").addEventListener("click", () => fileBox.click());
fileBox.addEventListener("change", () => {
  const [file] = fileBox.files!;
  if (file) run(() => restoreBackup(file)).then(() => fileBox.value = "");
});
startSession(start);
start();
