import { assertStringIncludes } from "@std/assert";
import { rss, upstreamOf } from "../support/app.ts";
import { assertFaultless } from "./accessibility.ts";
import { addAddress, builderTest, snippetOf } from "./builder-page.ts";
import { paste, shows } from "./paste.ts";

builderTest("a label that is typed in the builder survives a reload, and shows on the site", async (page, context) => {
  const { site, open, preview } = context;
  await using youth = upstreamOf(rss("One"));
  await using seniors = upstreamOf(rss("Two"));
  await open();
  await addAddress(page, `${youth.url} ${seniors.url}`);
  await shows(preview.locator("[part=source]"), ["Blog", "Blog"]);
  await page.getByLabel("Show as").first().fill("Youth & kids, U12");
  await page.keyboard.press("Enter");
  const names = ["Youth & kids, U12", "Blog"];
  await shows(preview.locator("[part=source]"), names);
  await page.waitForURL(/label/);
  await page.reload();
  await shows(preview.locator("[part=source]"), names);
  await assertFaultless(page);
  const snippet = await snippetOf(page);
  assertStringIncludes(snippet, `${youth.url}#label=Youth%20%26%20kids%2C%20U12 ${seniors.url}`);
  await paste(page, site, snippet);
  await shows(page.locator("[part=source]"), names);
});
