/** How many of a list's first members pass a test, by binary search. Those that pass must all come first. */
export function countWhile<T>(list: ArrayLike<T>, passes: (member: T) => boolean): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(list[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}
