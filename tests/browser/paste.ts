import { assert, assertEquals } from "@std/assert";
import { assertAccessible } from "./accessibility.ts";

/** Opens an otherwise empty page of `site` that holds a snippet. */
export async function paste(page, site, snippet: string) {
  site.html = `<html lang="en"><title>My page</title><body>${snippet}`;
  await page.goto(site.origin);
}

/** axe-core takes most of a pasted snippet's time, so it checks those only where FEEDPAD_TEST_ALL is set. */
export async function assertPasteAccessible(page) {
  if (Deno.env.get("FEEDPAD_TEST_ALL")) await assertAccessible(page);
}

/** Presses Tab until the target has the focus. */
export async function tabTo(page, target) {
  const element = await target.elementHandle();
  for (let presses = 0; !await element.evaluate((node) => node.matches(":focus")); presses++) {
    assert(presses < 120, `Tab does not reach ${target}`);
    await page.keyboard.press("Tab");
  }
}

/** Waits until these are the texts of what `locator` finds. */
export async function shows(locator, texts: string[]) {
  for (const end = Date.now() + 30_000; Date.now() < end; await locator.page().waitForTimeout(20)) {
    // A preview's frame may be replaced while it is read. Any lasting error is thrown by the last read below.
    const shown = await locator.allTextContents().catch(() => undefined);
    if (shown && `${shown}` === `${texts}`) return;
  }
  assertEquals(await locator.allTextContents(), texts);
}
