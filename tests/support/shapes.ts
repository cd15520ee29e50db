const channel = (body: string) => `<rss version="2.0"><channel><title>T</title>${body}</channel></rss>`;
const item = (body: string) => channel(`<item>${body}</item>`);
const description = (body: string) => item(`<description>${body}</description>`);
const cdata = (body: string) => description(`<![CDATA[${body}]]>`);
const fill = (unit: string, size: number) => unit.repeat(Math.ceil(size / unit.length));
const numbered = (unit: (i: number) => string, size: number) =>
  Array.from({ length: size / unit(size / 10).length }, (_, i) => unit(i)).join("");
const jsonFeed = (items: string) => `{"version":"https://jsonfeed.org/version/1.1","items":[${items}]}`;

/** Feeds of about `size` characters, in the shapes that make a careless parser quadratic. */
export const SHAPES: Record<string, (size: number) => string> = {
  "many items": (size) =>
    channel(
      numbered(
        (i) => `<item><title>Post ${i}</title><link>/p/${i}</link><description>Some text</description></item>`,
        size,
      ),
    ),
  "many empty items": (size) => channel(fill("<item></item>", size)),
  "one id repeated": (size) => channel(fill("<item><guid>same</guid></item>", size)),
  "items never closed": (size) => channel(fill("<item><title>a<description>b", size)),
  "one huge item": (size) => cdata(fill('<p>Some <b>words</b> and <a href="/x">a link</a>.</p>', size)),
  "escaped HTML": (size) => description(fill("&lt;p&gt;Some words&lt;/p&gt;", size)),
  "unescaped HTML": (size) => description(fill("<li>Some words<br>", size)),
  "many attributes": (size) => item(`<link ${numbered((i) => `a${i}="v" `, size)}/>`),
  "many HTML attributes": (size) => cdata(`<img src="/a.png" ${numbered((i) => `a${i}="v" `, size)}>`),
  "many namespaces": (size) =>
    channel(`<item ${numbered((i) => `xmlns:a${i}="v" `, size / 2)}>${fill("<x:y/>", size / 2)}</item>`),
  "many categories": (size) => item(numbered((i) => `<category>c${i}</category>`, size)),
  "many &": (size) => description(fill("&", size)),
  "many &amp;": (size) => item(`<title>${fill("&amp;", size)}</title>`),
  "many <": (size) => description(fill("<", size)),
  "many < in a title": (size) => item(`<title>${fill("< ", size)}</title>`),
  "many <a": (size) => description(fill("<a ", size)),
  "open quotes": (size) => cdata(fill('<a href="x', size)),
  "stray end tags": (size) => cdata(fill("<div>", 1500) + fill("</i>", size)),
  "lone frames": (size) => cdata(fill("<iframe>x", size)),
  "paired tags in a title": (size) => item(`<title><![CDATA[${fill("<b>x</b><i>", size)}]]></title>`),
  "white space": (size) => item(`<title>a${fill(" ", size / 2)}b\n</title><author>a@b${fill(" ", size / 2)}c</author>`),
  "a long srcset": (size) => cdata(`<img src="/a.png" srcset="a${fill(",", size / 2)} ${fill("b ", size / 2)}">`),
  "JSON items": (size) => jsonFeed(`${numbered((i) => `{"id":${i},"content_text":"Some text"},`, size)}{}`),
  "JSON cut off": (size) => jsonFeed(numbered((i) => `{"id":${i},"content_text":"Some\ntext"},`, size)).slice(0, -9),
};
