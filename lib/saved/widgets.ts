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

  async get(name: string): Promise<Versioned | undefined> {
    const configured = this.configured.get(name);
    if (configured) return versioned(JSON.stringify(configured));
    return await this.#use("read", async (repository) => {
      const record = await repository.get("widgets", name);
      return record === undefined ? undefined : versioned(record);
    });
  }

  /** Those in the repository. */
  async list(): Promise<[name: string, WidgetDefinition][]> {
    return await this.#use("read", async (repository) => {
      const records = await repository.list("widgets");
      return records.map(([name, record]): [string, WidgetDefinition] => [name, JSON.parse(record)]);
    }) ?? [];
  }

  /** Resolves once the widget would outlast a crash. */
  async put(name: string, given: unknown, mayReplace: Precondition): Promise<Versioned & { isNew: boolean }> {
    this.#checkWritable(name);
    const record = JSON.stringify(this.#check(name, given));
    return { ...versioned(record), isNew: !await this.#replace(name, record, mayReplace) };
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
          if (!precondition.allows(current && digestOf(current))) throw conflict(name);
          if (!current && !next) return false;
          if (!current && await repository.count("widgets") >= MAX_WIDGETS) throw tooMany();
          // If each of many changes at once expected the record that it had read, only one a round would be taken.
          const expected = current === undefined || precondition.namesVersion ? current : true;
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

function versioned(record: string): Versioned {
  return { definition: JSON.parse(record), version: digestOf(record) };
}

function conflict(name: string): FeedpadError {
  const message = `The widget "${name}" was saved or deleted elsewhere meanwhile. Read it again before you change it.`;
  return new FeedpadError("conflict", message);
}

function tooMany(): FeedpadError {
  return new FeedpadError("bad_request", `An instance holds up to ${MAX_WIDGETS} saved widgets. Delete one first.`);
}
