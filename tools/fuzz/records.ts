// Tables, and the answers of mapped APIs.
import { decoderOfSource } from "../../lib/sources/decoding/decoders.ts";
import type { SourceDefinition } from "../../lib/sources/named/definition.ts";
import { MAX_BODY_BYTES } from "../../lib/util/limits.ts";
import type { Target } from "./cases.ts";

const VALUES = [..."a1§é ./-:@&<>#?,;", "https://", "www.", ".jpg", "13/02/", "2027", "46431", "<p>", "</p>", "&amp;"];
const MAPPED = "id title url summary content_html image date_published tags author start end location other".split(" ");
const EVERY_MEMBER = Object.fromEntries(MAPPED.map((name) => [name, name === "end" ? "{b}" : "{a}"]));

function readerOf(rules: Omit<SourceDefinition, "url">): Target["run"] {
  const definition = { url: "https://a.example/", ...rules };
  const source = { name: "fuzz", definition, redact: (text: string) => text };
  const options = { source, firstUrl: definition.url, maxBytes: MAX_BODY_BYTES };
  return (text) => decoderOfSource(definition).decode(text, options);
}

export const RECORD_TARGETS: Record<string, Target> = {
  csv: {
    frames: ["%", "%\na,b", "a,b\n%", "sep=%", "```%", "%«\na»", "«a,»\n%"],
    words: [...VALUES, ...',,;\t|\n\n\r""" ', '""', '","', ', "', "Name", "a 2"],
    run: readerOf({ format: "csv" }),
  },
  cells: {
    frames: ["Name", "Link", "Description", "Photo", "Date", "Tags"].flatMap((
      name,
    ) => [`${name},b\n"%",1`, `${name}\n%`]),
    words: [...VALUES, "\n", "\n"],
    run: readerOf({ format: "csv" }),
  },
  map: {
    frames: [
      '{"a":"%"}',
      '{"a":"2027-01-05","b":"%"}',
      '{"a":["%"]}',
      '{"%":1}',
      '[{"a":"%"}]',
      '{"a":[%1]}',
      '[%{"a":1}]',
    ],
    words: [
      ...VALUES,
      '","',
      '":1,"',
      '"},{"a":"',
      "1e99,",
      "12345678901234567890,",
      "null,",
      "[],",
      '{"a":-1e15},',
      "9999-12-31",
      "\\ud800",
    ],
    run: readerOf({ format: "json", map: EVERY_MEMBER, where: { c: null } }),
  },
};
