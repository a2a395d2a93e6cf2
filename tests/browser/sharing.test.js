import { randomUUID } from 'node:crypto'
import fs from 'node:fs/promises'
import os from 'node:os'
import path from 'node:path'

import { clientFor, ok, outcome } from '../support/client.js'
import { expectAccessible } from './support/axe.js'
import { toasted } from './support/pages.js'
import {
  button,
  choose,
  chooseFiles,
  dialog,
  expectFocus,
  submit,
  usePanel,
} from './support/panel.js'

const panel = usePanel()
const unique = (name) => `${name} ${randomUUID().slice(0, 6)}`

let owner, colleague, team, cabinet

beforeAll(async () => {
  team = await panel.admin.create('roles', { name: unique('Auditors') })
  owner = await panel.member(unique('Olive'))
  colleague = await panel.member(unique('Colin'))
  cabinet = await panel.admin.add('cabinet', null, {
    name: unique('Legal'),
    visibility: 'public',
    owner: owner.id,
  })
})

const listed = (scope, list, text) =>
  scope.getByRole('list', { name: list }).getByRole('listitem').filter({ hasText: text })
const showTab = (page, name) => dialog(page).getByRole('tab', { name }).click()
const abilitiesOf = async (person, node) =>
  ok(await panel.admin.get(`/dms/permissions/${node.id}`, { user: person.id })).abilities

async function pick(page, label, { name }) {
  await dialog(page).getByRole('combobox', { name: label }).fill(name)
  await page.getByRole('option', { name }).click()
}

const textFile = (name, text = randomUUID()) => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(text),
})

test('an owner shares, links, explains, removes, and is warned before a cut', async () => {
  const folder = await owner.add('folder', cabinet, { name: 'Disputes', visibility: 'private' })
  const guest = await panel.member(unique('Greta'))
  await owner.grant(folder, guest, 'edit')
  const note = await owner.add('note', folder, { name: 'Strategy', content: 'Settle.' })
  const page = await panel.open(owner, `/admin/documents?item=${note.id}`)
  await button(page, 'Share').first().click()
  await listed(dialog(page), 'Inherited access', guest.name).getByText('from "Disputes"').waitFor()

  await pick(page, 'Add people', colleague)
  await pick(page, 'Add people', team)
  await choose(page, 'Level', 'Download')
  await dialog(page).getByLabel('Last day').fill('2099-01-31')
  await expectAccessible(page, '.chancery-dialog')
  await button(page, 'Give access').click()
  await listed(dialog(page), 'Access given here', team.name).getByText('Jan 31, 2099').waitFor()
  expect(await abilitiesOf(colleague, note)).toMatchObject({ download: true, edit: false })
  await button(page, `Remove ${team.name}`).click()
  await listed(dialog(page), 'Access given here', team.name).waitFor({ state: 'detached' })
  await button(page, `Change the access of ${colleague.name}`).click()
  await choose(page, 'Level', 'Edit')
  await button(dialog(page), 'Save').click()
  await button(dialog(page), 'Save').waitFor({ state: 'detached' })
  expect(await abilitiesOf(colleague, note)).toMatchObject({ edit: true })

  await showTab(page, 'Links')
  await button(page, 'Make link').click()
  await button(dialog(page), 'Copy link').click()
  await toasted(page, 'Link copied.')
  const { pathname } = new URL(await page.evaluate(() => navigator.clipboard.readText()))
  const visit = async () => (await clientFor(panel.url).get(pathname.replace('/api', ''))).status
  expect(await visit()).toBe(200)
  await button(page, 'Revoke').click()
  await page.getByText('There are no links yet.').waitFor()
  expect(await visit()).toBe(404)

  await showTab(page, 'Check access')
  await pick(page, 'Why can this person see it?', colleague)
  await listed(page, colleague.name, 'Shared in person').waitFor()
  await button(page, 'Remove this person').click()
  await button(page.getByRole('dialog', { name: `Remove ${colleague.name}?` }), 'Remove').click()
  await page.getByText(`${colleague.name} cannot see this item.`).waitFor()

  await showTab(page, 'General access')
  await dialog(page).getByLabel('Inherit access').uncheck()
  await pick(page, 'Owner', colleague)
  await button(dialog(page), 'Save').click()
  const warning = page.getByRole('dialog', { name: 'This changes who has access' })
  await warning.getByText('You will lose your own access').waitFor()
  await listed(warning, 'Lose access', guest.name).waitFor()
  await listed(warning, 'Gain access', colleague.name).waitFor()
  await expectAccessible(page, '.chancery-dialog:last-of-type')
  await page.keyboard.press('Escape')
  await warning.waitFor({ state: 'detached' })
  await expectFocus(button(dialog(page), 'Save'))
  expect(await abilitiesOf(guest, note)).toMatchObject({ view: true })

  await pick(page, 'Owner', owner)
  await button(dialog(page), 'Save').click()
  await listed(warning, 'Lose access', guest.name).waitFor()
  expect(await warning.innerText()).not.toContain('your own access')
  await button(warning, 'Change access').click()
  await toasted(page, 'Access is changed.')
  expect(await abilitiesOf(guest, note)).toMatchObject({ view: false })
})

