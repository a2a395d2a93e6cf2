import { randomUUID } from 'node:crypto'

import { clientFor, ok } from '../../support/client.js'
import { ADMIN, START_TIMEOUT_MS, startHost } from '../../support/host.js'
import { eventually } from '../../support/time.js'
import { launchChromium } from './chromium.js'
import { visit, watchedPage } from './pages.js'

/** A test may walk several people through many screens, on a machine that is busy with more. */
export const TEST_TIMEOUT_MS = 300_000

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

export const hasFocus = (locator) =>
  locator.evaluate((element) => element === document.activeElement)

/** A closed dialog gives the focus back a moment later, which would take it from what is typed next. */
export const expectFocus = (locator) =>
  eventually(async () => expect(await hasFocus(locator)).toBe(true))

export async function choose(page, label, option) {
  await dialog(page).getByRole('group', { name: label }).locator('.rs__control').click()
  await page.getByRole('option', { name: option, exact: true }).click()
}

export async function chooseFiles(page, label, files) {
  const chooser = page.waitForEvent('filechooser')
  await button(dialog(page), label).click()
  await (await chooser).setFiles(files)
}

export async function pickFromMenu(page, menu, action) {
  await button(page, menu).click()
  await page.getByRole('menuitem', { name: action }).click()
}

export async function submit(page, label) {
  await button(dialog(page), label).click()
  await dialog(page).waitFor({ state: 'detached' })
}

export async function fillInLogin(page, { email, password }) {
  const [name, secret] = [page.getByLabel('Email or Username'), page.getByLabel('Password')]
  // Just after a sign-out Payload mounts the form twice, and the second is empty.
  await eventually(async () => {
    await name.fill(email)
    await secret.fill(password)
    expect([await name.inputValue(), await secret.inputValue()]).toEqual([email, password])
  })
  await button(page, 'Login').click()
}

/**
 * Gives this suite a browser, and the host that suites share. With `settings` it starts a host of
 * its own. A test fails on any console error, and on any request that leaves the site.
 */
export function usePanel(settings) {
  let host, browser
  let faults = []

  import.meta.jest.setTimeout(TEST_TIMEOUT_MS)

  const newPage = () => watchedPage(browser, [panel.url], (fault) => faults.push(fault))

  const panel = {
    async member(name, chancery = {}) {
      const account = {
        email: `${randomUUID().slice(0, 8)}@example.com`,
        password: 'member-password',
      }
      await panel.admin.create('users', { ...account, name, chancery })
      return signInToApi(panel.url, account)
    },

    /** An empty page in a new browser profile, which has the person's session. */
    async pageOf(person) {
      const page = await newPage()
      const session = { name: 'payload-token', value: person.token, url: panel.url }
      await page.context().addCookies([session])
      return page
    },

    async open(person, address) {
      const page = await panel.pageOf(person)
      await visit(page, address)
      return page
    },

    /** Opens an address by way of the login page that it leads to. */
    async signInAt(person, address) {
      const page = await newPage()
      await visit(page, address)
      await fillInLogin(page, person)
      await page.waitForURL(({ pathname }) => pathname === new URL(address, panel.url).pathname)
      return page
    },

    /** Chromium logs every refused request as an error. This waits for one, and accounts for it. */
    async expectRefusal(status, path) {
      const isMeant = (fault) => fault.includes(`of ${status}`) && fault.includes(path)
      await eventually(() => expect(faults.filter(isMeant)).not.toEqual([]))
      faults.splice(faults.findIndex(isMeant), 1)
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
