/** A longer delay overflows, and its timer would fire at once. */
const LONGEST_DELAY_MS = 0x7fff_ffff;

/** Listens on `target` until `signal` aborts. */
export function listen<E extends Event>(
  target: EventTarget | undefined,
  type: string,
  listener: (event: E) => void,
  signal?: AbortSignal,
): void {
  target?.addEventListener(type, listener as EventListener, { signal });
}

/** Calls `action` when `trigger` aborts, or at once if it already has. It stops listening when `until` aborts. */
export function onAbort(trigger: AbortSignal | undefined, action: () => void, until?: AbortSignal): void {
  if (trigger?.aborted) action();
  else listen(trigger, "abort", action, until);
}

/** Calls `action` after `ms`, unless `signal` aborts first. No `ms`, or 0, means never. */
export function after(ms: number | undefined, action: () => void, signal: AbortSignal): void {
  const isUsable = ms && ms > 0 && ms <= LONGEST_DELAY_MS;
  if (!isUsable) return;
  const timer = setTimeout(action, ms);
  onAbort(signal, () => clearTimeout(timer));
}

/** Calls a handler. If it throws, that is reported as an uncaught error, and stops neither us nor other handlers. */
export function notify<Args extends unknown[]>(
  handler: ((...args: Args) => void) | undefined,
  context: unknown,
  ...args: Args
): void {
  try {
    handler?.apply(context, args);
  } catch (error) {
    queueMicrotask(() => {
      throw error;
    });
  }
}