test('files and folders are private from the start, and only failures are sent again', async () => {
  const folder = await owner.add('folder', cabinet, { name: 'Incoming' })
  const copied = randomUUID()
  ok(await owner.upload(cabinet, copied, 'original.txt'))
  const disk = await fs.mkdtemp(path.join(os.tmpdir(), 'chancery-upload-'))
  await fs.mkdir(path.join(disk, 'Case/Letters'), { recursive: true })
  await fs.writeFile(path.join(disk, 'Case/Letters/first.txt'), randomUUID())

  const page = await panel.open(owner, `/admin/documents?parent=${folder.id}`)
  let uploads = 0
  await page.route('**/dms/upload', (route) => {
    uploads += 1
    if (uploads > 1) return route.continue()
    return route.fulfill({ status: 503, json: { errors: [{ message: 'The store is away.' }] } })
  })
  await button(page, 'Upload').first().click()
  await chooseFiles(page, 'Choose files', [textFile('a.txt'), textFile('copy.txt', copied)])
  await chooseFiles(page, 'Choose a folder', path.join(disk, 'Case'))
  await dialog(page).getByLabel('Tags').fill('case, 2026')
  await choose(page, 'Visibility', 'Private')
  await pick(page, 'Share with', colleague)
  await button(page, 'Details of a.txt').click()
  await listed(page, 'Files', 'a.txt').getByLabel('Name').fill('Summary')
  await listed(page, 'Files', 'Summary').getByLabel('Tags').fill('urgent')
  await expectAccessible(page, '.chancery-dialog')
  await button(page, 'Upload 3 files').click()
  await page.getByText('The store is away.').waitFor()
  await button(page, 'Retry 1 file').click()
  await page.getByText('3 of 3 uploaded').waitFor()
  await panel.expectRefusal(503, '/dms/upload')
  expect(uploads).toBe(4)
  await listed(page, 'Files', 'copy.txt').getByRole('link', { name: 'original.txt' }).waitFor()

  const { items } = await colleague.items(folder, { sort: 'name' })
  // A first revision shows that no later write made them private.
  const { revision } = folder
  expect(items).toMatchObject([
    { name: 'Case', visibility: 'private', revision },
    { name: 'copy.txt', visibility: 'private', revision, tags: ['case', '2026'] },
    { name: 'Summary', visibility: 'private', revision, tags: ['case', '2026', 'urgent'] },
  ])
  const [letters] = (await colleague.items(items[0])).items
  const [letter] = (await colleague.items(letters)).items
  expect(letter).toMatchObject({ name: 'first.txt', effectiveVisibility: 'private' })
  expect(outcome(await (await panel.member('Stranger')).download(letter))).toBe('404')
  await submit(page, 'Close')

  await page.route('**/dms/upload', () => {}, { times: 1 })
  const dataTransfer = await page.evaluateHandle(() => {
    const dropped = new DataTransfer()
    dropped.items.add(new File([String(Math.random())], 'dropped.txt'))
    return dropped
  })
  await page.locator('.chancery-drop').dispatchEvent('drop', { dataTransfer })
  const stalled = page.waitForRequest('**/dms/upload')
  await button(page, 'Upload 1 file').click()
  await stalled
  await button(page, 'Cancel dropped.txt').click()
  await button(page, 'Resume 1 cancelled file').waitFor()
  expect((await owner.items(folder)).totalDocs).toBe(3)
  await submit(page, 'Resume 1 cancelled file')
  expect((await owner.items(folder)).totalDocs).toBe(4)

  // Only the browser itself can drop a folder.
  const browser = await page.context().newCDPSession(page)
  const data = { items: [], files: [path.join(disk, 'Case')], dragOperationsMask: 1 }
  // Until the closed dialog's backdrop has gone, it would take the drop.
  await page.locator('.chancery-drop').hover()
  const { x, y } = await page.locator('.chancery-drop').boundingBox()
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await browser.send('Input.dispatchDragEvent', { type, data, x: x + 50, y: y + 300 })
  await listed(page, 'Files', 'Case/Letters/first.txt').waitFor()
  await fs.rm(disk, { recursive: true })
})

