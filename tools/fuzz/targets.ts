import { Buffer } from "node:buffer";
import { parseDate } from "../../lib/feed/dates/parse-date.ts";
import { parseFeed } from "../../lib/feed/mod.ts";
import { unwrap } from "../../lib/jsonp/unwrap.ts";
import { parseExactJson } from "../../lib/sources/decoding/exact-json.ts";
import { xmlToJson } from "../../lib/xml/mod.ts";
import { CALENDAR_TARGETS } from "./calendar-targets.ts";
import type { Target } from "./cases.ts";
import { FINDING_TARGET } from "./finding.ts";
import { HIDING_TARGET } from "./hidden-address.ts";
import { RECORD_TARGETS } from "./records.ts";
import { OLD_SHAPES, rewriteFlickr } from "./old-shapes.ts";

const words = (list: string): string[] => list.split(/\s+/).map((word) => word.replaceAll("·", " "));
const tags = (names: string): string[] => words(names).flatMap((name) => [`<${name}>`, `</${name}>`, `<${name} `]);

const TEXT = [" ", " ", "\n", "\t", ...words(`a a A 1 1 § é . , - _ / : ; = ? # @ ( ) " ' \\ & …`)];
const MARKUP = words(
  `< > </ /> <a <!-- --> <![CDATA[ ]]> <? ?> <! <!DOCTYPE· [ ] ="  &amp; &lt; &gt; &# &#x &lt;![CDATA[
  ]]&gt; amp; <?xml· <?php <!--[if`,
);
const ADDRESS = words(`https:// a. a.example/ ../ .jpg s72-c -1x1 ?w=1 &h= youtube.com/embed/ list= 1.blogspot.com/ %20
  stats. small icon 1w 2x`);
const ELEMENTS = [
  ...tags(`item entry channel title link description content summary author name category guid pubDate image url x§
    media:group media:thumbnail content:encoded dc:creator itunes:duration b`),
  ...words(
    `<media:content·url="/§.jpg"/> <media:content·url="/a.jpg"·width="99"> <enclosure·url="/§.png"/> xmlns:a§="b"·
    xml:base="a/"· type="xhtml"> mode="base64"> <link>https://a.example/ href="`,
  ),
];
const HTML = [
  ...tags("p a b div ul li dd table tr td h1 ruby rt script iframe svg figcaption noscript video br"),
  ...words(`<img· <img·src=a> <img·src=§·width=99> <a·href=" <a·href="https://a.example/"> "> src=" srcset=" data-src="
    style="width: alt=a· class=" emoji <p·class=caption> <iframe·src=a> <embed·src=a>`),
];
const JSON_WORDS = words(
  `{ } [ ] [] {} " "a" "a": "§": , : \\ \\" \\u /* */ // 1 1e 12345678901234567 null NaN {"id":1},
  "content_html": "tags": "authors": "attachments": {"url":"a"},`,
);
const DATE = words(
  `2024 05 3 09:30 :00 T Z + +0100 GMT Mar März Tue pm h 年 月 三 ٣ Europe/ Paris ET 99999 – <time·datetime=" <b> >`,
);
const ESCAPED = words(`" ' < > & = $ $' { } {a} \` _m.jpg /1 @N https:// https://flickr.com/ <img·src=a> … ]]&gt;`);

const item = (xml: string): string => `<rss><channel><item>${xml}</item><item><title>a</title></item></channel></rss>`;
const html = (markup: string): string => item(`<description><![CDATA[${markup}]]></description>`);
const readFeed = (text: string | Uint8Array): string =>
  JSON.stringify(parseFeed(text, { url: "https://a.example/feed" }));
const isSyntaxError = (error: unknown): boolean =>
  error instanceof SyntaxError || (error as Error).name === "FeedpadError";

const SHAPE_FRAMES = [
  ...words("title link description author category guid").map((name) =>
    item(`<${name}><![CDATA[%]]></${name}><image>/a.jpg</image>`)
  ),
  ...words("title author link language").map((name) =>
    `<rss><${name}><![CDATA[%]]></${name}>«<item><image>/a.jpg</image></item>»`
  ),
  item('<image><![CDATA[/%]]></image>«<enclosure url="/b.mp3"/>»'),
  `<rss>«<item><description>${'"'.repeat(120)}</description></item>»%`,
];

