// The service words its errors for programmers. These are the same causes in the words of the builder's screen.
import { LABELS } from "../builder/labels.ts";
import { IS_CLOSED, isSignedIn } from "./owner/session.ts";

export interface ServiceFailure {
  code?: string;
  message: string;
}

/** The first pattern that matches the code and the message counts. */
const REWORDINGS: [RegExp, string][] = [
  [
    /is not a public address/,
    "This address is on a private network, which feedpad reads only if FEEDPAD_ALLOW_PRIVATE names it.",
  ],
  [/^bad_request The feed's URL/, "This is not a web address. It should look like https://blog.example."],
  [
    /^not_a_feed The document/,
    "No feed was found here. Look on the site for a link called RSS or Feed, and paste the address of that link.",
  ],
  [/upstream answered HTTP (404|410)/, "The site has nothing at this address. It may be mistyped, or may have moved."],
  [
    /upstream answered HTTP 40[13]/,
    "The site does not let feedpad read this address. Check that it opens without signing in.",
  ],
  [/upstream answered HTTP 429/, "The site asks feedpad to slow down. Try again later."],
  [/upstream answered HTTP 5/, "The site has a fault of its own at the moment. Try again later."],
  [
    /Apple refused/,
    "Apple did not give this podcast’s feed. Paste the RSS address that your podcast’s host gives you.",
  ],
  [/does not resolve/, "There is no site of that name. Check the address for a typing mistake."],
  [/refused the connection|broke off/, "The site does not answer. Check the address, or try again later."],
  [/^upstream_timeout/, "The site took too long to answer. Try again in a moment."],
  [/^rate_limited/, "feedpad was asked for many addresses at once. Wait a minute, and try again."],
  [/^unauthorized/, "Sign in first."],
  [
    /day and month could be in either order/,
    "These dates can be read in two ways. Answer the question below the sheet’s address.",
  ],
  [/feeds can be merged/, "That is more addresses than one widget can mix. Remove some."],
];

export function inPlainWords({ code = "", message }: ServiceFailure): string {
  const reworded = REWORDINGS.find(([pattern]) => pattern.test(`${code} ${message}`))?.[1];
  if (reworded) return reworded;
  if (code === "forbidden_target" && IS_CLOSED && !isSignedIn()) {
    return "This feedpad reads new addresses only for its owner. Sign in, or try a sample.";
  }
  return message
    .replace(/^Source "[^"]*": | Tried: .*/g, "")
    .replace(
      /(?:the )?(?:(?:parameter|attribute) "([\w-]+)"|"?([\w-]+)"? attribute)/gi,
      (_, quoted, bare) => `“${LABELS[(quoted ?? bare).replace("_", "-")] ?? quoted ?? bare}”`,
    )
    .replace(/\bupstream\b/g, "site")
    .replace(/\b(parameter|attribute)(s?)\b/g, "setting$2");
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
