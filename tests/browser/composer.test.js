import { randomUUID } from 'node:crypto'

import { ok } from '../support/client.js'
import { eventually } from '../support/time.js'
import { expectAccessible } from './support/axe.js'
import { answered } from './support/pages.js'
import {
  button,
  dialog,
  expectFocus,
  heading,
  link,
  row,
  submit,
  usePanel,
} from './support/panel.js'

const panel = usePanel()
const unique = (name) => `${name} ${randomUUID().slice(0, 8)}`
let sender, recipient

beforeAll(async () => {
  const role = await panel.admin.create('roles', {
    name: unique('Senders'),
    capabilities: ['sendCampaigns'],
  })
  sender = await panel.member('Sam Sender', { roles: [role.id] })
  recipient = await panel.member('Rita Reader')
})

const section = (page, name) => page.getByRole('region', { name, exact: true })
const statusIs = (page, status) =>
  page.getByRole('status', { name: 'Status' }).getByText(status, { exact: true }).waitFor()
const campaignsCalled = async (title) =>
  ok(await sender.get(`/campaigns?where[title][equals]=${encodeURIComponent(title)}`)).docs

async function pick(page, label, option) {
  await page.getByRole('group', { name: label, exact: true }).locator('.rs__control').click()
  await page.getByRole('option', { name: option, exact: true }).click()
}

test('a campaign is written, previewed, sent once, and arrives in the inbox', async () => {
  const title = unique('Timetable')
  const page = await panel.open(sender, '/admin/compose')
  await button(page, 'Review and send').click()
  await dialog(page).getByText('Category').waitFor()
  await submit(page, 'Close')
  await expectFocus(button(page, 'Review and send'))

  await section(page, 'Campaign').getByLabel('Title').fill(title)
  await pick(page, 'Category', 'Marketing')
  await page.getByRole('checkbox', { name: 'Push' }).check()
  await page.getByRole('textbox', { name: 'People' }).fill(`${recipient.email}, nobody@example.com`)
  await page.getByText('Reaches 1 person').waitFor()
  await page.getByLabel('Subject').fill('News for {{first_name}}')
  await page.getByRole('radio', { name: 'HTML' }).check()
  await page
    .getByLabel('Message in HTML')
    .fill('<p>Dear {{name}}</p><img alt="Logo" src="https://pictures.invalid/logo.png">')
  await page.getByLabel('Notification text').fill('Boats leave earlier.')
  await pick(page, 'Preview as', 'Rita Reader')
  await page.frameLocator('iframe[title="Email preview"]').getByText('Dear Rita Reader').waitFor()
  await page.getByText('Pictures from other sites are left out').waitFor()
  await expectAccessible(page)

  await button(page, 'Review and send').click()
  await dialog(page).getByText(`"${title}" goes to 1 person now.`).waitFor()
  // Both submissions leave before the button can be disabled.
  await dialog(page)
    .locator('form')
    .evaluate((form) => [form.requestSubmit(), form.requestSubmit()])

  await heading(page, title).waitFor()
  await statusIs(page, 'Sent')
  await page.getByText('3 of 3 messages done').waitFor()
  expect(await row(page, 'Rita Reader').innerText()).toMatch(/Push\s+Skipped\s+.*not set up/)
  await expectAccessible(page)

  expect(await campaignsCalled(title)).toHaveLength(1)
  expect(ok(await recipient.get('/notifications/inbox')).data.items).toMatchObject([
    { title: 'News for Rita', body: 'Boats leave earlier.' },
  ])
})

test('a draft in rich text is reopened, scheduled in another time zone, and cancelled', async () => {
  const title = unique('Winter')
  const page = await panel.open(sender, '/admin/compose')
  const editor = page.locator('[contenteditable="true"]')
  await section(page, 'Campaign').getByLabel('Title').fill(title)
  await pick(page, 'Category', 'Marketing')
  await page.getByRole('textbox', { name: 'People' }).fill(recipient.email)
  await page.getByLabel('Subject').fill('Winter')
  await editor.click()
  await page.keyboard.insertText('Wrap up, {{first_name}}.')
  await page
    .getByRole('group', { name: 'Notification preview' })
    .getByText('Wrap up, Sam.')
    .waitFor()
  await page.getByRole('radio', { name: 'Later' }).check()
  await page.getByLabel('Send at').fill('2099-01-15T09:00')
  await page.getByRole('combobox', { name: 'Time zone' }).fill('Tokyo')
  await page.getByRole('option', { name: 'Asia/Tokyo' }).click()
  await button(page, 'Save draft').click()
  await page.waitForURL(/draft=/)

  await link(page.locator('.chancery-page'), 'Campaigns').click()
  await link(page, title).waitFor()
  await expectAccessible(page)
  await link(page, title).click()
  await editor.getByText('Wrap up, {{first_name}}.').waitFor()
  await expectAccessible(page)
  await button(page, 'Review and send').click()
  await submit(page, 'Schedule')
  await statusIs(page, 'Scheduled')
  expect(await campaignsCalled(title)).toMatchObject([{ scheduledAt: '2099-01-15T00:00:00.000Z' }])

  await button(page, 'Cancel campaign').click()
  await submit(page, 'Cancel campaign')
  await statusIs(page, 'Cancelled')
})

