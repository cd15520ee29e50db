import * as v from "valibot";
import { valueOf } from "../cache/payload.ts";
import { FREE_CALLER, type Reader } from "../cache/reader.ts";
import { selectingPartOf } from "../feed/choose/choose.ts";
import { itemsRequest } from "../items/items-query.ts";
import { dateOrderOf } from "../items/selection.ts";
import { withoutOptions } from "../options/address.ts";
import { digestOf } from "../util/digest.ts";
import { type ErrorData, fromErrorData, ownersMessage } from "../util/error-data.ts";
import { FeedpadError } from "../util/errors.ts";
import { type AddressCheck, DOUBT_VIEW, warningOf } from "./check.ts";
import { faultsOfAddress, faultsOfWidget } from "./missing-columns.ts";
import type { Plan } from "./plan.ts";
import type { Repository } from "./repository.ts";
import type { WidgetDefinition } from "./widget.ts";
import { DamagedWidget, type Widgets } from "./widgets.ts";

const DAY_MS = 24 * 3_600_000;
/** Each may call 50 upstreams, and visitors need some of the instance's calls too. */
const WIDGETS_AT_ONCE = 4;

/** How one address of a widget is doing. Times are ISO 8601, in UTC. */
export interface StatusRow {
  url: string;
  last_success: string | null;
  last_error: Pick<ErrorData, "code" | "message"> & { since: string } | null;
  newest_item: string | null;
  /** What is amiss although the address answers. */
  warning: string | null;
}

/** What `/owner/status` gives. */
interface StatusReport {
  widgets: Record<string, StatusRow[]>;
  read_only: string[];
  damaged: string[];
}

const Time = v.pipe(v.number(), v.check((ms) => !Number.isNaN(new Date(ms).getTime())));
const OutageSchema = v.object({ since: Time, succeededAt: v.optional(Time), newestItem: v.optional(v.string()) });
const OutagesSchema = v.pipe(v.string(), v.parseJson(), v.record(v.string(), OutageSchema));

/** An address that is failing. It is recorded, since the cache forgets a failure within minutes and a copy in days. */
interface Outage {
  since: number;
  succeededAt?: number;
  newestItem?: string;
}

/** A widget's outages, by a digest of the address. */
type Outages = Record<string, Outage>;

/** Tells which addresses of the widgets are failing, and since when. */
export class Status {
  readonly #repository: Repository;
  readonly #now: () => number;
  /** The last record of each widget. It stands in where the repository cannot be read or written. */
  readonly #records = new Map<string, { record: string | undefined; isStored: boolean }>();

  constructor(repository: Repository, now: () => number) {
    this.#repository = repository;
    this.#now = now;
  }

