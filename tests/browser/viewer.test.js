import { PDFDocument } from 'pdf-lib'
import sharp from 'sharp'

import { docx } from '../../server/demo/files.ts'
import { ok } from '../support/client.js'
import { expectAccessible } from './support/axe.js'
import { answered, toasted } from './support/pages.js'
import { button, dialog, fillInLogin, link, submit, tab, usePanel } from './support/panel.js'

const panel = usePanel()
let cabinet, report

const addressOf = ({ id }) => `/admin/documents?item=${id}`
const sheet = (page, number) => page.getByRole('group', { name: `Page ${number}`, exact: true })
const field = (page, name) => page.getByRole('textbox', { name, exact: true })
const stored = async ({ id }) => ok(await panel.admin.get(`/nodes/${id}`, { depth: 0 }))
const keptNotes = (page) =>
  page.evaluate(() => Object.keys(localStorage).filter((key) => key.startsWith('chancery:note:')))

// The network stays up, since a browser logs each failed request and could not reload the page.
const goOffline = (page) =>
  page.evaluate(() => {
    Object.defineProperty(navigator, 'onLine', { value: false, configurable: true })
  })

/** Holds back the long timers that `act` sets. Gives a way to run them, which counts them. */
async function holdTimers(page, act) {
  const timers = await page.evaluateHandle(() => {
    const [start, held] = [window.setTimeout, []]
    window.setTimeout = (run, delay) => (delay >= 500 ? void held.push(run) : start(run, delay))
    return { start, held }
  })
  await act()
  await timers.evaluate(({ start }) => void (window.setTimeout = start))
  return () => timers.evaluate(({ held }) => held.map((run) => run()).length)
}

/** Two seconds of silence: 8,000 samples a second, of one byte each. */
function silence() {
  const wav = Buffer.alloc(44 + 16_000, 128)
  wav.write('RIFF....WAVEfmt ....................data')
  const fields = {
    4: wav.length - 8,
    16: 16,
    20: 0x1_0001,
    24: 8000,
    28: 8000,
    32: 0x8_0001,
    40: 16_000,
  }
  for (const [offset, value] of Object.entries(fields)) wav.writeUInt32LE(value, Number(offset))
  return wav
}

async function pdfOf(pages) {
  const pdf = await PDFDocument.create()
  for (let number = 1; number <= pages; number++)
    pdf.addPage().drawText(`Chapter ${number} begins`, { x: 72, y: 720 })
  return Buffer.from(await pdf.save())
}

async function jumpTo(page, number) {
  await field(page, 'Page').fill(String(number))
  await field(page, 'Page').press('Enter')
}

async function find(page, words) {
  await button(page, 'Find in document').click()
  await field(page, 'Find in document').fill(words)
  await page.keyboard.press('Enter')
}

beforeAll(async () => {
  const name = `Reading room ${Date.now()}`
  cabinet = await panel.admin.add('cabinet', undefined, { name, visibility: 'private' })
  report = ok(await panel.admin.upload(cabinet, await pdfOf(30), 'Report.pdf')).doc
})

test('a PDF can be read, searched, zoomed and turned, and an old version opened', async () => {
  const page = await panel.open(panel.admin, addressOf(report))
  await sheet(page, 1).locator('canvas').waitFor()
  expect(page.workers().map((worker) => worker.url())).toEqual([expect.stringMatching(/pdf/)])
  await expectAccessible(page)

  await find(page, 'chapter 17')
  await page.getByText('1 of 1 on page 17').waitFor()
  await sheet(page, 17).getByText('Chapter 17 begins').waitFor()
  expect(await sheet(page, 1).count()).toBe(0)

  await page.getByRole('combobox', { name: 'Zoom' }).selectOption('25%')
  expect(await sheet(page, 17).boundingBox()).toMatchObject({ width: 198, height: 280 })
  await button(page, 'Rotate').click()
  expect(await sheet(page, 17).boundingBox()).toMatchObject({ width: 280, height: 198 })
  await page.getByRole('combobox', { name: 'Layout' }).selectOption('Two pages')
  // Not by the screen, which may still be scrolling to the match.
  const topOf = (number) => sheet(page, number).evaluate(({ offsetTop }) => offsetTop)
  expect(await topOf(18)).toBe(await topOf(17))
  expect(await topOf(19)).toBeGreaterThan(await topOf(18))

  const minutes = ok(await panel.admin.upload(cabinet, 'First wording', 'Minutes.txt')).doc
  ok(await panel.admin.addVersion(minutes, 'Second wording', 'Minutes.txt'))
  await page.goto(`${addressOf(minutes)}&version=1`)
  await sheet(page, 1).frameLocator('iframe').getByText('First wording').waitFor()
  await link(page, 'Show the current version').click()
  await sheet(page, 1).frameLocator('iframe').getByText('Second wording').waitFor()
  await find(page, 'WORDING')
  await page.getByText('1 of 1 on page 1').waitFor()
})