export const TARGETS: Record<string, Target> = {
  feed: {
    frames: ["%", "%<rss/>", "<rss><channel>%", "<feed><entry>%</entry></feed>", item("%"), item("<title>%</title>")],
    words: [...TEXT, ...MARKUP, ...MARKUP, ...ELEMENTS],
    run: readFeed,
  },
  fields: {
    frames: words("title link description author category guid pubDate image enclosure itunes:duration id")
      .map((name) => item(`<${name}>%</${name}>`)),
    words: [...TEXT, ...TEXT, ...MARKUP, ...tags("b img name"), "https://", "00:00 ", " the"],
    run: readFeed,
  },
  html: {
    frames: [html("%"), html("%"), item("<description>%</description>"), item("<title><![CDATA[%]]></title>")],
    words: [...TEXT, ...MARKUP, ...HTML],
    run: readFeed,
  },
  summaries: {
    frames: words("%·a a·% %").flatMap((text) =>
      ["a", "%"].map((title) =>
        item(`<title>${title}</title><link>https://a.example/p</link><description><![CDATA[${text}]]></description>`)
      )
    ).concat("<feed><entry><title>a</title><content><![CDATA[%]]></content></entry></feed>"),
    words: [
      ...TEXT,
      ...tags("p a b strong ruby rt"),
      ...words(`<hr> <br> <a·href="/p"> <a·href="/"> <img·alt=":a:"> <img·src=a·alt=" ... Read·more [link] submitted·by·
        The·post· ·appeared·first· Ã© â€ &nbsp; .jpg`),
    ],
    run: readFeed,
  },
  addresses: {
    frames: [
      ...words(`<img·src="%"> <img·src="https://%"> <img·src=a·width=99·srcset="%"> <img·src=a·style="%"> <p·class="%">a
        <img·src=a·class="%"> <img·src=a·width="%"> <iframe·src="https://%"> <a·href="%"><img·src=a·width=99>`).map(
        html,
      ),
      item('<media:content url="%"/><media:content url="b"/>'),
      item("<link>https://%</link><description>&lt;img src=a></description>"),
      '<rss xmlns="%"><channel>',
      "<rss><link>https://%</link><item><link>a</link></item>",
    ],
    words: [...TEXT, ...ADDRESS, ...ADDRESS],
    run: readFeed,
  },
  inherited: {
    frames: [
      ...words("https://b.example/ http://feedproxy.google.com/a").map((link) =>
        `<rss><link>https://a.example/%</link>«<item><link>${link}</link><description>a</description></item>»`
      ),
      '<feed xml:base="https://a.example/%">«<entry><content type="html">a</content></entry>»',
      '{"home_page_url":"https://a.example/%","items":[«{"content_html":"a"},»{}]}',
      item("<link>https://a.example/%</link>«<image>/a</image>»<description>«&lt;a href=a>»</description>"),
      html('<p><a href="https://a.example/%">«<img src=a width=99><div></div><p>»'),
      item("<x%>«<!-- <a> -->»"),
    ],
    words: [...TEXT, ...ADDRESS],
    run: readFeed,
  },
  bytes: {
    frames: ["%", "\xef\xbb\xbf%", "\xff\xfe%", item("<title>%</title>"), '<?xml version="1.0" encoding="gbk"?><rss>%'],
    words: [
      ..."a <\0\r\x1b\x80\x92\xa4\xc3\xa9\xe2\xeb\xf0\xff",
      "\xc3\xa9",
      "<?xml ",
      "<meta ",
      "encoding=",
      "language>",
    ],
    run: (text) => readFeed(Buffer.from(text, "latin1")),
  },
  xml: {
    frames: ["%", "<a>%</a>", "<a %/>", "%<a/>"],
    words: [...TEXT, ...MARKUP, ...tags("a b §"), "<b/>", "<§/>", 'a§="b" '],
    run: (text) => JSON.stringify(xmlToJson(text)),
  },
  dates: {
    frames: ["%", "5 Mar 2024 %"],
    words: [...TEXT, ...DATE, ...DATE],
    // A long date is refused at once, so the text also serves as the dates of many items.
    run: (text) => [text, ...text.match(/[^]{1,80}/g)!.map((piece) => `5 Mar 2024 09:30 ${piece}`)].map(parseDate),
  },
  jsonfeed: {
    frames: [
      "%",
      "{%",
      '{/*"*/"a":%',
      ...["%", '{"content_text":"%"}', "{%}"].map((items) => `{"feed_url":"a","items":[${items}]}`),
    ],
    words: [...TEXT, ...JSON_WORDS, ...JSON_WORDS],
    run: readFeed,
  },
  json: {
    frames: ["%", "[%]", "{%}", '"%"'],
    words: [...TEXT, ...JSON_WORDS],
    run: parseExactJson,
    refuses: isSyntaxError,
  },
  ...RECORD_TARGETS,
  find: FINDING_TARGET,
  jsonp: {
    frames: ["%", "f(%)", "%({})", "f({})%", 'f("%")', "f(JSON.parse(%))"],
    words: [...TEXT, ...JSON_WORDS, ...words(`if if( && typeof· ( ) ); JSON.parse(" ") \\'`)],
    run: unwrap,
    refuses: isSyntaxError,
  },
  ...Object.fromEntries(
    Object.entries(OLD_SHAPES).map(([name, write]) => [name, {
      frames: SHAPE_FRAMES,
      words: [...TEXT, ...ESCAPED, ...ESCAPED],
      run: (text: string) => JSON.stringify(write(parseFeed(text, { url: "https://a.example/feed" }))),
    }]),
  ),
  ...CALENDAR_TARGETS,
  hiding: HIDING_TARGET,
  "flickr-json": {
    frames: ["%", 'nobody@flickr.com ("%")', "https://%"],
    words: [...TEXT, ...ESCAPED],
    run: rewriteFlickr,
  },
};
