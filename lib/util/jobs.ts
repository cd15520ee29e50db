import { FeedpadError } from "./errors.ts";
import type { Log } from "./log.ts";
import { sleep } from "./timing.ts";

/** Work whose time grows with a document. Its input and output are plain data, so that another thread can do it. */
export interface Job<Input = never, Output = unknown> {
  name: string;
  /** Throws `too_large` where it would hold a body of more than `maxBytes`, or an answer of thrice that. */
  run(input: Input, maxBytes: number): Output;
}

/** One job for a thread. */
export interface Task {
  name: string;
  /** The input's size in bytes. */
  size: number;
  /** Is called when the task's turn comes, so that waiting tasks hold no copies. */
  input(): unknown;
  maxBytes: number;
  /** Is told if no thread starts. */
  log: Log;
}

/** A host's threads. Huge tasks have their own, so that ordinary ones never wait behind them. */
export interface Threads {
  /** Gives `undefined` where no thread can be started. A huge task's input loses its buffers to the thread. */
  run(lane: "ordinary" | "huge", task: Task): Promise<{ output: unknown } | undefined>;
  /** Resolves once the answering thread has had a turn at its sockets. */
  nextTurn(): Promise<void>;
}

/** A hostile document of this size takes some 15 ms. Any lower, and a quiet site would start a thread for most refreshes. */
export const INLINE_BYTES = 64 * 1024;
const ORDINARY_BYTES = 1024 * 1024;
/** Small jobs often come many at once. After this much of them, waiting requests are let in. */
const TURN_MS = 5;
/** Past this many that wait for their turn, small jobs go to a thread too. */
const MOST_WAITING_INLINE = 4;

/** Runs small jobs at once, and keeps large ones off the thread that answers. */
export class JobRunner {
  readonly #known: Set<string>;
  readonly #threads: Threads | undefined;
  readonly #maxBytes: number;
  readonly #log: Log;
  #inlineMs = 0;
  #waitingInline = 0;
  #nextTurn: Promise<void> | undefined;

  constructor(known: Job[], threads: Threads | undefined, maxBytes: number, log: Log) {
    this.#log = log;
    this.#known = new Set(known.map(({ name }) => name));
    this.#threads = threads;
    this.#maxBytes = maxBytes;
  }

  /**
   * `input` may be called more than once, and must give buffers that nothing else will use. `bound` lowers the job's
   * limit in bytes.
   */
  async run<Input, Output>(
    job: Job<Input, Output>,
    size: number,
    input: () => Input,
    bound = Infinity,
  ): Promise<Output> {
    const { name } = job;
    const limit = Math.min(bound, this.#maxBytes);
    // Without this, a job that no thread knows would fail only on large documents.
    if (!this.#known.has(name)) throw new Error(`The job "${name}" is in no list of jobs or views`);
    const inline = (maxBytes: number): Promise<Output> => this.#inline(() => job.run(input(), maxBytes));
    const threads = this.#threads;
    if (!threads) return inline(limit);
    const onThread = (lane: "ordinary" | "huge") => async (maxBytes: number): Promise<Output> => {
      const done = await threads.run(lane, { name, size, input, maxBytes, log: this.#log });
      return done ? done.output as Output : inline(maxBytes);
    };
    // A small body can unpack to a huge one, so each try has a bound, and a job that passes it moves up.
    const tries = [[INLINE_BYTES, inline], [ORDINARY_BYTES, onThread("ordinary")]] as const;
    for (const [maxBytes, attempt] of tries.slice(this.#waitingInline < MOST_WAITING_INLINE ? 0 : 1)) {
      if (limit <= maxBytes) return attempt(limit);
      try {
        if (size <= maxBytes) return await attempt(maxBytes);
      } catch (error) {
        if (!(error instanceof FeedpadError && error.code === "too_large")) throw error;
      }
    }
    return onThread("huge")(limit);
  }

  /** Resolves once the answering thread has had a turn at its sockets. */
  nextTurn(): Promise<void> {
    return this.#threads?.nextTurn() ?? sleep(0);
  }

  async #inline<Output>(work: () => Output): Promise<Output> {
    this.#waitingInline++;
    while (this.#threads && this.#inlineMs > TURN_MS) {
      await (this.#nextTurn ??= this.#threads.nextTurn().then(() => {
        this.#inlineMs = 0;
        this.#nextTurn = undefined;
      }));
    }
    this.#waitingInline--;
    const start = performance.now();
    try {
      return work();
    } finally {
      this.#inlineMs += performance.now() - start;
    }
  }
}
