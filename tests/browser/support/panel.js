import { randomUUID } from 'node:crypto'

import { clientFor, ok } from '../../support/client.js'
import { ADMIN, START_TIMEOUT_MS, startHost } from '../../support/host.js'
import { launchChromium } from './chromium.js'

async function signInToApi(url, { email, password }) {
  const { token, user } = ok(await clientFor(url).post('/users/login', { email, password }))
  return clientFor(url, token, { ...user, password })
}

export const button = (scope, name) => scope.getByRole('button', { name, exact: true })
export const link = (scope, name) => scope.getByRole('link', { name, exact: true })
export const heading = (page, name) => page.getByRole('heading', { name, exact: true, level: 1 })
export const row = (page, name) => page.getByRole('row').filter({ hasText: name })
export const dialog = (page) => page.getByRole('dialog')

export async function choose(page, label, option) {
  await dialog(page).getByRole('group', { name: label }).locator('.rs__control').click()
  await page.getByRole('option', { name: option, exact: true }).click()
}

export async function pickFromMenu(page, menu, action) {
  await button(page, menu).click()
  await page.getByRole('menuitem', { name: action }).click()
}

export async function submit(page, label) {
  await button(dialog(page), label).click()
  await dialog(page).waitFor({ state: 'detached' })
}

/**
 * Starts the host and a browser for this suite. A test fails on any console error, and on any
 * request that leaves the site.
 */
export function usePanel(settings = () => ({})) {
  let host, browser
  let faults = []

  async function watchedPage(origin) {
    const context = await browser.newContext({
      baseURL: origin,
      viewport: { width: 1600, height: 900 },
      permissions: ['clipboard-read', 'clipboard-write'],
    })
    context.setDefaultTimeout(Number(process.env.TEST_PATIENCE_MS ?? 20_000))
    await context.route(
      (url) => url.origin !== origin,
      (route) => {
        faults.push(`Left the site: ${route.request().url()}`)
        return route.abort()
      },
    )
    context.on('weberror', (event) => faults.push(event.error().message))
    context.on('console', (message) => {
      if (message.type() === 'error') faults.push(`${message.text()} ${message.location().url}`)
    })
    return context.newPage()
  }

  const panel = {
    async member(name, chancery = {}) {
      const account = {
        email: `${randomUUID().slice(0, 8)}@example.com`,
        password: 'member-password',
      }
      await panel.admin.create('users', { ...account, name, chancery })
      return signInToApi(panel.url, account)
    },

    /** Opens an address in a new browser profile, by way of the login page that it leads to. */
    async open(person, address) {
      const url = new URL(address, panel.url)
      const page = await watchedPage(url.origin)
      await page.goto(url.href, { waitUntil: 'networkidle' })
      await page.getByLabel('Email or Username').fill(person.email)
      await page.getByLabel('Password').fill(person.password)
      await button(page, 'Login').click()
      await page.waitForURL(({ pathname }) => pathname === url.pathname)
      return page
    },

    /** Chromium logs every refused request as an error. This accounts for one that a test caused. */
    expectRefusal(status, path) {
      const refusals = faults.filter((each) => each.includes(`of ${status}`) && each.includes(path))
      expect(refusals).toHaveLength(1)
      faults = faults.filter((each) => !refusals.includes(each))
    },
  }

  beforeAll(async () => {
    // PANEL_URL names a site that is already running, such as `npm run dev`.
    host = process.env.PANEL_URL
      ? { url: process.env.PANEL_URL }
      : await startHost(await settings())
    browser = await launchChromium()
    Object.assign(panel, { url: host.url, admin: await signInToApi(host.url, ADMIN) })
  }, START_TIMEOUT_MS)

  afterEach(async () => {
    const seen = faults
    await Promise.all(browser.contexts().map((context) => context.close()))
    faults = []
    expect(seen).toEqual([])
  })

  afterAll(async () => {
    await browser?.close()
    await host?.stop?.()
  })

  return panel
}
