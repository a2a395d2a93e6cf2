import { createHmac, randomBytes } from 'node:crypto'

import { startWorker, stopWorker } from 'payload-plugin-chancery'

import { refusalFrom, refusalIn } from '../../../src/notifications/channels/smtpRefusals.ts'
import {
  addCrowd,
  hurriedTo,
  linksIn,
  reaches,
  receiptOf,
  to,
  visit,
} from '../../support/campaigns.js'
import { ok, outcome } from '../../support/client.js'
import { useSiteWithMail } from '../../support/siteWithMail.js'
import { eventually } from '../../support/time.js'
import { betweenTries, whileNoWorkerRuns } from '../../support/worker.js'

const bounceSecret = 'the secret of the provider'
const { site, mail } = useSiteWithMail({ companyName: 'Acme', bounceSecret })
const send = async (data) => receiptOf(await site.admin.send(data))
const header = ({ headerLines }, name) =>
  headerLines.find(({ key }) => key === name)?.line.replace(/^[^:]+:\s*/, '')
const optOutsOf = async (person) => ok(await person.get('/notifications/preferences')).data.optOuts

describe('content', () => {
  test('links are made whole, and what is dropped is named in the warnings', async () => {
    const person = await site.member({}, { name: 'Ada' })
    const { warnings } = await send({
      ...to(person),
      emailContent: '<a href="www.example.com">{{first_name}}</a><a href="page.html">b</a>',
      callToActionUrl: '/admin',
      variables: { first_name: 'Sample', email: '' },
    })
    expect(warnings).toEqual([
      expect.stringContaining('"page.html"'),
      expect.stringContaining('"first_name"'),
    ])
    const { html } = await mail.waitFor(person)
    expect(html).toContain('<a href="https://www.example.com">Ada</a>')
    expect(linksIn(html)).toContain('http://site.test/admin')
  })

  test('variant B can have its own template and variables', async () => {
    const people = [await site.member(), await site.member()]
    await site.admin.create('notification-templates', {
      name: 'Other',
      value: 'other',
      subject: 'B {{offer}}',
      emailContent: 'Other',
      variables: ['offer'],
    })
    const campaign = await send({
      ...to(...people),
      emailSubject: 'A {{offer}}',
      variables: { offer: 'one' },
      enableAbTesting: true,
      variantB: { contentType: 'template', selectedTemplate: 'other', variables: { offer: 'two' } },
    })
    await reaches(site, campaign, {
      byVariant: [
        { variant: 'A', sent: 1 },
        { variant: 'B', sent: 1 },
      ],
    })
    expect(people.map((person) => mail.mailTo(person)[0].subject).sort()).toEqual([
      'A one',
      'B two',
    ])
  })

  test('values arrive as typed, and never become markup or a header', async () => {
    const person = await site.member({}, { name: "O'Neil & Co <b>Ltd</b>" })
    await send({
      ...to(person),
      emailSubject: '{{name}}: {{offer}}',
      emailContent:
        '<h1 title={{name}}>Dear {{first_name}}</h1><p>{{last_name}} {{offer}} at {{company_name}}</p><a href="{{trap}}">a</a><a href="{{name}}">b</a><script>x</script>',
      variables: { offer: '<i>½</i>\r\nBcc: thief@example.com', trap: 'javascript:alert(1)' },
    })
    const { subject, html, text, headers, recipients } = await mail.waitFor(person)
    expect(subject).toBe("O'Neil & Co <b>Ltd</b>: <i>½</i> Bcc: thief@example.com")
    expect([recipients, headers.has('bcc')]).toEqual([[person.email], false])
    expect(html).toContain(
      '<h1 title="O&#39;Neil &amp; Co &lt;b&gt;Ltd&lt;/b&gt;">Dear O&#39;Neil</h1>',
    )
    expect(html).toContain('<a>a</a><a>b</a>')
    expect(html).not.toMatch(/<b>|<i>|<script|javascript:/)
    expect(text).toContain("Dear O'Neil\n\n& Co <b>Ltd</b> <i>½</i> Bcc: thief@example.com at Acme")
  })

  test("a template with a Lexical body is used, under the campaign's own fields", async () => {
    const [named, single] = [
      await site.member({}, { name: 'Ada Lovelace' }),
      await site.member({}, { name: 'Cher' }),
    ]
    const words = (text, format = 0) => ({ type: 'text', text, format, version: 1 })
    const link = {
      type: 'link',
      version: 3,
      fields: { linkType: 'custom', url: 'https://example.com/?who={{email}}' },
      children: [words('here')],
    }
    const children = [
      words('{{#if last_name}}Dr {{last_name}}{{else}}{{name}}{{/if}}, use '),
      words('{{code}}', 1),
      link,
    ]
    const emailBody = {
      root: { type: 'root', version: 1, children: [{ type: 'paragraph', version: 1, children }] },
    }
    await site.admin.create('notification-templates', {
      name: 'Offer',
      value: 'offer',
      subject: 'Template subject',
      emailBody,
      variables: { code: 'A1' },
    })
    await send({
      ...to(named, single),
      contentType: 'template',
      selectedTemplate: 'offer',
      emailSubject: 'Own subject',
      emailContent: '',
    })

    expect(await mail.waitFor(named)).toMatchObject({
      subject: 'Own subject',
      html: expect.stringContaining('Dr Lovelace, use <strong>A1</strong>'),
    })
    expect((await mail.waitFor(single)).html).toContain(
      `Cher, use <strong>A1</strong><a href="https://example.com/?who=${encodeURIComponent(single.email)}">`,
    )
  })

  test("numbers stand side by side, loops work, and the campaign's company_name is used", async () => {
    const person = await site.member()
    await send({
      ...to(person),
      emailSubject: '{{a}}{{b}}',
      emailContent:
        '<p>{{#each list as |item|}}{{@index}}{{item}}{{this}}{{../a}}{{@root.none}} {{~#if @last}}.{{else if @first}},{{/if}}{{/each}} {{company_name}}</p>',
      variables: { a: 1, b: 2, none: null, list: ['x', 'y'], company_name: 'Branch' },
    })
    const { subject, text } = await mail.waitFor(person)
    expect([subject, text]).toEqual([
      '12',
      expect.stringMatching(/0xx1,1yy1\. Branch\s+Sent by Branch/),
    ])
  })

  test('elements that can hide markup are removed, and a long name is cut', async () => {
    const person = await site.member({}, { name: 'n'.repeat(5000) })
    const hiding = ['noscript', 'xmp', 'noembed', 'noframes', 'plaintext']
    await send({
      ...to(person),
      emailSubject: '{{name}}',
      emailContent: `<p>Shown</p>${hiding.map((name) => `<${name}>Hidden</${name}>`).join('')}`,
    })
    const { html, subject } = await mail.waitFor(person)
    expect([subject, html]).toEqual(['n'.repeat(255), expect.stringContaining('Shown')])
    expect(html).not.toMatch(/Hidden/)
  })

  test('a test respects the opt-outs of anyone but its sender', async () => {
    const role = await site.admin.create('roles', {
      name: 'Testers',
      capabilities: ['sendCampaigns'],
    })
    const person = await site.member({ roles: [role.id] })
    const optOuts = [{ category: 'marketing', channel: 'email' }]
    ok(await person.put('/notifications/preferences', { optOuts }))
    const statusOf = async (sender, data) => {
      const testData = { channels: ['email'], emailSubject: 'Trial', emailContent: 'Hi', ...data }
      const response = await sender.post('/notifications/test-send', {
        email: person.email,
        testData,
      })
      return receiptOf(response).results[0].status
    }
    expect(await statusOf(site.admin, { category: 'marketing' })).toBe('skipped')
    expect(await statusOf(site.admin, { excludeUnsubscribed: false })).toBe('skipped')
    expect(mail.mailTo(person)).toEqual([])
    expect(await statusOf(site.admin, { category: 'documents' })).toBe('sent')
    expect(await statusOf(person, { category: 'marketing' })).toBe('sent')
  })

  test('content that cannot be rendered for someone fails, and leaves their inbox readable', async () => {
    // The error is met only where a value is empty, and no block names that value.
    const content = {
      title: 'Plain',
      channels: ['inApp'],
      pushBody: 'Hi',
      callToActionUrl: 'https://example.com/',
      pushTitle: '{{#each @root}}{{#unless this}}{{typo}}{{/unless}}{{/each}}',
    }
    const [named, single] = [
      await site.member({}, { name: 'Al Bo' }),
      await site.member({}, { name: 'Cher' }),
    ]
    const campaign = await send({ ...to(named, single), ...content })
    await reaches(site, campaign, { sent: 1, failed: 1, queued: 0 })
    await site.admin.post('/notifications/test-send', { email: single.email, testData: content })
    expect((await single.inbox()).items).toEqual([])

    expect((await named.inbox()).items).toMatchObject([{ body: 'Hi' }])
    ok(await site.admin.patch(`/users/${named.id}`, { name: 'Al' }))
    expect(await named.inbox()).toMatchObject({ unread: 1, items: [{ title: 'Plain', body: '' }] })
  })

  test('a whole HTML document keeps its design, and gains the footer', async () => {
    const person = await site.member()
    const start =
      '<!DOCTYPE html><html><head><style>p > a { color: red }</style></head><body><!--[if mso]>Outlook<![endif]--><p>Hi</p>'
    await send({ ...to(person), emailContent: `${start}</body></html>` })
    const { html } = await mail.waitFor(person)
    expect([
      html.startsWith(start),
      /Unsubscribe<\/a><\/p><\/body><\/html>\s*$/.test(html),
    ]).toEqual([true, true])
  })

  test('a test goes out at once with its real outcome, and its links change nothing', async () => {
    const testData = {
      title: 'Trial',
      channels: ['email', 'push', 'inApp'],
      emailSubject: 'Trial',
      emailContent: 'Hello',
      pushBody: 'Hello',
    }
    const results = async (email) =>
      receiptOf(await site.admin.post('/notifications/test-send', { email, testData })).results
    expect((await results('outside@example.com')).map(({ status }) => status)).toEqual([
      'sent',
      'skipped',
      'sent',
    ])
    expect((await site.admin.inbox()).items).toMatchObject([{ title: 'Trial' }])
    const [link] = linksIn(mail.mailTo({ email: 'outside@example.com' })[0].html)
    expect(await (await visit(site, link, { method: 'POST' })).text()).toContain('This was a test')
    mail.refusals.set('busy@example.com', ['452 Try later'])
    expect((await results('busy@example.com'))[0]).toMatchObject({
      status: 'failed',
      message: expect.stringContaining('452'),
    })
  })
})

