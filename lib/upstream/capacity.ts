import { FeedpadError } from "../util/errors.ts";
import { BodyPool, type BodyRoom } from "./body-pool.ts";

const CALLS_PER_HOST = 8;
/**
 * Once this many calls are in flight, only a host that has none may start one. So a few slow hosts cannot take every
 * socket.
 */
const SHARED_CALLS = 64;
const ALL_CALLS = 256;
const WAITING_PER_HOST = 1024;
const ALL_WAITING = 4096;

/** One call's share of sockets and memory. */
export interface Slot {
  room: BodyRoom;
  release(): void;
}

interface Waiter {
  isReady(): boolean;
  proceed(): void;
}

/** Bounds the upstream calls in flight, in all and for each host, and the bytes that their bodies hold. */
export class Capacity {
  readonly #hosts = new Map<string, { calls: number; waiting: number }>();
  readonly #waiters = new Set<Waiter>();
  readonly #pool: BodyPool;
  #inFlight = 0;

  constructor(maxBodyBytes: number) {
    this.#pool = new BodyPool(maxBodyBytes);
  }

  get inFlight(): number {
    return this.#inFlight;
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
    this.#hosts.set(hostName, host);
    host.waiting++;
    try {
      await this.#until(isReady, signal, () => {
        host.calls++;
        this.#inFlight++;
      });
    } finally {
      host.waiting--;
      forgetIdleHost();
    }
    const room = this.#pool.open();
    const release = (): void => {
      room.release();
      this.#inFlight--;
      host.calls--;
      forgetIdleHost();
      for (const waiter of this.#waiters) if (waiter.isReady()) waiter.proceed();
    };
    return { room, release };
  }

  /** Waits until `isReady`, and then calls `take` synchronously, so that no other waiter gets in between the two. */
  #until(isReady: () => boolean, signal: AbortSignal, take: () => void): Promise<void> {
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
          resolve(take());
        },
      };
      if (isReady()) return waiter.proceed();
      this.#waiters.add(waiter);
      signal.addEventListener("abort", giveUp);
    });
  }
}
