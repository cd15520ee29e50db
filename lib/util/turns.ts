/** Runs each key's work one piece at a time, so that whoever asks for much waits for themselves alone. */
export class Turns {
  /** For each key that has work waiting, the end of its last piece. */
  readonly #ends = new Map<string, Promise<unknown>>();
  readonly #letOthersIn: () => Promise<void>;

  /** `letOthersIn` is awaited before each piece, since work that never pauses would keep other requests unread. */
  constructor(letOthersIn: () => Promise<void>) {
    this.#letOthersIn = letOthersIn;
  }

  take<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
    const result = Promise.resolve(this.#ends.get(key)).then(this.#letOthersIn).then(work);
    const end: Promise<unknown> = result.catch(() => {}).then(() => {
      if (this.#ends.get(key) === end) this.#ends.delete(key);
    });
    this.#ends.set(key, end);
    return result;
  }
}
