import Papa from "papaparse";
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { parseFeed } from "../../lib/feed/mod.ts";
import { decoderOfSource } from "../../lib/sources/decoding/decoders.ts";
import { MAX_BODY_BYTES } from "../../lib/util/limits.ts";
import { decodeText } from "../../lib/xml/charset.ts";
import { compare, median } from "./rounds.ts";

const SIZE = 5_000_000;
/** With one pass a round, a reader would leave its garbage for the next one to collect. */
const PASSES = 4;
const WORDS = "harbour lens ferry ridge balloon pine solar owl meteor café bridge lantern orchard kiln".split(" ");
const words = (seed: number, count: number) =>
  Array.from({ length: count }, (_, i) => WORDS[(seed * 7 + i * i + (seed >> 3)) % WORDS.length]).join(" ");
const timeOf = (index: number) => new Date(Date.UTC(2020, 0) + index * 3_600_000);
const encode = (text: string) => new TextEncoder().encode(text);

/** A price list with every column that fills a member, one quoted cell a row, and dates that need their column. */
function csvOf(rows: number) {
  const lines = Array.from({ length: rows }, (_, i) => {
    const date = timeOf(i).toISOString().slice(0, 10).split("-").reverse().join("/");
    return `${words(i, 3)} ${i},${WORDS[i % 5]},${i % 90}.50,"${words(i, 6)}, ${words(i + 1, 6)}",` +
      `https://shop.example/photos/${i}.jpg,https://shop.example/wares/${i},${date},${i % 17}`;
  });
  return encode(["Name,Category,Price,Description,Photo,Link,Date,Stock", ...lines].join("\r\n"));
}

const postsOf = (count: number) =>
  Array.from({ length: count }, (_, i) => ({
    id: `${i}`,
    title: `${words(i, 5)} ${i}`,
    url: `https://blog.example/posts/${i}`,
    date_published: timeOf(i).toISOString(),
    content_html: `<p>${words(i, 25)} <a href="https://blog.example/${i}">more</a></p><p>${words(i + 1, 25)}</p>`,
    tags: [WORDS[i % 5], WORDS[5 + i % 7]],
  }));
const apiOf = (count: number) =>
  encode(JSON.stringify({
    data: postsOf(count).map(({ id, title, url, date_published, content_html, tags }) => (
      { id, title: { rendered: title }, link: url, date: date_published, content: { rendered: content_html }, tags }
    )),
  }));
const API = {
  format: "json",
  items: "data",
  map: {
    id: "{id}",
    title: "{title.rendered}",
    url: "{link}",
    date_published: "{date}",
    content_html: "{content.rendered}",
    tags: "{tags}",
  },
};

/** Reads bytes as the service reads a source's answer. */
const readerOf = (definition) => (bytes: Uint8Array) =>
  decoderOfSource(definition).decode(decodeText(bytes), {
    source: { name: "bench", definition, redact: (text) => text },
    firstUrl: "https://shop.example/",
    maxBytes: MAX_BODY_BYTES,
  }).feed;
const [readCsv, readApi] = [readerOf({ format: "csv" }), readerOf(API)];

function msOf(work: () => unknown) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The heap that the result holds, once the garbage is gone. */
function heldBytes(work: () => unknown, collect: () => void) {
  collect();
  const before = getHeapStatistics().used_heap_size;
  const held = [work()];
  collect();
  return held.length && getHeapStatistics().used_heap_size - before;
}

/** Tables and mapped APIs beside their peers, and what ten times the rows cost. */
export async function benchRecords(rounds: number) {
  const [rows, posts] = [csvOf, apiOf].map((make) => Math.round(SIZE / make(5000).length * 5000));
  const [csv, api] = [csvOf(rows), apiOf(posts)];
  const jsonFeed = encode(
    JSON.stringify({ version: "https://jsonfeed.org/version/1.1", title: "bench", items: postsOf(posts) }),
  );
  if (JSON.stringify(readApi(api).items) !== JSON.stringify(parseFeed(jsonFeed).items)) {
    throw new Error("The items differ");
  }
  const rate = (count: number, work: () => unknown) => () =>
    PASSES * count / msOf(() => Array.from({ length: PASSES }, () => void work()));
  await compare(`A CSV of ${(csv.length / 1e6).toFixed(1)} MB to items`, "rows/ms", rounds, {
    feedpad: rate(rows, () => readCsv(csv)),
    "papaparse, to lists of cells": rate(rows, () => Papa.parse(new TextDecoder().decode(csv))),
    "papaparse, to objects": rate(rows, () => Papa.parse(new TextDecoder().decode(csv), { header: true })),
  });
  await compare(`Mapping ${(api.length / 1e6).toFixed(1)} MB of JSON`, "items/ms", rounds, {
    map: rate(posts, () => readApi(api)),
    "parseFeed, the same items": rate(posts, () => parseFeed(jsonFeed)),
  });

  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  console.log(`\nTen times the rows, from 0.5 MB to 5 MB; median of ${rounds} rounds`);
  for (
    const [name, read, small, large] of [["CSV", readCsv, csvOf(rows / 10), csv], [
      "JSON",
      readApi,
      apiOf(posts / 10),
      api,
    ]]
  ) {
    // The small one is read ten times over, so that both pay for their garbage.
    const tenSmall = () => msOf(() => Array.from({ length: 10 }, () => read(small).items.length));
    const time = median(Array.from({ length: rounds }, () => 10 * msOf(() => read(large)) / tenSmall()));
    const [less, more] = [small, large].map((bytes) =>
      median([1, 2, 3].map(() => heldBytes(() => read(bytes), collect)))
    );
    console.log(
      `  ${name.padEnd(6)}${time.toFixed(1)}x the time, ${(more / less).toFixed(1)}x the memory (${
        (more / 1e6).toFixed(0)
      } MB)`,
    );
  }
}
