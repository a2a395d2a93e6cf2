import { visit, watchedPage } from '../../tests/browser/support/pages.js'
import { button } from '../../tests/browser/support/panel.js'
import { ADMIN } from '../../tests/support/host.js'

/** Just wide enough for Payload to keep its menu open. */
const WINDOW = { width: 1460, height: 820 }

/** Gives each person of the demo a browser of their own. */
export function demoPeople(browser, host) {
  const demoPassword = /Demo password: (\S+)/.exec(host.output())[1]

  async function visitor() {
    // Some guides show a refusal, which Chromium logs as an error.
    const page = await watchedPage(browser, [host.url], () => {})
    await page.setViewportSize(WINDOW)
    return page
  }

  async function signIn(name, password = demoPassword) {
    const page = await visitor()
    await visit(page, '/admin/login')
    await page.getByLabel('Email or Username').fill(name)
    await page.getByLabel('Password').fill(password)
    await button(page, 'Login').click()
    await page.getByRole('region', { name: 'To read' }).waitFor()
    return page
  }

  return { visitor, signIn, admin: () => signIn(ADMIN.email, ADMIN.password) }
}
