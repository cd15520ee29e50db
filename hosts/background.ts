/** Work that goes on after its caller has been answered. A process waits for it before it stops. */
export class BackgroundWork {
  readonly #running = new Set<Promise<unknown>>();

  readonly add = (work: Promise<unknown>): void => {
    const ended: Promise<unknown> = work.catch(() => {}).then(() => this.#running.delete(ended));
    this.#running.add(ended);
  };

  /** Resolves once all of it has ended, and all that it has started. */
  async settle(): Promise<void> {
    while (this.#running.size) await Promise.all(this.#running);
  }
}