test('a picture is shown, a sound plays, and an Office file is read and printed', async () => {
  const upload = async (bytes, name) => ok(await panel.admin.upload(cabinet, await bytes, name)).doc
  const create = { width: 300, height: 200, channels: 3, background: 'teal' }
  const picture = await upload(sharp({ create }).jpeg().toBuffer(), 'Quay.jpg')
  const sound = await upload(silence(), 'Horn.wav')
  const letter = await upload(docx('A letter to the harbour', {}), 'Letter.docx')
  const page = await panel.open(panel.admin, addressOf(picture))
  const show = (node) => page.evaluate((to) => history.pushState(null, '', to), addressOf(node))
  const image = page.getByRole('img', { name: 'Quay.jpg' })
  expect(await image.evaluate(({ naturalWidth }) => naturalWidth)).toBe(300)

  await show(sound)
  const duration = await page.locator('audio').evaluate(async (audio) => {
    await Object.assign(audio, { muted: true }).play()
    return audio.duration
  })
  expect(duration).toBe(2)

  await show(letter)
  await sheet(page, 1).frameLocator('iframe').getByText('A letter to the harbour').waitFor()
  await button(page, 'Print').click()
  const copy = await page.locator('iframe[title=Print]').getAttribute('srcdoc')
  expect(copy).toContain('A letter to the harbour')
  expect(copy).toContain(panel.admin.email)
})

test('a view-only reader gets only previews, of the pages near the screen', async () => {
  const reader = await panel.member('Reader')
  await panel.admin.grant(report, reader, 'view')
  const page = await panel.pageOf(reader)
  const requests = []
  page.on('request', (request) => requests.push(new URL(request.url())))
  // As in a tab in the background, or on a busy machine, no frame comes to report a size.
  await page.addInitScript(() => (ResizeObserver.prototype.observe = () => undefined))
  await page.goto(addressOf(report))
  await sheet(page, 1).getByRole('img').waitFor()
  await jumpTo(page, 30)
  await sheet(page, 30).getByRole('img').waitFor()

  const previewed = requests
    .filter(({ pathname }) => pathname.endsWith('/preview'))
    .map(({ searchParams }) => Number(searchParams.get('page')))
  expect(previewed.filter((number) => number !== 2 && number !== 29)).toEqual([1, 30])
  expect(requests.filter(({ pathname }) => pathname.endsWith('/download'))).toEqual([])
  expect(page.workers()).toEqual([])
  expect(await button(page, 'Print').count()).toBe(0)
  expect(await link(page, 'Download').count()).toBe(0)
})

