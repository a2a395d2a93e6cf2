import { createLocalReq } from 'payload'
import { getChancery } from 'payload-plugin-chancery'

import { entriesOf } from '../../../src/notifications/audience/specificUsers.ts'
import { rateWithInterval } from '../../../src/notifications/campaigns/analytics.ts'
import { addCrowd, receiptOf, to } from '../../support/campaigns.js'
import { ok, outcome } from '../../support/client.js'
import { useSite } from '../../support/site.js'
import { inDays } from '../../support/time.js'

const site = useSite()
let sender, member, senderRole

beforeAll(async () => {
  senderRole = await site.admin.create('roles', {
    name: 'Senders',
    capabilities: ['sendCampaigns'],
  })
  ;[sender, member] = [await site.member({ roles: [senderRole.id] }), await site.member()]
})

const whole = () => ({
  title: 'News',
  category: 'marketing',
  channels: ['email'],
  emailSubject: 'News',
  emailContent: 'Hello',
  ...to(member),
})
const counts = () =>
  site.sql(
    'select (select count(*) from campaigns) c, (select count(*) from deliveries) d, (select count(*) from chancery_messages) m',
  )
const recipientsOf = async ({ id }) =>
  (
    await site.sql('select distinct user_id from deliveries where campaign_id = $1 order by 1', [
      id,
    ])
  ).map((row) => row.user_id)

/** The ids that an audience previews, having checked that a send reaches just those. */
async function previewAndSend(who) {
  const { users, totalCount } = receiptOf(
    await sender.post('/notifications/audience-preview', {
      channels: ['email'],
      category: 'marketing',
      ...who,
    }),
  )
  const campaign = receiptOf(await sender.send(who))
  expect([campaign.estimatedReach, await recipientsOf(campaign)]).toEqual([
    totalCount,
    users.map(({ id }) => id),
  ])
  return users.map(({ id }) => id)
}

