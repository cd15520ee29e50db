// The builder's requests for data. None is a script, so nothing that a link names can run beside the owner's key.
import { callService, NO_ANSWER } from "../owner/session.ts";

export interface FetchedAnswer {
  ok: boolean;
  text: string;
}

const KEPT_MS = 60_000;
const TIMEOUT_MS = 30_000;
const kept = new Map<string, Promise<FetchedAnswer>>();

/** Gets a route's answer. A good one is kept for a while, since each change of the look asks for it again. */
export function ask(path: string): Promise<FetchedAnswer> {
  if (!kept.has(path)) {
    const answer = load(path);
    kept.set(path, answer);
    answer.then(({ ok }) => setTimeout(() => kept.get(path) === answer && kept.delete(path), ok ? KEPT_MS : 0));
  }
  return kept.get(path)!;
}

export function forgetAnswers(): void {
  kept.clear();
}

async function load(path: string): Promise<FetchedAnswer> {
  try {
    const response = await callService(path, { signal: AbortSignal.timeout(TIMEOUT_MS) });
    const text = await response.text();
    // A proxy in front of the service has error pages of its own.
    if (response.ok || text.startsWith("{")) return { ok: response.ok, text };
  } catch { /* The service is out of reach. */ }
  return { ok: false, text: JSON.stringify({ error: { message: NO_ANSWER } }) };
}
