// Saving a draft, opening a saved widget, and settling a conflict. No failure here changes the draft.
import { answerTo, find, setText } from "../find.ts";
import { isConflict, readWidget, saveCopy, saveWidget } from "../owner/saved.ts";
import { askForKey, isSignedIn } from "../owner/session.ts";
import { type Design, widgetOf } from "./design.ts";
import { type Draft, draftOfSaved, dropDraft, hasChanges, keptDraft, workOf } from "./draft.ts";

/** The builder, as saving needs it. */
export interface Editor {
  /** The draft and its design, with anything that is still being typed. */
  current(): { draft: Draft; design: Design };
  open(draft: Draft): void;
}

const form = document.querySelector<HTMLFormElement>("#save");
let isSaving = false;
/** Changes that were discarded can be brought back until there are new ones. */
let discarded: Draft | undefined;

function say(words: string, isWrong = true): void {
  setText(find("#save-note"), words);
  find("#save-note").classList.toggle("is-wrong", isWrong);
}

/** The saved widget as a draft, or this tab's unsaved changes to it. It throws an error with words for the owner. */
export async function openSaved(name: string): Promise<Draft> {
  const kept = keptDraft(name);
  if (kept) return kept.draft;
  if (!isSignedIn()) {
    askForKey();
    throw new Error("Sign in to change a saved widget.");
  }
  const version = await readWidget(name);
  if (!version) throw new Error("There is no saved widget of that name. It may have been deleted.");
  return draftOfSaved(name, version);
}

export function startSaving(editor: Editor): void {
  if (!form) return;
  const run = async (act: () => Promise<void>): Promise<void> => {
    if (isSaving) return;
    isSaving = true;
    await act().catch((error) => say(`Not saved. ${error.message} Your work is still here.`));
    isSaving = false;
  };
  find<HTMLInputElement>("#name").addEventListener("input", ({ target }) => {
    const name = (target as HTMLInputElement).value;
    editor.open({ ...editor.current().draft, name });
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    run(() => save(editor));
  });
  find("#discard").addEventListener("click", () => discarded ? editor.open(discarded) : run(() => discard(editor)));
}

export function showSaving(draft: Draft, { content }: Design): void {
  if (!form) return;
  const box = find<HTMLInputElement>("#name");
  const isChanged = hasChanges(draft);
  box.hidden = Boolean(draft.saved);
  if (box.value !== (draft.name ?? "")) box.value = draft.name ?? "";
  if (isChanged) discarded = undefined;
  find("#discard").hidden = !draft.saved || !isChanged && !discarded;
  setText(find("#discard"), discarded ? "Bring changes back" : "Discard changes");
  // It stays enabled, since a button that is turned off loses the focus.
  const isWorthSaving = isChanged || draft.saved?.publishesAll && content.sheets.length > 0;
  find("#save-button").classList.toggle("quiet", !isWorthSaving);
  setText(find("#save-button"), isWorthSaving ? "Save" : "Saved");
  if (isChanged && !find("#save-note").matches(".is-wrong")) say("", false);
}

/** "Club News" becomes "club-news". */
function nameOf(typed: string): string {
  return typed.normalize("NFKD").replace(/\p{M}|['’]/gu, "").toLowerCase().match(/[a-z\d]+/g)?.join("-") ?? "";
}

async function save(editor: Editor): Promise<void> {
  const { draft, design } = editor.current();
  const name = draft.saved?.name ?? nameOf(draft.name ?? "");
  if (!name) {
    find("#name").focus();
    return say("Give the widget a name first, in letters from a to z and digits.");
  }
  const fault = faultOf(draft, design);
  if (fault) return say(`Not saved. ${fault}`);
  const widget = widgetOf(design);
  const [work, { addresses }] = [workOf(draft), draft];
  const finish = (saved: { name: string; etag: string }): void => {
    editor.open({ ...editor.current().draft, saved: { ...saved, work, addresses } });
    if (saved.name !== draft.saved?.name) dropDraft(draft.saved?.name);
    say(`Saved as ${saved.name}.`, false);
  };
  say("Saving…", false);
  try {
    finish({ name, etag: await saveWidget(name, widget, draft.saved?.etag) });
  } catch (error) {
    if (!isConflict(error)) throw error;
    if (!draft.saved) return say(`Not saved. Another widget is called ${name}. Choose another name.`);
    say("Not saved: it was changed elsewhere. Your work is still here.");
    const answer = await answerTo(find("#conflict"));
    if (answer === "copy") finish(await saveCopy(name, widget));
    if (answer === "mine") finish({ name, etag: await saveWidget(name, widget, (await readWidget(name))?.etag) });
    if (answer === "theirs") await discard(editor);
  }
}

/** A site that is down for now is no reason not to save, but an address or a value that a save would lose is. */
function faultOf(draft: Draft, { content, layout, template, problems }: Design): string | undefined {
  if (!draft.addresses.length) return "Add an address first.";
  if (content.addresses.length < draft.addresses.length) return "Change or remove the address that cannot be used.";
  if (content.isReading) return "Wait until the addresses have been read.";
  return layout === "template" && !template ? "Tick the values to show first." : problems.show;
}

async function discard(editor: Editor): Promise<void> {
  const { name } = editor.current().draft.saved!;
  const version = await readWidget(name);
  if (!version) return say("The saved widget has been deleted, so only your version is left. Save it to keep it.");
  discarded = editor.current().draft;
  editor.open(draftOfSaved(name, version));
  say("This is the saved version.", false);
}
