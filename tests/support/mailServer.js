import { once } from 'node:events'
import { text } from 'node:stream/consumers'

import { simpleParser } from 'mailparser'
import { SMTPServer } from 'smtp-server'

import { eventually } from './time.js'

function errorOf(answer) {
  const [, code, words] = /(\d+) ?(.*)/.exec(answer || '') ?? []
  return code && Object.assign(new Error(words || 'Refused'), { responseCode: Number(code) })
}

const readWhole = (stream) => simpleParser(stream, { skipTextToHtml: true, skipHtmlToText: true })
const readId = async (stream) => ({
  messageId: /^Message-ID:\s*(\S+)/im.exec(await text(stream))[1],
})

/**
 * A real SMTP server on loopback. `refusals` maps an address to the answers that its next tries get,
 * `behaviour.refuse(stage, address, mail)` can give an answer at any stage, and
 * `behaviour.beforeAccepting` can hold a message that has arrived. `behaviour.readsIdOnly` suits thousands of them.
 */
export async function startMailServer() {
  const received = []
  const refusals = new Map()
  const behaviour = {}
  let server

  async function listen(port, options) {
    server = new SMTPServer({
      disabledCommands: ['AUTH', 'STARTTLS'],
      disableReverseLookup: true,
      closeTimeout: 50,
      onMailFrom: ({ address }, _session, done) =>
        done(errorOf(behaviour.refuse?.('MAIL FROM', address))),
      onRcptTo: ({ address }, _session, done) =>
        done(errorOf(refusals.get(address)?.shift() ?? behaviour.refuse?.('RCPT TO', address))),
      async onData(stream, { envelope }, done) {
        const recipients = envelope.rcptTo.map(({ address }) => address)
        const mail = await (behaviour.readsIdOnly ? readId : readWhole)(stream).catch(done)
        // The connection was cut part-way.
        if (!mail) return
        const refusal = errorOf(behaviour.refuse?.('DATA', recipients[0], mail))
        if (refusal) return done(refusal)
        received.push({ ...mail, recipients, at: Date.now() })
        await behaviour.beforeAccepting?.()
        done()
      },
      ...options,
    })
    // A client that is killed resets its connection.
    server.on('error', () => undefined)
    await once(server.listen(port, '127.0.0.1'), 'listening')
    return server.server.address().port
  }

  const port = await listen(0)
  const mailTo = ({ email }) => received.filter(({ recipients }) => recipients.includes(email))
  return {
    url: `smtp://127.0.0.1:${port}`,
    received,
    refusals,
    behaviour,
    mailTo,
    waitFor: (person, subject = /./) =>
      eventually(() => {
        const mail = mailTo(person).find((each) => subject.test(each.subject))
        expect(mail).toBeDefined()
        return mail
      }),
    /** Closes every connection as a server does an idle one, and counts them. */
    closeConnections: () =>
      [...server.connections].map((connection) => connection.send(421, 'Idle too long')).length,
    stop: () => new Promise((resolve) => server.close(resolve)),
    restart: (options) => listen(port, options),
  }
}