test('requests are approved for less, rejected with a note, and cancelled', async () => {
  const secret = (name) => owner.add('folder', cabinet, { name, visibility: 'private' })
  const [budget, payroll, minutes] = [
    await secret('Budget'),
    await secret('Payroll'),
    await secret('Minutes'),
  ]
  for (const node of [budget, payroll, minutes])
    ok(await colleague.ask(node, { requestedLevel: 'edit', duration: '30d' }))

  const deciding = await panel.open(owner, '/admin/requests')
  const waiting = (name) => listed(deciding, 'Waiting on me', name)
  await waiting('Budget').getByText(`${colleague.name} asked for Edit access`).waitFor()
  await expectAccessible(deciding)
  await button(waiting('Budget'), 'Approve').click()
  await choose(deciding, 'Level', 'View')
  await choose(deciding, 'Duration', '7 days')
  await submit(deciding, 'Approve')
  await waiting('Budget').waitFor({ state: 'detached' })
  expect(await abilitiesOf(colleague, budget)).toMatchObject({ view: true, download: false })
  await button(waiting('Payroll'), 'Reject').click()
  await dialog(deciding).getByLabel('Note to the requester').fill('Ask <b>Finance</b>')
  await submit(deciding, 'Reject')

  const asking = await panel.open(colleague, '/admin/requests')
  await asking.getByText('No request is waiting on you.').waitFor()
  await asking.getByRole('tab', { name: 'My requests' }).click()
  const mine = (name) => listed(asking, 'My requests', name)
  await mine('Budget').getByText(`${owner.name} gave View access`).waitFor()
  await mine('Payroll').getByText('Ask <b>Finance</b>').waitFor()
  expect(await button(asking, 'Approve').count()).toBe(0)
  await button(mine('Minutes'), 'Cancel request').click()
  await submit(asking, 'Cancel request')
  await mine('Minutes').getByText('Cancelled').waitFor()
})

test('a new department, and giving up a grant of your own, are warned of', async () => {
  const department = await panel.admin.create('departments', {
    name: unique('Finance'),
    admins: [owner.id],
  })
  const folder = await panel.admin.add('cabinet', null, { name: 'Books', visibility: 'personal' })
  await panel.admin.grant(folder, colleague, 'admin')
  const page = await panel.open(colleague, `/admin/documents?parent=${folder.id}`)
  const warning = page.getByRole('dialog', { name: 'This changes who has access' })
  await button(page, 'Share').click()
  await showTab(page, 'General access')
  await pick(page, 'Department', department)
  await button(dialog(page), 'Save').click()
  await listed(warning, 'Gain access', owner.name).waitFor()
  await button(warning, 'Cancel').click()

  await showTab(page, 'People')
  await button(page, `Remove ${colleague.name}`).click()
  await warning.getByText('You will lose your own access').waitFor()
  await button(warning, 'Cancel').click()
  await button(page, `Change the access of ${colleague.name}`).click()
  await choose(page, 'Level', 'Edit')
  await button(dialog(page), 'Save').click()
  await warning.getByText('You will no longer be able to: move and trash, share.').waitFor()
  expect(await abilitiesOf(colleague, folder)).toMatchObject({ share: true })
  await button(warning, 'Change access').click()
  await button(page, 'Share').waitFor({ state: 'detached' })
  expect(await abilitiesOf(colleague, folder)).toMatchObject({ edit: true, share: false })
})
