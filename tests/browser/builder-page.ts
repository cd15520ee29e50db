import { assert } from "@std/assert";
import { kvRepository } from "../../hosts/deno/kv/repository.ts";
import { upstreamOf } from "../support/app.ts";
import { browserTest } from "../support/browser.ts";
import { KEY } from "../support/owner.ts";
import { tabTo } from "./paste.ts";
import { packageFile, servePad, serveSite } from "./site.ts";

/** For `service`: an instance that has the owner's key, and keeps its widgets in memory. */
export const closed = (options = {}) => async (stack) => {
  const kv = stack.use(await Deno.openKv(":memory:"));
  return { ownerKey: KEY, host: { repository: kvRepository(() => kv) }, ...options };
};

/**
 * A test with the service, a site to paste into, `open` for a link to the builder, and the preview's frame. `service`
 * may be a function, which is given a stack for the servers that it starts.
 */
export function builderTest(name: string, run, { service = {}, ...contextOptions } = {}) {
  browserTest(name, async (page) => {
    await using stack = new AsyncDisposableStack();
    const pad = stack.use(servePad(typeof service === "function" ? await service(stack) : service));
    const site = stack.use(serveSite());
    await page.context().route("https://code.jquery.com/**", async (route) => {
      route.fulfill({ contentType: "text/javascript", body: await packageFile("jquery3", "dist/jquery.min.js") });
    });
    const open = (query = {}) => page.goto(`${pad.origin}/?${new URLSearchParams(query)}`);
    await run(page, { pad, site, open, preview: page.frameLocator("#preview") });
  }, { permissions: ["clipboard-read", "clipboard-write"], ...contextOptions });
}

export const sheetOf = (lines: string[]) =>
  upstreamOf(() => new Response(lines.join("\n"), { headers: { "content-type": "text/csv" } }));

/** The checkbox of that name under a legend. */
export const boxIn = (page, legend: string, name: string) =>
  page.getByRole("group", { name: legend }).getByRole("checkbox", { name, exact: true });

/** The code to paste, once the preview has been measured. It is empty where there is none. */
export async function snippetOf(page) {
  await page.locator("#stage[aria-busy=false]").waitFor();
  return await page.textContent("#snippet");
}

/** Every snippet that the builder offers, by kind, reached by the arrow key. */
export async function snippetsOf(page) {
  const snippets = {};
  for (const names of [["Widget", "iframe", "For developers"], ["JSONP", "fetch", "jQuery", "RSS"]]) {
    await page.getByRole("radio", { name: names[0] }).press("Space");
    for (const [index, name] of names.entries()) {
      if (index) await page.keyboard.press("ArrowRight");
      assert(await page.getByRole("radio", { name }).isChecked());
      const snippet = await snippetOf(page);
      if (snippet && name !== "For developers") snippets[name] = snippet;
    }
  }
  await page.getByRole("radio", { name: "Widget" }).press("Space");
  await snippetOf(page);
  return snippets;
}

export async function addAddress(page, text: string) {
  await page.getByLabel("Address of a site").fill(text);
  await page.keyboard.press("Enter");
}

export async function unfold(page, ...titles: string[]) {
  for (const title of titles) await page.locator("summary", { hasText: title }).click();
}

export async function signIn(page, key = KEY) {
  if (!await page.isVisible("#sign-in")) await page.getByRole("button", { name: "Sign in", exact: true }).click();
  await page.getByLabel("Owner’s key").fill(key);
  await page.keyboard.press("Enter");
  if (key === KEY) await page.getByRole("button", { name: "Sign out" }).waitFor();
}

export async function saveAs(page, name: string) {
  if (await page.isVisible("#name")) await page.getByLabel("Name of the widget").fill(name);
  await page.getByRole("button", { name: "Save", exact: true }).click();
  await page.getByRole("button", { name: "Saved", exact: true }).waitFor();
}

/** Acts on controls that it reaches by Tab alone. */
export function keyboardOf(page) {
  const press = async (control, ...keys: string[]) => {
    await tabTo(page, control);
    for (const key of keys) await page.keyboard.press(key);
  };
  return {
    press,
    activate: (name: string, role = "button") => press(page.getByRole(role, { name, exact: true }), "Enter"),
    unfold: (title: string) => press(page.locator("summary", { hasText: title }), "Enter"),
    async type(label: string, text: string, ...keys: string[]) {
      await press(page.getByLabel(label).filter({ visible: true }).last(), "Control+a");
      await page.keyboard.insertText(text);
      for (const key of keys) await page.keyboard.press(key);
    },
  };
}
