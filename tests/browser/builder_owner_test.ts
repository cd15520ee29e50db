// The builder and the list of saved widgets, on an instance that has an owner's key.
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { rss, upstreamOf } from "../support/app.ts";
import { clientAt } from "../support/owner.ts";
import { assertFaultless } from "./accessibility.ts";
import { addAddress, builderTest, closed, signIn, snippetOf, snippetsOf, unfold } from "./builder-page.ts";
import { paste, shows } from "./paste.ts";

function ownerTest(name: string, run, service = {}) {
  builderTest(name, async (page, context) => {
    await using upstream = upstreamOf(rss("One", "Two", "Three"));
    const { save, owner } = clientAt(context.pad.origin);
    await run(page, { ...context, upstream, put: save, saved: async () => (await owner("widgets")).body.widgets });
  }, { service: closed(service) });
}

const press = (page, name: string) => page.getByRole("button", { name, exact: true }).click();

ownerTest("a widget is saved, pasted and changed, and the pasted page follows", async (page, context) => {
  const { site, open, preview, upstream } = context;
  await open();
  await addAddress(page, `${upstream.url}?secret=1`);
  await page.getByText("reads new addresses only for its owner. Sign in").waitFor();
  await signIn(page, "a wrong key that is long enough");
  await page.getByText("That is not the key.").waitFor();
  assertEquals(upstream.requests.length, 0);
  await signIn(page);
  await shows(preview.locator("[part=title]"), ["One", "Two", "Three"]);
  await page.getByRole("radio", { name: "iframe" }).check();
  await shows(preview.frameLocator("iframe").locator("[part=title]"), ["One", "Two", "Three"]);
  assertEquals([await snippetOf(page), await page.isEnabled("#copy")], ["", false]);

  await page.getByLabel("Name of the widget").fill("Club News");
  await press(page, "Save");
  await page.getByText("Saved as club-news.").waitFor();
  await page.waitForURL(/\?edit=club-news/);
  const snippets = await snippetsOf(page);
  assertEquals([Object.keys(snippets).length, JSON.stringify(snippets).includes("secret")], [6, false]);

  const visit = async (kind: string, titles: string[]) => {
    // A new visitor, whose browser has no copy.
    await using visitor = await page.context().browser().newContext();
    const pasted = await visitor.newPage();
    await paste(pasted, site, snippets[kind]);
    await shows((kind === "iframe" ? pasted.frameLocator("iframe") : pasted).getByRole("link"), titles);
  };
  for (const kind of ["Widget", "iframe", "JSONP"]) await visit(kind, ["One", "Two", "Three"]);
  await unfold(page, "Filters");
  await page.getByLabel("Never with these words").fill("two");
  await page.getByText("Your pages show these changes once you save.").waitFor();
  await press(page, "Save");
  await page.getByText("Saved as club-news.").waitFor();
  for (const kind of ["Widget", "iframe"]) await visit(kind, ["One", "Three"]);

  await clientAt(context.pad.origin).owner("widgets/club-news", "DELETE");
  await visit("Widget", []);

  await page.getByRole("link", { name: "New widget" }).click();
  await page.getByRole("button", { name: "A blog" }).waitFor();
  assertEquals(await page.isVisible("#resume"), false);
  await press(page, "Sign out");
  await page.getByText("Anyone may try the samples.").waitFor();
  assertEquals(await page.evaluate("sessionStorage.length + localStorage.length"), 0);
  await page.getByRole("button", { name: "A podcast" }).click();
  await preview.getByText("Keeping the light").waitFor();
  assertStringIncludes(await snippetOf(page), 'source="sample-podcast"');
});

ownerTest("unsaved work survives a reload, a failed save and a conflict", async (page, context) => {
  const { open, preview, upstream, put, saved } = context;
  const template = '<style>b { color: red }</style><b style="margin: 0">{title}</b><svg><circle r="1"></circle></svg>';
  const attributes = { url: upstream.url, fields: "title", unique: "1" };
  await put("club", attributes, template);
  await open({ edit: "club" });
  await signIn(page);
  await shows(preview.locator("b"), ["One", "Two", "Three"]);
  const setLimit = (limit: string) => page.getByLabel("Items to show").fill(limit);
  await setLimit("2");
  await page.reload();
  await shows(preview.locator("b"), ["One", "Two"]);

  await page.route("**/owner/widgets/club", (route) => route.abort(), { times: 1 });
  await press(page, "Save");
  await page.getByText("Not saved. feedpad did not answer.").waitFor();
  await put("club", { ...attributes, heading: "Theirs" });
  await press(page, "Save");
  await page.locator("#conflict").waitFor();
  await assertFaultless(page);
  await press(page, "Cancel");
  await assertFaultless(page);
  await page.reload();
  await shows(preview.locator("b"), ["One", "Two"]);
  await press(page, "Save");
  await press(page, "Keep both");
  await page.getByText("Saved as club-copy.").waitFor();
  assertEquals(await saved(), {
    club: { attributes: { ...attributes, heading: "Theirs" } },
    "club-copy": { attributes: { ...attributes, limit: "2", publish: "shown" }, template },
  });

  for (const [answer, limit] of [["Discard mine", "3"], ["Replace it with mine", "1"]]) {
    await put("club-copy", { ...attributes, limit: "3", heading: answer });
    await setLimit("1");
    await press(page, "Save");
    await press(page, answer);
    await page.getByRole("button", { name: "Saved", exact: true }).waitFor();
    assertEquals([await page.inputValue("#limit"), (await saved())["club-copy"].attributes.limit], [limit, limit]);
  }

  await setLimit("2");
  await press(page, "Discard changes");
  await shows(preview.locator("[part=title]"), ["One"]);
  await press(page, "Bring changes back");
  await shows(preview.locator("[part=title]"), ["One", "Two"]);

  await open({ url: upstream.url });
  await page.getByLabel("Name of the widget").fill("club");
  await shows(preview.locator("[part=title]"), ["One", "Two", "Three"]);
  await press(page, "Save");
  await page.getByText("Another widget is called club.").waitFor();
  assertEquals((await saved()).club.attributes.heading, "Theirs");
});

