// @ts-types="./cloudflare.d.ts"
import { DurableObject } from "cloudflare:workers";
import { type Expected, noRepository, type RecordKind, type Repository } from "../../lib/saved/repository.ts";
import { sqlRepository } from "../sql/repository.ts";
import type { DurableNamespace, DurableState } from "./cloudflare.d.ts";
import { databaseOf } from "./storage.ts";

/** The saved widgets are found by this name, so it may never change. */
const OBJECT_NAME = "widgets";

/** The Durable Object that holds the saved widgets. Only feedpad's own Worker is meant to call its methods. */
export class FeedpadWidgets extends DurableObject {
  readonly #repository: Repository;

  /** Is called by the runtime. */
  constructor(state: unknown, bindings: Record<string, unknown>) {
    super(state, bindings);
    const database = databaseOf((state as DurableState).storage);
    // The runtime holds an answer back until the writes before it are stored, and fails it if they cannot be.
    this.#repository = sqlRepository((work) => Promise.resolve(database).then(work));
  }

  /** @ignore */
  get(table: RecordKind, name: string): Promise<string | undefined> {
    return this.#repository.get(table, name);
  }

  /** @ignore */
  list(table: RecordKind): Promise<[string, string][]> {
    return this.#repository.list(table);
  }

  /** @ignore */
  count(table: RecordKind): Promise<number> {
    return this.#repository.count(table);
  }

  /** @ignore */
  swap(table: RecordKind, name: string, expected: Expected, next: string | undefined): Promise<boolean> {
    return this.#repository.swap(table, name, expected, next);
  }
}

/** The repository behind the binding `FEEDPAD_WIDGETS`, which a config from an earlier release does not have. */
export function objectRepository(binding: unknown): Repository {
  if (!Object(binding).getByName) {
    return noRepository(
      "this Worker has nowhere to keep them. Export the class FeedpadWidgets from its entry, " +
        "and bind it as FEEDPAD_WIDGETS",
    );
  }
  // A stub belongs to the request that made it.
  const object = (): Repository => (binding as DurableNamespace<Repository>).getByName(OBJECT_NAME);
  return {
    // Cloudflare says when another try may help, as after it has moved the object. A write might then be made twice.
    get: (table, name) =>
      object().get(table, name).catch((error) => error?.retryable ? object().get(table, name) : Promise.reject(error)),
    list: (table) => object().list(table),
    count: (table) => object().count(table),
    swap: (table, name, expected, next) => object().swap(table, name, expected, next),
  };
}
