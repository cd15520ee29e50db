/** Listens on `target` until `signal` aborts. */
export function listen<E extends Event>(
  target: EventTarget | undefined,
  type: string,
  listener: (event: E) => void,
  signal?: AbortSignal,
): void {
  target?.addEventListener(type, listener as EventListener, { signal });
}

/** Calls `action` when `trigger` aborts, or at once if it has; but not after `until` has. */
export function onAbort(trigger: AbortSignal | undefined, action: () => void, until?: AbortSignal): void {
  if (trigger?.aborted) action();
  else listen(trigger, "abort", action, until);
}

/** Calls `action` after `ms`, if that is given, unless `signal` aborts first. */
export function after(
  ms: number | undefined,
  action: () => void,
  signal: AbortSignal,
): ReturnType<typeof setTimeout> | undefined {
  // A longer delay overflows, and would fire at once.
  if (!(ms! > 0 && ms! < 2 ** 31)) return;
  const timer = setTimeout(action, ms);
  onAbort(signal, () => clearTimeout(timer));
  return timer;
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
