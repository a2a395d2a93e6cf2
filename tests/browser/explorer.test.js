import fs from 'node:fs/promises'

import { unzipSync } from 'fflate'

import { ok } from '../support/client.js'
import { eventually } from '../support/time.js'
import { expectAccessible } from './support/axe.js'
import { answered } from './support/pages.js'
import {
  button,
  choose,
  dialog,
  expectFocus,
  hasFocus,
  heading,
  link,
  pickFromMenu,
  row,
  submit,
  tab,
  usePanel,
} from './support/panel.js'
import { sql } from './support/sql.js'

const panel = usePanel()

const contents = (page) => page.getByRole('grid', { name: 'Contents' })
const names = (page) => page.locator('.chancery-child__name').allInnerTexts()
const expectNames = (page, expected) =>
  eventually(async () => expect(await names(page)).toEqual(expected))

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key)
}

async function tabTo(page, locator, key = 'Tab') {
  for (let count = 0; count < 40 && !(await hasFocus(locator)); count++) await press(page, key)
  expect(await hasFocus(locator)).toBe(true)
}

/** A member, and a cabinet of theirs with these folders. */
async function ownerOf(name, folders) {
  const owner = await panel.member(`Owner of ${name}`)
  const cabinet = await panel.admin.add('cabinet', null, {
    name,
    owner: owner.id,
    visibility: 'personal',
  })
  for (const folder of folders) await owner.add('folder', cabinet, { name: folder })
  return { owner, cabinet, open: () => panel.open(owner, `/admin/documents?parent=${cabinet.id}`) }
}

test('with a mouse: make, drag, trash and undo, keep versions, and find the view as it was left', async () => {
  const { owner, cabinet, open } = await ownerOf('Projects', ['Alpha', 'Beta'])
  const { doc } = ok(await owner.upload(cabinet, 'First', 'Plan.txt', { isTemplate: true }))
  const page = await open()
  await expectNames(page, ['Alpha', 'Beta', 'Plan.txt'])
  expect(await row(page, 'Plan.txt').innerText()).toMatch(/Template\s*Personal/)

  await pickFromMenu(page, 'New', 'New from a template')
  await dialog(page).getByLabel('Name').fill('Zeta.txt')
  await submit(page, 'Create')
  await row(page, 'Zeta.txt').dragTo(row(page, 'Beta'))
  await expectNames(page, ['Alpha', 'Beta', 'Plan.txt'])
  await row(page, 'Beta').dragTo(row(page, 'Alpha'), { targetPosition: { x: 200, y: 3 } })
  await expectNames(page, ['Beta', 'Alpha', 'Plan.txt'])

  await row(page, 'Beta').dblclick()
  await expectNames(page, ['Zeta.txt'])
  await page.goBack()
  await row(page, 'Alpha').click()
  await row(page, 'Plan.txt').click({ modifiers: ['Shift'] })
  await page.getByText('2 selected').waitFor()
  await pickFromMenu(page, 'Actions', 'Move to trash')
  // A toast stays for as long as the pointer is on it.
  await button(page, 'Undo').hover()
  await expectNames(page, ['Beta'])
  await button(page, 'Undo').click()

  await row(page, 'Plan.txt').click()
  await pickFromMenu(page, 'Actions', 'Add to favourites')
  await row(page, 'Plan.txt').getByRole('img', { name: 'Favourite' }).waitFor()
  await button(page, 'Edit properties').click()
  await dialog(page).getByLabel('Tags').fill('plans, 2027')
  await choose(page, 'Status', 'In review')
  await submit(page, 'Save')
  expect(ok(await owner.get(`/nodes/${doc.id}`))).toMatchObject({
    tags: ['plans', '2027'],
    status: 'review',
  })
  await expectAccessible(page)

  await tab(page, 'Versions').click()
  await button(page, 'Upload a new version').click()
  await dialog(page)
    .getByLabel('File')
    .setInputFiles({ name: 'Plan.txt', mimeType: 'text/plain', buffer: Buffer.from('Second') })
  await submit(page, 'Upload')
  await button(page, 'Restore').click()
  await page.getByText('Version 3').waitFor()
  expect(String((await owner.download(doc)).body)).toBe('First')
  await tab(page, 'Activity').click()
  await page.getByText('Moved it to the trash').waitFor()

  await button(page, 'Grid view').click()
  await eventually(async () =>
    expect(ok(await owner.get('/payload-preferences/chancery-explorer')).value.view).toBe('grid'),
  )
  await page.reload()
  await expectNames(page, ['Beta', 'Alpha', 'Plan.txt'])
  expect(await button(page, 'Grid view').getAttribute('aria-pressed')).toBe('true')
  await expectAccessible(page)
})

test('by keyboard alone: rename, reorder, move, open, go up and trash', async () => {
  const page = await (await ownerOf('Keys', ['Alpha', 'Beta', 'Gamma'])).open()
  await expectNames(page, ['Alpha', 'Beta', 'Gamma'])
  await tabTo(page, contents(page))

  await press(page, 'End', 'F2')
  await expectFocus(dialog(page).getByLabel('Name'))
  await press(page, 'Control+a')
  await page.keyboard.type('Omega\n')
  await expectNames(page, ['Alpha', 'Beta', 'Omega'])
  await expectFocus(contents(page))
  await press(page, 'Alt+ArrowUp')
  await expectNames(page, ['Alpha', 'Omega', 'Beta'])

  await tabTo(page, button(page, 'Actions'), 'Shift+Tab')
  await press(page, 'Enter', 'ArrowDown', 'Enter')
  const alpha = dialog(page).getByRole('treeitem', { name: 'Alpha' })
  await alpha.waitFor()
  await expectAccessible(page, '.chancery-dialog')
  await tabTo(page, alpha, 'ArrowDown')
  await press(page, 'Enter')
  await tabTo(page, button(dialog(page), 'Move here'))
  await press(page, 'Enter')
  await expectNames(page, ['Alpha', 'Beta'])

  await expectFocus(contents(page))
  await press(page, 'Home', 'Enter')
  await expectNames(page, ['Omega'])
  await press(page, 'Backspace')
  await expectNames(page, ['Alpha', 'Beta'])
  await press(page, 'ArrowDown', 'Delete')
  await expectNames(page, ['Alpha'])
})