test.each([
  [{ category: 'gossip' }, /category "gossip"/],
  [{ channels: ['pigeon'] }, /channel "pigeon"/],
  [{ channels: [] }, /channels: is required/],
  [{ title: '' }, /title: is required/],
  [{ audienceType: 'segmented', userSegments: ['vips'] }, /segment "vips"/],
  [{ contentType: 'template', selectedTemplate: 'farewell' }, /template "farewell"/],
  [{ timezone: 'Europe/Atlantis' }, /time zone "Europe\/Atlantis"/],
  [{ emailSubject: 'Hi {{frist_name}}' }, /emailSubject: .*variable "frist_name"/],
  [{ emailContent: '{{#if email}}a{{else}}{{nothing}}{{/if}}' }, /variable "nothing"/],
  [{ emailContent: '{{#each list}}{{missing}}{{/each}}', variables: { list: [{}] } }, /"missing"/],
  [{ emailContent: '{{constructor.name}}' }, /variable "constructor.name"/],
  [{ emailContent: '{{#if name}}open' }, /emailContent: the template is broken/],
  [{ emailContent: '{{{name}}}' }, /two braces/],
  [{ emailContent: '{{> partial}}' }, /Partials/],
  [{ emailContent: '{{lookup this "x"}}' }, /no helper "lookup"/],
  [{ emailContent: { type: 'Program', body: [] } }, /emailContent: must be text/],
  [
    {
      emailContent: '{{#each @root.l}}'.repeat(12) + '{{/each}}'.repeat(12),
      variables: { l: Array(10).fill(1) },
    },
    /too large/,
  ],
  [{ emailContent: '{{big}}'.repeat(20), variables: { big: 'x'.repeat(50_000) } }, /too large/],
  [{ emailContent: '<div>'.repeat(5000) }, /emailContent: is nested too deeply/],
  [{ emailContent: '<blockquote>'.repeat(11) }, /10 lists and quotes/],
  [{ emailContent: '<br>'.repeat(10_001) }, /too many elements/],
  [{ emailContent: '{{name}}'.repeat(1001) }, /too many expressions/],
  [{ emailContent: '{{#if name}}'.repeat(21) + '{{/if}}'.repeat(21) }, /at most 20 deep/],
  [
    {
      emailContent: `{{#each l}}${'{{#if no}}{{/if}}'.repeat(100)}{{/each}}`,
      variables: { l: Array(1000).fill({ no: false }) },
    },
    /too large/,
  ],
  [{ emailSubject: '{{v}}', variables: { v: 'x'.repeat(2001) } }, /emailSubject: .*too large/],
  [{ pushTitle: '{{v}}', variables: { v: 'x'.repeat(2001) } }, /pushTitle: .*too large/],
  [
    {
      emailContent:
        '{{#if first_name}}{{#unless last_name}}{{#with o}}{{typo}}{{/with}}{{/unless}}{{/if}}',
      variables: { o: { a: 1 } },
    },
    /variable "typo"/,
  ],
  [{ emailContent: '{{o}}', variables: { o: { a: 1 } } }, /"o" holds an object/],
  [{ emailBody: { root: {} } }, /emailBody: must be a Lexical document/],
  [{ emailBody: { root: { children: [null] } } }, /emailBody: has a node without a type/],
  [
    { emailBody: { root: { children: [{ type: 'paragraph', children: [{ type: 'poll' }] }] } } },
    /emailBody: has a node "poll"/,
  ],
  [{ emailBody: { root: { children: [{ type: 'link', children: [] }] } } }, /link without/],
  [{ emailContent: null }, /emailContent: is required for the channel email/],
  [{ channels: ['push'] }, /pushBody: is required for the channel push/],
  [{ callToActionUrl: 'javascript:alert(1)' }, /callToActionUrl: must be/],
  [{ enableAbTesting: true, variantB: { selectedTemplate: 'none' } }, /variantB.selectedTemplate/],
  [
    { enableAbTesting: true, variantB: { emailSubject: '{{oops}}' } },
    /variantB.emailSubject: .*"oops"/,
  ],
  [{ abTestSplit: 101 }, /abTestSplit/],
  [{ specificUsers: 'nobody@example.com' }, /audience is empty.*nobody@example.com/],
  [{ userStatus: 'suspended' }, /audience is empty/],
  [{ audienceType: null, specificUsers: null }, /audienceType: is required/],
])(
  'the campaign %# is refused alike by the route and the collection, and nothing is queued',
  async (data, cause) => {
    const before = await counts()
    const posted = await sender.post('/notifications', { ...whole(), ...data })
    expect([posted.status, posted.body]).toMatchObject([
      400,
      {
        success: false,
        errors: [{ code: 'input.invalid', message: expect.stringMatching(cause) }],
      },
    ])
    const written = await sender.post('/campaigns', { ...whole(), ...data, status: 'sending' })
    expect([written.status, written.body.errors[0].message]).toEqual([
      400,
      posted.body.errors[0].message,
    ])
    expect(await counts()).toEqual(before)
  },
)

test('posting twice with one Idempotency-Key sends once', async () => {
  const post = (who, data) =>
    who
      .post('/notifications', { ...whole(), title: 'Once', ...data })
      .set('Idempotency-Key', 'key-1')
  const [first, second] = (await Promise.all([post(sender), post(sender)])).map(receiptOf)
  expect(second).toEqual(first)
  expect(await site.sql(`select from campaigns where title = 'Once'`)).toHaveLength(1)
  expect(outcome(await post(sender, { emailSubject: 'Other' }))).toBe('409 campaign.key_reused')
  expect(receiptOf(await post(site.admin)).id).not.toBe(first.id)
})

