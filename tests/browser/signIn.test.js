// Single sign-on, and the panel under the host's headers, on one site.
import { clientFor, ok } from '../support/client.js'
import { makePdf } from '../support/files.js'
import { ADMIN, signIn, START_TIMEOUT_MS, startHost } from '../support/host.js'
import { oidcSettings, startIdentityProvider } from '../support/identityProvider.js'
import { freePort } from '../support/ports.js'
import { eventually } from '../support/time.js'
import { expectAccessible } from './support/axe.js'
import { launchChromium } from './support/chromium.js'
import { printed, toasted, visit, watchedPage } from './support/pages.js'
import { button, dialog, link, submit, TEST_TIMEOUT_MS } from './support/panel.js'

import.meta.jest.setTimeout(TEST_TIMEOUT_MS)

let provider, host, browser, admin, pdf, plan
let faults

beforeAll(async () => {
  const PORT = String(await freePort())
  provider = await startIdentityProvider(`http://127.0.0.1:${PORT}/api/users/oidc/callback`)
  host = await startHost({
    PORT,
    ...oidcSettings(provider),
    OIDC_LABEL: 'Acme ID',
    OIDC_REQUIRED: 'true',
    OIDC_GROUP_ROLES: '{"legal-team":"Lawyers"}',
  })
  browser = await launchChromium()
  admin = await signIn(host.url, ADMIN)
  const role = await admin.create('roles', { name: 'Lawyers' })
  const cabinet = await admin.add('cabinet', null, { name: 'Legal' })
  await admin.grant(cabinet, null, 'full', { role: role.id })
  pdf = ok(await admin.upload(cabinet, await makePdf(), 'Contract.pdf')).doc
  plan = ok(await admin.upload(cabinet, 'Agenda', 'Plan.txt')).doc
  provider.people
    .set('ada', { email: 'ada@example.com', name: 'Ada', groups: ['legal-team'] })
    .set('bob', { email: 'bob@example.com', name: 'Bob', groups: ['legal-team'] })
    .set('eve', { email: ADMIN.email, email_verified: false })
}, START_TIMEOUT_MS)

afterAll(async () => {
  await browser?.close()
  await host?.stop()
  provider.stop()
})

const addressOf = ({ id }) => `${host.url}/admin/documents?item=${id}`

const tokenOf = async (page) =>
  (await page.context().cookies(host.url)).find(({ name }) => name === 'payload-token').value

async function signInAs(subject, address) {
  faults = []
  const origins = [host.url, new URL(provider.issuer).origin]
  const page = await watchedPage(browser, origins, (fault) => faults.push(fault))
  await page.goto(address)
  await link(page, 'Sign in with Acme ID').click()
  await page.getByLabel('Subject').fill(subject)
  await button(page, 'Continue').click()
  return page
}

test('the login page says why a sign-in failed, and offers a fresh one', async () => {
  const page = await signInAs('eve', `${host.url}/admin`)
  await page.getByRole('alert').filter({ hasText: 'has not verified' }).waitFor()
  expect(await link(page, 'Sign in with Acme ID').getAttribute('href')).toContain('fresh=true')
  await expectAccessible(page, '.chancery-oidc')
  expect(faults).toEqual([])
  await page.context().close()
})

test('the login page sends a member with a password to the provider', async () => {
  const kim = { email: 'kim@example.com', password: 'long enough' }
  await admin.create('users', kim)
  // The browser reports the refusal itself as a fault.
  const page = await watchedPage(browser, [host.url], () => undefined)
  await page.goto(`${host.url}/admin/login`, { waitUntil: 'networkidle' })
  await page.getByText('Only system admins can sign in with a password').waitFor()
  await page.locator('#field-username').fill(kim.email)
  await page.locator('#field-password').fill(kim.password)
  await button(page, 'Login').click()
  await toasted(page, 'Only system admins use a password on this site. Sign in with Acme ID.')
  await page.context().close()
})

describe('a newcomer', () => {
  let page
  beforeAll(async () => {
    page = await signInAs('ada', addressOf(pdf))
  })
  afterAll(() => page.context().close())

  test('arrives at the document that their group may read', async () => {
    await page.getByText('Supplier contract').waitFor()
    expect(page.url()).toBe(addressOf(pdf))
    expect(host.output()).toContain('/api/users/oidc/callback')
    expect(host.output()).not.toMatch(/code=|state=/)
  })

  test('prints under the policy, which runs no injected script', async () => {
    await button(page, 'Print').click()
    expect(await printed(page)).toEqual(['application/pdf'])
    // Chromium's viewer fetches the copy into a frame of its own, which the policy could forbid.
    const copies = () => page.frames().filter((frame) => frame.url().startsWith('blob:'))
    await eventually(() => expect(copies()).toHaveLength(2))
    await page.goto(addressOf(plan))
    await button(page, 'Print').click()
    await page
      .frameLocator('iframe[title=Print]')
      .getByText('Agenda')
      .waitFor({ state: 'attached' })
    expect(await printed(page)).toEqual(['text/html'])
    expect(faults).toEqual([])

    await page.evaluate(() =>
      document.body.insertAdjacentHTML('beforeend', '<img src="data:," onerror="window.ran = 1">'),
    )
    await eventually(() => expect(faults.join()).toContain('Content Security Policy'))
    expect(await page.evaluate(() => window.ran)).toBeUndefined()
  })

  test('stays signed in on a link from another site, whose forms cannot write', async () => {
    const elsewhere = `${provider.issuer}/interaction/page`
    await page.goto(elsewhere)
    await page.evaluate((address) => location.assign(address), addressOf(pdf))
    await page.getByText('Supplier contract').waitFor()

    await page.goto(elsewhere)
    await page.locator('form').evaluate((form, to) => (form.action = to), `${host.url}/admin`)
    await button(page, 'Continue').click()
    await page.getByText('origin.refused').waitFor()
  })

  test('is not offered to unlink their account', async () => {
    await visit(page, '/admin/account')
    await page.locator('#field-email').waitFor()
    expect(await button(page, 'Unlink single sign-on').count()).toBe(0)
  })

  test('signs out', async () => {
    const token = await tokenOf(page)
    const me = async () => ok(await clientFor(host.url, token).get('/users/me')).user
    expect(await me()).toMatchObject({ name: 'Ada' })
    await page.goto(`${host.url}/admin/logout`)
    await link(page, 'Sign in with Acme ID').waitFor()
    expect(await me()).toBeNull()
  })
})

test('a system admin unlinks an account, which ends its session and takes back its roles', async () => {
  const bobs = await signInAs('bob', `${host.url}/admin/requests`)
  await bobs.getByText('No request is waiting on you.').waitFor()
  const bob = clientFor(host.url, await tokenOf(bobs))
  await bobs.context().close()
  const { id } = ok(await bob.get('/users/me')).user

  const page = await watchedPage(browser, [host.url], (fault) => faults.push(fault))
  await page.context().addCookies([{ name: 'payload-token', value: admin.token, url: host.url }])
  await visit(page, `/admin/collections/users/${id}`)
  await page.getByText('Lawyers').waitFor()
  await button(page, 'Unlink single sign-on').click()
  await dialog(page).getByText("This ends the account's sessions").waitFor()
  await submit(page, 'Unlink')
  await toasted(page, 'The account is unlinked.')
  await page.getByText('Lawyers').waitFor({ state: 'detached' })
  expect(ok(await bob.get('/users/me')).user).toBeNull()
  expect(faults).toEqual([])
})