test('a note survives being written offline, and a conflict is shown', async () => {
  const note = await panel.admin.add('note', cabinet, { name: 'Plan', content: '# Agenda' })
  const page = await panel.open(panel.admin, addressOf(note))
  const [text, preview] = [field(page, 'Note text'), page.getByRole('region', { name: 'Preview' })]
  const saved = () => page.getByText('Draft saved.').waitFor()
  await preview.getByRole('heading', { name: 'Agenda' }).waitFor()

  await goOffline(page)
  const unsafe = '<b>Raw</b> ![Logo](https://example.com/logo.png)'
  await text.fill(unsafe)
  await page.getByText('Offline. Your text is kept').waitFor()
  await preview.getByRole('link', { name: 'Logo' }).waitFor()
  expect(await preview.locator('b, img').count()).toBe(0)
  expect((await stored(note)).draftContent).toBeNull()
  await page.reload()
  await saved()
  expect(await text.inputValue()).toBe(unsafe)
  expect(await stored(note)).toMatchObject({ draftContent: unsafe, content: '# Agenda' })
  expect(await keptNotes(page)).toEqual([])

  await goOffline(page)
  await text.fill('Mine')
  ok(await panel.admin.change(note, { content: 'Theirs' }))
  await page.evaluate(() => delete navigator.onLine && dispatchEvent(new Event('online')))
  await page.getByText('Someone else changed this note').waitFor()
  await panel.expectRefusal(409, `/nodes/${note.id}`)
  expect(await page.locator('del, ins').allInnerTexts()).toEqual(['Theirs', 'Mine'])
  expect(await stored(note)).toMatchObject({ draftContent: null, content: 'Theirs' })
  await expectAccessible(page)

  await button(page, 'Keep my text').click()
  await saved()
  const square = { width: 40, height: 40, channels: 3, background: 'teal' }
  const buffer = await sharp({ create: square }).png().toBuffer()
  await page
    .locator('.chancery-note input[type=file]')
    .setInputFiles({ name: 'Floor (1).png', mimeType: 'image/png', buffer })
  await preview.locator('img[src^="blob:"]').waitFor()
  // Under its own name it would replace a colleague's picture of that name.
  expect((await panel.admin.items(note)).items[0].name).toMatch(/^\d+-Floor \(1\)\.png$/)
  await button(page, 'Save version').click()
  await toasted(page, 'Saved version 3.')
  await tab(page, 'Changes').click()
  await page.locator('ins').getByText('Mine').waitFor()
  expect(await page.locator('del').allInnerTexts()).toEqual(['Theirs'])
})

test('discarding a draft that a colleague has just saved keeps their version', async () => {
  const note = await panel.admin.add('note', cabinet, { name: 'Rota', content: 'Old' })
  const page = await panel.open(panel.admin, addressOf(note))
  await field(page, 'Note text').fill('New')
  await page.getByText('Draft saved.').waitFor()
  await button(page, 'Discard draft').click()
  await dialog(page).waitFor()
  // The colleague's save arrives just ahead of the discard.
  const overtake = async (route) => {
    ok(await panel.admin.change(note, { content: 'New' }))
    await route.continue()
  }
  await page.route(`**/api/nodes/${note.id}*`, overtake, { times: 1 })
  await submit(page, 'Discard draft')
  await panel.expectRefusal(409, `/nodes/${note.id}`)
  expect(await stored(note)).toMatchObject({ content: 'New', draftContent: null, version: 2 })
})

test('unsaved text cannot be read after signing out, and comes back on signing in', async () => {
  const writer = await panel.member('Writer')
  const note = await panel.admin.add('note', cabinet, { name: 'Bid', content: 'Confidential' })
  await panel.admin.grant(note, writer, 'edit')
  const page = await panel.open(writer, addressOf(note))
  await field(page, 'Note text').waitFor()
  await goOffline(page)
  const saves = []
  page.on('request', (request) => request.method() === 'PATCH' && saves.push(request.url()))
  const endPause = await holdTimers(page, () => field(page, 'Note text').fill('Confidential offer'))
  await page.getByText('Offline. Your text is kept').waitFor()
  const kept = await page.evaluate((name) => localStorage[name], (await keptNotes(page))[0])
  expect(kept + atob(kept)).not.toContain('Confidential')

  await answered(page)
  await link(page, 'Log out').dispatchEvent('click')
  await toasted(page, 'A note has unsaved text.')
  await page.evaluate(() => delete navigator.onLine)
  // The save that typing scheduled falls due only now, when it would be sent as nobody.
  expect(await endPause()).toBeGreaterThan(0)
  await fillInLogin(page, writer)
  // A toast stays for as long as the pointer is on it.
  await button(page, 'Open the note').hover()
  await page.getByText('There are no new announcements.').waitFor()
  await button(page, 'Open the note').click()
  await page.getByText('Draft saved.').waitFor()
  expect((await stored(note)).draftContent).toBe('Confidential offer')
  expect(saves).toHaveLength(1)
  expect(await keptNotes(page)).toEqual([])
})
