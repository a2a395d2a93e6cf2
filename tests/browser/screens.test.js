import { ok } from '../support/client.js'
import { makePdf } from '../support/files.js'
import { eventually, inDays } from '../support/time.js'
import { answered, toasted } from './support/pages.js'
import {
  button,
  chooseFiles,
  dialog,
  expectFocus,
  heading,
  link,
  pickFromMenu,
  row,
  submit,
  usePanel,
} from './support/panel.js'

const panel = usePanel()

const cabinet = (name, visibility = 'private') =>
  panel.admin.add('cabinet', null, { name, visibility })

async function askInDialog(page, label) {
  await button(page, label).click()
  await dialog(page).getByLabel('Justification').fill('To check the figures')
  await submit(page, 'Send request')
  await link(page, 'Request pending').waitFor()
}

describe('the documents view', () => {
  test('a refused file is named, and does not stop the others', async () => {
    const { id } = await cabinet('Uploads')
    const page = await panel.open(panel.admin, `/admin/documents?parent=${id}`)
    await button(page, 'Upload').first().click()
    await chooseFiles(page, 'Choose files', [
      { name: 'tool.exe', mimeType: 'application/pdf', buffer: Buffer.from('MZ\0\0\0\0\0\0') },
      { name: '<i>Plan.pdf', mimeType: 'application/pdf', buffer: await makePdf() },
    ])
    await button(page, 'Upload 2 files').click()
    await dialog(page)
      .getByRole('listitem')
      .filter({ hasText: 'tool.exe' })
      .getByText('does not accept')
      .waitFor()
    await page.getByText('1 of 2 uploaded').waitFor()
    await submit(page, 'Close')
    await row(page, '<i>Plan.pdf').waitFor()
    await panel.expectRefusal(415, '/dms/upload')
  })

  test('an impossible last day stops an upload, and a failure is told also after going back', async () => {
    const [{ id, name }, guest] = [await cabinet('Late post'), await panel.member('Gus Guest')]
    const page = await panel.open(panel.admin, '/admin/my-documents')
    const browser = await page.context().newCDPSession(page)
    // While the year is still 0002, this zone is an odd number of seconds from UTC.
    await browser.send('Emulation.setTimezoneOverride', { timezoneId: 'America/New_York' })
    await page.evaluate((to) => window.next.router.push(to), `/admin/documents?parent=${id}`)
    await button(page, 'Upload').first().click()
    await chooseFiles(page, 'Choose files', {
      name: 'a.txt',
      mimeType: 'text/plain',
      buffer: Buffer.from('a'),
    })
    await dialog(page).getByRole('combobox', { name: 'Share with' }).fill(guest.email)
    await page.getByRole('option', { name: guest.name }).click()

    const held = []
    await page.route('**/dms/upload', (route) => held.push(route))
    const lastDay = dialog(page).getByLabel('Last day')
    await lastDay.pressSequentially('11312099')
    await button(page, 'Upload 1 file').click()
    await expectFocus(lastDay)
    await lastDay.blur()
    await lastDay.pressSequentially('11052099')
    expect(await lastDay.inputValue()).toBe('2099-11-05')
    await button(page, 'Upload 1 file').click()

    await eventually(() => expect(held).toHaveLength(1))
    await page.goBack()
    await heading(page, 'My documents').waitFor()
    await held[0].fulfill({ status: 503, json: { errors: [{ message: 'The store is away.' }] } })
    await toasted(page, `1 file for "${name}" has failed.a.txt: The store is away.`)
    await panel.expectRefusal(503, '/dms/upload')
  })

  test('a new folder has breadcrumbs', async () => {
    const parent = await cabinet('Minutes')
    const page = await panel.open(panel.admin, `/admin/documents?parent=${parent.id}`)
    await pickFromMenu(page, 'New', 'New folder')
    await dialog(page).getByLabel('Name').fill('Workshops')
    await submit(page, 'Create')
    await row(page, 'Workshops').dblclick()
    await heading(page, 'Workshops').waitFor()
    const crumbs = page.getByRole('navigation', { name: 'Location' }).getByRole('listitem')
    expect(await crumbs.allInnerTexts()).toEqual(['Documents', 'Minutes', 'Workshops'])
  })

  test('a copied link lets a colleague ask for an item deep in a hidden tree', async () => {
    const parent = await cabinet('Board')
    await panel.admin.add('note', parent, { name: 'Agenda' })
    const sender = await panel.open(panel.admin, `/admin/documents?parent=${parent.id}`)
    await row(sender, 'Agenda').click()
    await pickFromMenu(sender, 'Actions', 'Copy link')
    await toasted(sender, 'Link copied.')
    const copied = await sender.evaluate(() => navigator.clipboard.readText())

    const page = await panel.open(await panel.member('Reader'), copied)
    await heading(page, 'Agenda').waitFor()
    await askInDialog(page, 'Request access')
    expect(await page.getByText('Board').count()).toBe(0)

    await link(page, 'Request pending').click()
    await button(page, 'Cancel request').click()
    expect(await button(page, 'Approve').count()).toBe(0)
    await submit(page, 'Cancel request')
    await page.getByText('Cancelled', { exact: true }).waitFor()
  })

  test('someone who may only view one item, for a while, can ask again', async () => {
    const doc = ok(await panel.admin.upload(await cabinet('Payroll'), 'Figures', 'May.txt')).doc
    const holder = await panel.member('Holder')
    await panel.admin.grant(doc, holder, 'view', { expiresAt: inDays(2) })
    const page = await panel.open(holder, `/admin/documents?item=${doc.id}`)
    await askInDialog(page, 'Ask again')
    expect(await link(page, 'Download').count()).toBe(0)
    expect(await page.getByText('Payroll').count()).toBe(0)
  })

  test('a missing item says so', async () => {
    const page = await panel.open(panel.admin, '/admin/documents?item=999999')
    await page.getByText('There is no such item.').waitFor()
    await panel.expectRefusal(404, '/dms/documents/999999')
  })
})

