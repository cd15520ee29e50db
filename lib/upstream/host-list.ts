import { portOf } from "./address.ts";

interface HostPattern {
  hostname: string;
  port: number | undefined;
  subdomains: boolean;
}

const PATTERN = /^(?:https?:\/\/)?(\*\.)?(\[[\da-f:.]+\]|[^\s*:/?#@\\;"']+)(?::(\d{1,5}))?\/?$/i;

/** Hosts as settings give them: `example.org`, `example.org:8080` or `*.example.org`, which is its subdomains. */
export class HostList {
  readonly #patterns: HostPattern[];

  constructor(entries: string[]) {
    this.#patterns = entries.flatMap((entry) => parsePattern(entry) ?? []);
  }

  static isEntry(entry: string): boolean {
    return parsePattern(entry) !== undefined;
  }

  get isEmpty(): boolean {
    return this.#patterns.length === 0;
  }

  has(url: URL): boolean {
    const name = withoutRootDot(url.hostname);
    const urlPort = portOf(url);
    return this.#patterns.some(({ hostname, port = urlPort, subdomains }) =>
      port === urlPort && (subdomains ? name.endsWith(`.${hostname}`) : name === hostname)
    );
  }
}

function parsePattern(entry: string): HostPattern | undefined {
  const isBareIpv6 = /^[\da-f]*:[\da-f]*:[\da-f:.]*$/i.test(entry);
  const [, star, host, port] = PATTERN.exec(isBareIpv6 ? `[${entry}]` : entry) ?? [];
  const hostname = host && URL.parse(`http://${host}`)?.hostname;
  if (!hostname || Number(port) > 65535) return;
  return { hostname: withoutRootDot(hostname), port: port ? Number(port) : undefined, subdomains: Boolean(star) };
}

function withoutRootDot(hostname: string): string {
  return hostname.replace(/\.$/, "");
}
