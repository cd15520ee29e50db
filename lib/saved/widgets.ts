import type { Catalog } from "../sources/catalog.ts";
import { digestOf } from "../util/digest.ts";
import { FeedpadError, messageOf } from "../util/errors.ts";
import type { Log } from "../util/log.ts";
import { ConfigError } from "../util/validate.ts";
import { checkAddresses, type Plan, planOf } from "./plan.ts";
import type { Repository } from "./repository.ts";
import { checkName, MAX_WIDGETS, readDefinition, type WidgetDefinition } from "./widget.ts";

/** How often one change is tried while others keep coming between its read and its write. */
const MAX_ATTEMPTS = 20;

/** What the widgets are kept in and checked with. */
export interface WidgetsContext {
  /** There is none without the owner's key, and then only the config's widgets are served. */
  repository: Repository | undefined;
  /** The look-up for the owner's addresses. */
  catalog: Catalog;
  now(): number;
  log: Log;
}

/** A widget, and a name for this state of it. */
export interface Versioned {
  definition: WidgetDefinition;
  version: string;
}

/** What the repository holds. */
interface Listing {
  whole: [name: string, WidgetDefinition][];
  /** The names of the records that are no widget any more. */
  damaged: string[];
}

/** A saved record is no widget any more. The message is fit for anyone to see. */
export class DamagedWidget extends FeedpadError {
  constructor(name: string) {
    super(
      "unavailable",
      `The saved widget ${
        JSON.stringify(name)
      } is damaged. Its owner can restore it from a backup, save it anew or delete it.`,
    );
  }
}

/** When a change may go ahead. */
export interface Precondition {
  /** Is given the version that the change would replace. */
  allows(version: string | undefined): boolean;
  /** Whether it tells one version from another, and not only a widget from none. */
  namesVersion: boolean;
}

/** The owner's widgets: those in the config, and those in the repository. Every call asks the repository anew. */
export class Widgets {
  readonly configured: ReadonlyMap<string, WidgetDefinition>;
  readonly #context: WidgetsContext;

  /** Throws `ConfigError` for a wrong widget in the config. */
  constructor(configured: Record<string, unknown>, context: WidgetsContext) {
    this.#context = context;
    this.configured = new Map(
      Object.entries(configured).map(([name, given]) => {
        try {
          return [name, this.#check(name, given)];
        } catch (error) {
          if (!(error instanceof FeedpadError)) throw error;
          throw new ConfigError(`Widget ${JSON.stringify(name)}: ${error.message}`);
        }
      }),
    );
  }

  plan(name: string, definition: WidgetDefinition): Plan {
    return planOf(name, definition, this.#context.catalog, this.#context.now());
  }

  /** Throws `DamagedWidget` for one that is. */
  async get(name: string): Promise<Versioned | undefined> {
    const configured = this.configured.get(name);
    if (configured) return versioned(configured);
    const record = await this.#use("read", (repository) => repository.get("widgets", name));
    if (record === undefined) return;
    const definition = this.#open(name, record);
    if (!definition) throw new DamagedWidget(name);
    return { definition, version: digestOf(record) };
  }

  /** Those in the repository. */
  async list(): Promise<Listing> {
    const listing: Listing = { whole: [], damaged: [] };
    for (const [name, record] of await this.#use("read", (repository) => repository.list("widgets")) ?? []) {
      const definition = this.#open(name, record);
      if (definition) listing.whole.push([name, definition]);
      else listing.damaged.push(name);
    }
    return listing;
  }

  /** Resolves once the widget would outlast a crash. */
  async put(name: string, given: unknown, mayReplace: Precondition): Promise<Versioned & { isNew: boolean }> {
    this.#checkWritable(name);
    const definition = this.#check(name, given);
    return { ...versioned(definition), isNew: !await this.#replace(name, JSON.stringify(definition), mayReplace) };
  }

  /** Resolves to whether there was such a widget. */
  async delete(name: string, mayDelete: Precondition): Promise<boolean> {
    this.#checkWritable(name);
    return await this.#replace(name, undefined, mayDelete);
  }

  #check(name: string, given: unknown): WidgetDefinition {
    checkName(name);
    const definition = readDefinition(given);
    checkAddresses(this.plan(name, definition), this.#context.catalog);
    return definition;
  }

  /** Gives nothing for a damaged record. An unknown attribute is damage too, since it may have been a filter. */
  #open(name: string, record: string): WidgetDefinition | undefined {
    try {
      checkName(name);
      return readDefinition(JSON.parse(record));
    } catch {
      this.#context.log("store", { message: new DamagedWidget(name).message });
    }
  }

  #checkWritable(name: string): void {
    if (!this.configured.has(name)) return;
    throw new FeedpadError("read_only", `The widget "${name}" is in the config. Change it there, or use another name.`);
  }

  /** Gives whether there was a record to replace. */
  async #replace(name: string, next: string | undefined, precondition: Precondition): Promise<boolean> {
    return Boolean(
      await this.#use("changed", async (repository) => {
        for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
          const current = await repository.get("widgets", name);
          const isAllowed = precondition.allows(current === undefined ? undefined : digestOf(current));
          // Nobody can have read a damaged record, so no precondition protects it.
          const isDamaged = !isAllowed && current !== undefined && !this.#open(name, current);
          if (!isAllowed && !isDamaged) throw conflict(name);
          if (current === undefined) {
            if (next === undefined) return false;
            if (await repository.count("widgets") >= MAX_WIDGETS) throw tooMany();
          }
          // If each of many changes at once expected the record that it had read, only one a round would be taken.
          const expected = current === undefined || isDamaged || precondition.namesVersion ? current : true;
          if (await repository.swap("widgets", name, expected, next)) return current !== undefined;
        }
        throw new Error("too many changes came at once. Try again");
      }),
    );
  }

  async #use<T>(verb: string, work: (repository: Repository) => Promise<T>): Promise<T | undefined> {
    const { repository, log } = this.#context;
    try {
      return repository && await work(repository);
    } catch (error) {
      if (error instanceof FeedpadError) throw error;
      const message = `The saved widgets could not be ${verb}: ${messageOf(error).replace(/\.$/, "")}.`;
      log("store", { message });
      throw new FeedpadError("unavailable", message);
    }
  }
}

function versioned(definition: WidgetDefinition): Versioned {
  return { definition, version: digestOf(JSON.stringify(definition)) };
}

function conflict(name: string): FeedpadError {
  const message = `The widget "${name}" was saved or deleted elsewhere meanwhile. Read it again before you change it.`;
  return new FeedpadError("conflict", message);
}

function tooMany(): FeedpadError {
  return new FeedpadError("bad_request", `An instance holds up to ${MAX_WIDGETS} saved widgets. Delete one first.`);
}