test('a draft grows in parts, sends nothing, and is sent once', async () => {
  const { id } = receiptOf(await sender.post('/notifications/draft', { emailSubject: 'Part one' }))
  expect(
    receiptOf(
      await sender.post('/notifications/draft', {
        draftId: id,
        ...whole(),
        emailSubject: undefined,
      }),
    ).id,
  ).toBe(id)
  expect(outcome(await sender.post(`/notifications/${id}/resume`))).toBe('409 campaign.wrong_state')
  expect(await recipientsOf({ id })).toEqual([])

  const responses = await Promise.all(
    [1, 2].map(() => sender.post('/notifications', { draftId: id })),
  )
  expect(responses.map(outcome).sort()).toEqual(['200', '409 campaign.wrong_state'])
  expect(ok(await sender.get(`/campaigns/${id}?depth=0`))).toMatchObject({
    status: 'sending',
    emailSubject: 'Part one',
    createdBy: sender.id,
  })
  for (const change of [
    { status: 'draft' },
    { status: 'sent' },
    { specificUsers: [sender.email] },
  ]) {
    expect(outcome(await sender.patch(`/campaigns/${id}`, change))).toBe('409 campaign.wrong_state')
  }
  expect(outcome(await sender.delete(`/campaigns/${id}`))).toBe('409 campaign.wrong_state')
  expect(
    await sender.create('campaigns', { ...whole(), actualSent: 5, startedAt: inDays(0) }),
  ).toMatchObject({ status: 'draft', actualSent: null, startedAt: null })
})