describe('edit pages', () => {
  test('a rejection needs a note', async () => {
    const asker = await panel.member('Asker')
    const { id } = ok(
      await asker.ask(await cabinet('Mergers'), { justification: '<b>Why</b>' }),
    ).doc
    const page = await panel.open(panel.admin, `/admin/collections/access-requests/${id}`)
    expect(await page.getByLabel('Justification').inputValue()).toBe('<b>Why</b>')
    expect(await button(page, 'Save').count()).toBe(0)
    await button(page, 'Reject').click()
    await button(dialog(page), 'Reject').click()
    await page.getByText('Note to the requester is required.').waitFor()
    await dialog(page).getByLabel('Note to the requester').fill('Not before March')
    await submit(page, 'Reject')
    await page.locator('#field-status').getByText('Rejected').waitFor()
    expect(await page.getByLabel('Response Note').inputValue()).toBe('Not before March')
  })

  test('the list of requests has no Create New, and its create page leads to the documents', async () => {
    const page = await panel.open(panel.admin, '/admin/collections/access-requests')
    await heading(page, 'Access requests').waitFor()
    expect(await page.getByText('Create New').count()).toBe(0)
    await page.goto('/admin/collections/access-requests/create')
    await heading(page, 'Documents').waitFor()
  })

  test('JSON is saved only when it is valid, and a reader cannot change it', async () => {
    const { id } = await cabinet('Policies', 'public')
    const address = `/admin/collections/nodes/${id}`
    const page = await panel.open(panel.admin, address)
    await page.getByLabel('Metadata').fill('{ "year": ')
    await page.getByText('This is not valid JSON').waitFor()
    await button(page, 'Save').click()
    await panel.expectRefusal(400, `/nodes/${id}`)

    await page.getByLabel('Metadata').fill('{ "year": 2026 }')
    await button(page, 'Save').click()
    await toasted(page, 'Updated successfully')
    expect(ok(await panel.admin.get(`/nodes/${id}`)).metadata).toEqual({ year: 2026 })

    const field = (await panel.open(await panel.member('Reader'), address)).getByLabel('Metadata')
    expect(JSON.parse(await field.inputValue())).toEqual({ year: 2026 })
    expect(await field.isDisabled()).toBe(true)
  })

  test("saving all fields never undoes a colleague's change", async () => {
    const node = await cabinet('Tenders', 'public')
    const stored = async () => ok(await panel.admin.get(`/nodes/${node.id}`))
    const page = await panel.open(panel.admin, `/admin/collections/nodes/${node.id}`)
    const save = async (description) => {
      await page.locator('#field-description').fill(description)
      await button(page, 'Save').click()
    }
    for (const description of ['First', 'Second']) {
      await save(description)
      await eventually(async () => expect(await stored()).toMatchObject({ description }))
      await page.locator('#field-description:enabled').waitFor()
      await button(page, 'Save').and(page.locator(':disabled')).waitFor()
      await answered(page)
    }

    // Payload looks for newer data only at the first edit.
    await Promise.all([
      page.waitForResponse((response) => response.request().method() === 'POST'),
      page.locator('#field-description').fill('Begun'),
    ])
    ok(await panel.admin.change(node, { visibility: 'private' }))
    await save('Third')
    await toasted(page, 'Someone changed this item')
    await panel.expectRefusal(409, `/nodes/${node.id}`)
    expect(await stored()).toMatchObject({ visibility: 'private', description: 'Second' })
  })
})

