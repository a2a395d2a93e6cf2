import { randomUUID } from 'node:crypto'

import { ok } from '../support/client.js'
import { eventually } from '../support/time.js'
import { expectAccessible } from './support/axe.js'
import { toasted } from './support/pages.js'
import { button, dialog, heading, link, submit, tab, usePanel } from './support/panel.js'

const panel = usePanel()

const rareWord = () => `zq${randomUUID().replaceAll(/[^a-f]/g, '')}x`
const listed = (page, name) => page.locator('.chancery-rows > li').filter({ hasText: name })
const menuOf = (page) => page.locator('.nav__link').allTextContents()

async function memberWithCabinet(name) {
  const member = await panel.member(name)
  const cabinet = (await member.items()).items.find(({ personalFor }) => personalFor === member.id)
  return { member, cabinet }
}

test('a member finds a word inside a file, narrows the results, and restores from the trash', async () => {
  const word = rareWord()
  const { member, cabinet } = await memberWithCabinet('Sara Seeker')
  ok(await member.upload(cabinet, `The <b>ferry</b> to ${word} leaves at noon.`, 'Timetable.txt'))
  await member.add('note', cabinet, { name: 'Reminder', content: `Book ${word}` })
  const folder = await member.add('folder', cabinet, { name: 'Old plans' })
  await member.add('note', folder, { name: 'First idea' })
  ok(await member.post(`/dms/documents/${folder.id}/trash`))
  await eventually(async () =>
    expect(ok(await member.get('/dms/search', { q: word })).totalDocs).toBe(2),
  )

  const page = await panel.open(member, '/admin/my-documents?tab=trash')
  await listed(page, 'Old plans').waitFor()
  expect(await menuOf(page)).toEqual(['Documents', 'My documents', 'Requests', 'Inbox'])
  expect(await listed(page, 'First idea').count()).toBe(0)
  expect(await button(page, 'Delete for ever').count()).toBe(0)
  await expectAccessible(page)
  await button(page, 'Restore').click()
  await page.getByText('The trash is empty.').waitFor()
  await tab(page, 'Owned by me').click()
  await link(page, 'First idea').waitFor()

  await page.getByRole('searchbox', { name: 'Search documents' }).fill(word)
  await page.keyboard.press('Enter')
  await page.getByText('2 results').waitFor()
  expect(await listed(page, 'Timetable').locator('mark').textContent()).toBe(word)
  expect(await listed(page, 'Timetable').textContent()).toContain('The <b>ferry</b> to')
  await expectAccessible(page)

  await page.getByRole('checkbox', { name: 'Note' }).click()
  await page.getByText('1 result').waitFor()
  expect(await listed(page, 'Timetable').count()).toBe(0)
  expect(new URL(page.url()).search).toBe(`?q=${word}&kind=note`)
  await page.goBack()
  await link(page, 'Timetable.txt').waitFor()
})

test('a member reads a message in the inbox, and chooses what they receive', async () => {
  const member = await panel.member('Ines Inbox')
  const content = { pushTitle: 'Pier closed', pushBody: 'Use the <i>north</i> gate.' }
  ok(
    await panel.admin.send({
      channels: ['inApp'],
      audienceType: 'specific',
      specificUsers: [member.id],
      ...content,
    }),
  )
  await eventually(async () => expect((await member.inbox()).unread).toBe(1))
  ok(
    await member.put('/notifications/preferences', {
      optOuts: [{ category: 'marketing', channel: null }],
    }),
  )

  const page = await panel.open(member, '/admin')
  await link(page.getByRole('region', { name: 'Announcements' }), 'Pier closed').waitFor()
  await expectAccessible(page, '.chancery-home')
  await button(page, 'Notifications, 1 unread').click()
  await link(page.getByRole('region', { name: 'Inbox' }), 'Pier closed').click()
  await heading(page, 'Inbox').waitFor()
  await page.getByText(content.pushBody).waitFor()
  await button(page, 'Notifications, 0 unread').waitFor()
  await expectAccessible(page)

  await tab(page, 'Preferences').click()
  await page.getByLabel('Marketing: Inbox').check()
  await page.getByLabel('Hold messages back').check()
  await expectAccessible(page)
  await button(page, 'Save preferences').click()
  await toasted(page, 'Your preferences are saved.')
  const { optOuts, quietHours } = ok(await member.get('/notifications/preferences')).data
  expect(optOuts.map(({ category, channel }) => `${category} ${channel}`).sort()).toEqual([
    'marketing email',
    'marketing push',
  ])
  expect(quietHours).toEqual({ start: '22:00', end: '07:00' })
})

test('a system admin purges an item, finds that in the audit log, exports it and verifies the log', async () => {
  const name = rareWord()
  const { id } = await panel.admin.add('cabinet', null, { name })
  ok(await panel.admin.post(`/dms/documents/${id}/trash`))

  const page = await panel.open(panel.admin, `/admin/my-documents?tab=trash&q=${name}`)
  await button(listed(page, name), 'Delete for ever').click()
  await submit(page, 'Delete for ever')
  await page.getByText('Nothing in this list matches.').waitFor()
  expect(await menuOf(page)).toEqual(expect.arrayContaining(['Compose', 'Audit log', 'Roles']))

  await page.goto('/admin/audit')
  await page.getByRole('table').waitFor()
  await page.getByLabel('Action', { exact: true }).selectOption('node.purge')
  await eventually(async () => {
    const rows = page
      .getByRole('row')
      .filter({ has: page.getByRole('cell', { name, exact: true }) })
    expect(await rows.locator('code').allTextContents()).toEqual(['node.purge'])
  })
  await expectAccessible(page)
  const exported = await page.request.get(await link(page, 'Export CSV').getAttribute('href'), {
    headers: { Authorization: `JWT ${panel.admin.token}` },
  })
  const lines = (await exported.text()).split('\n').filter((line) => line.includes(name))
  expect(lines).toEqual([expect.stringContaining('node.purge')])

  await button(page, 'Verify').click()
  await button(dialog(page), 'Check now').click()
  await dialog(page).getByText('The log is intact').waitFor()
})

test('a member who may not read the audit log is told so, and gets no entry', async () => {
  const member = await panel.member('Nosy')
  const page = await panel.open(member, '/admin/audit')
  await page.getByText('You need a role that may read the audit log.').waitFor()
  expect(await page.locator('.chancery-page :is(table, button, a)').count()).toBe(0)
  expect((await member.get('/dms/audit/export', { format: 'csv' })).status).toBe(403)
})
