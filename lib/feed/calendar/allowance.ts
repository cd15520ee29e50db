// Bounds the work of finding the occurrences of a calendar's rules; `rule-cost.ts` has the prices. Work is counted in
// steps and not timed, so that every host gives one answer.

/** What a rule may spend whatever the others have, and how many rules of a calendar get that. */
const [OWN_STEPS, MOST_RULES] = [256, 100];
/** What the rules of one calendar may spend beyond that, all together and each. */
const [SHARED_STEPS, MOST_SHARED_STEPS] = [50_000, 20_000];
/** What each occurrence in the answer earns its rule, so that only a fruitless search is cut short. */
const STEPS_PER_OCCURRENCE = 16;

/** The steps that are left for one calendar. */
export class SharedSteps {
  left = SHARED_STEPS;
  ruleCount = 0;
}

/** The steps that are left for one rule. */
export class Allowance {
  readonly #shared: SharedSteps;
  #own = 0;
  #hasSpent = false;
  #borrowed = 0;

  constructor(shared: SharedSteps) {
    this.#shared = shared;
  }

  /** Takes that many steps, and says whether there were so many. */
  spend(steps: number): boolean {
    if (!this.#hasSpent && this.#shared.ruleCount++ < MOST_RULES) this.#own += OWN_STEPS;
    this.#hasSpent = true;
    const lacking = Math.max(steps - this.#own, 0);
    if (lacking > Math.min(this.#shared.left, MOST_SHARED_STEPS - this.#borrowed)) return false;
    this.#own -= steps - lacking;
    this.#borrowed += lacking;
    this.#shared.left -= lacking;
    return true;
  }

  /** Notes that an occurrence was found. */
  earn(): void {
    this.#own += STEPS_PER_OCCURRENCE;
  }
}