describe('tracking', () => {
  const original = 'https://example.com/a%20b?x=1&list[0]=é😀&y=%26#part'
  let person, campaign, click, pixel

  beforeAll(async () => {
    person = await site.member()
    campaign = await send({
      ...to(person),
      enableTracking: true,
      emailContent: `<a href="${original.replaceAll('&', '&amp;')}">Read</a> <a href="mailto:a@example.com">Write</a>`,
    })
    const links = linksIn((await mail.waitFor(person)).html)
    expect(links[1]).toBe('mailto:a@example.com')
    ;[click, pixel] = [links[0], links.at(-1)]
  })

  test('HEAD counts nothing', async () => {
    for (const url of [click, pixel])
      expect((await visit(site, url, { method: 'HEAD' })).status).toBeLessThan(400)
    expect(await site.admin.analytics(campaign)).toMatchObject({ opened: 0, clicked: 0 })
  })

  test('a click lands on exactly the original, and each person counts once', async () => {
    for (let time = 0; time < 2; time++) {
      expect((await visit(site, click)).headers.get('location')).toBe(
        'https://example.com/a%20b?x=1&list[0]=%C3%A9%F0%9F%98%80&y=%26#part',
      )
      expect((await visit(site, pixel)).headers.get('content-type')).toBe('image/gif')
    }
    await reaches(site, campaign, {
      sent: 1,
      opened: 1,
      clicked: 1,
      byLink: [{ url: original, clicked: 1 }],
      byChannel: [{ channel: 'email', clicked: 1 }],
    })
    const { byHour } = await site.admin.analytics(campaign)
    expect(
      ['sent', 'opened', 'clicked'].map((event) =>
        byHour.reduce((sum, hour) => sum + hour[event], 0),
      ),
    ).toEqual([1, 1, 1])
  })

  test('a personal link is counted as one, under the form in which it was written', async () => {
    const { people, audience } = await addCrowd(site, 'personal', 2)
    const url = 'https://example.com/?who={{email}}&stop={{unsubscribe_url}}'
    const sent = await send({
      ...audience,
      enableTracking: true,
      emailContent: `<a href="${url}">Go</a>`,
    })
    for (const each of people) {
      const [link] = linksIn((await mail.waitFor(each)).html)
      const { searchParams } = new URL((await visit(site, link)).headers.get('location'))
      expect(searchParams.get('who')).toBe(each.email)
    }
    expect((await site.admin.analytics(sent)).byLink).toEqual([{ url, clicked: 2 }])
  })

  test('no altered token redirects, and none serves another purpose', async () => {
    const start = click.lastIndexOf('/') + 1
    const altered = [...click.slice(start)].map(
      (character, at) =>
        click.slice(0, start + at) + (character === 'a' ? 'b' : 'a') + click.slice(start + at + 1),
    )
    for (const url of [
      ...altered,
      click.slice(0, -1),
      pixel.replace('/open/', '/click/'),
      pixel.replace('/open/', '/unsubscribe/'),
    ]) {
      const response = await visit(site, url)
      expect([response.status, response.headers.get('location')]).toEqual([404, null])
    }
  })
})

