const [TAB, LF, CR, SPACE] = [9, 10, 13, 32];

/**
 * iCalendar folds long lines by their length in bytes, and some writers fold in the middle of a UTF-8 character. This
 * moves each such fold to the end of its character, and changes nothing else.
 */
export function withWholeCharacters(bytes: Uint8Array): Uint8Array {
  let mended = bytes;
  for (let at = bytes.indexOf(LF); at >= 0; at = bytes.indexOf(LF, at + 1)) {
    const foldStart = bytes[at - 1] === CR ? at - 1 : at;
    const isFold = bytes[at + 1] === SPACE || bytes[at + 1] === TAB;
    if (!isFold || !isContinuation(bytes[at + 2]) || bytes[foldStart - 1] < 0x80) continue;
    let end = at + 3;
    while (end < at + 5 && isContinuation(bytes[end])) end++;
    if (mended === bytes) mended = Uint8Array.from(bytes);
    mended.set([...bytes.subarray(at + 2, end), ...bytes.subarray(foldStart, at + 2)], foldStart);
  }
  return mended;
}

function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}
