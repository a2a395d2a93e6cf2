import { button, dialog, heading, link, submit } from '../../../tests/browser/support/panel.js'
import { picture } from '../picture.js'
import {
  boxUnder,
  formIsReady,
  fromMenu,
  pick,
  region,
  saveRecord,
  seeMessage,
  title,
} from '../steps.js'

export async function announce({ signIn }) {
  const amara = await signIn('amara')
  await amara.setViewportSize({ width: 1460, height: 1400 })
  await fromMenu(amara, 'Compose')
  await region(amara, 'Campaign').getByLabel('Title').fill('Office closed')
  await pick(amara, 'Category', 'Marketing')
  await amara.getByRole('checkbox', { name: 'Email' }).check()
  await amara.getByRole('checkbox', { name: 'Inbox' }).check()
  await amara.getByRole('radio', { name: 'Everyone' }).check()
  await amara.getByLabel('Subject').fill('The office is closed on Friday')
  await amara.locator('[contenteditable=true]').click()
  await amara.keyboard.insertText(
    'Hello {{first_name}}, the office is closed on Friday. The ferries run as usual.',
  )
  await amara.frameLocator('[title="Email preview"]').getByText('Hello Amara').waitFor()
  await amara.getByText('Reaches 7 people').waitFor()
  await picture(
    amara,
    'compose',
    title(amara),
    region(amara, 'Preview'),
    amara.locator('[contenteditable=true]'),
  )
  await amara.getByLabel('Count opens and clicks').check()
  await button(amara, 'Send a test').click()
  await button(dialog(amara), 'Send test').click()
  await dialog(amara).getByText('Email: Sent.').waitFor()
  await submit(amara, 'Close')
  await button(amara, 'Review and send').click()
  await button(dialog(amara), 'Send now').click()
  await heading(amara, 'Office closed').waitFor()
  await amara.getByText('14 of 14 messages done').waitFor()

  const idris = await signIn('idris')
  await region(idris, 'Announcements').getByText('The office is closed on Friday').waitFor()
  await seeMessage(idris, 'The office is closed on Friday')
}

async function createNew(page, list) {
  await fromMenu(page, list)
  await page
    .getByRole('link', { name: /^Create new/i })
    .first()
    .click()
  await formIsReady(page)
}

async function chooseUnder(page, label, option) {
  await boxUnder(page, label).fill(option)
  await page.getByRole('option', { name: option }).click()
}

export async function addPeople({ admin, signIn }) {
  const page = await admin()
  await createNew(page, 'Departments')
  await page.getByLabel('Name').fill('Legal')
  await saveRecord(page)

  await createNew(page, 'Roles')
  await page.getByLabel('Name').fill('Counsel')
  await chooseUnder(page, 'Capabilities', 'Manage retention')
  await chooseUnder(page, 'Capabilities', 'Read the audit log')
  await picture(page, 'role', title(page), button(page, 'Save'), boxUnder(page, 'Capabilities'))
  await saveRecord(page)

  // Payload draws a field only once it is in the window.
  await page.setViewportSize({ width: 1460, height: 1300 })
  await createNew(page, 'Users')
  await page.getByRole('textbox', { name: 'Email' }).fill('noor@harbourline.example')
  await page.getByLabel('New Password').fill('a-first-password')
  await page.getByLabel('Confirm Password').fill('a-first-password')
  await page.getByLabel('Name', { exact: true }).fill('Noor Haddad')
  await chooseUnder(page, 'Roles', 'Counsel')
  await chooseUnder(page, 'Department', 'Legal')
  await picture(page, 'user', title(page), button(page, 'Save'), page.getByLabel('Quota'))
  await saveRecord(page)
  const noor = await signIn('noor@harbourline.example', 'a-first-password')
  await fromMenu(noor, 'Audit log')

  await fromMenu(page, 'Users')
  await link(page, 'noor@harbourline.example').click()
  await formIsReady(page)
  await chooseUnder(page, 'Status', 'Suspended')
  await saveRecord(page)
  await noor.reload()
  await noor.getByText('does not have access').waitFor()
}
