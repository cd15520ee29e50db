import { jsonp } from "../../../../lib/loader/jsonp.ts";

/** What every result has. */
export interface GoogleResult {
  status: { code: number };
  error?: { code: number; message: string };
}

interface Envelope<Data> {
  responseData: Data | null;
  responseDetails: string;
  responseStatus: number;
}

const TIMEOUT_MS = 30_000;

export const { src: SCRIPT_URL, nonce: NONCE } = document.currentScript as HTMLScriptElement;

/** Found from the script's own address, since the service may be mounted under a path. */
export const SERVICE_URL = new URL(".", SCRIPT_URL).href.replace(/\/uds\/$/, "/");

/** Asks one of the service's routes. A failure comes with `fallback`, which pages read before they look at `error`. */
export function request<Data extends object>(
  route: string,
  params: Record<string, string>,
  fallback: Data,
  callback: (result: Data & GoogleResult) => void,
): void {
  const url = new URL(`ajax/services/feed/${route}?${new URLSearchParams({ v: "1.0", ...params })}`, SERVICE_URL);
  const fail = (code: number, message: string): void =>
    callback({ ...fallback, error: { code, message }, status: { code } });
  jsonp<Envelope<Data>>(url.href, {
    nonce: NONCE,
    timeout: TIMEOUT_MS,
    on: {
      success: ({ responseData: data, responseDetails, responseStatus: code }) =>
        data ? callback({ ...data, status: { code } }) : fail(code, responseDetails),
      failure: () => fail(503, "The feed service did not answer."),
    },
  });
}
