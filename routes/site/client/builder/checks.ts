// Each address is read on its own, so that the list can say what is there, or what is wrong.
import { asRecord, type UnknownRecord } from "../../../../lib/util/as-record.ts";
import { inPlainWords, type ServiceFailure } from "../plain-words.ts";
import { addressToSend, sourceOf } from "./address.ts";
import { ask, forgetAnswers } from "./answers.ts";
import { errorIn } from "./api-shape.ts";

/** Enough items to tell which controls apply. */
const SAMPLED_ITEMS = 20;

export type AddressState =
  | { state: "reading" }
  | { state: "read"; answer: UnknownRecord }
  /** An address that `mayRecover` stays in the widget. */
  | { state: "failed" | "incomplete"; problem: string; mayRecover: boolean };

const checks = new Map<string, AddressState>();

/** What is known of an address. The first call starts to read it, and `onRead` is called when that ends. */
export function checkOf(address: string, onRead: () => void): AddressState {
  const missing = missingValues(address);
  if (missing.length) {
    return { state: "incomplete", problem: `Fill in “${missing.join("” and “")}”.`, mayRecover: false };
  }
  if (!checks.has(address)) {
    const reading: AddressState = { state: "reading" };
    checks.set(address, reading);
    read(address).then((check) => {
      if (checks.get(address) !== reading) return;
      checks.set(address, check);
      onRead();
    });
  }
  return checks.get(address)!;
}

/** Has the addresses that failed read again. */
export function forgetFailures(): void {
  forgetAnswers();
  for (const [address, { state }] of checks) if (state !== "read") checks.delete(address);
}

function missingValues(address: string): string[] {
  const use = sourceOf(address);
  const required = use?.source.params.filter(({ fallback }) => fallback === undefined).map(({ name }) => name) ?? [];
  return required.filter((name) => !use!.params.some(([given]) => given === name));
}

async function read(address: string): Promise<AddressState> {
  const use = sourceOf(address);
  const isApi = use?.source.givesItems === false;
  if (!use && address.startsWith("source:")) {
    return { state: "failed", problem: "This feedpad has no source of that name.", mayRecover: false };
  }
  const { ok, text } = await ask(
    isApi
      ? `sources/${encodeURIComponent(use.source.name)}?${new URLSearchParams(use.params)}`
      : `feed?${new URLSearchParams({ url: addressToSend(address), offset: "0", limit: `${SAMPLED_ITEMS}` })}`,
  );
  const answer = JSON.parse(text);
  if (!ok) {
    const failure = asRecord(answer.error) as unknown as ServiceFailure;
    const mayRecover = !["bad_request", "forbidden_target", "not_found"].includes(failure.code ?? "");
    return { state: "failed", problem: inPlainWords(failure), mayRecover };
  }
  const error = isApi && errorIn(answer);
  return error ? { state: "failed", problem: `The API says: ${error}`, mayRecover: true } : { state: "read", answer };
}