describe('audiences', () => {
  test('pasted text is read as people paste it, and what matches nobody is named', async () => {
    const [a, b, c, d, e] = await Promise.all(
      ['a', 'b', 'c', 'd', 'e'].map((name) => site.member({}, { email: `${name}@paste.example` })),
    )
    const specificUsers = `\ufeff"Doe, Jane" <A@PASTE.example>; b@paste.example,\r\n\r\nCarl C\tc@paste.example \n${d.id}\nmailto:e@paste.example; a@paste.example; ghost`
    expect(await previewAndSend({ audienceType: 'specific', specificUsers })).toEqual(
      [a, b, c, d, e].map(({ id }) => id).sort((x, y) => x - y),
    )
    expect(receiptOf(await sender.send({ specificUsers })).warnings).toContain(
      '"ghost" matches no active member.',
    )
  })

  test.each([
    [
      'a@x.example Bob <b@x.example> c@x.example',
      ['b@x.example', 'a@x.example', 'c@x.example'],
      [],
    ],
    [
      'Doe, John <j@x.example>, doe, jo <o@x.example>',
      ['j@x.example', 'o@x.example'],
      ['Doe', 'doe'],
    ],
    ['van der Berg, Jo <j@x.example>', ['j@x.example'], ['van der Berg']],
    ['Doe; John <j@x.example>', ['Doe', 'j@x.example'], []],
    [
      'doe, John Smith <j@x.example>, 7, Al <a@x.example>',
      ['doe', 'j@x.example', '7', 'a@x.example'],
      [],
    ],
    [['Doe', 'John <j@x.example>'], ['Doe', 'j@x.example'], []],
  ])('%j names %j', (given, entries, surnames) => {
    expect(entriesOf(given)).toEqual({ entries, surnames })
  })

  test("a username that is another's id does not catch their messages", async () => {
    await site.member({}, { username: String(member.id) })
    expect(await previewAndSend({ specificUsers: [member.id] })).toEqual([member.id])
    const specificUsers = `${member.id}, ${sender.id}`
    expect(await previewAndSend({ specificUsers })).toEqual([sender.id])
    expect(receiptOf(await sender.send({ specificUsers })).warnings).toContainEqual(
      expect.stringContaining(`"${member.id}" could mean two people`),
    )
  })

  test('a node beside another audience is refused, and not dropped', async () => {
    const { id: node } = await site.admin.add('cabinet', null, { owner: sender.id })
    const before = await counts()
    for (const address of ['/notifications', '/notifications/draft', '/campaigns']) {
      const { status, body } = await sender.post(address, { ...whole(), audienceType: null, node })
      expect([status, body.errors[0].message]).toEqual([
        400,
        expect.stringMatching(/^audienceType/),
      ])
    }
    expect(await counts()).toEqual(before)
  })

  test('a where compares each kind of field', async () => {
    const old = await site.member({}, { createdAt: '2001-02-03T04:05:06Z' })
    const where = {
      createdAt: { less_than: '2001-02-04', greater_than: '2001-02-03T00:00:00Z' },
      id: { in: [old.id, sender.id] },
      email: { exists: true, like: '@' },
      'chancery.department': { equals: null },
    }
    await sender.create('segments', { name: 'Old', value: 'old', criteria: { where } })
    expect(await previewAndSend({ userSegments: ['old'] })).toEqual([old.id])
  })

  test.each([
    ['board', { selectedTemplate: 'board' }],
    ['board_b', { enableAbTesting: true, variantB: { selectedTemplate: 'board_b' } }],
  ])(
    'the template %s, scheduled for readers, is closed to senders without share',
    async (value, use) => {
      const colleague = await site.member({ roles: [senderRole.id] })
      const cabinet = await site.admin.add('cabinet', null, { owner: sender.id })
      const entry = { name: value, value }
      const template = await colleague.create('notification-templates', entry)
      const path = `/notification-templates/${template.id}`
      const { id } = receiptOf(
        await sender.send({ node: cabinet.id, ...use, scheduledAt: inDays(1) }),
      )
      expect(outcome(await colleague.patch(path, { pushBody: 'x' }))).toBe('403 access.denied')
      expect(outcome(await colleague.delete(path))).toBe('403 access.denied')
      ok(await sender.delete(path))
      const recreate = async () =>
        (await colleague.post('/notification-templates', { ...entry, isActive: false })).status
      expect(await recreate()).toBe(403)
      ok(await sender.post(`/notifications/${id}/cancel`))
      expect(await recreate()).toBe(201)
    },
  )

  test('segments are united, and the other fields narrow them', async () => {
    const role = await site.admin.create('roles', { name: 'Nurses' })
    const department = await site.admin.create('departments', { name: 'Ward' })
    const nurse = await site.member({ roles: [role.id], department: department.id })
    const veteran = await site.member({ department: department.id }, { createdAt: inDays(-40) })
    const optedOut = await site.member({ roles: [role.id] })
    await site.member({ roles: [role.id], status: 'suspended' })
    ok(
      await optedOut.put('/notifications/preferences', {
        optOuts: [{ category: 'marketing', channel: 'email' }],
      }),
    )
    await sender.create('segments', {
      name: 'Nurses',
      value: 'nurses',
      criteria: { roles: ['Nurses'] },
    })
    await sender.create('segments', {
      name: 'Ward',
      value: 'ward',
      criteria: { departments: [department.id] },
    })

    const who = { audienceType: 'segmented', userSegments: ['nurses', 'ward'] }
    expect(await previewAndSend(who)).toEqual([nurse.id, veteran.id])
    expect(await previewAndSend({ ...who, registrationPeriod: '30d' })).toEqual([nurse.id])
    expect(await previewAndSend({ ...who, channels: ['email', 'inApp'] })).toEqual([
      nurse.id,
      veteran.id,
      optedOut.id,
    ])
    expect(
      receiptOf(await sender.post('/notifications/audience-preview', who)).users.map(
        ({ segment }) => segment,
      ),
    ).toEqual(['nurses', 'ward', 'nurses'])
    expect(await previewAndSend({ userSegments: ['new_users'] })).not.toContain(veteran.id)
    expect(await previewAndSend({ userSegments: ['active_users'] })).toEqual(
      expect.not.arrayContaining([nurse.id]),
    )
    expect(await previewAndSend({ audienceType: 'all' })).toEqual(
      expect.arrayContaining([site.admin.id, veteran.id]),
    )
  })

  test.each([
    {},
    { roles: [] },
    { roles: ['Nobody'] },
    { role: [1] },
    { where: {} },
    { where: { or: [] } },
    { where: { email: { is: 'x' } } },
    { where: { hash: { like: 'a' } } },
    { where: { or: [{ resetPasswordToken: { exists: true } }] } },
    { where: { 'sessions.id': { like: 'a' } } },
    { where: { 'chancery.admin': { equals: true } } },
    { where: { 'chancery.status': { equals: 'away' } } },
    { where: { 'chancery.status': { like: 'a' } } },
    { where: { createdAt: { like: '2020' } } },
    { where: { createdAt: { greater_than: 'soon' } } },
    { where: { createdAt: { less_than: '2030-02-30' } } },
    { where: { createdAt: { in: ['soon'] } } },
    { where: { createdAt: { less_than: null } } },
    { where: { email: { like: '' } } },
    { where: { email: { contains: ' ' } } },
    { where: { email: { exists: 'yes' } } },
    { where: { email: { not_in: [] } } },
    { where: { id: { not_equals: 'me' } } },
  ])('the criteria %j are refused', async (criteria) => {
    expect(
      outcome(await sender.post('/segments', { name: 'Wrong', value: 'wrong', criteria })),
    ).toBe('400 input.invalid')
  })

  test('readers are those who can view the node, and only someone with share learns who', async () => {
    const [reader, expired, colleague] = [
      await site.member(),
      await site.member(),
      await site.member({ roles: [senderRole.id] }),
    ]
    const cabinet = await site.admin.add('cabinet', null, { owner: sender.id })
    await sender.grant(cabinet, reader, 'view')
    await sender.grant(cabinet, expired, 'view', { expiresAt: inDays(-1) })
    await sender.grant(cabinet, colleague, 'full')
    const who = { audienceType: 'readers', node: cabinet.id }
    expect(await previewAndSend(who)).toEqual([sender.id, reader.id, colleague.id])

    const { id } = receiptOf(await sender.send(who))
    for (const path of [
      '/notifications',
      '/notifications/draft',
      '/notifications/audience-preview',
      '/campaigns',
    ]) {
      expect(outcome(await colleague.post(path, { ...whole(), ...who }))).toBe('403 access.denied')
    }
    for (const response of [
      await colleague.get(`/campaigns/${id}`),
      await colleague.get(`/notifications/${id}/analytics`),
      await colleague.post(`/notifications/${id}/cancel`),
    ]) {
      expect(response.status).toBe(404)
    }
    const seenBy = async (person) =>
      ok(
        await person.get('/deliveries', {
          'where[node][equals]': cabinet.id,
          'where[campaign][not_equals]': id - 1,
        }),
      ).totalDocs
    expect([await seenBy(sender), await seenBy(colleague)]).toEqual([3, 0])
  })

  test('a preview shows 100 at most, and an A/B split is exact with one half for each member', async () => {
    const { audience } = await addCrowd(site, 'split', 205)
    expect(receiptOf(await sender.post('/notifications/audience-preview', audience))).toMatchObject(
      { totalCount: 205, previewCount: 100 },
    )
    const campaign = receiptOf(
      await sender.send({
        ...audience,
        channels: ['email', 'inApp'],
        enableAbTesting: true,
        abTestSplit: 30,
      }),
    )
    expect(campaign.warnings).toContainEqual(expect.stringContaining('variantB'))
    const halves = await site.sql(
      'select variant, count(distinct user_id)::int from deliveries where campaign_id = $1 group by 1 order by 1',
      [campaign.id],
    )
    expect(halves).toEqual([
      { variant: 'A', count: 62 },
      { variant: 'B', count: 143 },
    ])
  })
})

