import { OwnerKey } from "../saved/owner-key.ts";
import { Plans } from "../saved/plans.ts";
import { noRepository } from "../saved/repository.ts";
import { Status } from "../saved/status.ts";
import { Widgets, type WidgetsContext } from "../saved/widgets.ts";
import { RateLimiter } from "./rate-limiter.ts";
import type { ServiceOptions } from "./settings.ts";

/** The parts behind `/owner` and `/w`. */
export interface Saved {
  /** There is none on an open instance. */
  key?: OwnerKey;
  widgets: Widgets;
  plans: Plans;
  status: Status;
}

/** Puts them together. It does not touch the repository, so an instance starts while that is unreachable. */
export function createSaved(
  { ownerKey, widgets: configured = {} }: Pick<ServiceOptions, "ownerKey" | "widgets">,
  { repository = noRepository('this app has nowhere to keep them. Give it the option "data"'), catalog, now, log }:
    WidgetsContext,
): Saved {
  const context = { repository: ownerKey ? repository : undefined, catalog: catalog.owners, now, log };
  const widgets = new Widgets(configured, context);
  return {
    key: ownerKey ? new OwnerKey(ownerKey, (perMinute) => new RateLimiter(perMinute, now)) : undefined,
    widgets,
    plans: new Plans(widgets, now),
    status: new Status(repository, now),
  };
}
