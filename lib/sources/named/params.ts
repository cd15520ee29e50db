// The parameters that a caller may give a source.
import { FeedpadError } from "../../util/errors.ts";
import type { ParamDefinition } from "./definition.ts";

/** One of a source's parameters. */
export interface Param {
  name: string;
  /** As the config gave it. */
  pattern: string | undefined;
  matcher: RegExp | undefined;
  fallback: string | undefined;
  isInPath: boolean;
}

/** Throws a config error for a fault at one key of the source's definition. */
export type Fail = (key: string, fault: string) => never;

const MAX_VALUE_LENGTH = 2000;

/** Checks the rules that the config gives for a parameter. */
export function readParam(name: string, rules: ParamDefinition, isInPath: boolean, fail: Fail): Param {
  const { pattern } = rules;
  const matcher = pattern === undefined
    ? undefined
    : compile(pattern) ?? fail(`params.${name}.pattern`, "is not a valid regular expression");
  const fallback = rules.default?.toString();
  if (fallback && matcher && !matcher.test(fallback)) fail(`params.${name}.default`, "does not match the pattern");
  return { name, pattern, matcher, fallback, isInPath };
}

/** The value to use for what a caller gave. */
export function valueOf(param: Param, given: string | undefined): string {
  // A form sends a field that was left blank as an empty value.
  if (!given && param.fallback !== undefined) return param.fallback;
  if (!given) throw badParam(param, "is required");
  if (given.length > MAX_VALUE_LENGTH) throw badParam(param, `must be at most ${MAX_VALUE_LENGTH} characters`);
  if (param.matcher && !param.matcher.test(given)) throw badParam(param, `must match ${param.pattern}`);
  return given;
}

export function badParam({ name }: Param, fault: string): FeedpadError {
  return new FeedpadError("bad_request", `The parameter "${name}" ${fault}.`);
}

/**
 * Compiles a pattern that must match a whole value. Unicode mode is tried first, for `\p{L}`. It refuses harmless
 * escapes such as `\_`, so the ordinary mode is the fallback.
 */
function compile(pattern: string): RegExp | undefined {
  for (const flags of ["u", ""]) {
    try {
      return new RegExp(`^(?:${new RegExp(pattern, flags).source})$`, flags);
    } catch {
      continue;
    }
  }
}
