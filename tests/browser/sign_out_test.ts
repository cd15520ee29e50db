// What the browser still holds after Sign out. Playwright turns the back/forward cache off, so this has its own browser.
import { assert, assertEquals } from "@std/assert";
import { rss, upstreamOf } from "../support/app.ts";
import { launch } from "../support/browser.ts";
import { findFullChromium } from "../support/find-chromium.ts";
import { clientAt } from "../support/owner.ts";
import { addAddress, builderTest, closed, signIn, unfold } from "./builder-page.ts";
import { shows } from "./paste.ts";
import { servePad, serveSite } from "./site.ts";

const executablePath = findFullChromium();
const ignore = !executablePath && !Deno.env.get("FEEDPAD_REQUIRE_BROWSER");
let launched;
Deno.test.afterAll(async () => await (await launched)?.close());

/** Whatever is private in these tests has the word "secret" in it. */
function signOutTest(name: string, run) {
  Deno.test({ name, ignore, sanitizeOps: false, sanitizeResources: false }, async () => {
    assert(executablePath, "This test needs the full Chromium, since the headless shell has no back/forward cache.");
    await using stack = new AsyncDisposableStack();
    const pad = stack.use(servePad(await closed()(stack)));
    const upstream = stack.use(upstreamOf(rss("One")));
    const browser =
      await (launched ??= launch({ executablePath, ignoreDefaultArgs: ["--disable-back-forward-cache"] }));
    const context = stack.use(await browser.newContext());
    await clientAt(pad.origin).save("club", { url: `${upstream.url}?secret=club` });
    await clientAt(pad.origin).save("secret-plan", { url: `${upstream.url}?secret=plan` });
    await run(await context.newPage(), { pad, context, stack, address: `${upstream.url}?secret=draft` });
  });
}

const press = (page, name: string) => page.getByRole("button", { name, exact: true }).click();
const titlesOf = (page) => page.frameLocator("#preview").locator("[part=title]");

/** Playwright's own `goBack` waits for events that a page from the back/forward cache does not send. */
async function goBack(page) {
  // Otherwise the present page's own `load` could pass for that of the one before it.
  await page.waitForLoadState();
  await Promise.all([page.waitForEvent("load"), page.evaluate(() => void setTimeout(() => history.back()))]);
}

async function assertNothingLeft(page) {
  await page.getByRole("button", { name: "Sign in", exact: true }).first().waitFor();
  const held = await page.evaluate(() => [
    location.href,
    document.title,
    document.documentElement.outerHTML,
    ...[...document.querySelectorAll("input, textarea")].map(({ value }) => value),
  ]);
  assertEquals(held.join("\n").match(/.{0,40}secret.{0,20}/g), null);
  assertEquals(await page.evaluate("sessionStorage.length + localStorage.length"), 0);
}

signOutTest("after Sign out, Back shows no list and no address", async (page, setting) => {
  const { pad, context, address } = setting;
  await context.addInitScript(() => {
    addEventListener("pageshow", ({ persisted }) => {
      if (persisted) self.name += /secret/.test(document.body.innerHTML) ? "whole " : "empty ";
    });
  });
  await page.goto(`${pad.origin}/widgets`);
  await signIn(page);
  await press(page, "Delete secret-plan");
  await page.getByText("Deleted secret-plan.").waitFor();
  await page.getByText("secret=club").waitFor();
  await page.getByRole("link", { name: "Edit club" }).click();
  await shows(titlesOf(page), ["One"]);
  await page.getByRole("link", { name: "New widget" }).click();
  await addAddress(page, address);
  await shows(titlesOf(page), ["One"]);
  await page.getByRole("link", { name: "Saved widgets" }).click();
  await page.getByText("secret=club").waitFor();
  await press(page, "Sign out");
  await page.getByText("Anyone may try the samples.").waitFor();

  for (const path of [/widgets$/, /draft=/, /edit=club/, /widgets$/]) {
    await goBack(page);
    await page.waitForURL(path);
    await assertNothingLeft(page);
  }
  const returns = await page.evaluate("self.name");
  assert(/^(empty )+$/.test(returns), `Pages must return from the back/forward cache, and empty: "${returns}"`);
});

signOutTest("Sign out reaches the other tabs, and one that is on another site", async (page, setting) => {
  const { pad, context, stack, address } = setting;
  const [list, away] = [await context.newPage(), await context.newPage()];
  for (const tab of [list, away, page]) {
    await tab.goto(pad.origin + (tab === list ? "/widgets" : "/"));
    await signIn(tab);
  }
  await list.getByText("secret=club").waitFor();
  await addAddress(away, address);
  await away.waitForURL(/\?./);
  const draftUrl = away.url();
  await away.goto(stack.use(serveSite()).origin);

  await press(page, "Sign out");
  await assertNothingLeft(list);
  // That the owner has signed in again since then brings nothing back.
  await signIn(page);
  await away.goto(draftUrl);
  await away.getByText("stays in its own tab, until you sign out").waitFor();
  assertEquals(await away.evaluate("sessionStorage.length"), 0);
});

signOutTest("an owner's design is never in the URL, and a reload or Back loses nothing", async (page, setting) => {
  const { pad, address } = setting;
  const urls = [];
  page.on("framenavigated", (frame) => urls.push(frame.url()));
  await page.goto(pad.origin);
  await addAddress(page, address);
  await page.getByText("reads new addresses only for its owner. Sign in").waitFor();
  await signIn(page);
  await page.getByLabel("Items to show").fill("7");
  await page.reload();
  await shows(titlesOf(page), ["One"]);
  assertEquals(await page.inputValue("#limit"), "7");

  await page.getByRole("link", { name: "Start again" }).click();
  await addAddress(page, `${address}-two`);
  await shows(titlesOf(page), ["One"]);
  await goBack(page);
  await shows(titlesOf(page), ["One"]);
  assertEquals([await page.inputValue("#limit"), await page.getAttribute("#addresses li", "data-key")], ["7", address]);
  assertEquals(urls.filter((url) => url.includes("secret")), []);

  // A link that holds a design still opens, and leaves the address bar at once.
  await page.goto(`${pad.origin}/?${new URLSearchParams({ url: address, limit: "3" })}`);
  await shows(titlesOf(page), ["One"]);
  assertEquals([await page.inputValue("#limit"), page.url().includes("secret")], ["3", false]);
});

builderTest("without the back/forward cache, Back does not fill the boxes again", async (page, { open }) => {
  await open({ source: "sample-news" });
  await signIn(page);
  await unfold(page, "Look");
  await page.getByLabel("Heading").pressSequentially("secret");
  await page.getByRole("link", { name: "Saved widgets" }).click();
  await press(page, "Sign out");
  await page.getByText("Anyone may try the samples.").waitFor();
  for (let pages = 0; pages < 2; pages++) await goBack(page);
  await page.getByText("stays in its own tab, until you sign out").waitFor();
  await assertNothingLeft(page);
}, { service: closed() });
