import { getChancery, runSweeps } from 'payload-plugin-chancery'

import { digestTimeAfter } from '../../../src/notifications/following/digests.ts'
import { ok, outcome } from '../../support/client.js'
import { at } from '../../support/reading.js'
import { useSiteWithMail } from '../../support/siteWithMail.js'
import { settle, whileNoWorkerRuns } from '../../support/worker.js'

const { site, mail } = useSiteWithMail()
let owner, reader, cabinet, folder, grant

beforeEach(async () => {
  ;[owner, reader] = [await site.member(), await site.member()]
  cabinet = await site.admin.add('cabinet', null, { owner: owner.id })
  folder = await owner.add('folder', cabinet, { name: 'Policies' })
  grant = await owner.grant(cabinet, reader, 'view')
})

const follow = async (person, node, frequency) =>
  ok(await person.post(at(node, 'follow'), { frequency }))
const file = async (name, parent = folder, metadata) =>
  ok(await owner.upload(parent, name, name, metadata)).doc
const age = (time) =>
  site.sql('update chancery_news set created_at = created_at - $1::interval', [time])
const isNews = (title) => /follow|digest/.test(title)
const newsTo = (person) => mail.mailTo(person).filter(({ subject }) => isNews(subject))
const inboxNews = async () => (await reader.inbox()).items.filter(({ title }) => isNews(title))

async function subjectsAfter(time, person = reader) {
  await age(time)
  await settle(site)
  return newsTo(person).map(({ subject }) => subject)
}