describe('the local mailbox', () => {
  const fetchAs = ({ token }) =>
    fetch(`${panel.url}/admin/mailbox`, { headers: { Authorization: `JWT ${token}` } })
  const mailboxOf = async (person) => (await fetchAs(person)).text()

  beforeAll(async () => {
    const asker = await panel.member('Mail sender')
    for (const justification of ['An older message', '<img src=x> is only text']) {
      ok(await asker.ask(await cabinet('Post room'), { justification }))
      await eventually(async () =>
        expect(await mailboxOf(panel.admin)).toContain(justification.slice(-12)),
      )
    }
  })

  test('a system admin is led to it, and reads the newest message first', async () => {
    const page = await panel.open(panel.admin, '/admin')
    await link(page, 'Read it in the mailbox').click()
    await heading(page, 'Mailbox').waitFor()
    const messages = page.getByRole('article').filter({ hasText: 'Post room' })
    expect(await messages.allTextContents()).toEqual([
      expect.stringContaining('<img src=x> is only text'),
      expect.stringContaining('An older message'),
    ])

    const html = messages.first().frameLocator('iframe')
    await messages.first().scrollIntoViewIfNeeded()
    await html.getByText('<img src=x> is only text').waitFor()
    const opened = page.context().waitForEvent('page')
    await html.getByRole('link').first().click()
    await heading(await opened, 'Requests').waitFor()
  })

  test('an ordinary member sees neither the notice nor the mail', async () => {
    const member = await panel.member('Curious')
    const page = await panel.open(member, '/admin')
    await page.getByText('There are no new announcements.').waitFor()
    expect(await page.getByText('Mail is not being sent').count()).toBe(0)
    expect(await page.locator('#nav-roles, #nav-departments, #nav-deliveries').count()).toBe(0)

    const response = await fetchAs(member)
    expect(response.status).toBe(404)
    expect(await response.text()).not.toContain('asks for access')
  })

  test('an anonymous caller is sent to sign in', async () => {
    // Next streams the redirect inside a page.
    const html = await (await fetch(`${panel.url}/admin/mailbox`)).text()
    expect(html).toContain('/admin/login?redirect=%2Fadmin%2Fmailbox')
    expect(html).not.toContain('asks for access')
  })
})
