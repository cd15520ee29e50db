import { assert, assertEquals } from "@std/assert";
import { findCandidates } from "../../../lib/feed/discovery/candidates.ts";

const SITE = "https://notes.example";
const link = (href: string, title = "", type = "application/rss+xml") =>
  `<link rel="alternate" type="${type}" title="${title}" href="${href}">`;
const found = (method: string, html: string, page = "/") =>
  findCandidates(html, SITE + page).filter((candidate) => candidate.method === method)
    .map(({ url }) => url.replace(SITE, ""));

Deno.test("a page's links are read as a browser reads them", () => {
  const cases = [
    [
      `<base href="/blog/"><base href="/x/"><LINK REL='Alternate home' TYPE=application/atom+xml HREF="a?b=1&amp;c#d">`,
      [
        "/blog/a?b=1&c",
      ],
    ],
    [`${link("f")}<base href="/late/">`, ["/late/f"]],
    [`<!-- ${link("/a")} --><script>'${link("/b")}'</script><textarea>${link("/c")}</textarea>`, []],
    [link("feed://notes.example/a") + link("feed:https://notes.example/b") + link(" /c "), ["/a", "/b", "/c"]],
    [link("file:///etc/passwd") + link("javascript:x()") + link("") + link("/"), []],
    [link("/embed", "", "text/xml+oembed") + link("/wp-json/wp/v2/posts/1", "", "application/json"), []],
    [link("/data", "", "application/json") + link("/f", "", "application/rss+xml; charset=utf-8"), ["/f", "/data"]],
    ['<link rel="alternate" hreflang="de" href="/de/"><link rel="alternate" href="/rss.xml">', ["/rss.xml"]],
  ];
  for (const [html, expected] of cases) assertEquals(found("link", html), expected, html);
});

Deno.test("the link nearest to the page comes first", () => {
  const cases = [
    ["/category/clay/", "/feed/ /comments/feed/ /category/clay/feed/", 2],
    ["/category/clay/page/2/?utm_source=x", "/feed/ /category/glaze/feed/ /category/clay/feed/", 2],
    ["/category/clay/", "/category/glaze/feed/ /feed/", 1],
    ["/tag/clay/", "/feed/ /category/clay/feed/ /tag/clay/feed/", 2],
    ["/tag/clay.html", "/feeds/all.atom.xml /feeds/tag/clay.atom.xml", 1],
    ["/section/world", "/rss.xml https://rss.example/services/World.xml", 1],
    ["/?cat=3", "/?feed=rss2 /?feed=comments-rss2 /?feed=rss2&cat=3", 2],
    ["/blog/2024/kiln/", "/index.xml /blog/index.xml", 1],
    ["/", "/podcast/feed /feed.xml /atom.xml", 1],
    ["/", "https://feeds.example/notes /podcast/feed", 0],
    ["/", "https://other.example/feed /feed", 1],
    ["/2024/03/kiln.html", "/feeds/7/comments/default /feeds/posts/default", 1],
  ];
  for (const [page, hrefs, best] of cases) {
    const links = hrefs.split(" ");
    assertEquals(found("link", links.map((href) => link(href)).join(""), page)[0], links[best], `${page} ${hrefs}`);
  }
});

Deno.test("comments come last, though they are the nearest", () => {
  const post = (title: string, body = "") =>
    found("link", link("/kiln/feed/", title) + link("/feed/", "Comments on life » Feed") + body, "/kiln/");
  for (const title of ["Notes » Kiln Comments Feed", "Notes » Kommentar-Feed zu Kiln", "Kiln のコメントのフィード"]) {
    assertEquals(post(title), ["/feed/", "/kiln/feed/"], title);
  }
  assertEquals(post("Sylwadau", '<body class="single postid-12">'), ["/feed/", "/kiln/feed/"]);
  assertEquals(post("Commentary")[0], "/kiln/feed/");
  assertEquals(found("link", link("/rss") + link("/comment/rss", "Comment"), "/comment")[0], "/comment/rss");
});

Deno.test("a meta refresh is read in every spelling", () => {
  const refresh = (content: string) => found("refresh", `<meta http-equiv=Refresh content="${content}">`);
  for (const content of ["0;url=/new.xml", "5; URL = '/new.xml'", "0,/new.xml", " 0.5 url=new.xml "]) {
    assertEquals(refresh(content), ["/new.xml"], content);
  }
  assertEquals([refresh("300"), refresh("0;url=javascript:x()")], [[], []]);
});

Deno.test("a link in the body counts by its address or its words, unless the feed is someone else's", () => {
  const blogroll = [1, 2, 3].map((n) => `<a href="https://friend${n}.example/feed">RSS</a>`).join("");
  const cases = [
    ['<a href="/rss.xml"><svg></svg></a><a href="/about">About</a><a href="/feedback">Feedback</a>', ["/rss.xml"]],
    ['<a href="/s"><img alt="RSS"></a><a href="/t" aria-label="Atom feed">', ["/s", "/t"]],
    ['<a href="/birds">How to feed birds</a><a href="/?format=rss">Follow</a>', ["/?format=rss", "/birds"]],
    ['<a href="/comments/feed/">RSS</a><a href="/feed/">RSS</a>', ["/feed/", "/comments/feed/"]],
    ['<a href="https://feeds.feedburner.com/notes">Subscribe</a>', ["https://feeds.feedburner.com/notes"]],
    ['<a href="https://host.example/7"><b>RSS</b> feed</a>', ["https://host.example/7"]],
    ['<a href="https://friend.example/feed.xml">a feed that I like</a>', []],
    [blogroll, []],
  ];
  for (const [html, expected] of cases) assertEquals(found("anchor", html), expected, html);
});

Deno.test("the usual paths are tried for pages only, and those in the page's folder first", () => {
  const root = ["/feed/", "/index.xml", "/feed.xml", "/rss.xml", "/atom.xml"];
  for (const page of ["/blog", "/blog/", "/blog/index.html?a=1"]) {
    assertEquals(found("path", "<p>Hello", page), ["/blog/feed/", "/blog/index.xml", ...root]);
  }
  assertEquals(found("path", '<body class="postid-7">', "/kiln/"), root);
  for (const text of ["", "words", '{"a":"<p>"}', "<urlset><url/></urlset>"]) assertEquals(found("path", text), []);
});

Deno.test("a page cannot multiply the work: its links are parsed a bounded number of times, and few are kept", () => {
  const { parse } = URL;
  let parsed = 0;
  URL.parse = (text, base) => (parsed += text.length + base.length, parse.call(URL, text, base));
  try {
    const links = Array.from({ length: 20_000 }, (_, i) => `${link(`${i}`)}<a href="${i}">RSS</a>`).join("");
    for (const base of [4000, 1_000_000]) {
      assert(findCandidates(`<base href="/${"a".repeat(base)}/">${links}`, SITE).length <= 10);
    }
    assert(parsed > 0 && parsed < 10_000_000, `${parsed}`);
  } finally {
    URL.parse = parse;
  }
});
