import fs from 'node:fs/promises'

import { ok } from '../support/client.js'
import { makePdf, sha256 } from '../support/files.js'
import { startMailServer } from '../support/mailServer.js'
import { expectAccessible } from './support/axe.js'
import { answered } from './support/pages.js'
import {
  button,
  choose,
  chooseFiles,
  dialog,
  heading,
  link,
  row,
  submit,
  tab,
  usePanel,
} from './support/panel.js'

let mail
const panel = usePanel(async () => {
  mail = await startMailServer()
  const withVisitors = new URL('support/visitors/register.js', import.meta.url)
  return { SMTP_URL: mail.url, NODE_OPTIONS: `--import ${withVisitors}` }
})
afterAll(() => mail.stop())

const linkIn = ({ text }) => /http:\/\/[^\s>]+/.exec(text)[0]

async function download(page) {
  const [file] = await Promise.all([page.waitForEvent('download'), link(page, 'Download').click()])
  return { name: file.suggestedFilename(), checksum: sha256(await fs.readFile(await file.path())) }
}

async function fileAContract(owner, pdf) {
  const page = await panel.open(owner, '/admin/documents')
  await button(page, 'New cabinet').click()
  await dialog(page).getByLabel('Name').fill('Legal')
  await choose(page, 'Visibility', 'Public')
  await submit(page, 'Create')
  await row(page, 'Legal').dblclick()
  await heading(page, 'Legal').waitFor()

  await button(page, 'Upload').first().click()
  await chooseFiles(page, 'Choose files', {
    name: 'Contract.pdf',
    mimeType: 'application/pdf',
    buffer: pdf,
  })
  await choose(page, 'Visibility', 'Private')
  await submit(page, 'Upload 1 file')
  await row(page, 'Contract.pdf').dblclick()
  await heading(page, 'Contract.pdf').waitFor()
  return page
}

test('a document is filed, asked for, approved and downloaded until the grant ends', async () => {
  const role = await panel.admin.create('roles', {
    name: 'Records',
    capabilities: ['createCabinets'],
  })
  const owner = await panel.member('Olive Owner', { roles: [role.id] })
  const colleague = await panel.member('Colin Colleague')
  const pdf = await makePdf()
  const original = { name: 'Contract.pdf', checksum: sha256(pdf) }
  expect(await download(await fileAContract(owner, pdf))).toEqual(original)

  const asking = await panel.open(colleague, '/admin/documents')
  await row(asking, 'Legal').waitFor()
  expect(await button(asking, 'New cabinet').count()).toBe(0)
  await row(asking, 'Legal').dblclick()
  const contract = row(asking, 'Contract.pdf')
  expect(await contract.innerText()).toMatch(/Locked\s*Private/)
  expect(await link(contract, 'Download').count()).toBe(0)
  expect(await button(asking, 'Upload').count()).toBe(0)
  await button(contract, 'Request access').click()
  await choose(asking, 'Level', 'Edit')
  await choose(asking, 'Duration', '30 days')
  await dialog(asking).getByLabel('Justification').fill('For the <b>audit</b>')
  await submit(asking, 'Send request')
  await link(contract, 'Request pending').waitFor()

  const deciding = await panel.signInAt(owner, linkIn(await mail.waitFor(owner, /asks for access/)))
  await heading(deciding, 'Requests').waitFor()
  await deciding.getByText('For the <b>audit</b>').waitFor()
  await button(deciding, 'Approve').click()
  await choose(deciding, 'Level', 'Download')
  await choose(deciding, 'Duration', '7 days')
  await dialog(deciding).getByLabel('Note to the requester').fill('Go ahead')
  await submit(deciding, 'Approve')
  await tab(deciding, 'Decided by me').click()
  await deciding.getByText('Olive Owner gave Download access').waitFor()
  expect(await button(deciding, 'Approve').count()).toBe(0)

  await asking.goto(linkIn(await mail.waitFor(colleague, /approved/)))
  await asking.getByText('Your Download access ends on').waitFor()
  expect(await download(asking)).toEqual(original)
  // What the page is still fetching when the grant ends would be refused.
  await asking.getByRole('group', { name: 'Page 1', exact: true }).locator('canvas').waitFor()
  await answered(asking)

  const [grant] = ok(await owner.get('/access-permissions', { depth: 0 })).docs
  ok(await owner.patch(`/access-permissions/${grant.id}`, { expiresAt: new Date().toISOString() }))
  await asking.reload()
  await button(asking, 'Request access').waitFor()
  expect((await colleague.download({ id: grant.node })).status).toBe(403)
  expect(await heading(asking, 'Contract.pdf').count()).toBe(1)
  expect(await link(asking, 'Download').count()).toBe(0)

  await deciding.goto(`/admin/collections/audit-logs?limit=50&where[node][equals]=${grant.node}`)
  for (const [action, person] of [
    ['node.upload', owner],
    ['request.create', colleague],
    ['request.approve', owner],
    ['node.download', colleague],
    ['access.denied', colleague],
  ]) {
    await row(deciding, action).filter({ hasText: person.email }).first().waitFor()
  }
})

test('the dashboard has no notice about mail while mail is being sent', async () => {
  const page = await panel.open(panel.admin, '/admin')
  await page.getByText('System status').waitFor()
  expect(await page.getByText('Mail is not being sent').count()).toBe(0)
})

test('a campaign that waits for the mail server says why, to its sender and to admins', async () => {
  const reader = await panel.member('Rita Reader')
  mail.behaviour.refuse = (stage) => stage === 'DATA' && '554 5.2.252 SendAsDenied'
  const why = 'does not let this account send from that address'
  try {
    const audience = { audienceType: 'specific', specificUsers: [reader.id] }
    ok(await panel.admin.send({ ...audience, title: 'Held news' }))
    const page = await panel.open(panel.admin, '/admin/campaigns')
    await row(page, 'Held news').getByText(why).waitFor()
    await link(page, 'Held news').click()
    await page.getByText('It goes on by itself').waitFor()
    const dashboard = await panel.open(panel.admin, '/admin')
    await dashboard.getByRole('region', { name: 'Needs your attention' }).getByText(why).waitFor()
    await expectAccessible(dashboard, '.chancery-home')
  } finally {
    delete mail.behaviour.refuse
  }
  await mail.waitFor(reader)
})

test('a user of the panel who is no member is told so, and is offered nothing', async () => {
  await panel.admin.add('cabinet', null, { name: 'Open to all', visibility: 'public' })
  const visitor = await panel.member('Visitor')
  const page = await panel.open(visitor, '/admin/documents')
  await page.getByText('This page is for members').waitFor()
  expect(await page.locator('.nav__link, .chancery-bell, [role=search]').count()).toBe(0)
  // This host lets only members read users.
  await panel.expectRefusal(403, '/users/me')
  expect((await visitor.get('/dms/items')).status).toBe(403)

  for (const view of ['', 'search', 'my-documents', 'requests', 'inbox', 'audit', 'campaigns']) {
    const headers = { Authorization: `JWT ${visitor.token}` }
    const html = await (await fetch(`${panel.url}/admin/${view}`, { headers })).text()
    expect([view, /role="status">This page is for members/.test(html)]).toEqual([view, view !== ''])
    expect(html).not.toMatch(/Open to all|class="chancery-home"/)
  }
})
