import { FeedpadError } from "../util/errors.ts";

/** A place is memory that is reserved for one body. The sizes of place are the limit on a body, divided by these. */
const DIVISORS = [16, 4, 1];
/**
 * A body of up to the limit divided by this needs no place. The limit on calls in flight bounds the memory of those.
 */
const SMALL_DIVISOR = 64;
/** All the places of one size together hold as much as this many bodies of the maximum size. */
const BODIES_PER_CLASS = 2;
/**
 * Slowness is counted in timer ticks and not by the clock, so that a pause of this process does not make every upstream
 * look slow.
 */
const TICK_MS = 100;
const PATIENCE_TICKS = 8;

/**
 * The abort reason of a call that is over. Without a reason, each abort would create an exception with a stack trace.
 */
export const CALL_ENDED: Error = new Error("The call has ended");

/**
 * The places of one size. A body only ever moves to a larger size, so bodies cannot deadlock waiting for each other.
 */
class SizeClass {
  readonly placeBytes: number;
  /** How many bytes a body must receive in `PATIENCE_TICKS` to keep its place while another body waits. */
  readonly quotaBytes: number;
  readonly #places: number;
  readonly #holders = new Set<BodyRoom>();
  readonly #waiters = new Map<BodyRoom, () => void>();
  #timer: ReturnType<typeof setInterval> | undefined;

  constructor(maxBodyBytes: number, divisor: number) {
    this.placeBytes = Math.ceil(maxBodyBytes / divisor);
    this.quotaBytes = Math.min(this.placeBytes / 2, maxBodyBytes / DIVISORS[0]);
    this.#places = BODIES_PER_CLASS * divisor;
  }

  /** Resolves when the body has a place, or has left. */
  enter(body: BodyRoom): Promise<void> {
    return new Promise((resolve) => {
      this.#waiters.set(body, resolve);
      this.#admit();
    });
  }

  leave(body: BodyRoom): void {
    this.#holders.delete(body);
    this.#waiters.get(body)?.();
    this.#waiters.delete(body);
    this.#admit();
  }

  /**
   * Gives free places to the waiting bodies, the newest first. Otherwise a healthy body could wait for ever behind a
   * queue of bodies that each stall.
   */
  #admit(): void {
    while (this.#waiters.size && this.#holders.size < this.#places) {
      const [body, proceed] = [...this.#waiters].at(-1)!;
      this.#waiters.delete(body);
      this.#holders.add(body);
      proceed();
    }
    if (this.#waiters.size) this.#timer ??= setInterval(() => this.#tick(), TICK_MS);
    else this.#timer = void clearInterval(this.#timer);
  }

  #tick(): void {
    const slow = [...this.#holders].filter((body) => body.isReading && ++body.idleTicks >= PATIENCE_TICKS);
    for (const body of slow.sort((a, b) => b.idleTicks - a.idleTicks).slice(0, this.#waiters.size)) body.evict();
  }
}

/** One body's share of the pool. */
export class BodyRoom {
  /**
   * False while the body waits for a place, and once it is complete. That time does not count as the upstream's
   * slowness.
   */
  isReading = true;
  /** Ticks since it last received its size class's quota. */
  idleTicks = 0;
  readonly #sizeClasses: SizeClass[];
  readonly #ended = new AbortController();
  #sizeClass: SizeClass | undefined;
  #bytes: number;
  #sizeAtQuota = 0;

  constructor(sizeClasses: SizeClass[], smallBytes: number) {
    this.#sizeClasses = sizeClasses;
    this.#bytes = smallBytes;
  }

  /** Aborts when the room is given up, or taken away. */
  get signal(): AbortSignal {
    return this.#ended.signal;
  }

  /**
   * Waits until there is room for a body that has reached `size` bytes, or for its `announced` length if that is
   * larger. Returns how many bytes the room holds.
   */
  async hold(size: number, announced = 0): Promise<number> {
    this.signal.throwIfAborted();
    const needed = Math.max(size, announced);
    const hasOutgrown = needed > this.#bytes;
    if (hasOutgrown) await this.#moveTo(needed);
    if (hasOutgrown || size - this.#sizeAtQuota >= (this.#sizeClass?.quotaBytes ?? 0)) {
      this.#sizeAtQuota = size;
      this.idleTicks = 0;
    }
    return this.#bytes;
  }

  release(reason: Error = CALL_ENDED): void {
    this.#ended.abort(reason);
    for (const sizeClass of this.#sizeClasses) sizeClass.leave(this);
  }

  evict(): void {
    const message = "The upstream sends a large answer too slowly, while others wait. Try again later.";
    this.release(new FeedpadError("upstream_timeout", message));
  }

  async #moveTo(size: number): Promise<void> {
    const sizeClass = this.#sizeClasses.find(({ placeBytes }) => placeBytes >= size)!;
    this.isReading = false;
    await sizeClass.enter(this);
    this.signal.throwIfAborted();
    this.#sizeClass?.leave(this);
    this.#sizeClass = sizeClass;
    this.#bytes = sizeClass.placeBytes;
    this.isReading = true;
  }
}

/**
 * Bounds the memory of bodies in flight. Each size has places of its own, so that a body waits only behind those of its
 * size, and one that is slow loses its place to one that waits.
 */
export class BodyPool {
  readonly #sizeClasses: SizeClass[];
  readonly #smallBytes: number;

  constructor(maxBodyBytes: number) {
    this.#sizeClasses = DIVISORS.map((divisor) => new SizeClass(maxBodyBytes, divisor));
    this.#smallBytes = Math.floor(maxBodyBytes / SMALL_DIVISOR);
  }

  open(): BodyRoom {
    return new BodyRoom(this.#sizeClasses, this.#smallBytes);
  }
}
