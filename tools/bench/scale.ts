import { parseFeed } from "../../lib/feed/mod.ts";
import { SHAPES } from "../../tests/support/shapes.ts";

function bestTime(text: string, tries: number) {
  const bytes = new TextEncoder().encode(text);
  return Math.min(...Array.from({ length: tries }, () => {
    const start = performance.now();
    parseFeed(bytes, { url: "https://blog.example/feed" });
    return performance.now() - start;
  }));
}

/** What ten times the size costs, shape by shape. */
export function benchScale() {
  console.log("\nParsing 0.5 MB and 5 MB of one shape; best of 5 and of 3");
  for (const [name, make] of Object.entries(SHAPES)) {
    const [small, large] = [bestTime(make(500_000), 5), bestTime(make(5_000_000), 3)];
    console.log(
      `  ${name.padEnd(26)}${small.toFixed(1).padStart(7)} ms${large.toFixed(0).padStart(7)} ms   ${
        (large / small).toFixed(1)
      }x`,
    );
  }
}