  /** Refreshes those of the widget's addresses that are due, and gives a row for each. */
  async of(plan: Plan, reader: Reader): Promise<StatusRow[]> {
    const result = await reader.read({ subject: plan.feeds().subject, isCheck: true }, FREE_CALLER);
    if (!result.ok) throw fromErrorData(result.error);
    const checks = valueOf<AddressCheck[]>(result.payload);
    const outages = await this.#update(
      plan.name,
      (earlier) =>
        Object.fromEntries(
          plan.addresses.map(idOf).flatMap((id, i) =>
            checks[i].error ? [[id, outageOf(checks[i], earlier[id], this.#now())]] : []
          ),
        ),
    );
    // In a merge, a column may belong to any of the sheets, so all must have been read.
    const areTables = checks.every(({ columns }) => columns);
    const shared = areTables
      ? [...faultsOfWidget(plan, checks.flatMap(({ columns }) => columns!)), ...await doubtsOf(plan, reader)]
      : [];
    return plan.addresses.map((url, i) => {
      const { columns, error } = checks[i];
      const warnings = [
        warningOf(checks[i], plan.omitsMisfits),
        ...columns ? faultsOfAddress(url, columns) : [],
        ...shared,
      ];
      return rowOf(url, error, outages[idOf(url)] ?? checks[i], warnings.filter(Boolean).join(" ") || null);
    });
  }

  /** The rows of every widget. One that cannot be checked has a row that says why, and costs the others nothing. */
  async ofAll(widgets: Widgets, reader: Reader): Promise<StatusReport> {
    const listing = await widgets.list();
    const damaged = listing.damaged.filter((name) => !widgets.configured.has(name));
    const waiting = [...new Map([...listing.whole, ...widgets.configured])];
    const rows = new Map<string, StatusRow[]>(waiting.map(([name]) => [name, []]));
    const rowsOf = async (name: string, definition: WidgetDefinition): Promise<StatusRow[]> => {
      try {
        return await this.of(widgets.plan(name, definition), reader);
      } catch (error) {
        if (!(error instanceof FeedpadError)) throw error;
        const { source, url = "" } = definition.attributes;
        return [rowOf(source ? `source:${source}` : url, error, { since: this.#now() })];
      }
    };
    await Promise.all(Array.from({ length: WIDGETS_AT_ONCE }, async () => {
      for (let next; (next = waiting.shift());) rows.set(next[0], await rowsOf(...next));
    }));
    for (const name of damaged) rows.set(name, [rowOf("", new DamagedWidget(name), { since: this.#now() })]);
    return { widgets: Object.fromEntries(rows), read_only: [...widgets.configured.keys()], damaged };
  }

  hasFailedForADay({ last_error }: StatusRow): boolean {
    return last_error !== null && this.#now() - Date.parse(last_error.since) >= DAY_MS;
  }

  async forget(name: string): Promise<void> {
    await this.#update(name, () => ({}));
    this.#records.delete(name);
  }

  /** It writes only when an outage begins or ends, so asking costs no quota of writes. */
  async #update(name: string, change: (earlier: Outages) => Outages): Promise<Outages> {
    const known = this.#records.get(name);
    const stored = await this.#repository.get("outages", name).catch(() => known?.record);
    const earlier = v.safeParse(OutagesSchema, known?.isStored === false ? known.record : stored);
    // A damaged record counts as none, and is written anew.
    const outages = change(earlier.success ? earlier.output : {});
    const record = Object.keys(outages).length ? JSON.stringify(outages) : undefined;
    const isStored = record === stored ||
      await this.#repository.swap("outages", name, stored, record).catch(() => false);
    this.#records.set(name, { record, isStored });
    return outages;
  }
}

/** Says why the order that the owner chose may be wrong, if it may. */
async function doubtsOf(plan: Plan, reader: Reader): Promise<string[]> {
  const name = plan.owners?.finding?.sort_by?.replace(/^-/, "");
  if (!name) return [];
  const query = { ...plan.feeds(), choice: selectingPartOf(plan.choice) };
  const request = itemsRequest(query, DOUBT_VIEW, { kind: "order", name, dateOrder: dateOrderOf(query) });
  const result = await reader.read(request, FREE_CALLER);
  const doubt = result.ok && valueOf<string | null>(result.payload);
  return doubt ? [`The column "${name}", which "sort-by" names, ${doubt}.`] : [];
}

/** A new label does not end an address's outage. */
function idOf(address: string): string {
  return digestOf(withoutOptions(address));
}

/** An outage counts from when the last good answer was due again, or else from when it was first seen. */
function outageOf({ succeededAt, dueAt, newestItem }: AddressCheck, earlier: Outage | undefined, now: number): Outage {
  const hasRecoveredMeanwhile = earlier && (succeededAt ?? 0) > earlier.since;
  return earlier && !hasRecoveredMeanwhile ? earlier : { since: Math.min(dueAt ?? now, now), succeededAt, newestItem };
}

function rowOf(
  url: string,
  error: ErrorData | undefined,
  { since, succeededAt, newestItem }: Partial<Outage>,
  warning: string | null = null,
): StatusRow {
  return {
    url,
    last_success: succeededAt === undefined ? null : timeOf(succeededAt),
    last_error: error ? { code: error.code, message: ownersMessage(error), since: timeOf(since!) } : null,
    newest_item: newestItem ?? null,
    warning,
  };
}

function timeOf(ms: number): string {
  return new Date(ms).toISOString().replace(/\.\d+/, "");
}