test('a rate has its Wilson interval', () => {
  const { rate, low, high } = rateWithInterval(20, 100)
  expect([rate, low.toFixed(4), high.toFixed(4)]).toEqual([0.2, '0.1334', '0.2888'])
})

test('the site ships its categories, segments and templates', async () => {
  const values = async (list) =>
    receiptOf(await sender.get(`/notifications/${list}`)).map(({ value }) => value)
  expect(await values('categories')).toEqual([
    'documents',
    'marketing',
    'system',
    'user_management',
  ])
  expect(await values('segments')).toEqual(expect.arrayContaining(['new_users', 'active_users']))
  await sender.create('notification-templates', { name: 'Off', value: 'off', isActive: false })
  expect(await values('templates')).toEqual([
    'access_ending',
    'request_made',
    'reading_overdue',
    'reading_complete',
    'followed_news',
    'reading_asked',
    'reading_reminder',
    'request_approved',
    'request_rejected',
    'retention_ended',
    'shared_with_you',
    'welcome',
  ])
  ok(
    await sender.post('/notifications', {
      title: 'Hi',
      category: 'user_management',
      channels: ['email', 'push', 'inApp'],
      selectedTemplate: 'welcome',
      ...to(member),
    }),
  )
})

test('host code notifies on its own authority, inside its transaction', async () => {
  const { notify } = getChancery(site.payload)
  expect(await recipientsOf(await notify(whole()))).toEqual([member.id])
  const before = await counts()
  const transactionID = await site.payload.db.beginTransaction()
  await notify(whole(), { req: await createLocalReq({ req: { transactionID } }, site.payload) })
  await site.payload.db.rollbackTransaction(transactionID)
  expect(await counts()).toEqual(before)
})

