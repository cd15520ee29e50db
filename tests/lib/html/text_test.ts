import { assertEquals } from "@std/assert";
import { TAGS } from "../../../lib/html/tags.ts";
import { htmlToSummary } from "../../../lib/html/text.ts";

Deno.test("a tag parts words or not, and hides them or not, in whichever case it is written", () => {
  for (const name of TAGS.keys()) {
    for (const attributes of ["", " /", ' title="a"', ' class="caption"']) {
      const html = (tag) => `one<${tag}${attributes}>two</${tag}><b>three</b><p>\n<i>four</i> five`;
      assertEquals(htmlToSummary(html(name)), htmlToSummary(html(name.toUpperCase())), html(name));
    }
  }
});
