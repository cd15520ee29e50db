/** Work that is under way. */
export interface Flight<Result> {
  /** When the work started, by `performance.now()`. */
  startedAt: number;
  result: Promise<Result>;
}

/** Work under way by key, so that all who want the same thing at once share it. */
export class InFlight<Result> {
  readonly #flights = new Map<string, Flight<Result>>();

  get(key: string): Flight<Result> | undefined {
    return this.#flights.get(key);
  }

  /** The result of the work under way for `key`, or else of `work`, which is then started. */
  share(key: string, work: () => Promise<Result>): Promise<Result> {
    if (!this.#flights.has(key)) {
      this.#flights.set(key, { startedAt: performance.now(), result: work().finally(() => this.#flights.delete(key)) });
    }
    return this.#flights.get(key)!.result;
  }
}
