import { FeedpadError } from "../util/errors.ts";
import { InFlight } from "../util/in-flight.ts";
import { INLINE_BYTES, type Job, type JobRunner } from "../util/jobs.ts";
import { Turns } from "../util/turns.ts";
import type { CacheEntry } from "./entry.ts";
import { countItems, type ItemList, keepItems, pickItems } from "./item-ends.ts";
import type { Made, MadeViews } from "./made-views.ts";
import type { Payload } from "./payload.ts";
import {
  type FailedInput,
  indexJobOf,
  jobOf,
  type ListIndex,
  type ListPage,
  selectionJobOf,
  type View,
  type ViewInput,
  type ViewOf,
  type ViewOrder,
} from "./view.ts";

/** A view that reads this much costs its caller as much as an upstream call. Small ones are free. */
const FULL_PRICE_BYTES = 512 * 1024;

/** A visitor who types asks for several pages a second, so a search's small page costs only this share of its price. */
const SEARCH_SHARE = 1 / 4;
/** Running through indexes of over this size costs `SCAN_PRICE` calls. */
const [FREE_SCAN_BYTES, SCAN_PRICE] = [1024 * 1024, 1 / 8];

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
    const page = view.pageOf?.(asked);
    const { inputs, params } = page
      ? await this.#cut(page, commission)
      : { inputs: itemsNeededBy(view, asked, commission.copies), params: asked };
    const size = sizeOf(view, params, inputs);
    const makeWithin = (bound: number, price: number): Promise<Payload> =>
      this.#once(key, price, commission, () => {
        return this.#jobs.run(jobOf(view), size, () => orderOf(inputs, params, commission), bound);
      }, bound);
    if (size < FULL_PRICE_BYTES) {
      try {
        const price = size > INLINE_BYTES ? size / FULL_PRICE_BYTES : 0;
        return await makeWithin(Math.max(size, INLINE_BYTES), page?.search ? price * SEARCH_SHARE : price);
      } catch (error) {
        if (!(error instanceof FeedpadError && error.code === "too_large")) throw error;
      }
    }
    return makeWithin(Infinity, 1);
  }

  /** A page reads only its own items, of the copy or of a selection. */
  async #cut(page: ListPage<unknown>, commission: Commission): Promise<{ inputs: CutInput[]; params: unknown }> {
    const { selection, search, start, count } = page;
    const { copies, failed, payer } = commission;
    const [{ url, entry }] = copies;
    const listKey = selection ? keyOf(selection.view, selection.params, copies, failed) : entry.payload.body.digest;
    const list = selection
      ? await this.#part(
        listKey,
        selectionJobOf,
        selection,
        itemsNeededBy(selection.view, selection.params, copies),
        commission,
      )
      : listOf(entry);
    const inputsOf = (value: Uint8Array[], itemCount: number): CutInput[] => [
      { url, value, facts: entry.facts && { ...entry.facts, itemCount } },
    ];
    if (!search) return { inputs: inputsOf(keepItems(list, start, count), countItems(list)), params: page.params };

    const indexes = await Promise.all(search.indexes.map((index) => {
      const key = JSON.stringify([index.view.name, index.params]) + listKey;
      return this.#part(key, indexJobOf, index, inputsOf([list.json], countItems(list)), commission);
    }));
    const { places, params } = await this.#inTurn(payer, false, async () => {
      if (indexes.reduce((sum, { bytes }) => sum + bytes, 0) > FREE_SCAN_BYTES) await payer.charge(SCAN_PRICE);
      return search.run(indexes, countItems(list));
    });
    return { inputs: inputsOf(pickItems(list, places.slice(start, start + count)), places.length), params };
  }

  /** A selection or an index, which many views share. A large one costs its first caller a whole call. */
  #part<Kind extends ItemList | ListIndex>(
    key: string,
    jobFor: (view: View) => Job<ViewOrder, Kind>,
    { view, params }: ViewOf,
    inputs: CutInput[],
    commission: Commission,
  ): Kind | Promise<Kind> {
    const size = sizeOf(view, params, inputs);
    const make = (): Promise<Kind> => this.#jobs.run(jobFor(view), size, () => orderOf(inputs, params, commission));
    return this.#made.get<Kind>(key) ?? this.#once(key, Number(size > INLINE_BYTES), commission, make);
  }

  /**
   * Makes something and keeps it, unless it is there by the time of this caller's turn. The caller pays before the work
   * is shared, so that its refusal reaches nobody else. Work within another `bound` is not shared, as it may fail.
   */
  #once<Kind extends Made>(
    key: string,
    price: number,
    { payer, timedAt }: Commission,
    make: () => Promise<Kind>,
    bound = Infinity,
  ): Promise<Kind> {
    const step = `${bound} ${key}`;
    const isUnderWay = (): boolean => Boolean(this.#making.get(step));
    const work = async (): Promise<Kind> => {
      if (price && !isUnderWay() && !this.#made.get(key)) await payer.charge(price);
      return this.#made.get<Kind>(key) ?? this.#making.share(step, async () => {
        const made = await make();
        this.#made.keep(key, made, this.#now(), timedAt);
        return made;
      }) as Promise<Kind>;
    };
    return isUnderWay() ? work() : this.#inTurn(payer, price > 0, work);
  }

  /** Many visitors may share one address, so a client's light work does not wait behind its heavy work. */
  #inTurn<Result>({ caller: { client } }: Payer, isHeavy: boolean, work: () => Promise<Result>): Promise<Result> {
    return client ? this.#turns.take(`${isHeavy} ${client}`, work) : work();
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
