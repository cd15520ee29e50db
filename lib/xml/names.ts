import { codeAt, cut } from "./characters.ts";

const SLOTS = 4096;
const LONGEST_NAME = 32;
/** The ASCII characters that a name may hold. It may hold any other. */
const IN_NAMES = Uint8Array.from({ length: 0x80 }, (_, code) => Number(/[\w.:-]/.test(String.fromCharCode(code))));

/** Each slot's name as written, and in lower case. */
const written: string[] = new Array(SLOTS).fill("");
const lowered: string[] = new Array(SLOTS).fill("");
/** The characters of each slot's name, which are quicker to compare here than in a string. */
const known = new Uint16Array(SLOTS * LONGEST_NAME);
const lengths = new Uint8Array(SLOTS);
const scanned = new Uint16Array(LONGEST_NAME);

/** Where a name and its end are put, so that reading one makes no object. */
interface NameReading {
  name: string;
  position: number;
}

/**
 * Reads the name that starts at `start`. A document has few names and repeats them, so a small table spares making
 * each anew, and gives strings that compare and look up at the cost of a pointer.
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

/** The engine's one copy of a string, which a property key is. Unlike a slice, it keeps no document alive. */
export function intern(text: string): string {
  return Object.keys({ [text]: 0 })[0];
}
