import { createSmtpTransport, getChancery } from 'payload-plugin-chancery'

import { unencryptedServers } from '../../../src/notifications/channels/unencryptedPasswords.ts'
import { ok } from '../../support/client.js'
import { startMailServer } from '../../support/mailServer.js'
import { useSite } from '../../support/site.js'
import { emailThrough } from '../../support/siteConfig.js'

let mail, url
const [logged, passwords] = [[], []]

function onAuth({ password }, { secure }, done) {
  passwords.push({ password, secure })
  done(null, { user: 'records' })
}

async function serverWith(options) {
  await mail.stop()
  await mail.restart({ allowInsecureAuth: true, onAuth, ...options })
  passwords.length = 0
}

function sendBy(address) {
  const transport = createSmtpTransport(address)
  return transport
    .sendMail({ from: 'a@example.com', to: 'b@example.com', text: 'Hi' })
    .finally(() => transport.close())
}

const site = useSite(async () => {
  mail = await startMailServer()
  url = mail.url.replace('//', '//records:hush-hush@')
  const logger = { options: { level: 'warn' }, destination: { write: (line) => logged.push(line) } }
  return { config: { email: emailThrough(url), logger } }
})
afterAll(() => mail.stop())

test('a password that may go in clear is warned of at start and in the status, and never shown', async () => {
  const { warnings } = ok(await site.admin.get('/dms/status'))
  expect(warnings).toContainEqual({
    code: 'mail.password_in_clear',
    message: expect.stringContaining('requireTLS=true'),
  })
  expect(logged.join()).toContain('requireTLS=true')
  expect(JSON.stringify([warnings, logged])).not.toContain('hush')
})

const auth = { user: 'a', pass: 'b' }
test.each([
  ['smtp://a:b@127.0.0.1:587?requireTLS=true', false],
  ['smtps://a:b@127.0.0.1', false],
  ['smtp://127.0.0.1:25', false],
  [{ host: '127.0.0.1', port: 465, auth }, false],
  [{ host: '127.0.0.1', auth, requireTLS: true }, false],
  [{ host: '127.0.0.1', auth }, true],
  ['smtp://a:b@127.0.0.1:465', true],
  ['smtp://a:b@127.0.0.1?requireTLS=false', true],
  ['smtp://a:b@127.0.0.1?requiretls=true', true],
  ['smtp://a:b@127.0.0.1?requireTLS=true&ignoreTLS=true', true],
  ['smtp://a:b@127.0.0.1?requireTLS=true&opportunisticTLS=true', true],
])('%j is warned of: %s', (options, isWarned) => {
  createSmtpTransport(options)
  expect(unencryptedServers({ config: { email: {} } })).toEqual(isWarned ? ['127.0.0.1'] : [])
})

test('with requireTLS, a server without STARTTLS never hears the password', async () => {
  await serverWith({ disabledCommands: ['STARTTLS'] })
  await expect(sendBy(`${url}?requireTLS=true`)).rejects.toMatchObject({ code: 'ETLS' })
  expect(passwords).toEqual([])
  await sendBy(url)
  expect(passwords).toEqual([{ password: 'hush-hush', secure: false }])
})

test('with requireTLS, a server with STARTTLS gets it encrypted', async () => {
  await serverWith({ disabledCommands: [] })
  await sendBy(`${url}?requireTLS=true&tls.rejectUnauthorized=false`)
  expect(passwords).toEqual([{ password: 'hush-hush', secure: true }])
})

test('only a system admin gets the status, by any door', async () => {
  const member = await site.member()
  const query = '{ dmsStatus { warnings { code } } }'
  expect((await site.admin.graphql(query)).data.dmsStatus.warnings).toContainEqual({
    code: 'mail.password_in_clear',
  })
  for (const caller of [member, site.anonymous, await site.customer()])
    expect((await caller.graphql(query)).data.dmsStatus).toBeNull()
  await expect(getChancery(site.payload).status(member, {})).rejects.toMatchObject({
    code: 'access.denied',
  })
})
