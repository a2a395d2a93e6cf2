import fs from 'node:fs/promises'

import { ok } from '../support/client.js'
import { makePdf, sha256 } from '../support/files.js'
import { at, rowsOf } from '../support/reading.js'
import { eventually } from '../support/time.js'
import { unzip } from '../support/zip.js'
import { expectAccessible } from './support/axe.js'
import { answered } from './support/pages.js'
import { button, choose, dialog, heading, link, row, submit, usePanel } from './support/panel.js'

const panel = usePanel()

const region = (page, name) => page.getByRole('region', { name, exact: true })

const inboxHas = (person, title) =>
  eventually(async () =>
    expect((await person.inbox()).items.map((item) => item.title)).toContain(title),
  )

async function download(page, label) {
  const [file] = await Promise.all([page.waitForEvent('download'), link(page, label).click()])
  return fs.readFile(await file.path())
}

async function confirmOn(page, version) {
  await button(page, `I have read version ${version}`).click()
  await page.getByText(`You confirmed version ${version} on`).waitFor()
}

test('a role is asked, two confirm, a third is reminded, a new version asks again, and the export shows it all', async () => {
  const role = await panel.admin.create('roles', { name: 'Deck crew' })
  const { id: department } = await panel.admin.create('departments', { name: 'Harbour' })
  const lead = await panel.member('Quinn Lead')
  const ann = await panel.member('Ann Åberg', { roles: [role.id], department })
  const ben = await panel.member('Ben Reader', { roles: [role.id], department })
  const cleo = await panel.member('Cleo Late', { roles: [role.id] })
  const cabinet = await panel.admin.add('cabinet', null, { name: 'Crew policies', owner: lead.id })
  await lead.grant(cabinet, null, 'view', { role: role.id })
  const [first, second] = [await makePdf('Wear a life jacket'), await makePdf('And a helmet')]
  const policy = ok(await lead.upload(cabinet, first, 'Deck safety.pdf')).doc
  const address = `/admin/documents?item=${policy.id}`

  const leads = await panel.open(lead, address)
  await button(leads, 'Ask readers to confirm').click()
  await dialog(leads).getByRole('combobox').fill('Deck cr')
  await leads.getByRole('option', { name: /Deck crew/ }).click()
  await dialog(leads).getByLabel('Due date').fill('2099-01-31')
  await dialog(leads).getByLabel('Message').fill('Before your next shift')
  await expectAccessible(leads, '.chancery-dialog')
  await submit(leads, 'Ask')
  await heading(leads, 'Confirmations').waitFor()
  await leads.getByText('0 of 3 have confirmed version 1.').waitFor()
  await leads.getByText('Emails sent: 3 of 3').waitFor()

  const anns = await panel.open(ann, '/admin')
  await link(region(anns, 'To read'), 'Deck safety.pdf').click()
  await region(anns, 'Confirmation').getByText('Before your next shift').waitFor()
  expect(await link(anns, 'Confirmations').count()).toBe(0)
  await expectAccessible(anns)
  await confirmOn(anns, 1)
  await confirmOn(await panel.open(ben, address), 1)

  await leads.reload()
  await leads.getByText('2 of 3 have confirmed version 1.').waitFor()
  const cells = await row(region(leads, 'By department'), 'Harbour')
    .getByRole('cell')
    .allInnerTexts()
  expect(cells).toEqual(['Harbour', '', '2', '2', '0', '0'])
  await row(region(leads, 'People'), 'Cleo Late').waitFor()
  await expectAccessible(leads)
  await button(leads, 'Remind outstanding').click()
  await inboxHas(cleo, 'Reminder: please read "Deck safety.pdf"')
  expect(
    rowsOf(await download(leads, 'Export CSV')).map(({ name, status }) => [name, status]),
  ).toEqual([
    ['Ann Åberg', 'acknowledged'],
    ['Ben Reader', 'acknowledged'],
    ['Cleo Late', 'outstanding'],
  ])

  // The new version lands while the third reader has the old one on the screen.
  const cleos = await panel.open(cleo, address)
  await button(cleos, 'I have read version 1').click({ trial: true })
  await answered(cleos)
  ok(await lead.addVersion(policy, second, 'Deck safety.pdf', { note: 'Helmets' }))
  await button(cleos, 'I have read version 1').click()
  await region(cleos, 'Confirmation').getByText('is at version 2, not 1').waitFor()
  await panel.expectRefusal(409, '/acknowledge')
  await confirmOn(cleos, 2)
  await inboxHas(ann, 'Please read the new version of "Deck safety.pdf"')
  expect((await ann.inbox()).items.map(({ title }) => title).join()).not.toContain('Reminder')

  await anns.goto(`/admin/acknowledgements?item=${policy.id}`)
  await anns.getByText('You need "share"').waitFor()
  await panel.expectRefusal(403, '/acknowledgements')

  const files = await unzip(await download(leads, 'Export evidence'))
  await leads.goto('about:blank')
  await leads.setContent(files['summary.html'])
  const table = (title) =>
    leads
      .locator('section', { has: leads.getByRole('heading', { name: title }) })
      .locator('tbody tr')
      .allInnerTexts()
  const lines = (...parts) => parts.map((each) => expect.stringMatching(new RegExp(each, 's')))
  expect(await table('Versions')).toEqual(
    lines(`^1.*${sha256(first)}`, `^2.*Helmets.*${sha256(second)}`),
  )
  expect(await table('Acknowledgements')).toEqual(
    lines(
      `^2.*Cleo Late.*${sha256(second)}`,
      `^1.*Ann Åberg.*Harbour.*${sha256(first)}`,
      '^1.*Ben Reader',
    ),
  )
  expect(await table('Outstanding')).toEqual(lines('^Ann Åberg', '^Ben Reader'))
  expect(await table('Requests to confirm')).toEqual(
    lines('Quinn Lead.*Deck crew.*Before your next shift'),
  )
  expect((await table('Who has access')).join()).toContain(
    'Has the role Deck crew, which was given "view" on "Crew policies"',
  )
  expect((await table('Grants and revocations')).join()).toContain('Granted to the role Deck crew')
  expect(rowsOf(files['audit-log.csv']).map(({ action }) => action)).toContain(
    'acknowledgement.remind',
  )
  await expectAccessible(leads, 'main')
})

test('a member follows a folder, changes to a digest, and stops', async () => {
  const member = await panel.member('Finn Follower')
  const cabinet = await panel.admin.add('cabinet', null, { name: 'Notices', owner: member.id })
  const frequency = async () => ok(await member.get(at(cabinet, 'follow'))).frequency
  const page = await panel.open(member, `/admin/documents?parent=${cabinet.id}`)
  await button(page, 'Follow').click()
  await submit(page, 'Follow')
  await button(page, 'Following').waitFor()
  expect(await frequency()).toBe('immediate')

  await page.goto('/admin/inbox?tab=following')
  await link(page, 'Notices').waitFor()
  await expectAccessible(page)
  for (const [from, to, stored] of [
    ['At once', 'In a daily digest', 'daily'],
    ['In a daily digest', 'Never', null],
  ]) {
    await button(page, from).click()
    await choose(page, 'Tell me of new documents and versions', to)
    await submit(page, 'Save')
    expect(await frequency()).toBe(stored)
  }
  await page.getByText('You follow nothing.').waitFor()
})
