/**
 * Makes every wait of a second or more last a hundred times as long, for `using`. Then the service gives up on no
 * picture and no upstream just because the machine is slow. This also runs inside workerd.
 */
export function lengthenWaits() {
  const { setTimeout } = globalThis;
  globalThis.setTimeout = (work, ms, ...args) => setTimeout(work, ms >= 1000 ? ms * 100 : ms, ...args);
  return { [Symbol.dispose]: () => globalThis.setTimeout = setTimeout };
}
