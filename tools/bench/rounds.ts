type Contenders = Record<string, () => number | Promise<number>>;

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** How many milliseconds some work takes. */
export async function timeOf(work: () => unknown) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/**
 * Measures each contender in turn, round after round, in alternating order, and prints the first one's speed as a
 * ratio to each other's in the same round. A measure gives a rate: more is faster.
 */
export const compare = (title: string, unit: string, rounds: number, contenders: Contenders) =>
  measure(title, rounds, contenders, (rate) => `${rate.toFixed(0).padStart(7)} ${unit}`, "is");

/** The same for measures that give a time in milliseconds. */
export const compareTimes = (title: string, rounds: number, contenders: Contenders) =>
  measure(title, rounds, contenders, (ms) => `${ms.toFixed(2).padStart(9)} ms`, "takes");

async function measure(title: string, rounds: number, contenders: Contenders, spell, verb: string) {
  const names = Object.keys(contenders);
  const results = Object.fromEntries(names.map((name) => [name, []]));
  for (const name of names) await contenders[name]();
  for (let round = 0; round < rounds; round++) {
    for (const name of round % 2 ? names.toReversed() : names) results[name].push(await contenders[name]());
  }
  console.log(`\n${title}; median of ${rounds} rounds`);
  for (const name of names) {
    const ratios = results[name].map((result, round) => results[names[0]][round] / result);
    const range = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
    const ratio = name === names[0] ? "" : `   ${names[0]} ${verb} ${median(ratios).toFixed(2)}x (${range})`;
    console.log(`  ${name.padEnd(38)}${spell(median(results[name]))}${ratio}`);
  }
}
