// What the demo lacks, so that every kind of record is in the data of a release.
import { ok } from '../support/client.js'

const FAR_OFF = '2099-01-01T00:00:00.000Z'
export const LINK_PASSWORD = 'a made-up password'

export async function addRecords({ admin, lena, idris }) {
  const cabinet = await admin.add('cabinet', null, { name: 'Archive 档案', tags: ['größe', 'old'] })
  const { doc: deed } = ok(
    await admin.upload(cabinet, 'Zephyr deed', 'Deed №1.txt', { metadata: { year: 1998 } }),
  )
  ok(await admin.addVersion(deed, 'Zephyr deed, amended', 'Deed №1.txt', { minor: true }))
  ok(await admin.upload(cabinet, '', 'Empty.txt'))
  const note = await admin.add('note', cabinet, { name: 'Plan', content: '# First' })
  ok(await admin.change(note, { content: '# Second' }))
  ok(await admin.patch(`/nodes/${note.id}?draft=true`, { content: '# Unsaved' }))
  const trashed = await admin.add('folder', cabinet, { name: 'Discarded' })
  ok(await admin.upload(trashed, 'Thrown away', 'Scrap.txt'))
  ok(await admin.post(`/dms/documents/${trashed.id}/trash`))

  ok(await admin.answer(ok(await lena.ask(cabinet, { duration: 'permanent' })).doc, 'approve'))
  ok(await admin.answer(ok(await idris.ask(cabinet)).doc, 'reject', { responseNote: 'Not yet' }))
  await admin.grant(deed, idris, 'print', { expiresAt: FAR_OFF })
  await admin.grant(note, idris, 'edit', { startsAt: FAR_OFF })
  ok(await lena.post(`/dms/documents/${cabinet.id}/follow`, { frequency: 'daily' }))
  ok(await lena.post(`/dms/documents/${deed.id}/favourite`))
  ok(await lena.upload((await lena.items(null, { tab: 'personal' })).items[0], 'Mine', 'Diary.txt'))
  ok(await admin.upload(cabinet, 'News for a follower', 'Notice.txt'))
  ok(await admin.post(`/dms/documents/${deed.id}/acknowledgement-requests`, { users: [idris.id] }))
  const terms = { level: 'download', password: LINK_PASSWORD }
  const { url } = ok(await admin.post(`/dms/documents/${deed.id}/links`, terms))

  const quietHours = { start: '22:00', end: '07:00' }
  const optOuts = [{ category: 'marketing', channel: 'push' }]
  ok(await idris.put('/notifications/preferences', { timezone: 'Asia/Tokyo', quietHours, optOuts }))
  ok(await lena.post('/notifications/devices', { token: 'made-up-token', platform: 'web' }))
  ok(await admin.post('/notifications/draft', { title: 'Unfinished' }))
  ok(
    await admin.send({
      userSegments: ['new_users'],
      deliveryType: 'scheduled',
      scheduledAt: FAR_OFF,
    }),
  )
  ok(
    await admin.send({
      specificUsers: [lena.id, admin.id],
      emailSubject: 'Tracked',
      emailContent: '<a href="https://example.com/news">News</a>',
      enableTracking: true,
      idempotencyKey: 'tracked',
    }),
  )
  return { shareLink: { url, text: 'Zephyr deed, amended' } }
}
