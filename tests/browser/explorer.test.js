import { ok } from '../support/client.js'
import { eventually } from '../support/time.js'
import { expectAccessible } from './support/axe.js'
import {
  button,
  choose,
  dialog,
  heading,
  link,
  pickFromMenu,
  row,
  submit,
  usePanel,
} from './support/panel.js'

const panel = usePanel()

const contents = (page) => page.getByRole('grid', { name: 'Contents' })
const names = (page) => page.locator('.chancery-child__name').allInnerTexts()
const expectNames = (page, expected) =>
  eventually(async () => expect(await names(page)).toEqual(expected))
const tab = (page, name) => page.getByRole('tab', { name, exact: true })

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key)
}

const hasFocus = (locator) => locator.evaluate((element) => element === document.activeElement)
const expectFocus = (locator) => eventually(async () => expect(await hasFocus(locator)).toBe(true))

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

test('of 10,000 items, only those near the screen are fetched and drawn', async () => {
  const { owner, cabinet, open } = await ownerOf('Archive', ['Huge'])
  const [huge] = (await owner.items(cabinet)).items
  const listing = await owner.items(huge)
  const page = await open()
  // Making so many through the API would take minutes, so the test answers for this one folder.
  const fetched = new Set()
  await page.route(
    (url) => url.pathname === '/api/dms/items' && url.searchParams.get('parent') === `${huge.id}`,
    (route) => {
      const query = new URL(route.request().url()).searchParams
      const [number, limit] = [Number(query.get('page')), Number(query.get('limit'))]
      const items = Array.from({ length: limit }, (_, offset) => {
        const index = (number - 1) * limit + offset + 1
        fetched.add(index)
        return { ...huge, id: 1e6 + index, name: `Box ${index}` }
      })
      return route.fulfill({ json: { ...listing, items, page: number, totalDocs: 10_000 } })
    },
  )
  await row(page, 'Huge').dblclick()
  await heading(page, 'Huge').waitFor()
  await row(page, 'Box 12').waitFor()
  await press(page, 'End')
  await row(page, 'Box 10000').waitFor()
  await contents(page).evaluate((grid) => grid.scrollTo(0, grid.scrollHeight / 2))
  await row(page, 'Box 5005').waitFor()

  expect((await names(page)).length).toBeLessThan(50)
  expect(fetched.size).toBeLessThanOrEqual(400)
})
