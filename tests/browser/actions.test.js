import { ok } from '../support/client.js'
import { eventually } from '../support/time.js'
import { expectAccessible } from './support/axe.js'
import { button, dialog, expectFocus, heading, row, submit, usePanel } from './support/panel.js'

const panel = usePanel()

const contents = (page) => page.getByRole('grid', { name: 'Contents' })
const entry = (page, name) => page.getByRole('menuitem', { name, exact: true })
const folder = (page, name) => page.getByRole('treeitem', { name, exact: true })
const rightClick = (page, name) => row(page, name).click({ button: 'right' })
const expectMenu = (page, expected) =>
  eventually(async () => expect(await page.getByRole('menuitem').allInnerTexts()).toEqual(expected))

async function cabinetOf(name) {
  const owner = await panel.member(`Owner of ${name}`)
  const data = { name, owner: owner.id, visibility: 'personal' }
  const cabinet = await panel.admin.add('cabinet', null, data)
  return { owner, cabinet, open: () => panel.open(owner, `/admin/documents?parent=${cabinet.id}`) }
}

test('a right click, or the menu key, offers what the toolbar and its menu do', async () => {
  const { owner, cabinet, open } = await cabinetOf('Tenders')
  for (const name of ['a.txt', 'b.txt']) ok(await owner.upload(cabinet, `Text of ${name}`, name))
  const page = await open()

  await rightClick(page, 'a.txt')
  const others = ['Move to…', 'Copy to…', 'Copy link', 'Add to favourites', 'Move to trash']
  await expectMenu(page, ['Open', 'Download', 'Share', 'Rename', ...others])
  await expectAccessible(page, '.chancery-menu')
  const download = page.waitForEvent('download')
  await entry(page, 'Download').click()
  expect((await download).suggestedFilename()).toBe('a.txt')

  await rightClick(page, 'a.txt')
  await entry(page, 'Move to…').click()
  await folder(page, 'Tenders').and(dialog(page).getByRole('treeitem')).waitFor()
  await submit(page, 'Close')
  await expectFocus(contents(page))

  // With one menu open, a right click elsewhere opens the next.
  const other = await row(page, 'b.txt').boundingBox()
  await rightClick(page, 'a.txt')
  await entry(page, 'Rename').waitFor()
  await page.mouse.click(other.x + 100, other.y + 10, { button: 'right' })
  await page.locator('[role=row][aria-selected=true]', { hasText: 'b.txt' }).waitFor()
  await entry(page, 'Rename').click()
  await expectFocus(dialog(page).getByLabel('Name'))
  await dialog(page).getByLabel('Name').fill('c.txt')
  await submit(page, 'Rename')
  await row(page, 'c.txt').waitFor()
  await expectFocus(contents(page))

  await page.keyboard.press('Control+a')
  await page.getByText('2 selected').waitFor()
  await page.keyboard.press('ContextMenu')
  await expectMenu(page, ['Move to…', 'Copy to…', 'Add to favourites', 'Move to trash'])
  await page.keyboard.press('Escape')
  await expectFocus(contents(page))

  await rightClick(page, 'c.txt')
  await entry(page, 'Move to trash').click()
  await eventually(async () => expect((await owner.items(cabinet)).totalDocs).toBe(0))
})

test('a reader gets no more from a right click or a key than from the menu', async () => {
  const cabinet = await panel.admin.add('cabinet', null, { name: 'Rules', visibility: 'private' })
  const { doc } = ok(await panel.admin.upload(cabinet, 'Only to be read', 'Rule.txt'))
  const reader = await panel.member('Only a reader')
  await panel.admin.grant(cabinet, reader, 'view')
  const page = await panel.open(reader, `/admin/documents?parent=${cabinet.id}`)
  const changes = []
  page.on('request', (request) => request.method() !== 'GET' && changes.push(request.url()))

  await rightClick(page, 'Rule.txt')
  await expectMenu(page, ['Open', 'Copy link', 'Add to favourites'])
  await page.keyboard.press('Escape')
  await expectFocus(contents(page))
  for (const key of ['F2', 'Delete', 'Enter']) await page.keyboard.press(key)
  await heading(page, doc.name).waitFor()
  expect(changes).toEqual([])
})

test('the folder tree opens by keyboard and mouse, and shows a long branch in parts', async () => {
  const { owner, cabinet, open } = await cabinetOf('Sites')
  const wide = await owner.add('folder', cabinet, { name: 'Wide' })
  for (let number = 10; number <= 60; number++)
    await owner.add('folder', wide, { name: `Site ${number}` })
  const page = await open()

  await eventually(async () =>
    expect(await folder(page, 'Sites').getAttribute('aria-selected')).toBe('true'),
  )
  await folder(page, 'Sites').focus()
  await page.keyboard.press('ArrowRight')
  await folder(page, 'Wide').waitFor()
  await page.keyboard.press('ArrowDown')
  await page.keyboard.press('Enter')
  await heading(page, 'Wide').waitFor()

  await folder(page, 'Wide').getByRole('button').click()
  await folder(page, 'Site 59').waitFor()
  expect(await folder(page, 'Site 60').count()).toBe(0)
  await folder(page, 'Show more').click()
  await folder(page, 'Site 60').click()
  await heading(page, 'Site 60').waitFor()
  await expectAccessible(page)

  await button(page, 'New').click()
  await entry(page, 'New folder').click()
  await dialog(page).getByLabel('Name').fill('Moving')
  await submit(page, 'Create')
  await row(page, 'Moving').dragTo(folder(page, 'Site 59'))
  await page.getByText('There is nothing in here yet.').waitFor()
})

test('in a narrow window, selecting a row does not move it, and a dialog takes the focus', async () => {
  const { owner, cabinet, open } = await cabinetOf('Narrow')
  await owner.add('folder', cabinet, { name: 'Audits' })
  const page = await open()
  await page.setViewportSize({ width: 390, height: 800 })
  await page.locator('.chancery-contents--stacked').waitFor()
  await button(page, 'Share').waitFor()
  const top = () => contents(page).evaluate((grid) => grid.getBoundingClientRect().top + scrollY)
  const before = await top()
  await row(page, 'Audits').click()
  await button(page, 'Actions').waitFor()
  expect(await top()).toBe(before)

  await button(page, 'Share').last().click()
  await dialog(page).getByRole('combobox').waitFor()
  await page.locator('dialog:focus-within').waitFor()
})

test('a move waits in its dialog until a place is chosen that can hold the item', async () => {
  const { owner, cabinet, open } = await cabinetOf('Surveys')
  const moved = await owner.add('folder', cabinet, { name: 'Hull' })
  const target = await owner.add('folder', cabinet, { name: 'Done' })
  const page = await open()
  const place = (name) => folder(dialog(page), name)
  const refusal = (words) => dialog(page).getByRole('alert').getByText(words).waitFor()

  await rightClick(page, 'Hull')
  await entry(page, 'Move to…').click()
  await button(dialog(page), 'Move here').click()
  await refusal('Destination')
  await place('Hull').click()
  await button(dialog(page), 'Move here').click()
  await refusal('You cannot put this in "Hull"')
  await place('Done').click()
  await submit(page, 'Move here')
  await row(page, 'Hull').waitFor({ state: 'detached' })
  expect(ok(await owner.get(`/nodes/${moved.id}`, { depth: 0 })).parent).toBe(target.id)
})
