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
    const isLocal = !url.host || url.protocol === 'chrome-extension:'
    if (!isLocal && !origins.includes(url.origin)) onFault(`Left the site: ${url}`)
  })
  context.on('weberror', (event) => onFault(event.error().message))
  context.on('console', (message) => {
    if (message.type() === 'error') onFault(`${message.text()} ${message.location().url}`)
  })
  const page = await context.newPage()
  await page.addInitScript(countFetches)
  return page
}

/** Opens a page of the panel, and waits until it answers to clicks and keys. */
export async function visit(page, address) {
  // Payload asks who is signed in as soon as the page has come alive.
  await Promise.all([page.waitForResponse('**/me'), page.goto(address)])
  await page.locator('form[data-form-ready=false]').first().waitFor({ state: 'detached' })
}

/** Waits until all that the page has asked for is answered, as before taking its access away. */
export const answered = (page) => page.waitForFunction(() => !window.pendingFetches)