test('the GraphQL twins do the same', async () => {
  const { data } = await sender.graphql(
    `mutation ($who: JSON) {
      preview: notificationsAudiencePreview(specificUsers: $who) { totalCount }
      sent: notificationsSend(title: "Twin", category: "marketing", channels: ["inApp"], specificUsers: $who, pushBody: "Hi", enableTracking: true) { id estimatedReach }
      set: notificationsSetPreferences(timezone: "Asia/Tokyo") { timezone optOuts { category } } }`,
    { who: [member.email] },
  )
  expect(data).toMatchObject({
    preview: { totalCount: 1 },
    sent: { estimatedReach: 1 },
    set: { timezone: 'Asia/Tokyo', optOuts: [] },
  })
  await sender.graphql(`mutation { notificationsPause(id: ${data.sent.id}) { status } }`)
  expect(
    (
      await sender.graphql(
        `{ notificationsAnalytics(id: ${data.sent.id}) { status byChannel { queued } } notificationsInbox { unread } }`,
      )
    ).data,
  ).toEqual({
    notificationsAnalytics: { status: 'paused', byChannel: [{ queued: 1 }] },
    notificationsInbox: { unread: 0 },
  })
})

describe('who is refused', () => {
  const OPEN_TO_MEMBERS = /\/(categories|inbox|inbox\/read|preferences|devices)$/
  const BY_TOKEN = /:token|bounces/

  test('on every route, and on its twin', async () => {
    const { id } = receiptOf(await sender.send(to(member)))
    const customer = await site.customer()
    const before = await counts()
    const routes = site.payload.config.endpoints.filter(
      ({ path }) => path.startsWith('/notifications') && !BY_TOKEN.test(path),
    )
    expect(routes).toHaveLength(20)
    for (const { method, path } of routes) {
      const call = (who) =>
        who[method](
          path.replace(':id', id),
          method === 'get' ? undefined : { ...whole(), email: member.email, notificationId: id },
        )
      const refused = [
        [site.anonymous, 401],
        [customer, 403],
        ...(OPEN_TO_MEMBERS.test(path) ? [] : [[member, 403]]),
      ]
      for (const [who, status] of refused) {
        const response = await call(who)
        expect([path, response.status, response.body.success]).toEqual([path, status, false])
      }
    }
    for (const operation of [
      '{ notificationsTemplates { value } }',
      `mutation { notificationsCancel(id: ${id}) { id } }`,
      'mutation { createCampaign(data: {}) { id } }',
    ]) {
      expect((await member.graphql(operation)).errors[0].extensions.statusCode).toBe(403)
    }
    expect(
      outcome(
        await site.admin.post('/notifications/bounces', { email: member.email, type: 'hard' }),
      ),
    ).toBe('401 signature.invalid')
    expect(await counts()).toEqual(before)
  })

  test('in every collection', async () => {
    await site.sql(`insert into email_suppressions (address) values ('bounced@example.com')`)
    const outsider = await site.member()
    for (const slug of [
      'campaigns',
      'deliveries',
      'notification-templates',
      'segments',
      'notification-preferences',
      'email-suppressions',
      'notification-categories',
    ]) {
      const [{ id }] = (await site.payload.find({ collection: slug, limit: 1 })).docs
      for (const who of [site.anonymous, await site.customer(), outsider]) {
        const reads =
          who === outsider && slug === 'notification-categories'
            ? []
            : [await who.get(`/${slug}/${id}`)]
        for (const { status } of [
          ...reads,
          await who.post(`/${slug}`, { name: 'x', value: 'x', user: member.id }),
          await who.patch(`/${slug}/${id}`, { name: 'x' }),
          await who.delete(`/${slug}/${id}`),
        ]) {
          expect([slug, [401, 403, 404].includes(status)]).toEqual([slug, true])
        }
      }
    }
  })

  test('a sender changes no category and no system template, and sees no system message', async () => {
    const [template] = ok(
      await sender.get('/notification-templates', { 'where[value][equals]': 'request_made' }),
    ).docs
    expect(
      outcome(await sender.patch(`/notification-templates/${template.id}`, { subject: 'x' })),
    ).toBe('403 access.denied')
    expect(
      outcome(
        await sender.post('/notification-categories', { name: 'x', value: 'x', essential: true }),
      ),
    ).toBe('403 access.denied')
    expect(outcome(await site.admin.delete(`/notification-templates/${template.id}`))).toBe(
      '400 input.invalid',
    )
    const systemMessages = async (who) =>
      ok(await who.get('/deliveries', { 'where[campaign][exists]': false })).totalDocs
    expect([await systemMessages(sender), (await systemMessages(site.admin)) > 0]).toEqual([
      0,
      true,
    ])
  })
})

