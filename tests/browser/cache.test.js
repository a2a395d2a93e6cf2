import { ok } from '../support/client.js'
import { eventually } from '../support/time.js'
import { answered } from './support/pages.js'
import {
  button,
  dialog,
  fillInLogin,
  heading,
  link,
  row,
  submit,
  usePanel,
} from './support/panel.js'

const panel = usePanel()

const cabinetNamed = (name) => panel.admin.add('cabinet', null, { name, visibility: 'private' })

/** From now on no listing is answered, until `release`. */
async function holdListings(page) {
  const held = []
  await answered(page)
  await page.route('**/dms/items?*', (route) => held.push(route))
  return {
    asked: () => eventually(() => expect(held).not.toEqual([])),
    release: () => page.unrouteAll({ behavior: 'ignoreErrors' }),
  }
}

const auditOf = async (node, action) =>
  ok(
    await panel.admin.get('/audit-logs', {
      'where[node][equals]': node.id,
      'where[action][equals]': action,
    }),
  ).docs

test('going back shows a folder before the server answers, and then brings it up to date', async () => {
  const cabinet = await cabinetNamed('Minutes')
  await panel.admin.add('note', cabinet, { name: 'January' })
  const page = await panel.open(panel.admin, `/admin/documents?parent=${cabinet.id}`)
  await row(page, 'January').dblclick()
  await heading(page, 'January').waitFor()
  await panel.admin.add('note', cabinet, { name: 'February' })

  const listings = await holdListings(page)
  await page.goBack()
  await listings.asked()
  await row(page, 'January').waitFor()
  expect(await row(page, 'February').count()).toBe(0)
  await listings.release()
  await row(page, 'February').waitFor()
})

test('a remembered folder is forgotten once the server refuses it', async () => {
  const [cabinet, member] = [await cabinetNamed('Disputes'), await panel.member('Former reader')]
  await panel.admin.add('note', cabinet, { name: 'Case of Smith' })
  const grant = await panel.admin.grant(cabinet, member, 'view')
  const page = await panel.open(member, `/admin/documents?parent=${cabinet.id}`)
  await row(page, 'Case of Smith').waitFor()
  await link(page, 'My documents').first().dispatchEvent('click')
  await heading(page, 'My documents').waitFor()
  await answered(page)
  ok(await panel.admin.delete(`/access-permissions/${grant.id}`))

  await page.goBack()
  await button(page, 'Request access').waitFor()
  expect(await page.getByText('Case of Smith').count()).toBe(0)
  await panel.expectRefusal(403, '/dms/items')
  await panel.expectRefusal(403, '/follow')
})

test('the next person to sign in at the same page sees nothing that the last one saw', async () => {
  const [first, next] = [await panel.member('First'), await panel.member('Next')]
  await panel.admin.grant(await cabinetNamed('Redundancies'), first, 'view')
  const page = await panel.open(first, '/admin/documents')
  await row(page, 'Redundancies').waitFor()
  await page.evaluate(() => (window.isSamePage = true))
  await answered(page)
  await link(page, 'Log out').dispatchEvent('click')
  await fillInLogin(page, next)
  await page.getByText('There are no new announcements.').waitFor()

  const listings = await holdListings(page)
  await page.locator('.chancery-card').click()
  await listings.asked()
  expect(await page.evaluate(() => window.isSamePage)).toBe(true)
  expect(await page.getByText('Redundancies').count()).toBe(0)
})

test('a visit is one view for each version, however many changes refresh its page', async () => {
  const owner = await panel.member('Editor')
  const { doc } = ok(await panel.admin.upload(await cabinetNamed('Plans'), 'First', 'Plan.txt'))
  await panel.admin.grant(doc, owner, 'edit')
  const page = await panel.signInAt(owner, `/admin/documents?item=${doc.id}`)
  async function describeAs(description) {
    await button(page, 'Edit properties').click()
    await dialog(page).getByLabel('Description').fill(description)
    await submit(page, 'Save')
    await page.getByRole('definition').filter({ hasText: description }).waitFor()
  }
  const viewed = async () => (await auditOf(doc, 'node.view')).map(({ changes }) => changes.version)

  await describeAs('As it was')
  expect(await viewed()).toEqual([1])
  ok(await panel.admin.addVersion(doc, 'Second', 'Plan.txt'))
  await describeAs('As it is')
  expect(await viewed()).toEqual([2, 1])
})

test('after a sign-out in another tab, going back shows no folder from before it', async () => {
  const [cabinet, member] = [await cabinetNamed('Appraisals'), await panel.member('Leaver')]
  await panel.admin.add('folder', cabinet, { name: 'Board' })
  await panel.admin.add('note', cabinet, { name: 'Case of Jones' })
  await panel.admin.grant(cabinet, member, 'view')
  const page = await panel.open(member, `/admin/documents?parent=${cabinet.id}`)
  await row(page, 'Board').dblclick()
  await heading(page, 'Board').waitFor()
  await answered(page)
  const signedOut = { status: 401, json: { errors: [{ message: 'Sign in first.' }] } }
  await page.route('**/dms/items?parent=*', (route) => route.fulfill(signedOut), { times: 1 })
  await page.evaluate(() =>
    document.dispatchEvent(new Event('visibilitychange', { bubbles: true })),
  )
  await page.getByText('Sign in first.').waitFor()
  await panel.expectRefusal(401, '/dms/items')

  const listings = await holdListings(page)
  await page.goBack()
  await listings.asked()
  expect(await page.getByText('Case of Jones').count()).toBe(0)
})

test('a change made after access has ended is one denial, whatever else the page showed', async () => {
  const member = await panel.member('Former editor')
  const cabinet = await panel.admin.add('cabinet', null, { name: 'Bids', visibility: 'public' })
  const { doc } = ok(
    await panel.admin.upload(cabinet, 'Figures', 'Bid.txt', { visibility: 'private' }),
  )
  const grant = await panel.admin.grant(doc, member, 'edit')
  const page = await panel.open(member, `/admin/documents?item=${doc.id}`)
  await page.getByRole('tab', { name: 'Versions' }).click()
  await page.getByText('Version 1').waitFor()
  await page.frameLocator('iframe').getByText('Figures').waitFor()
  await button(page, 'Follow').click()
  await page.route(
    '**/follow',
    async (route) => {
      const response = await route.fetch()
      ok(await panel.admin.delete(`/access-permissions/${grant.id}`))
      await route.fulfill({ response })
    },
    { times: 1 },
  )
  await submit(page, 'Follow')

  await button(page, 'Request access').waitFor()
  await answered(page)
  await panel.expectRefusal(403, `/dms/documents/${doc.id}`)
  expect(await auditOf(doc, 'access.denied')).toHaveLength(1)
})
