/** A parser, and what to make its inputs of. */
export interface Target {
  /** Documents around the generated text, which goes where the `%` is. What stands in `«»` is repeated as well. */
  frames: string[];
  words: string[];
  run(text: string): unknown;
  /** Whether an error is the parser's way of refusing input. By default, only a `FeedpadError` is. */
  refuses?(error: unknown): boolean;
}

/** An input of any size. The repeated fragments are at the odd places, and in them `§` counts up. */
export interface Case {
  frame: string;
  fragments: string[];
}

/** Numbers from 0 up to 1, the same for each seed (Park and Miller's generator). */
export function randomOf(seed: number): () => number {
  let state = seed % 2147483646 + 1;
  return () => (state = state * 48271 % 2147483647) / 2147483647;
}

/** One repeated fragment finds a search that starts again; two find work that multiplies one run by another. */
export function generateCase({ frames, words }: Target, random: () => number): Case {
  const below = (limit: number) => Math.floor(random() * limit);
  // A fault needs a few words together, which happens far more often if each case draws on few.
  const few = Array.from({ length: 2 + below(8) }, () => words[below(words.length)]);
  const fragment = (least: number, most: number) =>
    Array.from({ length: least + below(most - least + 1) }, () => few[below(few.length)]).join("");
  const run = () => [fragment(1, 1 + below(5)), fragment(0, 2)];
  return { frame: frames[below(frames.length)], fragments: [fragment(0, 3), ...run(), ...below(2) ? run() : []] };
}

/** The case's text at about `size` characters. */
export function textOf({ frame, fragments }: Case, size: number): string {
  const share = size / (fragments.length >> 1);
  const body = fragments.map((fragment, i) => {
    const length = i % 2 ? Math.ceil(share / fragment.length) : 1;
    if (!fragment.includes("§")) return fragment.repeat(length);
    return Array.from({ length }, (_, n) => fragment.replaceAll("§", String.fromCharCode(0x4e00 + n % 20000))).join("");
  });
  return frame.replace(/«([^»]*)»/g, (_, unit) => unit.repeat(Math.ceil(size / unit.length))).replace(
    "%",
    () => body.join(""),
  );
}
