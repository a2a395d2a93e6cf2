// Pages that report their faults, and ways to wait for them.

/** The limit only keeps a failure from hanging. */
const PATIENCE_MS = Number(process.env.TEST_PATIENCE_MS ?? 60_000)

/** Runs in each new document. */
function countFetches() {
  const { fetch } = window
  window.pendingFetches = 0
  window.fetch = (...request) => {
    window.pendingFetches += 1
    return fetch(...request).finally(() => (window.pendingFetches -= 1))
  }
}

/** Runs in each new document. Without a window, Chromium crashes when it prints a PDF. */
function recordPrints() {
  // In a sandboxed frame the listener would be reported as a blocked script.
  if (window !== window.top) return
  window.printed = []
  const record = ({ target }) => {
    if (target.title !== 'Print') return
    target.contentWindow.print = () => window.printed.push(target.contentDocument.contentType)
  }
  document.addEventListener('load', record, { capture: true })
}

/** Runs in each new document. A toast can come and go between two looks. */
function recordToasts() {
  if (window !== window.top) return
  window.toasts = new Set()
  new MutationObserver(() => {
    for (const toast of document.querySelectorAll('[data-sonner-toast]'))
      window.toasts.add(toast.textContent)
  }).observe(document, { subtree: true, childList: true, characterData: true })
}

/** A page in a new browser profile. Its errors, and requests to other origins, go to `onFault`. */
export async function watchedPage(browser, origins, onFault) {
  const context = await browser.newContext({
    baseURL: origins[0],
    viewport: { width: 1600, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
  })
  context.setDefaultTimeout(PATIENCE_MS)
  context.on('request', (request) => {
    const url = new URL(request.url())
    // Chromium's own viewer shows a PDF that is printed.
    const isLocal = !url.host || ['chrome:', 'chrome-extension:'].includes(url.protocol)
    if (!isLocal && !origins.includes(url.origin)) onFault(`Left the site: ${url}`)
  })
  context.on('weberror', (event) => onFault(event.error().message))
  context.on('console', (message) => {
    if (message.type() === 'error') onFault(`${message.text()} ${message.location().url}`)
  })
  const page = await context.newPage()
  for (const script of [countFetches, recordPrints, recordToasts]) await page.addInitScript(script)
  return page
}

/** Opens a page of the panel, and waits until it answers to clicks and keys. */
export async function visit(page, address) {
  // Payload asks who is signed in as soon as the page has come alive.
  await Promise.all([page.waitForResponse('**/me'), page.goto(address)])
  await page.locator('form[data-form-ready=false]').first().waitFor({ state: 'detached' })
}

/** Waits until the page has sent something to the printer, and gives the types of what it sent. */
export const printed = async (page) =>
  (await page.waitForFunction(() => window.printed.length && window.printed)).jsonValue()

/** Waits until the page has shown a toast with these words. */
export const toasted = (page, words) =>
  page.waitForFunction((part) => [...window.toasts].some((text) => text.includes(part)), words)

/** Waits until all that the page has asked for is answered, as before taking its access away. */
export const answered = (page) => page.waitForFunction(() => !window.pendingFetches)
