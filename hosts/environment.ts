import { codeOf, messageOf } from "../lib/util/errors.ts";
import { type Config, parseConfig } from "../lib/sources/named/config-file.ts";
import { ConfigError } from "../lib/util/validate.ts";
import { checkSettings, type ServiceOptions, SETTING_KINDS, type Settings } from "../lib/service/settings.ts";

type Variables = Record<string, string | undefined>;

type ReadFile = (path: string) => Uint8Array;

export const DEFAULT_CONFIG = "feedpad.json";

/** What the environment says of how to run. */
export interface Environment {
  options: ServiceOptions & Settings;
  listen: { hostname: string; port: number };
  /** There the platform chooses where to listen. */
  isOnDeploy: boolean;
  /** A path or URL, `undefined` for the host's default store, or `false` for none. */
  store: string | undefined | false;
  /** Where the saved widgets are: a path or URL, or `undefined` for the host's default. */
  data: string | undefined;
}

/** Reads the settings and the config. A variable that is set but empty counts as not set. */
export function readEnvironment(variables: Variables, readFile?: ReadFile): Environment {
  const read = (name: string): string | undefined => variables[name]?.trim() || undefined;
  const given = SETTING_KINDS.map(([name, kind]) => {
    const value = read(variableOf(name));
    return [name, kind === "number" && /^-?[\d.]+$/.test(value ?? "") ? Number(value) : value];
  });
  const settings = checkSettings(Object.fromEntries(given.filter(([, value]) => value !== undefined)), variableOf);
  const { sources, widgets } = readConfig(read("FEEDPAD_CONFIG"), readFile) ?? {};
  const store = read("FEEDPAD_KV");
  const isOnDeploy = Boolean(read("DENO_DEPLOY") ?? read("DENO_DEPLOYMENT_ID"));
  return {
    options: { ...settings, sources, ...widgets && { widgets }, secrets: variables },
    listen: { hostname: read("HOST") ?? "127.0.0.1", port: isOnDeploy ? 0 : toPort(read("PORT") ?? "8000") },
    isOnDeploy,
    store: store?.toLowerCase() !== "off" && store,
    data: read("FEEDPAD_DATA"),
  };
}

/** The environment variable of a setting. */
export function variableOf(setting: string): string {
  return `FEEDPAD_${setting.replace(/[A-Z]/g, "_$&").toUpperCase()}`;
}

function toPort(value: string): number {
  if (/^\d+$/.test(value) && Number(value) <= 65535) return Number(value);
  throw new ConfigError(`PORT must be a whole number from 0 to 65535, not ${JSON.stringify(value)}.`);
}

function readConfig(config: string | undefined, readFile: ReadFile | undefined): Config | undefined {
  if (config && /^(\{|\/\*|\/\/.*\n)/.test(config)) return parseConfig(config, "FEEDPAD_CONFIG");
  if (!readFile) {
    if (config) throw new ConfigError("FEEDPAD_CONFIG must be the config's JSON itself, since this host has no files.");
    return;
  }
  const path = config ?? DEFAULT_CONFIG;
  let saved: Uint8Array;
  try {
    saved = readFile(path);
  } catch (error) {
    if (!config && codeOf(error) === "ENOENT") return undefined;
    throw new ConfigError(`FEEDPAD_CONFIG: cannot read ${JSON.stringify(path)}: ${messageOf(error).split("\n")[0]}`);
  }
  return parseConfig(saved, path);
}
