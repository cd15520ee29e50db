export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Measures each contender in turn, round after round, in alternating order, and prints the first one's speed as a
 * ratio to each other's in the same round. A measure gives a rate: more is faster.
 */
export async function compare(
  title: string,
  unit: string,
  rounds: number,
  contenders: Record<string, () => number | Promise<number>>,
) {
  const names = Object.keys(contenders);
  const rates = Object.fromEntries(names.map((name) => [name, []]));
  for (const name of names) await contenders[name]();
  for (let round = 0; round < rounds; round++) {
    for (const name of round % 2 ? names.toReversed() : names) rates[name].push(await contenders[name]());
  }
  console.log(`\n${title}; median of ${rounds} rounds`);
  for (const name of names) {
    const ratios = rates[name].map((rate, round) => rates[names[0]][round] / rate);
    const range = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
    const ratio = name === names[0] ? "" : `   ${names[0]} is ${median(ratios).toFixed(2)}x (${range})`;
    console.log(`  ${name.padEnd(38)}${median(rates[name]).toFixed(0).padStart(7)} ${unit}${ratio}`);
  }
}
