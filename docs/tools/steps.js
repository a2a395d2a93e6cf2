// Steps that several guides share. Elements are found as a reader finds them, by role and label.
import { button, dialog, heading, link, row, submit } from '../../tests/browser/support/panel.js'

export const region = (page, name) => page.getByRole('region', { name, exact: true })
export const title = (page) => page.getByRole('heading', { level: 1 })
export const selectionBar = (page) => page.getByRole('group', { name: 'Actions on the selection' })

export const inDays = (days) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10)

export async function fromMenu(page, name) {
  await link(page.getByRole('complementary').getByRole('navigation'), name).click()
  await heading(page, name).waitFor()
}

/** Goes to Documents, and opens each of these in turn. */
export async function open(page, ...names) {
  await fromMenu(page, 'Documents')
  for (const name of names) {
    await row(page, name).getByText(name).dblclick()
    await heading(page, name).waitFor()
  }
}

export const select = (page, name) => row(page, name).getByText(name).click()

/** Chooses from a list that opens, with or without a box to type in. */
export async function pick(scope, label, option) {
  await scope.getByRole('combobox', { name: label }).press('ArrowDown')
  await (scope.page?.() ?? scope).getByRole('option', { name: option }).first().click()
}

/** For a list that offers nothing until a name is typed. */
export async function pickByName(page, label, name) {
  await page.getByRole('combobox', { name: label }).fill(name)
  await page.getByRole('option', { name }).click()
}

/** Payload's own forms do not tie these labels to their boxes. */
export const boxUnder = (page, label) =>
  page.locator('label').getByText(label, { exact: true }).locator('..').locator('input').first()

export const textFile = (name, text) => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(text),
})

export async function uploadVersion(page, change) {
  await button(page, 'Upload a new version').click()
  await dialog(page).getByLabel('File').setInputFiles(textFile('Revised.txt', change))
  await dialog(page).getByLabel('What changed').fill(change)
  await submit(page, 'Upload')
  await page.getByText('Version 2').waitFor()
}

export const formIsReady = (page) => page.locator('form[data-form-ready=true]').first().waitFor()

const isSave = (answer) =>
  answer.request().method() !== 'GET' && /\/api\/.*depth=/.test(answer.url())

/** Presses Save in one of Payload's own forms. */
export async function saveRecord(page) {
  const [answer] = await Promise.all([page.waitForResponse(isSave), button(page, 'Save').click()])
  if (!answer.ok()) throw new Error(`Saving was refused: ${await answer.text()}`)
}

export async function seeMessage(page, subject) {
  await fromMenu(page, 'Inbox')
  await page.getByText(subject).first().waitFor()
}

export async function download(page, label) {
  const [file] = await Promise.all([page.waitForEvent('download'), link(page, label).click()])
  return file.path()
}