describe('unsubscribing', () => {
  test('fetching every link unsubscribes nobody, and the one-click POST does', async () => {
    const person = await site.member()
    const campaign = await send({
      ...to(person),
      enableTracking: true,
      emailContent: '<a href="{{unsubscribe_url}}">Stop</a>',
    })
    const message = await mail.waitFor(person)
    const url = header(message, 'list-unsubscribe').slice(1, -1)
    expect(header(message, 'list-unsubscribe-post')).toBe('List-Unsubscribe=One-Click')
    expect(message.text).toContain(url)
    for (const link of [url, ...linksIn(message.html)])
      expect((await visit(site, link)).status).toBe(200)
    expect(await optOutsOf(person)).toEqual([])

    const body = new FormData()
    body.set('List-Unsubscribe', 'One-Click')
    const responses = await Promise.all(
      [1, 2].map(() => visit(site, url, { method: 'POST', body })),
    )
    expect(responses.map(({ status }) => status)).toEqual([200, 200])
    expect(await optOutsOf(person)).toEqual([{ category: 'marketing', channel: 'email' }])
    expect((await site.admin.analytics(campaign)).unsubscribed).toBe(1)
    expect((await site.admin.send(to(person))).body.errors[0].message).toContain(
      'audience is empty',
    )

    await visit(site, url, {
      method: 'POST',
      body: new URLSearchParams('shown=marketing&on=marketing&shown=documents'),
    })
    expect(await optOutsOf(person)).toEqual([{ category: 'documents', channel: 'email' }])
  })

  test('a link still unsubscribes after its category was deleted', async () => {
    const person = await site.member()
    const category = await site.admin.create('notification-categories', {
      name: 'Fair',
      value: 'fair',
    })
    await send({ ...to(person), category: 'fair' })
    const url = header(await mail.waitFor(person), 'list-unsubscribe').slice(1, -1)
    ok(await site.admin.delete(`/notification-categories/${category.id}`))
    expect(await (await visit(site, url, { method: 'POST' })).text()).toContain(
      'You are unsubscribed',
    )
    expect(await optOutsOf(person)).toEqual([{ category: 'fair', channel: 'email' }])
  })

  test('a system admin who stops being a reader in the middle gets nothing', async () => {
    const [owner, admin] = [await site.member(), await site.member({ admin: true })]
    const cabinet = await site.admin.add('cabinet', null, { owner: owner.id })
    const grant = await owner.grant(cabinet, admin, 'view')
    await stopWorker(site.payload)
    const campaign = await send({ audienceType: 'readers', node: cabinet.id })
    ok(await owner.delete(`/access-permissions/${grant.id}`))
    await startWorker(site.payload)
    await reaches(site, campaign, { status: 'sent', sent: 1, skipped: 1 })
  })

  test('an essential campaign has no such header, and alone may ignore opt-outs', async () => {
    const person = await site.member()
    ok(await person.put('/notifications/preferences', { optOuts: [{ channel: 'email' }] }))
    expect(
      (await site.admin.send({ ...to(person), excludeUnsubscribed: false })).body.errors[0].message,
    ).toContain('essential')
    await send({ ...to(person), category: 'system', excludeUnsubscribed: false })
    const message = await mail.waitFor(person)
    expect([header(message, 'list-unsubscribe'), linksIn(message.html)]).toEqual([undefined, []])
  })

  test('someone who opts out, is suspended or loses access in the middle gets nothing more', async () => {
    const { people } = await addCrowd(site, 'middle', 120)
    const role = await site.admin.create('roles', { name: 'Readers' })
    await site.sql(
      `insert into users_rels (parent_id, path, roles_id) select unnest($1::int[]), 'chancery.roles', $2`,
      [people.map(({ id }) => id), role.id],
    )
    const cabinet = await site.admin.add('cabinet', null, { owner: people[0].id })
    await site.sql(
      `insert into access_permissions (node_id, role_id, level) values ($1, $2, 'view')`,
      [cabinet.id, role.id],
    )
    let release
    const released = new Promise((resolve) => (release = resolve))
    mail.behaviour.beforeAccepting = () => released
    const campaign = await send({ audienceType: 'readers', node: cabinet.id })
    await eventually(async () =>
      expect(await site.sql(`select from deliveries where status = 'sending'`)).toHaveLength(10),
    )

    const waiting = await site.sql(
      `select user_id as id from deliveries where campaign_id = $1 and status = 'queued' and user_id <> $2 limit 3`,
      [campaign.id, people[0].id],
    )
    await site.payload.create({
      collection: 'notification-preferences',
      data: { user: waiting[0].id, optOuts: [{ category: 'marketing' }] },
    })
    ok(await site.admin.patch(`/users/${waiting[1].id}`, { chancery: { status: 'suspended' } }))
    ok(await site.admin.patch(`/users/${waiting[2].id}`, { chancery: { roles: [] } }))
    release()
    const { byReason } = await reaches(site, campaign, { status: 'sent', sent: 117, skipped: 3 })
    expect(byReason.map(({ reason }) => reason).join()).toMatch(/active member.*access.*opted out/)
    expect(
      people.filter(({ id }) => waiting.some((each) => each.id === id)).flatMap(mail.mailTo),
    ).toEqual([])
  })
})

