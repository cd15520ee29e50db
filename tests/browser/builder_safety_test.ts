// What a stranger's link or feed can and cannot do in the builder.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { rss, upstreamOf } from "../support/app.ts";
import { HOSTILE_TITLE, hostileFeed } from "../support/hostile-feed.ts";
import { clientAt, KEY } from "../support/owner.ts";
import { builderTest, closed, signIn, snippetOf, snippetsOf } from "./builder-page.ts";
import { paste, shows } from "./paste.ts";

const RUN = "self.hacked=1";
const HOSTILE_TEMPLATE = `<p class="kept" id="copy" style="position:fixed" data-bind="${RUN}" onclick="${RUN}"
  title="</template><script>${RUN}</script>">{title}</p></template></feed-pad><script>${RUN}</script>
<img src="x" name="querySelector" onerror="${RUN}" alt=""><svg onload="${RUN}"><a href="javascript:${RUN}">a</a></svg>
<a href=" jAva&#9;script:${RUN}">b</a><a href="javascript:{id}">c</a><a href="{none}javascript:${RUN}">d</a>
<iframe srcdoc="<script>${RUN}</script>"></iframe><object data="javascript:${RUN}"></object><base href="/x/">
<meta http-equiv="refresh" content="0;url=/health"><link rel="stylesheet" href="/x.css"><style>*{display:none}</style>
<form><input name="attributes"><input name="childNodes"><button formaction="javascript:${RUN}">e</button></form>
<noscript><p title="</noscript><img src=x onerror=${RUN}>"></p></noscript><!--><img src=x onerror=${RUN} alt="">-->
<math><mtext><table><mglyph><style><img src=x onerror=${RUN}></style></table></mtext></math>
<feed-pad service="/evil" url="x"></feed-pad><div data-html="content_html"></div>&lt;script&gt;${RUN}&lt;/script&gt;`;

/** The elements of a pasted or previewed template that are not plain, and the attributes likewise. */
const notPlainIn = (page) =>
  page.locator("feed-pad").first().evaluate((widget) =>
    [
      ...widget.querySelectorAll(":not(template, [slot=loading], [slot=loading] a)"),
      ...widget.querySelector("template").content.querySelectorAll("*"),
    ]
      .flatMap((node) => [node.localName, ...node.getAttributeNames(), node.protocol ?? "http:"])
      .filter((name) =>
        !/^(p|a|img|div|span|class|title|src|alt|href|data-html|loading|rel|target|https?:|:|)$/.test(name)
      )
  );

const BREAK_OUT = `"'></script></iframe><img/src=x/onerror=${RUN}>\\&callback=alert`;

const ranIn = async (page) =>
  (await Promise.all(page.frames().map((frame) => frame.evaluate("self.hacked")))).some(Boolean);

builderTest("nothing from a hostile link or feed runs, in the builder or in any snippet", async (page, context) => {
  const { site, open, preview } = context;
  await using upstream = upstreamOf(hostileFeed(site.origin));
  const link = { url: `${upstream.url}?a=${BREAK_OUT}`, exclude: BREAK_OUT, lang: BREAK_OUT, heading: BREAK_OUT };
  await open({ ...link, template: HOSTILE_TEMPLATE });
  await shows(preview.locator(".kept"), [HOSTILE_TITLE, HOSTILE_TITLE]);
  assertEquals([await notPlainIn(preview), await ranIn(page)], [[], false]);
  assertStringIncludes(await page.textContent("#left-out"), "id, style, data-bind, onclick, <script>");
  const withTemplate = await snippetOf(page);
  await page.getByRole("radio", { name: "List" }).check();
  const snippets = { ...await snippetsOf(page), template: withTemplate };
  assertEquals([Object.keys(snippets).length, await ranIn(page)], [7, false]);

  for (const [kind, snippet] of Object.entries(snippets)) {
    assert(!snippet.includes("<img/") && !snippet.includes(`<script>${RUN}`), snippet);
    await paste(page, site, snippet);
    const within = kind === "iframe" ? page.frameLocator("iframe") : page;
    await within.locator(kind === "RSS" ? "a" : "li, .kept")
      .filter({ hasText: kind === "RSS" ? "Subscribe" : HOSTILE_TITLE }).first().waitFor();
    if (kind === "template") assertEquals(await notPlainIn(page), []);
    assertEquals(await ranIn(page), false);
  }
});

