import { BlockList, isIPv4, isIPv6 } from "node:net";

/** IANA's IPv4 special-purpose ranges, with multicast and the reserved block. */
const SPECIAL_IPV4 = ranges(
  "0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.0.2.0/24",
  "192.88.99.0/24 192.168.0.0/16 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24 224.0.0.0/3",
);
const GLOBAL_IPV6 = ranges("2000::/3");
/** Teredo and 6to4 can carry a private IPv4 address; the others are for documentation. */
const SPECIAL_IPV6 = ranges("2001::/23 2001:db8::/32 2002::/16 3fff::/20");

function ranges(...lists: string[]): BlockList {
  const list = new BlockList();
  for (const range of lists.flatMap((text) => text.split(" "))) {
    const [address = "", bits] = range.split("/");
    const family = isIPv6(address) ? "ipv6" : "ipv4";
    if (bits === undefined) list.addAddress(address, family);
    else list.addSubnet(address, Number(bits), family);
  }
  return list;
}

/** Whether a download may go to an address: a public one, or one in the `allowed` addresses and ranges. */
export function mayDownloadFrom(address: string, allowed: readonly string[] = []): boolean {
  if (isIPv4(address)) return ranges(...allowed).check(address) || !SPECIAL_IPV4.check(address);
  if (!isIPv6(address)) return false;
  const isPublic = GLOBAL_IPV6.check(address, "ipv6") && !SPECIAL_IPV6.check(address, "ipv6");
  return isPublic || ranges(...allowed).check(address, "ipv6");
}
