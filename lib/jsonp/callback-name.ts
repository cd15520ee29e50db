const DOTTED_NAME = /^(?!\d)[\w$]+(\.(?!\d)[\w$]+|\[\d+\])*$/;

// Only the first identifier matters: after a dot, a reserved word is an ordinary property name.
const RESERVED_START =
  /^(await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|extends|false|finally|for|function|if|implements|import|in|instanceof|interface|let|new|null|package|private|protected|public|return|static|super|switch|this|throw|true|try|typeof|var|void|while|with|yield)(?![\w$])/;

/**
 * Tells whether a name may be a JSONP callback: dotted ASCII identifiers, each with optional `[digits]`, at most 128
 * characters, and not starting with a reserved word.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { isCallbackName } from "@feedpad/feedpad";
 *
 * assert(isCallbackName("angular.callbacks._0"));
 * assert(!isCallbackName("alert(1)"));
 * ```
 */
export function isCallbackName(name: unknown): boolean {
  return typeof name === "string" && name.length <= 128 && DOTTED_NAME.test(name) && !RESERVED_START.test(name);
}
