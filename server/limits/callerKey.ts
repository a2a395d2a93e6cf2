import { isIPv6 } from 'node:net'

const MAX_LENGTH = 64

/** What a limit counts by: an IPv4 address, or the /64 network that one IPv6 subscriber has. */
export function callerKey(address: string): string {
  // A dual-stack socket wraps IPv4 addresses, and some proxies add the caller's port.
  const ipv4 = /^(?:::ffff:)?(\d+\.\d+\.\d+\.\d+)(?::\d+)?$/i.exec(address)?.[1]
  if (ipv4) return ipv4
  const bare = address.replace(/^\[(.*)\](:\d+)?$/, '$1').replace(/%.*/, '')
  if (!isIPv6(bare)) return address.slice(0, MAX_LENGTH)
  const [head = [], tail = []] = bare.split('::').map((half) => half.split(':').filter(Boolean))
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail]
  const network = groups.slice(0, 4).map((group) => Number.parseInt(group, 16).toString(16))
  return `${network.join(':')}::/64`
}