test('a link is added in rich text, a template is filled in, and leaving asks first', async () => {
  const template = await sender.create('notification-templates', {
    name: unique('Delay'),
    value: `delay_${randomUUID().slice(0, 8)}`,
    subject: 'A delay',
    emailContent: '<p>The boat is {{minutes}} minutes late.</p>',
    variables: ['minutes'],
  })
  const page = await panel.open(sender, '/admin/campaigns')
  await link(page, 'New campaign').click()
  const preview = page.frameLocator('iframe[title="Email preview"]')
  await page.getByLabel('Subject').fill('News')
  await page.locator('[contenteditable="true"]').click()
  await page.keyboard.insertText('Read this')
  // The editor and its toolbar each catch up a moment later, and a selection made before then is lost.
  await preview.getByText('Read this').waitFor()
  await button(page, 'Link').and(page.locator('.disabled')).waitFor()
  await page.keyboard.press('Shift+Home')
  await button(page, 'Link').and(page.locator(':not(.disabled)')).click()
  // In a drawer, Payload does not tie a label to its input.
  await page.locator('#field-url').fill('https://example.com/news')
  // By then the composer has drawn itself anew, which must leave the drawer as it is.
  await preview.locator('a', { hasText: 'Read this' }).waitFor()
  await button(page, 'Save changes').click()
  await preview.locator('a[title="https://example.com/news"]').waitFor()

  await page.getByRole('radio', { name: 'HTML' }).check()
  await pick(page, 'Template', template.name)
  await page.getByText('Give "minutes" a value').waitFor()
  await page.getByLabel('Value of "minutes"').fill('20')
  await preview.getByText('The boat is 20 minutes late.').waitFor()

  const leave = () => link(page.locator('.chancery-page'), 'Campaigns').click()
  const search = () => page.getByRole('searchbox', { name: 'Search documents' }).press('Enter')
  // Chromium lets a page stop Back only once after each click.
  const goBack = () =>
    page
      .getByLabel('Subject')
      .click()
      .then(() => page.evaluate(() => history.back()))
  for (const tryToLeave of [leave, search, goBack]) {
    const asked = page
      .waitForEvent('dialog')
      .then((question) => question.dismiss().then(() => question))
    await tryToLeave()
    expect((await asked).message()).toBe('Leave without saving this draft?')
  }
  expect(await page.getByLabel('Value of "minutes"').inputValue()).toBe('20')
  page.once('dialog', (question) => question.accept())
  await leave()
  await heading(page, 'Campaigns').waitFor()
})

test("Payload's own form for a campaign leads to the composer, or to the campaign's page", async () => {
  const variantB = { variables: { offer: 'set through the API' } }
  const fields = { title: unique('Draft'), enableAbTesting: true, variantB }
  const draft = ok(await sender.post('/notifications/draft', fields)).data
  const title = unique('Sent')
  const sent = ok(await sender.send({ title, specificUsers: [sender.id] })).data
  const page = await panel.open(sender, `/admin/collections/campaigns/${draft.id}`)
  await page.waitForURL(`**/admin/compose?draft=${draft.id}`)
  const renamed = unique('Renamed')
  await section(page, 'Campaign').getByLabel('Title').fill(renamed)
  await button(page, 'Save draft').click()
  await eventually(async () => expect(await campaignsCalled(renamed)).toMatchObject([{ variantB }]))
  await answered(page)

  await page.goto(`/admin/collections/campaigns/${sent.id}`)
  await page.waitForURL(`**/admin/campaigns?id=${sent.id}`)
  await heading(page, title).waitFor()
})

test('a member who may not send is told so, and sees no campaign', async () => {
  const title = unique('Secret')
  const { id } = ok(await sender.post('/notifications/draft', { title })).data
  const page = await panel.open(recipient, '/admin/compose')
  await page.getByText('You cannot send campaigns.').waitFor()
  expect(await button(page, 'Review and send').count()).toBe(0)

  for (const address of ['campaigns', `campaigns?id=${id}`, `compose?draft=${id}`]) {
    await page.goto(`/admin/${address}`)
    await page.getByText('You cannot send campaigns.').waitFor()
    expect(await page.content()).not.toContain(title)
  }
  expect((await recipient.get(`/campaigns/${id}`)).status).toBe(403)
})
