import * as jsonc from "jsonc-parser";
import { ConfigError, validate } from "../../util/validate.ts";
import { decodeText } from "../../xml/charset.ts";
import { ConfigSchema, placeInConfig, type SourceDefinition } from "./definition.ts";

/** What a config holds. The service checks its widgets further. */
export interface Config {
  sources: Record<string, SourceDefinition>;
  widgets?: Record<string, { attributes: Record<string, string>; template?: string }>;
}

/** Reads a config as people save it: in any Unicode form, with any line ends, comments and trailing commas. */
export function parseConfig(saved: Uint8Array | string, origin: string): Config {
  const text = decodeText(saved).replace(/\r\n?/g, "\n");
  const fail = (fault: string, offset: number): never => {
    const lines = text.slice(0, offset).split("\n");
    throw new ConfigError(`${origin}, line ${lines.length}, column ${lines.at(-1)!.length + 1}: ${fault}.`);
  };
  if (!text.trim()) throw new ConfigError(`${origin} is empty. Write {} for a config without sources.`);
  const options = { allowTrailingComma: true };
  const keysSeen: Set<string>[] = [];
  jsonc.visit(text, {
    onError: (error, offset) => fail(`not valid JSON (${toWords(jsonc.printParseErrorCode(error))})`, offset),
    onObjectBegin: () => void keysSeen.push(new Set()),
    onObjectEnd: () => void keysSeen.pop(),
    // JSON lets the later of two equal keys win in silence, which would lose a source.
    onObjectProperty(key: string, offset: number): void {
      if (keysSeen.at(-1)!.has(key)) fail(`${JSON.stringify(key)} is given twice`, offset);
      keysSeen.at(-1)!.add(key);
    },
  }, options);
  const config = jsonc.parse(text, [], options);
  // The widgets are passed on as written, since the schema would drop one that is named "prototype".
  return { sources: validate(ConfigSchema, config, placeInConfig).sources ?? {}, widgets: config.widgets };
}

function toWords(pascalCase: string): string {
  return pascalCase.replace(/\B[A-Z]/g, " $&").toLowerCase();
}
