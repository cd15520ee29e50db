// A frame's controls, as far as they need no browser.
import { assertEquals, assertNotMatch, assertStringIncludes } from "@std/assert";
import { MEMBERS_CSV } from "../support/members.ts";
import { padOnWeb } from "../support/web.ts";

const url = "https://notes.example/a.csv";
const countIn = (html: string) => /part="count"[^>]*>([^<]*)/.exec(html)[1];

function frames(options = {}, csv = MEMBERS_CSV) {
  const pad = padOnWeb({ "/a.csv": csv, "/a.csv?edition=spring": csv }, options);
  return { pad, html: async (path: string) => (await pad.get(path)).text() };
}

Deno.test("only a frame with controls may send a form, and one with a search box is not reloaded", async () => {
  const { pad } = frames();
  const answers = await Array.fromAsync(["limit=1", "filters=Town", "search"], async (query) => {
    const response = await pad.get(`/embed?url=${url}&refresh=60&${query}`);
    const policy = response.headers.get("content-security-policy");
    return [policy.split("form-action ")[1], (await response.text()).includes('http-equiv="refresh"')];
  });
  assertEquals(answers, [["'none'", true], ["'self'", true], ["'self'", false]]);
});

Deno.test("a frame's search finds what the owner's offset skips, and leaves a source's q alone", async () => {
  const { html } = frames({
    sources: { club: { url: `${url}?edition={q}`, format: "csv", map: { title: "{Name}" } } },
  });
  const paths = [
    `url=${url}&offset=20`,
    `url=${url}&offset=20&visitor_q=abbott`,
    "source=club&q=spring&visitor_q=clay",
  ];
  assertEquals(await Array.fromAsync(paths, async (path) => countIn(await html(`/embed?search&limit=2&${path}`))), [
    "280 results",
    "15 results",
    "15 results",
  ]);
});

Deno.test("a frame's filter lists no value that the owner's choice leaves out, and what is typed stays text", async () => {
  const attributes = { url, where: "Approved=true", search: "", filters: "Town" };
  const csv = "Name,Town,Approved\nAnn,Ashby,TRUE\nBob,Croft,TRUE\nCy,Spam,FALSE\n";
  const { html } = frames({ widgets: { w: { attributes } } }, csv);
  for (const path of [`/embed?${new URLSearchParams(attributes)}&visitor_q=`, "/w/w?q="]) {
    const page = await html(path + encodeURIComponent('"><i>'));
    assertStringIncludes(page, ">Croft</a>");
    assertNotMatch(page, /Spam|<i>/);
  }
  // Commas are no search. The request is then free of charge, so it must not make a page of its own.
  assertEquals(await html("/w/w?q=,,,"), await html("/w/w"));
});
