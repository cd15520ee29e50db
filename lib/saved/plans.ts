import { FeedpadError } from "../util/errors.ts";
import { within } from "../util/timing.ts";
import type { Plan } from "./plan.ts";
import { WIDGET_NAME } from "./widget.ts";
import { DamagedWidget, type Widgets } from "./widgets.ts";

// A saved change reaches every page within a minute: these two and the wait for the repository add up to less.
/** How long an instance serves a widget before it reads it again. */
const PLAN_FRESH_MS = 25_000;
/** How long browsers and CDNs may keep a widget's answers. */
export const ANSWER_FRESH_MS = 30_000;

/** How long a visitor waits for the repository: briefly where the widget is known, and longer where it is not. */
const KNOWN_WAIT_MS = 1000;
const FIRST_WAIT_MS = 10_000;

/** The widgets that this instance serves to visitors. It goes on serving them while the repository is unreachable. */
export class Plans {
  readonly #widgets: Widgets;
  readonly #now: () => number;
  readonly #known = new Map<string, { plan: Plan; dueAt: number }>();
  /** Counts the changes made through this instance, so that a read which began before one is not kept after it. */
  #changes = 0;

  constructor(widgets: Widgets, now: () => number) {
    this.#widgets = widgets;
    this.#now = now;
  }

  /** A widget that was read lately is given at once, without a promise. The errors are fit for anyone to see. */
  find(name: string): Plan | Promise<Plan> {
    const known = this.#known.get(name);
    return known && known.dueAt > this.#now() ? known.plan : this.#findSlowly(name);
  }

  /** Is told of a change that the repository has taken, which this instance then serves at once. */
  changed(name: string, plan: Plan | undefined): void {
    this.#changes++;
    this.#keep(name, plan);
  }

  async #findSlowly(name: string): Promise<Plan> {
    if (!WIDGET_NAME.test(name)) throw new FeedpadError("not_found", "There is no saved widget of that name.");
    const read = await within(this.#known.has(name) ? KNOWN_WAIT_MS : FIRST_WAIT_MS, this.#read(name));
    if (read instanceof FeedpadError) throw read;
    if (read) return read;
    const known = this.#known.get(name);
    if (!known) throw new FeedpadError("unavailable", "The saved widgets cannot be read now. Try again later.", 30);
    this.#keep(name, known.plan);
    return known.plan;
  }

  /** Gives the plan, or why there is none, or nothing if the repository cannot tell. */
  async #read(name: string): Promise<Plan | FeedpadError | undefined> {
    const changes = this.#changes;
    const saved = await this.#widgets.get(name).catch((error) => error instanceof DamagedWidget ? error : null);
    if (saved === null) return;
    // As with an unreachable repository, a widget that was read while it was whole goes on being served.
    if (saved instanceof DamagedWidget) return this.#known.has(name) ? undefined : saved;
    let plan: Plan | undefined;
    try {
      plan = saved && this.#widgets.plan(name, saved.definition);
      return plan ?? new FeedpadError("not_found", `There is no saved widget "${name}". It may have been deleted.`);
    } catch (error) {
      if (!(error instanceof FeedpadError)) throw error;
      const message = `The widget "${name}" no longer fits this service's config. Its owner can see why in its status.`;
      return new FeedpadError("unavailable", message);
    } finally {
      if (changes === this.#changes) this.#keep(name, plan);
    }
  }

  #keep(name: string, plan: Plan | undefined): void {
    if (plan) this.#known.set(name, { plan, dueAt: this.#now() + PLAN_FRESH_MS });
    else this.#known.delete(name);
  }
}
