import ipaddr from "ipaddr.js";

const GLOBAL_IPV6 = ipaddr.IPv6.parseCIDR("2000::/3");
const NAT64 = ipaddr.IPv6.parseCIDR("64:ff9b::/96");
/** Public by its range, but every Azure machine's private channel to its host. */
const AZURE_HOST = "168.63.129.16";

/** Tells whether an IP address belongs to the public internet. Anything that is no address is not public. */
export function isPublicAddress(text: string): boolean {
  if (!ipaddr.isValid(text)) return false;
  let address = ipaddr.process(text);
  if (address instanceof ipaddr.IPv6) {
    if (address.match(NAT64)) address = ipaddr.fromByteArray(address.toByteArray().slice(12));
    else if (!address.match(GLOBAL_IPV6)) return false;
  }
  return address.range() === "unicast" && address.toString() !== AZURE_HOST;
}

/** The address that a URL names directly, if it does. The URL parser has already brought it to its usual spelling. */
export function literalAddress({ hostname }: URL): string | undefined {
  return /^\[(.*)\]$/.exec(hostname)?.[1] ?? /^\d+\.\d+\.\d+\.\d+$/.exec(hostname)?.[0];
}

/** The port that a web URL leads to, named or not. */
export function portOf({ port, protocol }: URL): number {
  return Number(port || (protocol === "https:" ? 443 : 80));
}

/**
 * The client that an IP address counts as in rate limits. For IPv6 that is its /64, since one subscriber has all of it.
 */
export function clientOf(text: string): string {
  const bare = /^\[(.*)\](?::\d+)?$/.exec(text)?.[1] ?? /^([\d.]+):\d+$/.exec(text)?.[1] ?? text;
  if (!ipaddr.isValid(bare)) return "unknown";
  const address = ipaddr.process(bare);
  return address instanceof ipaddr.IPv6 ? address.parts.slice(0, 4).join(":") : address.toString();
}
