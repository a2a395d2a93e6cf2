// An SMTP server in a process of its own, which counts messages and keeps only the latest.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'

import { SMTPServer } from 'smtp-server'

function serve() {
  let [remaining, awaited] = [0, undefined]
  const server = new SMTPServer({
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    onData(stream, { envelope }, done) {
      const chunks = []
      stream.on('data', (chunk) => chunks.push(chunk))
      stream.on('end', () => {
        if (envelope.rcptTo[0].address === awaited) process.send(['arrived'])
        if (--remaining === 0) process.send(['last', Buffer.concat(chunks).toString()])
        done()
      })
    },
  })
  server
    .on('error', () => undefined)
    .listen(0, '127.0.0.1', () => process.send(['port', server.server.address().port]))
  process.on('message', (wish) => {
    ;({ remaining = remaining, awaited = awaited } = wish)
    process.send(['ready'])
  })
  process.on('disconnect', () => process.exit(0))
}

export async function startMailSink() {
  const child = fork(fileURLToPath(import.meta.url), ['serve'], { execArgv: [] })
  child.on('message', ([event, value]) => child.emit(event, value))
  const [port] = await once(child, 'port')
  return {
    port,
    /** Runs `send`, and gives the rate at which `count` messages arrived, and the last of them. */
    async receive(count, send) {
      child.send({ remaining: count })
      await once(child, 'ready')
      const start = performance.now()
      const [[last]] = await Promise.all([once(child, 'last'), send()])
      return { perSecond: Math.round((count * 1000) / (performance.now() - start)), last }
    },
    nextTo(address) {
      child.send({ awaited: address })
      return once(child, 'arrived')
    },
    stop: () => child.disconnect(),
  }
}

if (process.argv[2] === 'serve') serve()