describe('faults', () => {
  const outages = () => site.sql('select from chancery_channels where outage is not null')

  test.each([
    ['550 5.1.1 Refused', 'failed', true],
    ['550 5.1.10 Refused', 'failed', true],
    ['550 <a@example.com>: User unknown', 'failed', true],
    ['550 No such mailbox', 'failed', true],
    ['550 Refused', 'failed', false],
    ['550 5.1.0 Address rejected', 'failed', false],
    ['550 5.2.1 Mailbox disabled', 'failed', false],
    ['550 Refused <5.1.1@example.com> from 10.5.1.1', 'failed', false],
    ['450 4.1.1 User unknown', 'deferred', false],
    ['550 Sender verify failed', 'unavailable', false],
    ['550 5.1.1 Sender address rejected: User unknown', 'unavailable', false],
    ['550 5.4.5 Daily user sending limit exceeded', 'unavailable', false],
    ['554 5.7.1 Client host [192.0.2.1] blocked', 'unavailable', false],
    ['554 5.7.1 Client host rejected: Access denied', 'unavailable', false],
  ])('"%s" is %s, and suppresses: %s', (response, status, suppresses) => {
    const refusal = refusalFrom(
      Object.assign(new Error(response), {
        command: 'RCPT TO',
        responseCode: Number.parseInt(response),
      }),
    )
    expect([refusal.status, refusal.isUnknownMailbox === true]).toEqual([status, suppresses])
  })

  test.each([
    ['554 5.7.1 Relay access denied', { status: 'failed', failed: 1 }],
    ['421 Closing', { status: 'sending', queued: 1 }],
  ])(
    '"%s" holds the channel without naming anyone, until mail to others gets through',
    async (answer, end) => {
      const [refused, other] = [await site.member(), await site.member()]
      mail.refusals.set(refused.email, Array(10).fill(`${answer} for <${refused.email}>`))
      await betweenTries(site, async () => {
        const campaign = await send(to(refused))
        const { statusReason } = await reaches(site, campaign, {
          statusReason: expect.stringContaining(answer.slice(0, 3)),
        })
        expect(statusReason).not.toContain('@')
        await reaches(site, await send(to(other)), { sent: 1 })
        await eventually(async () => expect(await outages()).toEqual([]))

        await site.sql('update deliveries set due_at = now() where campaign_id = $1', [campaign.id])
        const triedAgain = `select from deliveries where campaign_id = $1 and status <> 'sending' and attempts = 2`
        await eventually(async () =>
          expect(await site.sql(triedAgain, [campaign.id])).toHaveLength(1),
        )
        expect(await outages()).toEqual([])
        await reaches(site, campaign, { ...end, statusReason: null })
        await site.admin.post(`/notifications/${campaign.id}/cancel`)
      })
    },
  )

  test('451 is retried, 550 fails one delivery, and only an unknown mailbox is suppressed', async () => {
    const { people, audience } = await addCrowd(site, 'faulty', 4)
    const answers = [['451 Later'], ['550 5.1.1 No such user'], ['550 5.7.1 Looks like spam']]
    answers.forEach((answer, at) => mail.refusals.set(people[at].email, answer))
    const campaign = await send(audience)
    await hurriedTo(site, campaign, { status: 'sent', sent: 2, failed: 2 })
    expect(people.map((person) => mail.mailTo(person).length)).toEqual([1, 0, 0, 1])

    expect(receiptOf(await site.admin.post(`/notifications/${campaign.id}/retry`)).status).toBe(
      'sending',
    )
    await reaches(site, campaign, { status: 'sent', sent: 3, failed: 0, skipped: 1 })
    expect((await send(audience)).estimatedReach).toBe(3)
    const [suppression] = ok(await site.admin.get('/email-suppressions')).docs
    ok(await site.admin.delete(`/email-suppressions/${suppression.id}`))
    expect(
      receiptOf(
        await site.admin.post('/notifications/audience-preview', {
          ...audience,
          channels: ['email'],
        }),
      ).totalCount,
    ).toBe(4)
  })

  test('a campaign of which nothing arrives has failed', async () => {
    const person = await site.member()
    mail.refusals.set(person.email, ['554 No'])
    await reaches(site, await send(to(person)), { status: 'failed', failed: 1 })
  })

  test('a signed bounce report suppresses an address, and an unsigned one does not', async () => {
    const person = await site.member()
    const body = JSON.stringify({ email: person.email.toUpperCase(), type: 'hard' })
    const report = (secret) =>
      site.admin
        .post('/notifications/bounces')
        .type('json')
        .set(
          'X-Chancery-Signature',
          `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`,
        )
        .send(body)
    const reach = async () =>
      receiptOf(
        await site.admin.post('/notifications/audience-preview', {
          ...to(person),
          channels: ['email'],
        }),
      ).totalCount
    expect([outcome(await report('wrong')), await reach()]).toEqual(['401 signature.invalid', 1])
    expect([outcome(await report(bounceSecret)), await reach()]).toEqual(['200', 0])
  })

  test.each([
    ['is down', undefined, /ECONNREFUSED/],
    ['wants a password', { disabledCommands: ['STARTTLS'], allowInsecureAuth: true }, /530/],
  ])(
    'a server that %s holds the campaign, says so, and loses nobody',
    async (name, options, cause) => {
      const { people, audience } = await addCrowd(site, name.replaceAll(' ', '_'), 30)
      await mail.stop()
      if (options) await mail.restart(options)
      const campaign = await send(audience)
      await reaches(site, campaign, {
        status: 'sending',
        statusReason: expect.stringMatching(cause),
        queued: 30,
        failed: 0,
      })
      if (options) await mail.stop()
      await mail.restart()
      await hurriedTo(site, campaign, { status: 'sent', statusReason: null, sent: 30 })
      expect(people.flatMap(mail.mailTo)).toHaveLength(30)
    },
  )

  test('a server that closes idle connections loses nobody', async () => {
    const { people, audience } = await addCrowd(site, 'idle', 30)
    await reaches(site, await send(audience), { status: 'sent', sent: 30 })
    expect(mail.closeConnections()).toBeGreaterThan(0)
    await reaches(site, await send(audience), { status: 'sent', sent: 30 })
    expect(people.flatMap(mail.mailTo)).toHaveLength(60)
  })
})

