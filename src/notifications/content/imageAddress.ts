/** What a path may not hold by the Firebase SDK's rule, and a `%` that begins no escape. */
const UNSAFE_IN_PATH = /[^\w\-.~!$'()*+,;=:@/%]|%(?![\da-f]{2})/gi
const UNSAFE_IN_QUERY = /[^\w\-.~!$&'()*+,;=:@/?%]|%(?![\da-f]{2})/gi

/** Encodes what needs it, and nothing twice. Null if it is no address at all. */
export function encodedAddress(address: string): string | null {
  if (!URL.canParse(address)) return null
  const url = new URL(address)
  url.pathname = url.pathname.replaceAll(UNSAFE_IN_PATH, encodeURIComponent)
  url.search = url.search.replaceAll(UNSAFE_IN_QUERY, encodeURIComponent)
  url.hash = url.hash.slice(1).replaceAll(UNSAFE_IN_QUERY, encodeURIComponent)
  return url.href
}
