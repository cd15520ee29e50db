import { FeedpadError } from "../util/errors.ts";

const CALLS_PER_HOST = 8;
/** Past this many calls a host gets only its first, so that a few slow hosts cannot take every socket. */
const SHARED_CALLS = 64;
const ALL_CALLS = 256;
const WAITING_PER_HOST = 1024;
const ALL_WAITING = 4096;
const BODY_POOL_BYTES = 32 * 1024 * 1024;
/** A body up to this size never waits for the pool. */
const SMALL_BODY_BYTES = 256 * 1024;

/** One call's share of sockets and memory. */
export interface Slot {
  /** Accounts for more bytes of body, waiting while huge bodies fill the pool. */
  hold(bytes: number): Promise<void>;
  release(): void;
}

interface Waiter {
  isReady(): boolean;
  proceed(): void;
}

/** Bounds the upstream calls in flight, in all and for each host, and the bytes that their bodies hold. */
export class Capacity {
  readonly #hosts = new Map<string, { calls: number; waiting: number }>();
  /** Oldest first. */
  readonly #slots = new Set<Slot>();
  readonly #waiters = new Set<Waiter>();
  #heldBytes = 0;

  get inFlight(): number {
    return this.#slots.size;
  }

  /** Waits for a turn to call `hostName`, until `signal` aborts. */
  async acquire(hostName: string, signal: AbortSignal): Promise<Slot> {
    const host = this.#hosts.get(hostName) ?? { calls: 0, waiting: 0 };
    const isReady = (): boolean =>
      host.calls < CALLS_PER_HOST && this.inFlight < (host.calls ? SHARED_CALLS : ALL_CALLS);
    if (!isReady() && (host.waiting >= WAITING_PER_HOST || this.#waiters.size >= ALL_WAITING)) {
      throw new FeedpadError("rate_limited", "Too many upstream calls are waiting. Try again in a few seconds.", 5);
    }
    const forgetIdleHost = (): unknown => host.calls + host.waiting === 0 && this.#hosts.delete(hostName);
    const slot = this.#createSlot(signal, () => {
      host.calls--;
      forgetIdleHost();
    });
    this.#hosts.set(hostName, host);
    host.waiting++;
    try {
      await this.#until(isReady, signal, () => {
        host.calls++;
        this.#slots.add(slot);
      });
      return slot;
    } finally {
      host.waiting--;
      forgetIdleHost();
    }
  }

  #createSlot(signal: AbortSignal, onRelease: () => void): Slot {
    let held = 0;
    // The oldest call always goes on, so that calls cannot wait for each other for ever.
    const mayGrow = (): boolean =>
      held <= SMALL_BODY_BYTES || this.#heldBytes <= BODY_POOL_BYTES || this.#slots.values().next().value === slot;
    const slot: Slot = {
      hold: (bytes) => {
        if (signal.aborted) return Promise.reject(signal.reason);
        held += bytes;
        this.#heldBytes += bytes;
        return this.#until(mayGrow, signal);
      },
      release: () => {
        this.#slots.delete(slot);
        this.#heldBytes -= held;
        onRelease();
        for (const waiter of this.#waiters) if (waiter.isReady()) waiter.proceed();
      },
    };
    return slot;
  }

  /** `take` runs in the same instant as the check, before another waiter can be let in. */
  #until(isReady: () => boolean, signal: AbortSignal, take?: () => void): Promise<void> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const leave = (): void => {
        this.#waiters.delete(waiter);
        signal.removeEventListener("abort", giveUp);
      };
      const giveUp = (): void => {
        leave();
        reject(signal.reason);
      };
      const waiter: Waiter = {
        isReady,
        proceed: () => {
          leave();
          resolve(take?.());
        },
      };
      if (isReady()) return waiter.proceed();
      this.#waiters.add(waiter);
      signal.addEventListener("abort", giveUp);
    });
  }
}