ownerTest("a key that is no longer the service's is asked for again, and the work stays", async (page, context) => {
  const { open, preview, upstream } = context;
  await open();
  await page.evaluate(() => sessionStorage.setItem("feedpad:key", '"the-key-that-was-set-before"'));
  await open({ url: upstream.url, limit: "1" });
  await page.getByText("The key has changed.").waitFor();
  await signIn(page);
  await shows(preview.locator("[part=title]"), ["One"]);
});

ownerTest("the list names the rows that a widget leaves out", async (page, { pad, upstream, put }) => {
  upstream.answer = "Name,Phone,Sells\nZoe,0100,Tea\nLee, Ann,0111,Jam";
  await put("stalls", { url: `${upstream.origin}/stalls.csv`, show: "Name,Sells", publish: "shown" });
  await page.goto(`${pad.origin}/widgets`);
  await signIn(page);
  await page.getByText("Partly working.").waitFor();
  assertMatch(await page.innerText("[data-name=stalls] .health"), /1 row is left out, .*: line 3\./);
});

ownerTest("the list tells each address's health, and duplicates, deletes and brings back", async (page, context) => {
  const { pad, upstream, put, saved } = context;
  upstream.answer = ({ url }) => url.endsWith("/gone") ? new Response("", { status: 404 }) : new Response(rss("One"));
  await put("club", { url: `${upstream.url} ${upstream.origin}/gone` });
  const before = await saved();
  await page.goto(`${pad.origin}/widgets`);
  await page.getByText("Only the owner can see these.").waitFor();
  await signIn(page);
  await page.getByText("Not working.").waitFor();
  assertMatch(
    await page.innerText("[data-name=club] .health"),
    /feed\.xml\s+Working\. Checked just now\.\s.*gone\s+Not working\. The site has nothing at this address\./,
  );
  await shows(page.locator("[data-name=fixed] :is(.badge, a, button)"), ["From feedpad’s settings", "Duplicate"]);

  await press(page, "Duplicate club");
  await page.getByText("Saved a copy as club-copy.").waitFor();
  await press(page, "Delete club");
  await page.getByText("Deleted club.").waitFor();
  assertEquals(await saved(), { "club-copy": before.club });
  await page.reload();
  await press(page, "Bring back club");
  await page.getByText("club is back.").waitFor();
  assertEquals(await saved(), { ...before, "club-copy": before.club });
  await page.getByRole("link", { name: "Edit club", exact: true }).click();
  await page.getByRole("heading", { name: "club", exact: true, level: 1 }).waitFor();
}, { widgets: { fixed: { attributes: { source: "sample-news" } } } });

ownerTest("a backup is downloaded and restored, and replaces nothing unasked", async (page, context) => {
  const { pad, upstream, put, saved } = context;
  for (const name of ["a", "b", "c"]) await put(name, { url: upstream.url, heading: `Café ${name}` }, "<p>{title}</p>");
  const before = await saved();
  await page.goto(`${pad.origin}/widgets`);
  await signIn(page);
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Download a backup")]);
  const backup = await Deno.readTextFile(await download.path());
  assertEquals(JSON.parse(backup), { widgets: before });
  await press(page, "Delete a");
  await page.getByText("Deleted a.").waitFor();
  await put("b", { url: upstream.url });

  const restore = async (text: string, answer: string | undefined, outcome: string) => {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Restore a backup")]);
    await chooser.setFiles({ name: "backup.json", mimeType: "application/json", buffer: Buffer.from(text) });
    if (answer) await press(page, answer);
    await page.locator("#message").getByText(outcome).waitFor();
  };
  await restore(backup.slice(0, -9), undefined, "backup.json is not a whole backup from feedpad. Nothing was changed.");
  await restore(backup, "Keep the saved ones", "Restored 1 widget. Left 2 widgets as saved.");
  assertEquals(await saved(), { ...before, b: { attributes: { url: upstream.url } } });
  assertEquals(await page.locator("#deleted li").count(), 0);
  const flawed = JSON.stringify({ widgets: { d: { attributes: { url: upstream.url, layout: "grid" } }, ...before } });
  await restore(`\ufeff${flawed}`, "Replace them", "d was not restored: “Layout” must be");
  assertEquals(await saved(), before);
});
