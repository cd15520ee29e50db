const SLOTS = 1024;
const LONGEST_NAME = 32;

const names: string[] = new Array(SLOTS).fill("");

/**
 * The name at `source[start..end)`, whose characters hash to `hash`. A document has few names and repeats them, so a
 * small table spares making each anew, and gives strings that compare and look up at the cost of a pointer.
 */
export function nameAt(source: string, start: number, end: number, hash: number): string {
  const known = names[hash & (SLOTS - 1)];
  let isSame = known.length === end - start;
  for (let i = 0; isSame && i < known.length; i++) isSame = known.charCodeAt(i) === source.charCodeAt(start + i);
  if (isSame) return known;
  const name = source.slice(start, end);
  return name.length > LONGEST_NAME || known ? name : names[hash & (SLOTS - 1)] = intern(name);
}

/** The engine's one copy of a string, which a property key is. Unlike a slice, it keeps no document alive. */
export function intern(text: string): string {
  return Object.keys({ [text]: 0 })[0];
}
