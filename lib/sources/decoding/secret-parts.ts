// Which parts of an address are secret. A saved address and a source's secrets are judged by the same rules.

/** The names of parameters and headers that hold a secret. `keyword`, `author`, `design` and `shipping` do not. */
const SECRET_NAME =
  /key(?!word)|token|secret|auth(?!or(?!i[sz]))|pass|pwd|(?<![a-z])pin|pin\b|(?<!de|as)sig(?!ned)|access|credential|jwt|hmac|^code\b/i;
/** The names of parameters that choose what to list, as `playlist_id` and `author` do. */
const PUBLIC_NAME = /(?:id|list|user|name|author)s?$/i;
const SECRET_WORD = /private|secret|token/i;
const SECRET_FOLDER = /^(?:private|secrets?|tokens?|keys?|auth)$/i;
const SHORTEST_TOKEN = 12;
const PLAIN_WORD = /^(\p{L}\p{Ll}*|\p{Lu}+|\d+)$/u;
/** Consonants that are spoken together, and so count as one. */
const CLUSTER = /t?s?ch|ght|[gpst]h|ck|n[dgt]|s[pt]r?|ts|[crst]z|([a-z])\1/gi;

/** A part of an address that may be a secret. */
export interface SecretPart {
  value: string;
  /** The parameter that holds it, if it is not in the path. */
  name?: string;
  /** Whether the address calls it a secret. Otherwise it only looks random, as a public ID does too. */
  isNamedSecret: boolean;
}

/** Whether a parameter or header of this name holds a secret. */
export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name);
}

/** Whether a parameter of this name holds a value that other addresses rightly repeat under other names. */
export function isPublicName(name: string): boolean {
  return PUBLIC_NAME.test(name) && !isSecretName(name);
}

/** The parameters that have a secret's name or a random value. */
export function secretParamsOf({ searchParams }: URL): SecretPart[] {
  return [...searchParams].map(([name, value]) => ({ value, name, isNamedSecret: isSecretName(name) }))
    .filter(({ value, isNamedSecret }) => isNamedSecret ? value : looksRandom(value));
}

/** The parts of a path that look random or are called secret, still percent-encoded. */
export function pathTokensOf({ pathname }: URL): SecretPart[] {
  return pathname.split("/").flatMap((segment, i, segments) => {
    const folder = segments[i - 1] ?? "";
    return segment.split(/[.:;=,]|%40/).flatMap((part) => {
      // `private-equity` is a topic, and `private-4711abcd` is not.
      const isCalledSecret = /\d/.test(part) && SECRET_WORD.test(folder + part);
      const isNamedSecret = part.length >= SHORTEST_TOKEN && (isCalledSecret || SECRET_FOLDER.test(folder));
      // Other links may have the token of `calendar-TOKEN` without that word.
      const bare = part.replace(/^(?:[a-z]{3,12}[-_])+/, "");
      const value = looksRandom(bare) ? bare : part;
      return isNamedSecret || looksRandom(value) ? { value, isNamedSecret } : [];
    });
  });
}

/**
 * What must stand around a secret's value to tell it from data that is the same by chance. A key counts anywhere, a
 * password as a whole word, and `api` or `12` only after the text that introduces it.
 */
export function contextNeededBy(value: string): "none" | "word" | "lead" {
  const isPlain = PLAIN_WORD.test(value);
  if (value.length >= (isPlain ? 16 : 8)) return "none";
  return value.length >= (/^\d+$/.test(value) ? 6 : isPlain ? 8 : /\d/.test(value) ? 4 : 6) ? "word" : "lead";
}

/**
 * Tells a generated token from a name that people chose. In a token, letters and digits take turns, or capitals and
 * small letters do, or the letters cannot be spoken. A hexadecimal number is one too.
 */
function looksRandom(encoded: string): boolean {
  const part = encoded.replace(/%[\da-f]{2}/gi, "-");
  if (part.length < SHORTEST_TOKEN) return false;
  const count = (pattern: RegExp): number => part.match(pattern)?.length ?? 0;
  if (count(/[a-z]\d|\d[a-z]/gi) >= 3 || /^(?=.*\d)(?=.*[a-f])[\da-f]+$/i.test(part)) return true;
  if (count(/[a-z][A-Z]/g) >= 3 && count(/[A-Z][a-z]?(?=[A-Z])/g) >= 3) return true;
  return (part.match(/[a-z]{12,}/gi) ?? []).some((run) => /[^aeiouy]{5}/i.test(run.replace(CLUSTER, oneOf)));
}

function oneOf(cluster: string): string {
  return cluster[0];
}
