import { FeedpadError } from "../util/errors.ts";
import { InFlight } from "../util/in-flight.ts";
import { INLINE_BYTES, type JobRunner } from "../util/jobs.ts";
import { Turns } from "../util/turns.ts";
import type { CacheEntry } from "./entry.ts";
import { countItems, type ItemList, keepItems } from "./item-ends.ts";
import type { MadeViews } from "./made-views.ts";
import type { Payload } from "./payload.ts";
import { type FailedInput, jobOf, selectionJobOf, type View, type ViewInput, type ViewOrder } from "./view.ts";

/** A view that reads this much costs its caller as much as an upstream call. Small ones are free. */
const FULL_PRICE_BYTES = 512 * 1024;

/** A copy, and the address that it was asked for by. */
export interface AddressedCopy {
  url: string;
  entry: CacheEntry;
}

/** Takes a share of one upstream call's price from the caller, or throws. */
export type Charge = (share: number) => void | Promise<void>;

/** Who pays for a view. The work of a caller with no `client`, such as the owner, never waits for a turn. */
export interface Payer {
  caller: { client: string };
  charge: Charge;
}

/** What a view is made from, and for whom. */
interface Commission {
  copies: AddressedCopy[];
  failed: FailedInput[];
  payer: Payer;
  /** The time at which it was asked for, if it changes with time. */
  timedAt: number | undefined;
}

/** An input whose JSON is still in pieces of the cache's own bytes. */
type CutInput = ViewInput<Uint8Array[]>;

/** Makes each view once, however many ask for it at a time. */
export class ViewMaker {
  readonly #made: MadeViews;
  readonly #jobs: JobRunner;
  readonly #now: () => number;
  readonly #making = new InFlight<unknown>();
  readonly #turns: Turns;

  constructor(made: MadeViews, jobs: JobRunner, now: () => number) {
    this.#made = made;
    this.#jobs = jobs;
    this.#now = now;
    this.#turns = new Turns(() => jobs.nextTurn());
  }

  /** A view that has been made is given at once, without a promise. */
  get(
    view: View,
    asked: unknown,
    copies: AddressedCopy[],
    failed: FailedInput[],
    payer: Payer,
  ): Payload | Promise<Payload> {
    const facts = copies.map(({ entry }) => entry.facts);
    const params = view.normalize ? view.normalize(asked, facts, this.#now()) : asked;
    if (view.normalize && params === undefined) return copies[0].entry.payload;
    const key = keyOf(view, params, copies, failed);
    const known = this.#made.get<Payload>(key);
    if (known) return known;
    const timedAt = view.maxFreshMs?.(params, facts) === undefined ? undefined : this.#now();
    return this.#make(key, view, params, { copies, failed, payer, timedAt });
  }

  /**
   * A view is priced by what it reads. One that would make several times that is stopped there, and costs the full
   * price to finish.
   */
  async #make(key: string, view: View, asked: unknown, commission: Commission): Promise<Payload> {
    const { inputs, params } = await this.#inputsOf(view, asked, commission);
    const size = sizeOf(view, params, inputs);
    const makeWithin = (bound: number, price: number): Promise<Payload> =>
      this.#once(key, price, commission, () => {
        return this.#jobs.run(jobOf(view), size, () => orderOf(inputs, params, commission), bound);
      }, bound);
    if (size < FULL_PRICE_BYTES) {
      try {
        return await makeWithin(Math.max(size, INLINE_BYTES), size > INLINE_BYTES ? size / FULL_PRICE_BYTES : 0);
      } catch (error) {
        if (!(error instanceof FeedpadError && error.code === "too_large")) throw error;
      }
    }
    return makeWithin(Infinity, 1);
  }

  /** A page reads only its own items, of the copy or of a selection. Any other view reads the copies' first items. */
  async #inputsOf(
    view: View,
    params: unknown,
    commission: Commission,
  ): Promise<{ inputs: CutInput[]; params: unknown }> {
    const { copies } = commission;
    const page = view.pageOf?.(params);
    if (!page) return { inputs: itemsNeededBy(view, params, copies), params };
    const [{ url, entry }] = copies;
    const list = page.selection ? await this.#select(page.selection, commission) : listOf(entry);
    const facts = entry.facts && { ...entry.facts, itemCount: countItems(list) };
    return { inputs: [{ url, facts, value: keepItems(list, page.start, page.count) }], params: page.params };
  }

  #select({ view, params }: { view: View; params: unknown }, commission: Commission): ItemList | Promise<ItemList> {
    const key = keyOf(view, params, commission.copies, commission.failed);
    const inputs = itemsNeededBy(view, params, commission.copies);
    const size = sizeOf(view, params, inputs);
    return this.#made.get<ItemList>(key) ?? this.#once(key, Number(size > INLINE_BYTES), commission, () => {
      return this.#jobs.run(selectionJobOf(view), size, () => orderOf(inputs, params, commission));
    });
  }

  /**
   * Makes something and keeps it, unless it is there by the time of this caller's turn. The caller pays before the work
   * is shared, so that its refusal reaches nobody else. Work within another `bound` is not shared, as it may fail.
   */
  #once<Made extends Payload | ItemList>(
    key: string,
    price: number,
    { payer: { caller: { client }, charge }, timedAt }: Commission,
    make: () => Promise<Made>,
    bound = Infinity,
  ): Promise<Made> {
    const step = `${bound} ${key}`;
    const isUnderWay = (): boolean => Boolean(this.#making.get(step));
    const work = async (): Promise<Made> => {
      if (price && !isUnderWay() && !this.#made.get(key)) await charge(price);
      return this.#made.get<Made>(key) ?? this.#making.share(step, async () => {
        const made = await make();
        this.#made.keep(key, made, this.#now(), timedAt);
        return made;
      }) as Promise<Made>;
    };
    // Many visitors may share one address, so a client's free views do not wait behind its large ones.
    return client && !isUnderWay() ? this.#turns.take(`${price > 0} ${client}`, work) : work();
  }
}

function keyOf({ name }: View, params: unknown, copies: AddressedCopy[], failed: FailedInput[]): string {
  const contents = copies.map(({ url, entry }) => [url, entry.payload.body.digest, entry.facts]);
  return JSON.stringify([name, params, contents, failed]);
}

function listOf({ payload: { body, itemEnds } }: CacheEntry): ItemList {
  return { json: body.plain, itemEnds };
}

function itemsNeededBy(view: View, params: unknown, copies: AddressedCopy[]): CutInput[] {
  const count = view.itemsNeeded?.(params, copies.map(({ entry }) => entry.facts)) ?? Infinity;
  return copies.map(({ url, entry }) => ({ url, facts: entry.facts, value: keepItems(listOf(entry), 0, count) }));
}

/** The size in bytes that a view is priced and scheduled by. */
function sizeOf(view: View, params: unknown, inputs: CutInput[]): number {
  return Math.max(lengthOf(inputs.flatMap(({ value }) => value)), view.leastBytes?.(params) ?? 0);
}

function orderOf(inputs: CutInput[], params: unknown, { failed }: Commission): ViewOrder {
  return { inputs: inputs.map((input) => ({ ...input, value: joined(input.value) })), params, failed };
}

/** In a buffer of its own, which a thread can take over. */
function joined(pieces: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(lengthOf(pieces));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}

function lengthOf(pieces: Uint8Array[]): number {
  return pieces.reduce((sum, { length }) => sum + length, 0);
}
