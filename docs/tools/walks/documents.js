import { toasted } from '../../../tests/browser/support/pages.js'
import {
  button,
  chooseFiles,
  dialog,
  heading,
  link,
  pickFromMenu,
  row,
  submit,
  tab,
} from '../../../tests/browser/support/panel.js'
import { picture, pictureOfDialog } from '../picture.js'
import {
  fromMenu,
  open,
  pick,
  region,
  select,
  selectionBar,
  textFile,
  title,
  uploadVersion,
} from '../steps.js'

export async function firstSteps({ signIn }) {
  const maren = await signIn('maren')
  await link(region(maren, 'To read'), 'Safety manual.pdf').waitFor()
  await picture(maren, 'dashboard')

  await open(maren, 'Quality and safety')
  await select(maren, 'Safety manual.pdf')
  await link(maren, 'All fields').waitFor()
  await picture(maren, 'explorer')

  await open(maren, 'Company', 'Policies', 'Staff handbook.pdf')
  await maren.getByText('Harbourline runs three ferries').waitFor()
  await link(maren, 'Download').waitFor()
  await button(maren, 'Print').waitFor()
}

export async function fileDocuments({ signIn }) {
  const maren = await signIn('maren')
  await open(maren)
  await button(maren, 'New cabinet').click()
  await dialog(maren).getByLabel('Name').fill('Vessels')
  await pick(dialog(maren), 'Visibility', 'Private')
  await submit(maren, 'Create')
  await open(maren, 'Vessels')
  await pickFromMenu(maren, 'New', 'New folder')
  await dialog(maren).getByLabel('Name').fill('Surveys')
  await submit(maren, 'Create')
  await open(maren, 'Vessels', 'Surveys')

  await button(maren, 'Upload').first().click()
  await chooseFiles(maren, 'Choose files', [
    textFile('Tern hull survey.txt', 'The hull of the Tern is sound.'),
    textFile('Eider hull survey.txt', 'The Eider needs new anodes.'),
  ])
  await dialog(maren).getByLabel('Category').fill('Survey')
  await dialog(maren).getByLabel('Tags').fill('hull, dry dock')
  await pictureOfDialog(maren, 'upload')
  await submit(maren, 'Upload 2 files')

  await select(maren, 'Tern hull survey.txt')
  await tab(maren, 'Versions').click()
  await uploadVersion(maren, 'Adds the rudder')
}

export async function findDocuments({ signIn }) {
  const maren = await signIn('maren')
  await maren.getByRole('searchbox', { name: 'Search documents' }).fill('lifeboat')
  await maren.keyboard.press('Enter')
  await maren.getByText('4 results').waitFor()
  await picture(maren, 'search')
  await maren.getByRole('checkbox', { name: 'PDF' }).click()
  await maren.getByText('2 results').waitFor()
  await link(maren, 'Safety manual.pdf').click()
  await heading(maren, 'Safety manual.pdf').waitFor()
  await button(maren, 'Find in document').waitFor()

  await open(maren, 'Quality and safety')
  await select(maren, 'Drill log.csv')
  await pickFromMenu(maren, 'Actions', 'Add to favourites')
  await fromMenu(maren, 'My documents')
  await tab(maren, 'Favourites').click()
  await link(maren, 'Drill log.csv').waitFor()
}

export async function getBack({ signIn }) {
  const maren = await signIn('maren')
  await open(maren, 'Quality and safety')
  await select(maren, 'Car deck plan.png')
  await pickFromMenu(maren, 'Actions', 'Move to trash')
  await button(maren, 'Undo').waitFor()
  await fromMenu(maren, 'My documents')
  await tab(maren, 'Trash').click()
  await picture(
    maren,
    'trash',
    title(maren),
    tab(maren, 'Trash'),
    button(maren, 'Restore'),
    maren.getByText(/Trashed /),
  )
  await button(maren, 'Restore').click()
  await toasted(maren, 'Restored "Car deck plan.png"')

  await open(maren, 'Quality and safety')
  await row(maren, 'Car deck plan.png').waitFor()
  await select(maren, 'Safety manual.pdf')
  await tab(maren, 'Versions').click()
  await picture(
    maren,
    'versions',
    selectionBar(maren),
    row(maren, 'Safety manual.pdf'),
    button(maren, 'Restore'),
  )
  await button(maren, 'Restore').click()
  await maren.getByText('Version 3').waitFor()
}