test.each([
  [{ optOuts: [{ category: 'gossip' }] }, /gossip/],
  [{ optOuts: [{ categroy: 'marketing' }] }, /categroy/],
  [{ optouts: [] }, /optouts/],
  [{ quietHours: { start: '22:00', end: '07:00' } }, /timezone: is required/],
  [{ timezone: 'UTC', quietHours: { start: '25:00', end: '07:00' } }, /quietHours.start/],
])('the preferences %j are refused', async (data, cause) => {
  const { status, body } = await member.put('/notifications/preferences', data)
  expect([status, body.errors[0].message]).toEqual([400, expect.stringMatching(cause)])
})

test('a draft may name a variable that is given later, and is checked when it is sent', async () => {
  const { id } = receiptOf(
    await sender.post('/notifications/draft', { ...whole(), emailSubject: '{{offer}}' }),
  )
  expect(outcome(await sender.post('/notifications', { draftId: id }))).toBe('400 input.invalid')
  ok(await sender.post('/notifications', { draftId: id, variables: { offer: 'Half' } }))
})

test('an empty audience is refused for later too, and is only a warning for host code', async () => {
  const empty = { ...whole(), userStatus: 'suspended' }
  expect(outcome(await sender.send({ ...empty, scheduledAt: inDays(1) }))).toBe('400 input.invalid')
  const { warnings } = await getChancery(site.payload).notify(empty)
  expect(warnings).toContainEqual(expect.stringContaining('audience is empty'))
})

test("a form's spellings are understood", async () => {
  const { id } = receiptOf(
    await sender.send({
      enableTracking: 'true',
      excludeUnsubscribed: '',
      userSegments: '',
      channels: 'email',
      specificUsers: member.id,
    }),
  )
  expect(ok(await sender.get(`/campaigns/${id}`))).toMatchObject({
    enableTracking: true,
    channels: ['email'],
  })
  expect(await recipientsOf({ id })).toEqual([member.id])
  expect(
    ok(await member.put('/notifications/preferences', { timeZone: 'Asia/Tokyo' })).data.timezone,
  ).toBe('Asia/Tokyo')

  const criteria = { roles: ['Senders'], departments: null, active_days: '' }
  await sender.create('segments', { name: 'Form', value: 'form', criteria })
  const { users } = receiptOf(
    await sender.post('/notifications/audience-preview', { userSegments: 'form' }),
  )
  const { createdAt } = ok(await sender.get(`/users/${sender.id}`))
  expect(users).toContainEqual(
    expect.objectContaining({ id: sender.id, segment: 'form', registeredAt: createdAt }),
  )
})

test('a body over the limit gets 413', async () => {
  const { status, body } = await sender.send({ title: 'x'.repeat(1024 * 1024) })
  expect([status, body]).toMatchObject([413, { success: false, code: 'input.too_large' }])
})
