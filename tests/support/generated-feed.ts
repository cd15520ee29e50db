/** A seeded source of numbers in [0, 1). */
function randomFrom(seed: number) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** RSS of `count` posts whose made-up words are as unevenly used as real ones, so that it compresses as prose does. */
export function generatedRss(count: number, seed = 1) {
  const random = randomFrom(seed);
  const letter = () => "etaoinshrdlcumwfgypbvk"[Math.floor(22 * random() ** 1.6)];
  const vocabulary = Array.from({ length: 3000 }, () => Array.from({ length: 2 + random() * 7 }, letter).join(""));
  const words = (length: number) =>
    Array.from({ length }, () => vocabulary[Math.floor(3000 ** random()) - 1]).join(" ");
  const paragraph = () =>
    `<p>${words(30)} <a href="https://blog.example/${words(1)}">${words(3)}</a> ${words(25)}.</p>`;
  const items = Array.from(
    { length: count },
    (_, i) =>
      `<item><title>${words(7)}</title><link>https://blog.example/posts/${i}</link><guid>post-${i}</guid>` +
      `<pubDate>${new Date(1.7e12 - i * 864e5).toUTCString()}</pubDate><category>${words(1)}</category>` +
      `<description><![CDATA[${Array.from({ length: 5 }, paragraph).join("\n")}]]></description></item>`,
  );
  return `<?xml version="1.0"?><rss version="2.0"><channel><title>Generated</title>${items.join("\n")}</channel></rss>`;
}