test('a follower hears once of new documents, notes and versions, and nobody of their own', async () => {
  const old = await file('Old.txt')
  for (const [person, node] of [
    [reader, cabinet],
    [reader, folder],
    [reader, old],
    [owner, folder],
  ])
    await follow(person, node)
  await file("O'Neil & <b>Co.txt")
  await owner.add('note', folder, { name: 'Minutes' })
  await owner.add('folder', folder, { name: 'Empty' })
  for (const text of ['Second', 'Third']) ok(await owner.addVersion(old, text))
  ok(await owner.change(old, { description: 'No news' }))

  expect(await subjectsAfter('1 minute')).toEqual([
    `New in what you follow: "O'Neil & <b>Co.txt" and 2 more`,
  ])
  const [{ text, html }] = newsTo(reader)
  expect(text).toMatch(/O'Neil & <b>Co.txt <.*Minutes <.*Old.txt <.*, now at version 3/s)
  expect([html.includes('<b>'), text.includes('Empty')]).toEqual([false, false])
  expect(await inboxNews()).toMatchObject([
    {
      body: "O'Neil & <b>Co.txt, Minutes, Old.txt",
      url: expect.stringContaining(`?parent=${folder.id}`),
    },
  ])
  expect([(await subjectsAfter('2 days')).length, newsTo(owner)]).toEqual([1, []])
})

test('a drop of 500 files is one message', async () => {
  await follow(reader, cabinet)
  const { upload } = getChancery(site.payload)
  const names = Array.from({ length: 499 }, (_, index) => `Scan ${index}.txt`)
  const content = Buffer.from('A scan')
  // Reading them for search would take as long as filing them.
  await site.sql(`
    create function skip_row() returns trigger language plpgsql as $$ begin return null; end $$;
    create trigger unread before insert on chancery_index_queue for each row execute function skip_row()`)
  await upload(owner.id, { parent: folder.id, fileName: 'First.txt', content })
  await Promise.all(
    [1, 2, 3].map(async () => {
      while (names.length > 0)
        await upload(owner.id, { parent: folder.id, fileName: names.pop(), content })
    }),
  )
  await site.sql('drop function skip_row cascade')
  expect(await subjectsAfter('1 minute')).toEqual([
    'New in what you follow: "First.txt" and 499 more',
  ])
  expect(newsTo(reader)[0].text).toContain('and 480 more')
}, 300_000)

test('a message waits for a lull, but no longer than an hour', async () => {
  await follow(reader, folder)
  await file('One.txt')
  await whileNoWorkerRuns(site, async () => {
    await age('50 minutes')
    await file('Two.txt')
  })
  expect(await subjectsAfter('0')).toEqual([])
  await whileNoWorkerRuns(site, async () => {
    await age('11 minutes')
    await file('Three.txt')
  })
  expect(await subjectsAfter('0')).toEqual(['New in what you follow: "One.txt" and 2 more'])
})

test('it names and counts only what the follower can view when it is sent, and when it is read', async () => {
  await follow(reader, folder)
  const hide = async (node) => ok(await owner.change(node, { inheritPermissions: false }))
  await file('Secret from the start.txt', folder, { visibility: 'personal' })
  const [closed, trashed, later, open] = [
    await file('Secret soon.txt'),
    await file('Secret trash.txt'),
    await file('Later.txt'),
    await file('Open.txt'),
  ]
  await whileNoWorkerRuns(site, async () => {
    await age('1 minute')
    await runSweeps(site.payload)
    await hide(closed)
    ok(await owner.post(at(trashed, 'trash')))
  })
  expect(await subjectsAfter('0')).toEqual(['New in what you follow: "Later.txt" and 1 more'])
  expect(JSON.stringify([newsTo(reader), await inboxNews()])).not.toContain('Secret')

  await hide(later)
  expect(await inboxNews()).toMatchObject([
    { title: 'New in what you follow: "Open.txt"', body: 'Open.txt' },
  ])
  const { unread } = await reader.inbox()
  await hide(open)
  expect([await inboxNews(), (await reader.inbox()).unread]).toEqual([[], unread - 1])
})

test('its link leads to the folder of the news only while the follower can view that', async () => {
  await follow(reader, folder)
  for (const name of ['A.txt', 'B.txt']) await owner.grant(await file(name), reader, 'view')
  await subjectsAfter('1 minute')
  const links = async () => (await inboxNews()).map(({ url }) => url.split('/admin')[1])
  expect(await links()).toEqual([`/documents?parent=${folder.id}`])
  ok(await owner.delete(`/access-permissions/${grant.id}`))
  expect(await links()).toEqual(['/documents'])
})

test('whoever has lost access or stopped following hears nothing', async () => {
  const leaver = await site.member()
  await owner.grant(cabinet, leaver, 'view')
  for (const person of [reader, leaver]) await follow(person, folder)
  await file('Plan.txt')
  expect(ok(await leaver.delete(at(folder, 'follow')))).toEqual({ id: folder.id, frequency: null })
  await whileNoWorkerRuns(site, async () => {
    await age('1 minute')
    await runSweeps(site.payload)
    ok(await owner.delete(`/access-permissions/${grant.id}`))
  })
  expect([await subjectsAfter('0'), newsTo(leaver)]).toEqual([[], []])
  expect(ok(await reader.get('/dms/me/following')).items).toEqual([])
  expect(outcome(await reader.post(at(folder, 'follow')))).toBe('404 node.not_found')
})

test('what is moved in is news, and what is moved about inside is not', async () => {
  const [inside, outside] = [await file('Inside.txt'), await file('Outside.txt', cabinet)]
  const shelf = await owner.add('folder', folder)
  await follow(reader, folder)
  for (const node of [inside, outside]) ok(await owner.change(node, { parent: shelf.id }))
  expect(await subjectsAfter('1 minute')).toEqual(['New in what you follow: "Outside.txt"'])
})

test('what comes out from behind a cut is news', async () => {
  await follow(reader, cabinet)
  const drafts = await owner.add('folder', cabinet, { inheritPermissions: false })
  const [moved, opened] = [
    await file('Moved.txt', drafts),
    await file('Opened.txt', folder, { visibility: 'personal' }),
  ]
  expect(await subjectsAfter('1 minute')).toEqual([])
  ok(await owner.change(moved, { parent: folder.id }))
  ok(await owner.change(opened, { visibility: 'inherit' }))
  expect(await subjectsAfter('1 minute')).toEqual([
    'New in what you follow: "Moved.txt" and 1 more',
  ])
})

test('a daily digest joins everything followed so, and comes in the morning', async () => {
  const other = await owner.add('folder', cabinet, { name: 'Forms' })
  const hour = new Date().getUTCHours()
  // A zone in which it is now about noon, whenever this runs.
  ok(
    await reader.put('/notifications/preferences', {
      timezone: `Etc/GMT${hour < 12 ? '-' : '+'}${Math.abs(hour - 12)}`,
    }),
  )
  await follow(reader, folder, 'daily')
  const { data } = await reader.graphql(
    `mutation { dmsFollow(id: ${other.id}, frequency: "daily") { frequency } }`,
  )
  expect(data.dmsFollow).toEqual({ frequency: 'daily' })
  expect(ok(await reader.get('/dms/me/following')).items).toEqual([
    { id: other.id, name: 'Forms', kind: 'folder', frequency: 'daily' },
    { id: folder.id, name: 'Policies', kind: 'folder', frequency: 'daily' },
  ])
  expect(ok(await owner.get(at(folder, 'follow'))).frequency).toBeNull()
  expect(outcome(await reader.post(at(folder, 'follow'), { frequency: 'weekly' }))).toBe(
    '400 input.invalid',
  )
  await file('One.txt')
  await file('Two.txt', other)
  expect(await subjectsAfter('4 hours')).toEqual([])
  expect(await subjectsAfter('3 hours')).toEqual(['Your daily digest: "One.txt" and 1 more'])
})

test.each([
  ['2027-03-01T06:59:00Z', null, '2027-03-01T07:00:00Z'],
  ['2027-03-01T07:00:00Z', null, '2027-03-02T07:00:00Z'],
  ['2027-03-27T12:00:00Z', 'Europe/Paris', '2027-03-28T05:00:00Z'],
  ['2027-03-01T02:00:00Z', 'Asia/Kolkata', '2027-03-02T01:30:00Z'],
])('news from %s in the zone %s is told at %s', (since, zone, time) => {
  expect(digestTimeAfter(since, zone)).toBe(Date.parse(time))
})
