import { once } from 'node:events'

import { simpleParser } from 'mailparser'
import { SMTPServer } from 'smtp-server'

import { eventually } from './time.js'

/** A real SMTP server on loopback. `refusals` maps an address to the codes that its next tries get. */
export async function startMailServer() {
  const received = []
  const refusals = new Map()
  let server

  async function listen(port) {
    server = new SMTPServer({
      disabledCommands: ['AUTH', 'STARTTLS'],
      disableReverseLookup: true,
      closeTimeout: 50,
      onRcptTo({ address }, _session, done) {
        const responseCode = refusals.get(address)?.shift()
        done(responseCode && Object.assign(new Error('Refused by the test'), { responseCode }))
      },
      onData(stream, { envelope }, done) {
        simpleParser(stream).then((mail) => {
          received.push({ ...mail, recipients: envelope.rcptTo.map(({ address }) => address) })
          done()
        }, done)
      },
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
    refusals,
    mailTo,
    waitFor: (person, subject = /./) =>
      eventually(() => {
        const mail = mailTo(person).find((each) => subject.test(each.subject))
        expect(mail).toBeDefined()
        return mail
      }),
    stop: () => new Promise((resolve) => server.close(resolve)),
    restart: () => listen(port),
  }
}
