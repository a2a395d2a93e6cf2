import { receiptOf } from '../../support/campaigns.js'
import { outcome } from '../../support/client.js'
import { useSite } from '../../support/site.js'

const site = useSite()
const preview = (caller, fields) => caller.post('/notifications/message-preview', fields)

test('a preview is what the chosen member would get, and sends nothing', async () => {
  const member = await site.member()
  const campaign = {
    user: member.id,
    emailSubject: 'For {{email}}',
    emailContent: '<p>Hello</p>',
    enableAbTesting: true,
    variantB: { emailSubject: 'Just for {{email}}' },
  }
  const subjectOf = async (variant) =>
    receiptOf(await preview(site.admin, { ...campaign, variant })).content.email.subject

  expect(await subjectOf('A')).toBe(`For ${member.email}`)
  expect(await subjectOf('B')).toBe(`Just for ${member.email}`)
  expect(await site.sql('select id from deliveries')).toEqual([])
})

test('a faulty template is named in the answer', async () => {
  expect(receiptOf(await preview(site.admin, { pushBody: '{{nickname}}' }))).toEqual({
    content: null,
    problem: expect.stringContaining('nickname'),
  })
})

test('previews and the list of channels are only for those who may send', async () => {
  const member = await site.member()
  expect(outcome(await preview(member, { user: site.admin.id, pushBody: '{{email}}' }))).toBe(
    '403 access.denied',
  )
  expect(outcome(await member.get('/notifications/channels'))).toBe('403 access.denied')
  expect(receiptOf(await site.admin.get('/notifications/channels'))).toEqual(
    expect.arrayContaining([
      { name: 'inApp', isConfigured: true },
      { name: 'push', isConfigured: false },
    ]),
  )
})
