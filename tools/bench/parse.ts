import { parseFeed as parseWithFeedsmith } from "feedsmith";
import { Parser } from "htmlparser2";
import { join } from "node:path";
import { parseFeed } from "../../lib/feed/mod.ts";
import { generatedRss } from "../../tests/support/generated-feed.ts";
import { compare } from "./rounds.ts";

const ROUND_MS = 700;
const ours = ({ bytes }) => parseFeed(bytes, { url: "https://blog.example/feed" });
// The peers take text, so their time includes plain decoding, as feedpad's includes its own.
const decode = (bytes) => new TextDecoder().decode(bytes);
const feedsmith = ({ bytes }) => parseWithFeedsmith(decode(bytes));
const events = ({ bytes }) =>
  new Parser({ onopentag() {}, ontext() {}, onclosetag() {} }, { xmlMode: true }).end(decode(bytes));

function reads(parse, document) {
  try {
    return Boolean(parse(document));
  } catch {
    return false;
  }
}

function megabytesPerSecond(parse, documents) {
  const start = performance.now();
  let bytes = 0;
  while (performance.now() - start < ROUND_MS) {
    for (const document of documents) {
      parse(document);
      bytes += document.bytes.length;
    }
  }
  return bytes / (performance.now() - start) / 1000;
}

/** Parses the feeds in `folder` that both readers accept, or generated ones. */
export async function benchParse(folder: string | undefined, rounds: number) {
  const files = folder
    ? [...Deno.readDirSync(folder)].filter((file) => file.isFile).map(({ name }) =>
      Deno.readFileSync(join(folder, name))
    )
    : [10, 25, 100].map((count) => new TextEncoder().encode(generatedRss(count)));
  const all = files.map((bytes) => ({ bytes })).filter((file) => reads(ours, file) && reads(feedsmith, file));
  if (!all.length) throw new Error(`No feed in ${folder}`);
  const xml = all.filter(({ bytes }) => !/^\s*\{/.test(decode(bytes)));
  const run = (kind, documents, parsers) => {
    const size = documents.reduce((sum, { bytes }) => sum + bytes.length, 0) / 1e6;
    const measures = Object.entries(parsers).map(([name, parse]) => [name, () => megabytesPerSecond(parse, documents)]);
    return compare(
      `Parsing ${documents.length} ${kind} feeds, ${size.toFixed(1)} MB`,
      "MB/s",
      rounds,
      Object.fromEntries(measures),
    );
  };
  if (xml.length < all.length) await run("XML and JSON", all, { feedpad: ours, feedsmith });
  if (xml.length) {
    await run(folder ? "XML" : "generated", xml, { feedpad: ours, feedsmith, "htmlparser2, events alone": events });
  }
}
