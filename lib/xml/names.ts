import { codeAt, cut } from "./characters.ts";

const SLOTS = 4096;
const LONGEST_NAME = 32;
/** Which ASCII characters a name may hold. All non-ASCII characters are allowed. */
const IN_NAMES = Uint8Array.from({ length: 0x80 }, (_, code) => Number(/[\w.:-]/.test(String.fromCharCode(code))));

/** Each slot's name as written, and in lower case. */
const written: string[] = new Array(SLOTS).fill("");
const lowered: string[] = new Array(SLOTS).fill("");
/** The characters of each slot's name, which are quicker to compare here than in a string. */
const known = new Uint16Array(SLOTS * LONGEST_NAME);
const lengths = new Uint8Array(SLOTS);
const scanned = new Uint16Array(LONGEST_NAME);

/** Receives a name and the position of its end, so that `readName` need not allocate an object for its result. */
interface NameReading {
  name: string;
  position: number;
}

/**
 * Reads the name that starts at `start`. A document repeats a few names, so they are cached in a small hash table. That
 * saves making a string each time, and the cached strings are interned, which makes them quick to compare.
 */
export function readName(source: string, start: number, limit: number, keepCase: boolean, into: NameReading): void {
  let end = start;
  let hash = 0;
  for (; end < limit; end++) {
    const code = codeAt(source, end);
    if (code < 0x80 && !IN_NAMES[code]) break;
    scanned[(end - start) & (LONGEST_NAME - 1)] = code;
    hash = (hash * 31 + code) & (SLOTS - 1);
  }
  into.position = end;
  const length = end - start;
  let isSame = lengths[hash] === length;
  for (let i = 0; isSame && i < length; i++) isSame = known[hash * LONGEST_NAME + i] === scanned[i];
  if (!isSame) {
    const name = cut(source, start, end);
    if (length > LONGEST_NAME || lengths[hash]) return void (into.name = keepCase ? name : name.toLowerCase());
    known.set(scanned, hash * LONGEST_NAME);
    lengths[hash] = length;
    written[hash] = intern(name);
    lowered[hash] = intern(name.toLowerCase());
  }
  into.name = keepCase ? written[hash] : lowered[hash];
}

/**
 * Interns a string by using it as a property key. Unlike a slice, the result does not keep the whole document in
 * memory.
 */
export function intern(text: string): string {
  return Object.keys({ [text]: 0 })[0];
}