builderTest("a link chooses neither the callback, the route nor the service", async (page, context) => {
  const { pad, site, open, preview } = context;
  const calls = [];
  page.on("request", (request) => calls.push(request.url()));
  await open({
    source: "sample-news",
    params: "callback=evil&q=owls&jsoncallback=evil",
    service: `${site.origin}/evil`,
  });
  await shows(preview.locator("[part=title]"), ["Owls return to the west wood"]);
  assertEquals(await page.textContent("#left-out"), "Some of the link’s values were left out: sample-news takes q.");
  assert(!JSON.stringify(await snippetsOf(page)).includes("evil"));
  await open({ source: "../evil" });
  await page.getByText("This feedpad has no source of that name.").waitFor();
  assertEquals(calls.filter((url) => /evil|callback/.test(url) && !url.startsWith(`${pad.origin}/?`)), []);
});

builderTest("the page's CSP is strict, and a podcast plays in the preview", async (page, { site, open, preview }) => {
  const episode = `<enclosure url="${site.origin}/a.mp3" type="audio/mpeg"/></item>`;
  await using upstream = upstreamOf(rss("Episode").replace("</item>", episode));
  const policy = (await open({ url: upstream.url })).headers()["content-security-policy"];
  assert(/^default-src 'none'; script-src 'nonce-[^']+' 'strict-dynamic';/.test(policy) && !policy.includes("unsafe"));
  // The site answers with no sound, so playing ends in an error either way.
  await preview.locator("audio").evaluate((player) => player.play().catch(() => {}));
  assert(site.tries.has("/a.mp3"));
  await open({ source: "sample-podcast", limit: "1" });
  await snippetOf(page);
  assertEquals(await preview.locator("audio").evaluate((player) => player.play().then(() => player.duration)), 2);
});

builderTest("a stranger's link can neither read the owner's key nor save anything", async (page, context) => {
  const { pad, site, open, preview } = context;
  await using upstream = upstreamOf(hostileFeed(site.origin));
  const client = clientAt(pad.origin);
  const club = { attributes: { source: "sample-news", limit: "1" } };
  await client.save("club", club.attributes);
  await open();
  await signIn(page);
  const sent = [];
  page.context().on("request", (request) => sent.push(request));

  const link = { url: upstream.url, template: HOSTILE_TEMPLATE, name: "club", save: "1", heading: BREAK_OUT };
  await open({ ...link, edit: "club" });
  await shows(preview.locator("[part=title]"), ["Lighthouse gets its old lens back"]);
  assertEquals(await page.textContent("#save-button"), "Saved");
  await open(link);
  await shows(preview.locator(".kept"), [HOSTILE_TITLE, HOSTILE_TITLE]);
  assertEquals([await page.inputValue("#name"), await ranIn(page)], ["", false]);

  // Nothing ran. Had it run, in the frame where a link's content is drawn, this is all that it could have reached.
  const reached = await preview.locator("feed-pad").evaluate(async (widget, service) => {
    const attempt = async (read) => {
      try {
        return await read();
      } catch {
        return "refused";
      }
    };
    const throughBuilder = (path) => attempt(async () => (await widget.request(service + path)).error?.message);
    return [
      await attempt(() => JSON.stringify(sessionStorage)),
      await attempt(() => parent.document.title),
      await attempt(() => fetch(`${service}/owner/widgets`).then(({ status }) => status)),
      await throughBuilder("/owner/widgets?"),
      await throughBuilder("/sources/%2e%2e/owner/widgets?"),
    ];
  }, pad.origin);
  assertEquals(reached, ["refused", "refused", "refused", ...Array(2).fill("The preview may not read that.")]);

  // The stranger's own page can open the builder or frame it, but gets no hold on it.
  const stranger = await page.context().newPage();
  await paste(stranger, site, `<iframe src="${pad.origin}/"></iframe><iframe src="${pad.origin}/preview"></iframe>`);
  assertEquals(stranger.frames().filter((frame) => frame.url().startsWith(pad.origin)).length, 0);
  await stranger.evaluate((url) => void (self.opened = self.open(url)), pad.origin);
  await stranger.waitForFunction("opened.closed", null, { polling: 50 });

  const withKey = sent.filter((request) => `${request.url()} ${JSON.stringify(request.headers())}`.includes(KEY));
  assert(withKey.length > 0);
  for (const request of withKey) {
    assert(request.method() === "GET" && request.url().startsWith(pad.origin) && !request.url().includes(KEY));
    assert(request.frame() === page.mainFrame());
  }
  assert(!(await page.content()).includes(KEY));
  assertEquals((await client.owner("widgets")).body, { widgets: { club } });
}, { service: closed() });
