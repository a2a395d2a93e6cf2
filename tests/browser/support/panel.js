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
export const tab = (scope, name) => scope.getByRole('tab', { name, exact: true })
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

/** Payload asks who is signed in as soon as the page has come alive. */
const load = (page, address) =>
  Promise.all([page.waitForResponse('**/users/me'), page.goto(address)])

export async function fillInLogin(page, { email, password }) {
  await page.getByLabel('Email or Username').fill(email)
  await page.getByLabel('Password').fill(password)
  await button(page, 'Login').click()
}

/**
 * Gives this suite a browser, and the host that suites share. With `settings` it starts a host of
 * its own. A test fails on any console error, and on any request that leaves the site.
 */
export function usePanel(settings) {
  let host, browser
  let faults = []

  async function watchedPage(origin) {
    const context = await browser.newContext({
      baseURL: origin,
      viewport: { width: 1600, height: 900 },
      permissions: ['clipboard-read', 'clipboard-write'],
    })
    context.setDefaultTimeout(Number(process.env.TEST_PATIENCE_MS ?? 20_000))
    context.on('request', (request) => {
      const url = new URL(request.url())
      if (url.host && url.origin !== origin) faults.push(`Left the site: ${url}`)
    })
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

    /** Opens an address in a new browser profile, which has the person's session. */
    async open(person, address) {
      const url = new URL(address, panel.url)
      const page = await watchedPage(url.origin)
      const session = { name: 'payload-token', value: person.token, url: url.origin }
      await page.context().addCookies([session])
      await load(page, url.href)
      return page
    },

    /** The same, by way of the login page that the address leads to. */
    async signInAt(person, address) {
      const url = new URL(address, panel.url)
      const page = await watchedPage(url.origin)
      await load(page, url.href)
      await fillInLogin(page, person)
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
    browser = await launchChromium()
    if (settings) {
      host = await startHost(await settings())
      Object.assign(panel, { url: host.url, admin: await signInToApi(host.url, ADMIN) })
    } else {
      const { url, admin } = JSON.parse(process.env.TEST_SHARED_HOST)
      Object.assign(panel, { url, admin: clientFor(url, admin.token, { ...admin, ...ADMIN }) })
    }
  }, START_TIMEOUT_MS)

  afterEach(async () => {
    const seen = faults
    await Promise.all(browser.contexts().map((context) => context.close()))
    faults = []
    expect(seen).toEqual([])
  })

  afterAll(async () => {
    await browser?.close()
    await host?.stop()
  })

  return panel
}