test("a reader is offered only what they may do, and sees others' changes without a reload", async () => {
  const cabinet = await panel.admin.add('cabinet', null, { name: 'Handbook', visibility: 'public' })
  await panel.admin.add('note', cabinet, { name: 'Holidays' })
  await panel.admin.add('note', cabinet, { name: 'Salaries', visibility: 'private' })
  const page = await panel.open(
    await panel.member('Reader'),
    `/admin/documents?parent=${cabinet.id}`,
  )
  await row(page, 'Holidays').click()
  await button(page, 'Actions').click()
  expect(await page.getByRole('menuitem').allInnerTexts()).toEqual([
    'Copy to…',
    'Copy link',
    'Add to favourites',
  ])
  expect(await button(page, 'New').count()).toBe(0)
  await press(page, 'Escape')

  await tab(page, 'Private').click()
  await expectNames(page, ['Salaries'])
  expect(await row(page, 'Salaries').innerText()).toMatch(/Locked\s*Private/)
  await button(row(page, 'Salaries'), 'Request access').click()
  await dialog(page).getByLabel('Justification').fill('For the pay review')
  await submit(page, 'Send request')
  await link(row(page, 'Salaries'), 'Request pending').waitFor()
  await expectAccessible(page)

  await panel.admin.add('note', cabinet, { name: 'Warnings', visibility: 'private' })
  await expectNames(page, ['Salaries', 'Warnings'])
})

test('items are sorted, copied and zipped, and a move warns and shows that it is under way', async () => {
  const { owner, cabinet, open } = await ownerOf('Vault', ['Inner', 'Shared'])
  const [inner, shared] = (await owner.items(cabinet)).items
  await owner.grant(shared, await panel.member('Gwen Gainer'), 'view')
  ok(await owner.upload(inner, 'Kept inside', 'c.txt'))
  ok(await owner.upload(cabinet, 'A longer text', 'a.txt'))
  ok(await owner.upload(cabinet, 'Short', 'b.txt'))
  const page = await open()
  await pickFromMenu(page, 'Sort: Custom order', 'Size')
  await expectNames(page, ['b.txt', 'a.txt', 'Inner', 'Shared'])
  await pickFromMenu(page, 'Sort: Size', 'Name')
  await button(page, 'Reverse the order').click()
  await expectNames(page, ['Shared', 'Inner', 'b.txt', 'a.txt'])

  await row(page, 'Inner').click()
  const zip = page.waitForEvent('download')
  await link(page, 'Download as ZIP').click()
  const files = unzipSync(await fs.readFile(await (await zip).path()))
  expect(Object.values(files).map((bytes) => String(Buffer.from(bytes)))).toContain('Kept inside')

  // The dialog suggests this folder once it has been read.
  await answered(page)
  await row(page, 'a.txt').click()
  await pickFromMenu(page, 'Actions', 'Copy to…')
  await submit(page, 'Copy here')
  await row(page, 'Copy of a.txt').waitFor()

  const held = []
  await page.route('**/dms/bulk', (route) => held.push(route))
  await row(page, 'b.txt').dragTo(row(page, 'Shared'))
  await dialog(page).getByRole('list', { name: 'Gain access' }).getByText('Gwen Gainer').waitFor()
  await submit(page, 'Move anyway')
  await page.getByText('Moving "b.txt"…').waitFor()
  await eventually(() => expect(held).toHaveLength(1))
  await held[0].continue()
  await page.getByText('Moving "b.txt"…').waitFor({ state: 'detached' })
  expect((await owner.items(shared)).items).toMatchObject([{ name: 'b.txt' }])
})

test('of 10,000 items, only those near the screen are fetched and drawn', async () => {
  const { owner, cabinet, open } = await ownerOf('Archive', ['Huge'])
  const [huge] = (await owner.items(cabinet)).items
  // Making so many through the API would take minutes.
  await sql(
    `insert into nodes (name, kind, parent_id, owner_id, effective_visibility, revision)
     select 'Box ' || lpad(n::text, 5, '0'), 'note', $1, $2, 'personal', 1 from generate_series(1, 10000) n`,
    [huge.id, owner.id],
  )
  const page = await open()
  const fetched = new Map()
  page.on('request', (request) => {
    const query = new URL(request.url()).searchParams
    if (query.get('parent') === `${huge.id}`)
      fetched.set(query.get('page'), Number(query.get('limit')))
  })
  await row(page, 'Huge').dblclick()
  await heading(page, 'Huge').waitFor()
  await row(page, 'Box 00012').waitFor()
  await press(page, 'End')
  await row(page, 'Box 10000').waitFor()
  await contents(page).evaluate((grid) => grid.scrollTo(0, grid.scrollHeight / 2))
  await row(page, 'Box 05005').waitFor()

  expect((await names(page)).length).toBeLessThan(50)
  expect([...fetched.values()].reduce((sum, count) => sum + count)).toBeLessThanOrEqual(400)
})
