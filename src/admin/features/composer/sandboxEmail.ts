const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data: 'self'"

function isOfThisSite(address: string): boolean {
  if (!URL.canParse(address, location.href)) return false
  const { origin, protocol } = new URL(address, location.href)
  return protocol === 'data:' || origin === location.origin
}

/**
 * An email as a page that loads nothing from other sites and leads nowhere. The policy is the
 * guard; taking the usual addresses out spares the console its complaints.
 */
export function sandboxEmail(html: string): { page: string; hidesPictures: boolean } {
  const email = new DOMParser().parseFromString(html, 'text/html')
  for (const element of email.querySelectorAll('link, meta, source')) element.remove()

  const remote = [...email.images].filter((image) => !isOfThisSite(image.getAttribute('src') ?? ''))
  for (const image of remote) image.removeAttribute('src')
  for (const image of email.images) image.removeAttribute('srcset')

  for (const link of email.querySelectorAll('[href]')) {
    link.setAttribute('title', link.getAttribute('href') ?? '')
    link.setAttribute('href', 'about:srcdoc#')
    link.removeAttribute('target')
  }

  const policy = `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`
  return {
    page: `<!doctype html>${policy}${email.documentElement.outerHTML}`,
    hidesPictures: remote.length > 0,
  }
}
