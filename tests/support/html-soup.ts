import * as fc from "fast-check";
import { TAGS } from "../../lib/html/tags.ts";

const NESTING = "a b div p ul ol li dl dd dt h1 h2 table caption colgroup col tbody tr td th ruby rt section".split(
  " ",
);

/** HTML whose tags come in any order, mostly those that close one another. */
export const misnestedHtml = fc.string({
  unit: fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...NESTING).map((name) => `<${name}>`) },
    { weight: 2, arbitrary: fc.constantFrom(...NESTING).map((name) => `</${name}>`) },
    fc.constantFrom(...TAGS.keys()).map((name) => `<${name} title=t>`),
    fc.constantFrom("x", " ", '<a href="https://b.example/">', "<iframe src=f></iframe>", "<img src=i>", "<li/>"),
  ),
  minLength: 2,
  maxLength: 30,
  size: "max",
});

/** HTML made of broken tags, marks and attributes that run code. */
export const hostileHtml = fc.string({
  unit: fc.oneof(
    fc.tuple(
      fc.constantFrom("<", "</"),
      fc.constantFrom(...TAGS.keys(), "xmp", "plaintext", "foreignObject", "SCRIPT", "a:b", "a", "img"),
      fc.constantFrom(">", " ", "/", "/>", ""),
    ).map((parts) => parts.join("")),
    fc.constantFrom(..."<>\"'= /\0\f`&x,", ..."<!-- --> <![CDATA[ ]]> <? <! &lt; &#".split(" ")),
    fc.constantFrom(
      ..."href src srcset data-src data-srcset alt title style".split(" ").map((name) => ` ${name}=`),
      " onerror=x()",
      " class=emoji",
      "javascript:x()",
      "java\nscript:x",
      "&#106;avascript&colon;x",
      "data:,",
      '<a href="https://b.example/',
      '">',
    ),
  ),
  size: "medium",
});
