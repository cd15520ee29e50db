const PIECES_PER_BLOCK = 2048;
const SLICE_LENGTH = 64 * 1024;

/** Text made of many pieces. `+=` alone keeps every piece alive, at ten times the memory of the text itself. */
export class TextBuilder {
  #blocks = "";
  #recent = "";
  #pieces = 0;

  add(piece: string): void {
    if (++this.#pieces < PIECES_PER_BLOCK || !piece) return void (this.#recent += piece);
    // Joining copies the characters, which lets go of the pieces.
    this.#blocks += [this.#recent, piece].join("");
    this.#recent = "";
    this.#pieces = 0;
  }

  get length(): number {
    return this.#blocks.length + this.#recent.length;
  }

  get text(): string {
    return this.#blocks + this.#recent;
  }
}

/**
 * Applies `replace`, which may only replace single characters, to a long text in slices. V8 holds the result of a
 * replacement as a chain of small strings, so each slice's result is flattened before the next is made.
 */
export function replaceInSlices(text: string, replace: (slice: string) => string): string {
  if (text.length <= SLICE_LENGTH) return replace(text);
  let replaced = "";
  for (let start = 0; start < text.length;) {
    const slice = replace(text.slice(start, start += SLICE_LENGTH));
    replaced += [slice.slice(0, 1), slice.slice(1)].join("");
  }
  return replaced;
}