test('announcements can be listed apart from other messages', async () => {
  const person = await site.member()
  const campaign = await send({ ...to(person), channels: ['inApp'] })
  await site.admin.grant(await site.admin.add('cabinet'), person, 'view')
  await eventually(async () => expect((await person.inbox()).unread).toBe(2))
  expect((await person.inbox({ fromCampaigns: true })).items).toMatchObject([
    { campaign: campaign.id },
  ])
})

test('a higher priority overtakes', async () => {
  const [{ audience }, person] = [await addCrowd(site, 'queue', 30), await site.member()]
  const start = mail.received.length
  let slow
  await whileNoWorkerRuns(site, async () => {
    slow = await send({ ...audience, priority: 'low' })
    await send({ ...to(person), priority: 'high' })
  })
  await reaches(site, slow, { sent: 30 })
  expect(mail.received.slice(start, start + 20)).toContain(await mail.waitFor(person))
})

test('a wrong password is an outage, and a recipient in `rejected` is a failure', () => {
  const error = Object.assign(new Error('Invalid login: 535 5.7.8'), {
    code: 'EAUTH',
    command: 'AUTH PLAIN',
    responseCode: 535,
  })
  expect(refusalFrom(error)).toMatchObject({
    status: 'unavailable',
    isPermanent: false,
    cause: expect.stringContaining('password (535)'),
  })
  expect(refusalIn({ rejected: ['a@example.com'] }).status).toBe('failed')
  expect(refusalIn({ rejected: [] })).toBeUndefined()
})

