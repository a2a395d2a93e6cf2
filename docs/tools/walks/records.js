import fs from 'node:fs/promises'

import { toasted } from '../../../tests/browser/support/pages.js'
import {
  button,
  dialog,
  heading,
  link,
  pickFromMenu,
  row,
  submit,
  tab,
} from '../../../tests/browser/support/panel.js'
import { unzip } from '../../../tests/support/zip.js'
import { picture, pictureOfDialog } from '../picture.js'
import {
  boxUnder,
  download,
  formIsReady,
  fromMenu,
  inDays,
  open,
  pickByName,
  region,
  saveRecord,
  seeMessage,
  select,
  title,
  uploadVersion,
} from '../steps.js'

export async function confirmReading({ signIn }) {
  const amara = await signIn('amara')
  await open(amara, 'Company', 'Policies', 'Staff handbook.pdf')
  await button(amara, 'Ask readers to confirm').click()
  await pickByName(amara, 'Only these people, roles or departments', 'Staff')
  await dialog(amara).getByLabel('Due date').fill(inDays(14))
  await dialog(amara).getByLabel('Message').fill('The rules for leave have changed.')
  await pictureOfDialog(amara, 'ask-readers')
  await submit(amara, 'Ask')
  await amara.getByText('Emails sent: 4 of 4').waitFor()

  const lena = await signIn('lena')
  await link(region(lena, 'To read'), 'Staff handbook.pdf').click()
  await button(lena, 'I have read version 1').click({ trial: true })
  await picture(lena, 'confirm', title(lena), region(lena, 'Confirmation'))
  await button(lena, 'I have read version 1').click()
  await lena.getByText('You confirmed version 1').waitFor()

  await open(amara, 'Company', 'Policies', 'Staff handbook.pdf')
  await link(amara, 'Confirmations').click()
  await amara.getByText('1 of 4 have confirmed version 1.').waitFor()
  await picture(amara, 'confirmations', title(amara), region(amara, 'By department'))
  await button(amara, 'Remind outstanding').click()
  await seeMessage(await signIn('idris'), 'Reminder: please read "Staff handbook.pdf"')
  await download(amara, 'Export CSV')
  await button(amara, 'Stop asking').click()
  await submit(amara, 'Stop asking')
  await amara.getByText('Nobody is asked to confirm this.').waitFor()
}

export async function evidence({ signIn, visitor }) {
  const maren = await signIn('maren')
  await open(maren, 'Quality and safety', 'Audits', 'Internal audit.pdf')
  await link(maren, 'Confirmations').click()
  // Also where nobody was ever asked.
  await download(maren, 'Export evidence')
  await open(maren, 'Quality and safety', 'Safety manual.pdf')
  await link(maren, 'Confirmations').click()
  const files = await unzip(await fs.readFile(await download(maren, 'Export evidence')))

  const auditor = await visitor()
  await auditor.setViewportSize({ width: 1100, height: 520 })
  await auditor.setContent(files['summary.html'])
  await picture(auditor, 'evidence')

  await fromMenu(maren, 'Audit log')
  await pickByName(maren, 'Item', 'Safety manual.pdf')
  await button(maren, 'Clear filters').waitFor()
  await download(maren, 'Export CSV')
  await button(maren, 'Verify').click()
  await button(maren, 'Check now').click()
  await maren.getByText('The log is intact').waitFor()
  await pictureOfDialog(maren, 'verify')
}

async function openAllFields(page, cabinet, name) {
  await open(page, cabinet)
  await select(page, name)
  await link(page, 'All fields').click()
  await page.getByText('Access and retention').waitFor()
  await formIsReady(page)
}

async function tryToTrash(page, ...names) {
  await open(page, ...names.slice(0, -1))
  await select(page, names.at(-1))
  await pickFromMenu(page, 'Actions', 'Move to trash')
}

export async function legalHold({ signIn }) {
  // She can only view this folder, which Amara owns.
  const maren = await signIn('maren')
  await openAllFields(maren, 'Company', 'Forms')
  await maren.getByLabel('Legal hold').check()
  await picture(
    maren,
    'legal-hold',
    title(maren),
    link(maren, 'API'),
    maren.getByLabel('Legal hold'),
  )
  await saveRecord(maren)

  const amara = await signIn('amara')
  await tryToTrash(amara, 'Company', 'Forms')
  await toasted(amara, 'A retention period or legal hold covers this item')
  await amara.getByRole('term').getByText('Legal hold').waitFor()
  await tryToTrash(amara, 'Company', 'Forms', 'Incident report.docx')
  await toasted(amara, '"Incident report.docx" was left as it is')
  // A hold does not freeze what it covers.
  await tab(amara, 'Versions').click()
  await uploadVersion(amara, 'Adds near misses')

  await openAllFields(maren, 'Company', 'Forms')
  await maren.getByLabel('Legal hold').uncheck()
  await saveRecord(maren)
  await tryToTrash(amara, 'Company', 'Forms')
  await button(amara, 'Undo').click()
  await toasted(amara, 'Restored "Forms"')
  await row(amara, 'Forms').waitFor()
}

export async function retention({ signIn }) {
  const maren = await signIn('maren')
  await openAllFields(maren, 'Quality and safety', 'Certificates')
  await boxUnder(maren, 'Retain until').fill('12/31/2040')
  await maren.keyboard.press('Escape')
  await saveRecord(maren)
  await tryToTrash(maren, 'Quality and safety', 'Certificates')
  await toasted(maren, 'A retention period or legal hold covers this item')
  await picture(
    maren,
    'retention',
    heading(maren, 'Quality and safety'),
    link(maren, 'All fields'),
    button(maren, 'Upload'),
  )

  await openAllFields(maren, 'Quality and safety', 'Certificates')
  await boxUnder(maren, 'Retain until').clear()
  await maren.keyboard.press('Escape')
  await saveRecord(maren)
  await tryToTrash(maren, 'Quality and safety', 'Certificates')
  await button(maren, 'Undo').click()
  await toasted(maren, 'Restored "Certificates"')
}
