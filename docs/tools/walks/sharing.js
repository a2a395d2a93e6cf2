import { toasted } from '../../../tests/browser/support/pages.js'
import {
  button,
  dialog,
  heading,
  link,
  row,
  submit,
  tab,
} from '../../../tests/browser/support/panel.js'
import { picture, pictureOfDialog } from '../picture.js'
import {
  fromMenu,
  inDays,
  open,
  pick,
  pickByName,
  seeMessage,
  select,
  selectionBar,
  title,
} from '../steps.js'

async function openSharing(page, cabinet, name) {
  await open(page, cabinet)
  await select(page, name)
  await button(selectionBar(page), 'Share').click()
}

export async function share({ signIn }) {
  const maren = await signIn('maren')
  await openSharing(maren, 'Quality and safety', 'Audits')
  await pickByName(maren, 'Add people, roles or departments', 'Yuki Tanabe')
  await pick(dialog(maren), 'Level', 'Download')
  await dialog(maren).getByLabel('Last day').fill(inDays(30))
  await pictureOfDialog(maren, 'share')
  await button(maren, 'Give access').click()
  await button(maren, 'Change the access of Yuki Tanabe').waitFor()

  const yuki = await signIn('yuki')
  await seeMessage(yuki, 'Maren Holt shared "Audits" with you')
  await fromMenu(yuki, 'My documents')
  await tab(yuki, 'Shared with me').click()
  await link(yuki, 'Audits').waitFor()

  await button(maren, 'Remove Yuki Tanabe').click()
  await button(maren, 'Remove Yuki Tanabe').waitFor({ state: 'detached' })
  await tab(maren, 'Check access').click()
  await pickByName(maren, 'Why can this person see it?', 'Lena Brückner')
  await maren.getByText('Through the department Operations').waitFor()

  await tab(maren, 'General access').click()
  await dialog(maren).getByLabel('Inherit access from the folders above').uncheck()
  await button(dialog(maren), 'Save').click()
  await button(maren, 'Change access').waitFor()
  await pictureOfDialog(maren, 'access-warning')
  await button(maren, 'Change access').click()
  await toasted(maren, 'Access is changed.')
}

export async function shareByLink({ signIn, visitor }) {
  const maren = await signIn('maren')
  await openSharing(maren, 'Quality and safety', 'Safety manual.pdf')
  await tab(maren, 'Links').click()
  await pick(dialog(maren), 'Level', 'View')
  await dialog(maren).getByLabel('Last day').fill(inDays(7))
  await dialog(maren).getByLabel('Password').fill('harbour-lights')
  await button(maren, 'Make link').click()
  await button(dialog(maren), 'Copy link').click()
  await button(maren, 'Revoke').waitFor()
  await pictureOfDialog(maren, 'share-link')
  const address = await maren.evaluate('navigator.clipboard.readText()')

  const guest = await visitor()
  await guest.goto(address)
  await guest.getByLabel('Password').fill('harbour-lights')
  await guest.keyboard.press('Enter')
  await heading(guest, 'Safety manual.pdf').waitFor()

  await button(maren, 'Revoke').click()
  await maren.getByText('There are no links yet.').waitFor()
  if ((await guest.reload()).ok()) throw new Error('The revoked link still opens.')
  await submit(maren, 'Close')
  await tab(maren, 'Activity').click()
  await maren.getByText('Opened a share link').first().waitFor()
}

export async function requestAccess({ signIn }) {
  const lena = await signIn('lena')
  await open(lena)
  await button(row(lena, 'Finance'), 'Request access').click()
  await pick(dialog(lena), 'Level', 'Download')
  await pick(dialog(lena), 'Duration', '30 days')
  await dialog(lena)
    .getByLabel('Justification')
    .fill('I need the fuel contract for the winter plan.')
  await pictureOfDialog(lena, 'request-access')
  await submit(lena, 'Send request')
  await link(row(lena, 'Finance'), 'Request pending').waitFor()

  const yuki = await signIn('yuki')
  await seeMessage(yuki, 'Lena Brückner asks for access to "Finance"')
  await fromMenu(yuki, 'Requests')
  await button(yuki, 'Reject').waitFor()
  await picture(
    yuki,
    'request-waiting',
    title(yuki),
    yuki.getByRole('listitem').filter({ hasText: 'winter plan' }),
  )
  await button(yuki, 'Approve').click()
  await pick(dialog(yuki), 'Duration', '14 days')
  await submit(yuki, 'Approve')
  await tab(yuki, 'Decided by me').click()
  await yuki.getByText('Yuki Tanabe gave Download access').waitFor()

  await seeMessage(lena, 'Your request for "Finance" was approved')
  await open(lena, 'Finance', 'Contracts', 'Fuel supply.docx')
  await lena.getByText('Your Download access ends on').waitFor()
  await button(lena, 'Ask again').waitFor()
}