test('an outage that begins among successes blames nobody, and uses up no retries', async () => {
  const [taken, refused] = [await site.member(), await site.member()]
  mail.refusals.set(refused.email, Array(50).fill('554 5.7.1 Relay access denied'))
  const delivery = async () =>
    (
      await site.sql('select status, attempts::int, reason from deliveries where user_id = $1', [
        refused.id,
      ])
    )[0]
  const tried = (expected) =>
    eventually(async () =>
      expect(await delivery()).toMatchObject({ status: 'queued', ...expected }),
    )
  // The one success ends only after the refusal is recorded.
  mail.behaviour.beforeAccepting = () => tried({ attempts: 1 })
  const campaign = await betweenTries(site, async () => {
    const begun = await send(to(taken, refused))
    await reaches(site, begun, { sent: 1 })
    return begun
  })
  delete mail.behaviour.beforeAccepting

  await site.sql(
    'update deliveries set attempts = 20, reason = null, due_at = now() where user_id = $1',
    [refused.id],
  )
  await tried({ attempts: 20, reason: expect.stringContaining('554') })
  ok(await site.admin.post(`/notifications/${campaign.id}/cancel`))
})

test("the transport carries the host's own large mail whole, and reports a broken attachment", async () => {
  const person = await site.member()
  const sendWith = (attachment) =>
    site.payload.sendEmail({ to: person.email, text: 'Attached', attachments: [attachment] })
  await expect(sendWith({ path: `${site.directory}/missing.bin` })).rejects.toThrow('ENOENT')
  const content = randomBytes(300_000)
  await sendWith({ filename: 'a.bin', content })
  expect((await mail.waitFor(person)).attachments[0].content.equals(content)).toBe(true)
})
