// `deno task fuzz [TARGET…] [--seconds N] [--seed N]` looks for input on which a parser throws, or takes time that
// grows faster than the input, and for a spelling in which a saved address gets out. The seconds are for each target.
import { parseArgs } from "node:util";
import { generateCase, randomOf } from "./cases.ts";
import { examine } from "./examine.ts";
import { examineHidden, generateHiddenCase } from "./hidden-address.ts";
import { TARGETS } from "./targets.ts";

/** Each makes up one input, and says what is wrong with the way that it is handled. */
const TRIALS: Record<string, (random: () => number) => { input: unknown; fault?: string }> = {
  ...Object.fromEntries(
    Object.entries(TARGETS).map(([name, target]) => [name, (random) => {
      const input = generateCase(target, random);
      return { input, fault: examine(target, input) };
    }]),
  ),
  "saved-address": (random) => {
    const input = generateHiddenCase(random);
    return { input, fault: examineHidden(input) };
  },
};

const options = { seconds: { type: "string", default: "10" }, seed: { type: "string" } } as const;
const { values, positionals } = parseArgs({ args: Deno.args, options, allowPositionals: true });
const seconds = Number(values.seconds);
const seed = Number(values.seed ?? Date.now() % 1e9);
if (positionals.some((name) => !Object.hasOwn(TRIALS, name)) || !(seconds > 0) || !(seed >= 0)) {
  console.error(`Usage: deno task fuzz [${Object.keys(TRIALS).join("] [")}] [--seconds N] [--seed N]`);
  Deno.exit(2);
}

console.log(`Seed ${seed}`);
for (const name of positionals.length ? positionals : Object.keys(TRIALS)) {
  const random = randomOf(seed);
  let [cases, faults] = [0, 0];
  for (const end = Date.now() + seconds * 1000; Date.now() < end; cases++) {
    const { input, fault } = TRIALS[name](random);
    if (!fault) continue;
    faults++;
    Deno.exitCode = 1;
    console.log(`  ${JSON.stringify(input)}\n    ${fault}`);
  }
  console.log(`${name}: ${faults} of ${cases} cases found a fault`);
}
